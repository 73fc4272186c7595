import { escapeMarkup, unescapeMarkup } from '../../markup.js';
import { type Piece, tidy } from './tidy.js';

const TAG = /(<\/?g\b[^<>]*>|(?:<x\b[^<>]*>)+)/;
/** What Apertium drops or takes for the end of its input, runs of spaces, and the quote that makes 'save' a genitive. */
const FRAGILE = /((?:[~\u00AD\uFFFE\uFFFF\p{Cc}\p{Cs}]| {2,}|(?<![\p{L}\p{N}])'(?!s\b)(?=\p{L}))+)/u;
const RESERVED = /[\\[\]{}^$/@<>*#]/g;
const WORD_END = /[\p{L}\p{N}\p{M}]$/u;
const WORD_START = /^[\p{L}\p{N}\p{M}]/u;
/** A full stop closes the last sentence, so that no state is left for the next text. It also shows that all came back. */
const END = ' .[]';
const NUMBER_DIGITS = 4;

export interface StreamedText {
  readonly stream: string;
  /** The translation in Apertium's output for this text; undefined where part of it is missing. */
  read(output: string): string | undefined;
}

/**
 * Puts a text in Apertium's stream format. A mask between words travels as a number, because the rules then give it
 * a place in the sentence ("Hace 3 días"); as a blank it would be stepped over ("3 Hace días"). Paired tags and
 * fragile characters travel as blanks, and the words inside a pair carry its number so that it can follow them.
 */
export function toStream(text: string, markup: boolean, language: string): StreamedText {
  const core = text.trim();
  const pieces = piecesOf(core, markup);
  const prefix = unusedDigits(core);
  const open: number[] = [];
  const parts = pieces.map(({ kind, text: content }, index) => {
    if (kind === 'open') open.push(index);
    if (kind === 'close') open.pop();
    const glued = WORD_END.test(wordsOf(pieces[index - 1]).slice(-2)) || WORD_START.test(wordsOf(pieces[index + 1]));
    if (kind !== 'words' && (kind !== 'atom' || glued)) return `[${index}]`;
    const words =
      kind === 'atom' ? prefix + String(index).padStart(NUMBER_DIGITS, '0') : content.replace(RESERVED, '\\$&');
    return open.length > 0 ? words.replace(/[^ ]+/g, `[[t:g:${open.at(-1)}]]$&[[/]]`) : words;
  });

  function read(output: string): string | undefined {
    if (!output.endsWith('.[]')) return undefined;
    const result = readPieces(output.slice(0, -'.[]'.length), pieces, prefix);
    const returned = new Set(result);
    if (pieces.some((piece) => piece.kind === 'fragile' && !returned.has(piece))) return undefined;
    const translation = tidy(result, pieces, language)
      .map((piece) =>
        markup && (piece.kind === 'words' || piece.kind === 'fragile') ? escapeMarkup(piece.text) : piece.text,
      )
      .join('');
    const start = text.length - text.trimStart().length;
    return text.slice(0, start) + translation + text.slice(start + core.length);
  }

  return { stream: parts.join('') + END, read };
}

function piecesOf(text: string, markup: boolean): Piece[] {
  return (markup ? text.split(TAG) : [text]).flatMap((part, index): Piece[] => {
    if (index % 2 === 1) {
      return [{ kind: part.startsWith('<x') ? 'atom' : part.startsWith('</') ? 'close' : 'open', text: part }];
    }
    return (markup ? unescapeMarkup(part) : part)
      .split(FRAGILE)
      .flatMap((run, position): Piece[] => (run ? [{ kind: position % 2 ? 'fragile' : 'words', text: run }] : []));
  });
}

function wordsOf(piece: Piece | undefined): string {
  return piece?.kind === 'words' ? piece.text : '';
}

function unusedDigits(text: string): string {
  let prefix = 971;
  while (text.includes(String(prefix))) prefix += 1;
  return String(prefix);
}

const TOKEN = /\[\[([^\]]*)\]\]|\[(\d*)\]|((?:\\.|[^\\[])+)/gs;

function readPieces(output: string, sent: readonly Piece[], prefix: string): Piece[] {
  const standIn = new RegExp(`${prefix}(\\d{${NUMBER_DIGITS}})`);
  const pieces: Piece[] = [];
  let within: Piece[] = [];
  for (const [, binding, blank, words] of output.matchAll(TOKEN)) {
    if (binding !== undefined) within = (binding.match(/\d+/g) ?? []).flatMap((index) => sent[Number(index)] ?? []);
    const held = blank ? sent[Number(blank)] : undefined;
    if (held) pieces.push(held);
    for (const [position, part] of (words?.replace(/\\(.)/gs, '$1').split(standIn) ?? []).entries()) {
      const piece = position % 2 ? sent[Number(part)] : { kind: 'words' as const, text: part };
      if (piece?.text) pieces.push({ ...piece, within });
    }
  }
  return pieces;
}
