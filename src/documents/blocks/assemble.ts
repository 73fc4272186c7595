import type { Landmark, PrintContext } from './block.js';

/** A stretch of the source and what takes its place; undefined leaves it as it is. */
export interface Replacement {
  readonly start: number;
  readonly end: number;
  print(copy: PrintContext['copy']): string | undefined;
}

/** An outermost replacement, and where it stands in the result. */
export interface Placed<Item> {
  readonly item: Item;
  readonly start: number;
  readonly end: number;
}

/** Applies replacements, which are sorted by start with the outer ones first, and may nest. */
export function assemble<Item extends Replacement>(
  source: string,
  items: readonly Item[],
): { text: string; placed: Placed<Item>[] } {
  const placed: Placed<Item>[] = [];
  /** Only items from `first` on count, so that one that fills a whole mask is not taken for its own content. */
  const copy = (start: number, end: number, first: number): string => {
    let text = '';
    let position = start;
    for (let index = firstFrom(items, start, first); ; index = firstFrom(items, position, index + 1)) {
      const item = items[index];
      if (!item || item.start >= end || item.end > end) return text + source.slice(position, end);
      const inner: PrintContext['copy'] = (from, to) => copy(from, to, index + 1);
      text += source.slice(position, item.start);
      const printed = item.print(inner) ?? inner(item.start, item.end);
      if (first === 0) placed.push({ item, start: text.length, end: text.length + printed.length });
      text += printed;
      position = item.end;
    }
  };
  return { text: copy(0, Number.POSITIVE_INFINITY, 0), placed };
}

function firstFrom(items: readonly { readonly start: number }[], offset: number, first: number): number {
  let [low, high] = [first, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((items[middle]?.start ?? 0) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The replacements that changed the document's structure; undefined if it is the same. The landmarks inside each
 * replacement are compared in any order, and so are those between two. A change between two counts against both,
 * unless one inside a replacement may explain it.
 */
export function culprits<Item extends Replacement>(
  placed: readonly Placed<Item>[],
  before: readonly Landmark[],
  after: readonly Landmark[],
): Item[] | undefined {
  const items = placed.map(({ item }) => item);
  const [expected, found] = [byZone(before, items), byZone(after, placed)];
  const differs = (zone: number): boolean => expected[zone] !== found[zone];
  if (!expected.some((_, zone) => differs(zone))) return undefined;
  const inside = items.filter((_, index) => differs(2 * index + 1));
  return inside.length > 0 ? inside : items.filter((_, index) => differs(2 * index) || differs(2 * index + 2));
}

/** Zone 0 lies before the first range, zone 1 inside it, zone 2 after it, and so on. */
function byZone(landmarks: readonly Landmark[], ranges: readonly { start: number; end: number }[]): string[] {
  const zones = Array.from({ length: 2 * ranges.length + 1 }, (): string[] => []);
  for (const { offset, name } of landmarks) {
    const next = firstFrom(ranges, offset + 1, 0);
    zones[2 * next - (offset < (ranges[next - 1]?.end ?? 0) ? 1 : 0)]?.push(name);
  }
  return zones.map((names) => names.sort().join('\0'));
}
