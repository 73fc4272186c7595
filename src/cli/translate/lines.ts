import { RefusedTextError } from '../../errors.js';
import { UTF8 } from '../../text/encoding.js';
import { mapInOrder } from '../../translator/stream.js';
import type { Shell } from '../shell.js';
import type { TranslateFlags } from './flags.js';
import { type Line, TextInput } from './input.js';
import type { OutputFile } from './output-file.js';
import { paragraphs } from './paragraphs.js';
import type { Render, TranslateText } from './results.js';

export interface LineJob {
  readonly translateText: TranslateText;
  readonly render: Render;
  readonly file: OutputFile | undefined;
}

/** Lines in flight when all the input is at hand: enough to fill the largest batches at any usual concurrency. */
const WHOLE_INPUT_WINDOW = 20_000;
/** Characters gathered before the output is written and its reader is waited for. */
const WRITE_SIZE = 16_384;
const MOST_LINES_NAMED = 20;

export async function translateLines(
  { translateText, render, file }: LineJob,
  flags: TranslateFlags,
  shell: Shell,
): Promise<void> {
  const input = new TextInput(flags.input, flags.encoding);
  const lines = flags.paragraphs ? paragraphs(input.lines(shell.signal)) : input.lines(shell.signal);
  const lastEnd = !file && shell.terminal ? '\n' : '';
  const translateLine = async ({ text, end, number }: Line): Promise<string> => {
    try {
      return render(await translateText(text), end || lastEnd);
    } catch (error) {
      throw error instanceof RefusedTextError
        ? new RefusedTextError(`${input.name}:${number}: ${error.message}`)
        : error;
    }
  };
  const write = async (text: string): Promise<void> =>
    file ? file.write(text, flags.json ? UTF8 : input.encoding) : shell.write(text);
  if (flags.stream || flags.interactive) await writeAsReady(mapInOrder(lines, translateLine), write);
  else await write(await translateAll(lines, translateLine, shell));
}

/** All is read before anything is sent, and translated before anything is printed, so a failure leaves no half result. */
async function translateAll(
  source: AsyncIterable<Line>,
  translateLine: (line: Line) => Promise<string>,
  shell: Shell,
): Promise<string> {
  const lines: Line[] = [];
  for await (const line of source) lines.push(line);
  const spinner = shell.spinner('Translating');
  const output: string[] = [];
  const refused: { readonly error: RefusedTextError; readonly number: number }[] = [];
  // The other lines go on into the cache, so that one run finds every line that needs rewording.
  const attempt = (line: Line): Promise<string> =>
    translateLine(line).catch((error: unknown) => {
      if (!(error instanceof RefusedTextError)) throw error;
      refused.push({ error, number: line.number });
      return '';
    });
  let shownAt = 0;
  for await (const text of mapInOrder(lines, attempt, WHOLE_INPUT_WINDOW)) {
    output.push(text);
    if (Date.now() - shownAt < 100) continue;
    shownAt = Date.now();
    spinner.update(`Translating: ${output.length} of ${lines.length} lines`);
  }
  spinner.stop();
  const [first, ...more] = refused.sort((a, b) => a.number - b.number);
  if (first) throw new RefusedTextError(first.error.message + alsoRefused(more.map(({ number }) => number)));
  return output.join('');
}

function alsoRefused(numbers: readonly number[]): string {
  if (numbers.length === 0) return '';
  const rest = numbers.length > MOST_LINES_NAMED ? ` and ${numbers.length - MOST_LINES_NAMED} more` : '';
  return `\nOther lines refused: ${numbers.slice(0, MOST_LINES_NAMED).join(', ')}${rest}.`;
}

/** Lines that are ready together share one write; none waits for a later line. */
async function writeAsReady(texts: AsyncIterable<string>, write: (text: string) => Promise<void>): Promise<void> {
  let ready = '';
  let writing = Promise.resolve();
  let timer: NodeJS.Immediate | undefined;
  let unawaited = 0;
  const flush = (): void => {
    clearImmediate(timer);
    timer = undefined;
    const text = ready;
    ready = '';
    writing = writing.then(() => write(text));
    // A failure is met where `writing` is next awaited.
    writing.catch(() => {});
  };
  try {
    for await (const text of texts) {
      ready += text;
      unawaited += text.length;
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
