import { RefusedTextError } from '../errors.js';
import { mapInOrder } from '../translator/stream.js';
import type { Line } from './input.js';

/** Lines in flight when all the input is at hand: enough to fill the largest batches at any usual concurrency. */
const WHOLE_INPUT_WINDOW = 20_000;
/** Characters gathered before the output is written and its reader is waited for. */
const WRITE_SIZE = 16_384;
const MOST_LINES_NAMED = 20;

export interface LineTranslation {
  /** The input's name, for errors. */
  readonly name: string;
  readonly lines: AsyncIterable<Line>;
  /** Gives all that is to be written for one line: a text for each output. */
  translate(line: Line): Promise<string[]>;
}

function translateLine({ name, translate }: LineTranslation, line: Line): Promise<string[]> {
  return translate(line).catch((error: unknown) => {
    throw error instanceof RefusedTextError ? new RefusedTextError(`${name}:${line.number}: ${error.message}`) : error;
  });
}

/** All is read before anything is sent, and translated before anything is printed, so a failure leaves no half result. */
export async function translateAllLines(
  input: LineTranslation,
  onStart: (progress: () => string) => void,
): Promise<string[]> {
  const lines: Line[] = [];
  for await (const line of input.lines) lines.push(line);
  const done: string[][] = [];
  onStart(() => `${done.length} of ${lines.length} lines`);
  const refused: { readonly error: RefusedTextError; readonly number: number }[] = [];
  // The other lines go on into the cache, so that one run finds every line that needs rewording.
  const attempt = (line: Line): Promise<string[]> =>
    translateLine(input, line).catch((error: unknown) => {
      if (!(error instanceof RefusedTextError)) throw error;
      refused.push({ error, number: line.number });
      return [];
    });
  for await (const texts of mapInOrder(lines, attempt, WHOLE_INPUT_WINDOW)) done.push(texts);
  const [first, ...more] = refused.sort((a, b) => a.number - b.number);
  if (first) throw new RefusedTextError(first.error.message + alsoRefused(more.map(({ number }) => number)));
  return byOutput(done);
}

const byOutput = (lines: readonly string[][]): string[] =>
  (lines[0] ?? []).map((_, index) => lines.map((texts) => texts[index]).join(''));

function alsoRefused(numbers: readonly number[]): string {
  if (numbers.length === 0) return '';
  const rest = numbers.length > MOST_LINES_NAMED ? ` and ${numbers.length - MOST_LINES_NAMED} more` : '';
  return `\nOther lines refused: ${numbers.slice(0, MOST_LINES_NAMED).join(', ')}${rest}.`;
}

/** Lines that are ready together share one write; none waits for a later line. */
export async function streamLines(input: LineTranslation, write: (texts: string[]) => Promise<void>): Promise<void> {
  let ready: string[][] = [];
  let writing = Promise.resolve();
  let timer: NodeJS.Immediate | undefined;
  let unawaited = 0;
  const flush = (): void => {
    clearImmediate(timer);
    timer = undefined;
    const texts = byOutput(ready);
    ready = [];
    writing = writing.then(() => write(texts));
    // A failure is met where `writing` is next awaited.
    writing.catch(() => {});
  };
  try {
    for await (const texts of mapInOrder(input.lines, (line) => translateLine(input, line))) {
      ready.push(texts);
      unawaited += texts[0]?.length ?? 0;
      timer ??= setImmediate(flush);
      if (unawaited < WRITE_SIZE) continue;
      unawaited = 0;
      flush();
      await writing;
    }
  } finally {
    flush();
    await writing;
  }
}
