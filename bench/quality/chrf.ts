const ORDERS = 6;
/** Recall counts twice as much as precision. */
const BETA = 2;

/** The chrF of a whole set of texts, from 0 to 100: the overlap of their runs of one to six characters, less spaces. */
export function chrF(pairs: readonly (readonly [text: string, reference: string])[]): number {
  let [precision, recall, orders] = [0, 0, 0];
  for (let order = 1; order <= ORDERS; order++) {
    let [written, wanted, shared] = [0, 0, 0];
    for (const [text, reference] of pairs) {
      const references = runsOf(reference, order);
      if (references.length === 0) continue;
      const left = new Map<string, number>();
      for (const run of references) left.set(run, (left.get(run) ?? 0) + 1);
      wanted += references.length;
      for (const run of runsOf(text, order)) {
        const count = left.get(run) ?? 0;
        written++;
        if (count > 0) shared++;
        left.set(run, count - 1);
      }
    }
    if (written === 0 || wanted === 0) continue;
    precision += shared / written;
    recall += shared / wanted;
    orders++;
  }
  if (precision + recall === 0) return 0;
  return (100 * (1 + BETA ** 2) * precision * recall) / (BETA ** 2 * precision + recall) / orders;
}

function runsOf(text: string, order: number): string[] {
  const characters = [...text.replace(/\s/g, '')];
  return characters.slice(order - 1).map((_, at) => characters.slice(at, at + order).join(''));
}
