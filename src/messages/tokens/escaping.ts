import { RefusedTextError } from '../../errors.js';
import { isPlural, quotesSyntax } from '../icu/parser.js';
import type { Writing } from '../syntax.js';
import type { Piece, Token } from './pieces.js';

export const isPrintf = ({ kind, id, type }: Token): boolean =>
  kind === 'argument' && id.startsWith('%') && type !== undefined;

export function hasLonePercent(pieces: readonly Piece[]): boolean {
  return pieces.some((piece) =>
    typeof piece === 'string' ? piece.includes('%') : piece.type !== 'url' && hasLonePercent(piece.parts ?? []),
  );
}

/** Writes translated pieces in the syntax, so that the runtime shows their text as text. */
export function print(pieces: readonly Piece[], writing: Writing): string {
  let output = '';
  let endsInQuote = false;
  const quotes = quotesSyntax(writing);
  const quote = pieces.find((piece): piece is Token => typeof piece !== 'string' && !!piece.quote)?.quote;
  pieces.forEach((piece, index) => {
    const next = pieces[index + 1];
    const following = typeof next === 'object' ? next.raw : '';
    const text =
      typeof piece === 'string' ? escapeText(quote?.(piece) ?? piece, following, writing) : printToken(piece, writing);
    output = endsInQuote && quotes ? joinAfterQuote(output, text) : output + text;
    endsInQuote =
      typeof piece === 'string' ? /[{}#]'*$/.test(piece.slice(-99)) && text.endsWith("'") : /^'[{}#<>]/.test(text);
  });
  return output;
}

/** A closing apostrophe and the next one would read as one apostrophe inside the quoted stretch. */
function joinAfterQuote(output: string, text: string): string {
  if (/^(?:'')*'[{}#<>]/.test(text)) return output.slice(0, -1) + text.slice(1);
  return /^'(?!')/.test(text) ? `${output}'${text}` : output + text;
}

function printToken(token: Token, writing: Writing): string {
  const { parent, syntax } = writing;
  if (!syntax.icu) return token.raw;
  const inPlural = parent !== undefined && isPlural(parent);
  // A # that has moved into another choice would show that one's number.
  if (token.offset !== undefined && !(inPlural && parent.name === token.name && parent.offset === token.offset)) {
    return syntax.icu.untypedArguments ? `{${token.name}}` : `{${token.name}, number}`;
  }
  // Left open, the quotation would take in the rest of the message.
  if (token.kind === 'literal' && /^'<[^']*$/.test(token.raw)) return `${token.raw}'`;
  if (token.text === '#' && !inPlural) return '#';
  if (!token.parts || token.pair === 'inline') return token.raw;
  const hash = inPlural && syntax.icu.tags ? "'$&'" : '$&';
  return token.parts
    .map((part) => (typeof part === 'string' ? part.replace(/#+/g, hash) : printToken(part, writing)))
    .join('');
}

const LOOKALIKES: Readonly<Record<string, string>> = {
  "'": '’',
  '|': '¦',
  '#': '＃',
  '<': '＜',
  '≤': '⩽',
  '%': '％',
  '{': '(',
  '}': ')',
  $: '＄',
  '[': '(',
  ']': ')',
};

/** For signs that the runtime has no escape for. The pattern has the `g` flag. */
export const lookalikes = (text: string, signs: RegExp): string =>
  text.replace(signs, (sign) => LOOKALIKES[sign] ?? sign);

/** `next` is the token after the text, if there is one. */
function escapeText(text: string, next: string, writing: Writing): string {
  const { syntax, parent, doublesPercent } = writing;
  // Every tag of the source was masked.
  const tag = /<\/?[a-zA-Z][\w-]{0,40}\/?>/.exec(text)?.[0];
  if (tag && !writing.inSource(tag)) throw new RefusedTextError(`the translation adds the tag ${tag}`);
  // Beside a placeholder, a percent sign would escape it: Rails reads %%{name} as text.
  const safe = doublesPercent
    ? text.replaceAll('%', '%%')
    : (syntax.escapePercent?.(text, writing) ?? (next.startsWith('%') ? lookalikes(text, /%$/g) : text));
  // How often a Java choice unquotes its text depends on what the text holds, so no quoting is safe there.
  if (parent?.type === 'choice') return lookalikes(safe, /[{}'|#<≤]/g);
  return syntax.escape?.(safe, next, writing) ?? lookalikes(safe, /[{}]/g);
}

/** Quotes braces, and `#` in a plural: `a {b}` becomes `a '{'b'}'`. */
export function quoteIcu(text: string, next: string, { syntax, parent }: Writing): string {
  const pattern = parent && isPlural(parent) ? /[{}#][{}#']*|'+/g : /[{}][{}']*|'+/g;
  return text.replace(pattern, (run, at: number) => {
    const doubled = run.replaceAll("'", "''");
    if (!run.startsWith("'")) return `'${doubled}'`;
    const after = text.charAt(at + run.length) || next.charAt(0) || (parent ? '}' : '');
    return syntax.icu?.quotes === 'anything' || run.length > 1 || /[{}#<>|']/.test(after) ? doubled : run;
  });
}
