import { escapeMarkup, unescapeMarkup } from '../../markup.js';
import { type ApertiumToken, tidy } from './tidy.js';

const TAG = /(<\/?g\b[^<>]*>|(?:<x\b[^<>]*>)+)/;
/** What Apertium drops or takes for the end of its input, runs of spaces, and the quote that makes 'save' a genitive. */
const FRAGILE = /((?:[~\u00AD\uFFFE\uFFFF\p{Cc}\p{Cs}]| {2,}|(?<![\p{L}\p{N}])'(?!s\b)(?=\p{L}))+)/u;
const RESERVED = /[\\[\]{}^$/@<>*#]/g;
const WORD_END = /[\p{L}\p{N}\p{M}]$/u;
const WORD_START = /^[\p{L}\p{N}\p{M}]/u;
/**
 * A full stop closes the last sentence, so that no words pass to the next text. It also shows that all came back.
 * The tagger still keeps some state: reversing 1,532 messages changed 1% of them in Spanish, and 2.5% in French.
 */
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
  const tokens = piecesOf(core, markup);
  const prefix = unusedDigits(core);
  const open: number[] = [];
  const parts = tokens.map(({ kind, text: content }, index) => {
    if (kind === 'open') open.push(index);
    if (kind === 'close') open.pop();
    const glued = WORD_END.test(wordsOf(tokens[index - 1]).slice(-2)) || WORD_START.test(wordsOf(tokens[index + 1]));
    if (kind !== 'words' && (kind !== 'atom' || glued)) return `[${index}]`;
    const words =
      kind === 'atom' ? prefix + String(index).padStart(NUMBER_DIGITS, '0') : content.replace(RESERVED, '\\$&');
    return open.length > 0 ? words.replace(/[^ ]+/g, `[[t:g:${open.at(-1)}]]$&[[/]]`) : words;
  });

  function read(output: string): string | undefined {
    if (!output.endsWith('.[]')) return undefined;
    const result = readPieces(output.slice(0, -'.[]'.length), tokens, prefix);
    const returned = new Set(result);
    if (tokens.some((token) => token.kind === 'fragile' && !returned.has(token))) return undefined;
    const translation = tidy(result, tokens, language)
      .map((token) =>
        markup && (token.kind === 'words' || token.kind === 'fragile') ? escapeMarkup(token.text) : token.text,
      )
      .join('');
    const start = text.length - text.trimStart().length;
    return text.slice(0, start) + translation + text.slice(start + core.length);
  }

  return { stream: parts.join('') + END, read };
}

function piecesOf(text: string, markup: boolean): ApertiumToken[] {
  return (markup ? text.split(TAG) : [text]).flatMap((part, index): ApertiumToken[] => {
    if (index % 2 === 1) {
      return [{ kind: part.startsWith('<x') ? 'atom' : part.startsWith('</') ? 'close' : 'open', text: part }];
    }
    return (markup ? unescapeMarkup(part) : part)
      .split(FRAGILE)
      .flatMap((run, position): ApertiumToken[] =>
        run ? [{ kind: position % 2 ? 'fragile' : 'words', text: run }] : [],
      );
  });
}

function wordsOf(token: ApertiumToken | undefined): string {
  return token?.kind === 'words' ? token.text : '';
}

function unusedDigits(text: string): string {
  let prefix = 971;
  while (text.includes(String(prefix))) prefix += 1;
  return String(prefix);
}

const TOKEN = /\[\[([^\]]*)\]\]|\[(\d*)\]|((?:\\.|[^\\[])+)/gs;

function readPieces(output: string, sent: readonly ApertiumToken[], prefix: string): ApertiumToken[] {
  const standIn = new RegExp(`${prefix}(\\d{${NUMBER_DIGITS}})`);
  const tokens: ApertiumToken[] = [];
  let within: ApertiumToken[] = [];
  for (const [, binding, blank, words] of output.matchAll(TOKEN)) {
    if (binding !== undefined) within = (binding.match(/\d+/g) ?? []).flatMap((index) => sent[Number(index)] ?? []);
    const held = blank ? sent[Number(blank)] : undefined;
    if (held) tokens.push(held);
    for (const [position, part] of (words?.replace(/\\(.)/gs, '$1').split(standIn) ?? []).entries()) {
      const token = position % 2 ? sent[Number(part)] : { kind: 'words' as const, text: part };
      if (token?.text) tokens.push({ ...token, within });
    }
  }
  return tokens;
}
