import { readModelFile } from '../models/files.js';

/** Larger batches are hardly faster for each token, and leave other threads idle for longer at the end. */
const MOST_SENTENCES = 64;
const MOST_TOKENS = 1024;
/** Starting a batch costs about as much as this many sentences' worth of padding. */
const BATCH_COST = 3;
/** SentencePiece's default limit. */
const LONGEST_PIECE = 16;

/** Sentences of like length together, the longest first. The engine pads each to the longest of its batch. */
export function batchesOf(sentences: readonly string[], vocabulary: string): string[][] {
  if (sentences.length < 2) return sentences.map((sentence) => [sentence]);
  const pieces = piecesIn(vocabulary);
  const sorted = sentences
    .map((sentence) => ({ sentence, tokens: countTokens(sentence, pieces) }))
    .sort((a, b) => b.tokens - a.tokens);
  const batches: string[][] = [];
  let [width, padding] = [0, 0];
  for (const { sentence, tokens } of sorted) {
    const batch = batches.at(-1);
    padding += width - tokens;
    const hasRoom = batch && batch.length < MOST_SENTENCES && (batch.length + 1) * width <= MOST_TOKENS;
    if (hasRoom && padding <= BATCH_COST * width) batch.push(sentence);
    else {
      batches.push([sentence]);
      [width, padding] = [tokens, 0];
    }
  }
  return batches;
}

/** Takes the longest piece at each place, which is close to how the engine divides a text. The end is a token too. */
function countTokens(html: string, pieces: ReadonlySet<string>): number {
  let count = 1;
  for (const word of html.replace(/<[^<>]*>/g, '').split(' ')) {
    const text = `▁${word}`;
    for (let start = 0, end = 0; start < text.length; start = end, count++) {
      end = Math.min(text.length, start + LONGEST_PIECE);
      while (end > start + 1 && !pieces.has(text.slice(start, end))) end--;
    }
  }
  return count;
}

/**
 * A SentencePiece file starts with a record for each piece: 0x0a, the record's length, 0x0a, the text's length, the
 * text and a score. Reading stops at anything else, which can only make the batches less even.
 */
function piecesIn(path: string): Set<string> {
  const pieces = new Set<string>();
  let file: Buffer;
  try {
    file = readModelFile(path);
  } catch {
    // The worker reports a file that cannot be read.
    return pieces;
  }
  for (let at = 0; file[at] === 0x0a && file[at + 2] === 0x0a; at += 2 + (file[at + 1] ?? 0)) {
    pieces.add(file.toString('utf8', at + 4, at + 4 + (file[at + 3] ?? 0)));
  }
  return pieces;
}
