import { RefusedTextError } from '../../errors.js';
import { joinSentence } from '../sentence.js';
import type { Job, Writing } from '../syntax.js';
import { isPrintf, print } from '../tokens/escaping.js';
import { isBoundary, withMarkup } from '../tokens/markup.js';
import { append, argumentsIn, hasWords, type Piece, type Token } from '../tokens/pieces.js';
import { type Count, putSamples, restoreCounts } from './sample-numbers.js';

/** Translates one scanned sentence, with sample numbers for its counts if they come back, and writes it in its syntax. */
export async function translatePieces(scanned: readonly Piece[], counts: readonly Count[], job: Job): Promise<string> {
  return print(await translateSentence(sentenceOf(scanned, job.writing), counts, job), job.writing);
}

/** The pieces as an engine gets them: markup masked, escapes undone. */
export function sentenceOf(scanned: readonly Piece[], writing: Writing): Piece[] {
  const pieces = withMarkup(scanned, writing);
  const unnumbered = unnumberedIn(pieces);
  const keepsOrder = unnumbered.length > 1 && !writing.syntax.numbered && !canNumber(pieces, writing);
  const sentence: Piece[] = [];
  for (const piece of pieces) {
    if (typeof piece === 'string') append(sentence, piece);
    else if (piece.text !== undefined && (piece.raw !== '%%' || writing.doublesPercent)) append(sentence, piece.text);
    else sentence.push(keepsOrder && unnumberedIn([piece]).length > 0 ? { ...piece, ordered: true } : piece);
  }
  return sentence;
}

export async function translateSentence(
  sentence: readonly Piece[],
  counts: readonly Count[],
  job: Job,
): Promise<readonly Piece[]> {
  const numbered = job.writing.syntax.numbered ?? withNumbers;
  if (!sentence.some(isBoundary)) return numbered(await translateBlock(sentence, counts, job));
  const blocks: Piece[][] = [[]];
  for (const piece of sentence) {
    if (isBoundary(piece)) blocks.push([piece], []);
    else blocks.at(-1)?.push(piece);
  }
  return numbered((await Promise.all(blocks.map((block) => translateBlock(block, counts, job)))).flat());
}

async function translateBlock(
  sentence: readonly Piece[],
  counts: readonly Count[],
  job: Job,
): Promise<readonly Piece[]> {
  if (!hasWords(sentence)) return sentence;
  const sampled = putSamples(sentence, counts);
  if (sampled) {
    const reply = await ask(sampled.sentence, counts, job).catch(unlessRefused);
    const restored = reply && restoreCounts(reply, sampled.samples);
    if (restored && keepsOrder(sentence, restored)) return restored;
  }
  const reply = await ask(sentence, counts, job);
  if (!keepsOrder(sentence, reply))
    throw new RefusedTextError('the translation reorders arguments that have no numbers');
  return reply;
}

function unlessRefused(error: unknown): undefined {
  if (error instanceof RefusedTextError) return undefined;
  throw error;
}

async function ask(sentence: readonly Piece[], counts: readonly Count[], { translate }: Job): Promise<Piece[]> {
  const awaited = new Map<object, Token>();
  for (const piece of sentence) if (typeof piece !== 'string') awaited.set(piece, piece);
  const reply: Piece[] = [];
  for (const part of await translate(sentence, counts.at(-1)?.samples)) {
    const piece = typeof part === 'string' ? part : awaited.get(part);
    if (piece === undefined) throw new RefusedTextError('the translation repeats a placeholder');
    if (typeof piece !== 'string') awaited.delete(piece);
    append(reply, piece);
  }
  if (awaited.size > 0) throw new RefusedTextError('the translation drops a placeholder');
  if (joinSentence(reply).trim() === '') throw new RefusedTextError('the translation is empty');
  return reply;
}

const unnumberedIn = (pieces: readonly Piece[]): Token[] =>
  argumentsIn(pieces).filter(({ position }) => position !== undefined);

/** Not where a number would have to go inside an element or beside a `*`, nor beside Go's verbs. */
function canNumber(pieces: readonly Piece[], { syntax }: Writing): boolean {
  const isPlain = (piece: Piece): boolean => {
    if (typeof piece === 'string') return true;
    if (piece.parts) return unnumberedIn(piece.parts).length === 0;
    return piece.position === undefined ? !/^%\S*\[/.test(piece.raw) : isPrintf(piece) && !/\*|[vqtT]$/.test(piece.raw);
  };
  return syntax.numbersArguments === true && pieces.every(isPlain);
}

function keepsOrder(sent: readonly Piece[], reply: readonly Piece[]): boolean {
  const isOrdered = (piece: Piece): boolean => typeof piece !== 'string' && piece.ordered === true;
  const order = sent.filter(isOrdered);
  return reply.filter(isOrdered).every((piece, index) => piece === order[index]);
}

/** Gives printf arguments their numbers if they have changed places. */
function withNumbers(pieces: readonly Piece[]): readonly Piece[] {
  const positions = unnumberedIn(pieces).map(({ position }) => position ?? 0);
  if (positions.every((position, index) => position >= (positions[index - 1] ?? 0))) return pieces;
  return pieces.map((piece) =>
    typeof piece === 'string' || piece.position === undefined || !isPrintf(piece)
      ? piece
      : { ...piece, raw: `%${piece.position}$${piece.raw.slice(1)}` },
  );
}
