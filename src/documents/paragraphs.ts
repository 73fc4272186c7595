import type { Line } from './input.js';

const LIST_ITEM = /^\s*(?:[-*+•]|\d{1,3}[.)])\s/;
/** A heading, a table row, or a rule: nothing is joined to it. */
const STANDS_ALONE = /^\s*(?:#{1,6}\s|\||[-=*_~`]{3})/;
/** Chinese and Japanese put no space between words. */
const UNSPACED = /[\u3000-\u30ff\u3400-\u9fff\uff00-\uffef]/;

/** Joins each run of hard-wrapped lines into one, with the first line's indentation and the last one's end. */
export async function* paragraphs(lines: AsyncIterable<Line>): AsyncGenerator<Line> {
  let run: Line[] = [];
  for await (const line of lines) {
    const alone = line.text.trim() === '' || STANDS_ALONE.test(line.text);
    if (alone || LIST_ITEM.test(line.text)) {
      yield* joined(run);
      run = [];
    }
    if (alone) yield line;
    else run.push(line);
  }
  yield* joined(run);
}

function* joined([first, ...rest]: readonly Line[]): Generator<Line> {
  if (first === undefined) return;
  const pieces = [rest.length > 0 ? first.text.trimEnd() : first.text];
  for (const line of rest) {
    const piece = line.text.trim();
    const touches = UNSPACED.test(pieces.at(-1)?.at(-1) ?? '') && UNSPACED.test(piece.charAt(0));
    pieces.push(touches ? piece : ` ${piece}`);
  }
  yield { text: pieces.join(''), end: (rest.at(-1) ?? first).end, number: first.number };
}
