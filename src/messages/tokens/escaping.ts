import { RefusedTextError } from '../../errors.js';
import { type Choice, isPlural } from '../icu/parser.js';
import { piecesOf } from '../icu/tree.js';
import type { Reading } from '../reading.js';
import { type Piece, type Token, tokensIn } from './pieces.js';

/** What a source tells about how its translation has to be written. */
export interface Writing extends Reading {
  /** All the source's forms. */
  readonly source: string;
  /** The message goes through printf, so a percent sign is written twice. */
  readonly doublesPercent: boolean;
  /** The runtime divides the message at pipes. */
  readonly splitsAtPipes?: boolean;
  /** The innermost choice around the text. */
  readonly parent?: Choice | undefined;
}

export const isPrintf = ({ kind, id, type }: Token): boolean =>
  kind === 'argument' && id.startsWith('%') && type !== undefined;

export function hasLonePercent(pieces: readonly Piece[]): boolean {
  return pieces.some((piece) =>
    typeof piece === 'string' ? piece.includes('%') : piece.type !== 'url' && hasLonePercent(piece.parts ?? []),
  );
}

export function writingOf(source: string, reading: Reading): Writing {
  if (!source.includes('%')) return { ...reading, source, doublesPercent: reading.grammar.printf === true };
  const pieces = piecesOf(source, reading);
  const isFormatted = reading.grammar.printf || tokensIn(pieces).some((token) => isPrintf(token) || token.raw === '%%');
  return { ...reading, source, doublesPercent: isFormatted && !hasLonePercent(pieces) };
}

/** Writes translated pieces in the syntax, so that the runtime shows their text as text. */
export function print(pieces: readonly Piece[], writing: Writing): string {
  let output = '';
  let endsInQuote = false;
  pieces.forEach((piece, index) => {
    const next = pieces[index + 1];
    const following = typeof next === 'object' ? next.raw : '';
    const text = typeof piece === 'string' ? escapeText(piece, following, writing) : printToken(piece, writing);
    output = endsInQuote && writing.grammar.braces === 'quoted' ? joinAfterQuote(output, text) : output + text;
    endsInQuote =
      typeof piece === 'string' ? /[{}#]'*$/.test(piece.slice(-99)) && text.endsWith("'") : /^'[{}#]/.test(text);
  });
  return output;
}

/** A closing apostrophe and the next one would read as one apostrophe inside the quoted stretch. */
function joinAfterQuote(output: string, text: string): string {
  if (/^(?:'')*'[{}#]/.test(text)) return output.slice(0, -1) + text.slice(1);
  return /^'(?!')/.test(text) ? `${output}'${text}` : output + text;
}

function printToken(token: Token, writing: Writing): string {
  if (!writing.grammar.icu) return token.raw;
  const { parent, syntax } = writing;
  const inPlural = parent !== undefined && isPlural(parent);
  // A # that has moved into another choice would show that one's number.
  if (token.offset !== undefined && !(inPlural && parent.name === token.name && parent.offset === token.offset)) {
    return syntax === 'flutter' ? `{${token.name}}` : `{${token.name}, number}`;
  }
  if (token.text === '#' && !inPlural) return '#';
  if (!token.parts || token.pair === 'inline') return token.raw;
  const hash = inPlural && syntax === 'icu' ? "'$&'" : '$&';
  return token.parts
    .map((part) => (typeof part === 'string' ? part.replace(/#+/g, hash) : printToken(part, writing)))
    .join('');
}

/** `following` is the token after the text, if there is one. */
function escapeText(text: string, following: string, writing: Writing): string {
  if (!/[{}%<@|#'≤]/.test(text)) return text;
  const { grammar, source } = writing;
  // Every tag of the source was masked.
  const tag = /<\/?[a-zA-Z][\w-]{0,40}\/?>/.exec(text)?.[0];
  if (tag && !source.includes(tag)) throw new RefusedTextError(`the translation adds the tag ${tag}`);
  const safe = escapePercent(text, following, writing);
  if (grammar.braces === 'vue') return safe.replace(/[{}@|]/g, "{'$&'}");
  if (grammar.icu) return escapeIcu(safe, following, writing);
  const braced = grammar.braces === 'doubled' ? safe.replace(/[{}]/g, '$&$&') : withoutBraces(safe);
  const piped = escapePipes(braced, writing);
  // Were the runtime ICU, this apostrophe would quote; were it not, two would show.
  const mayQuote = grammar.guessed && /^[{<]/.test(following) && !/'[{<]/.test(source);
  return mayQuote ? piped.replace(/'$/, '’') : piped;
}

const withoutBraces = (text: string): string => text.replaceAll('{', '(').replaceAll('}', ')');

function escapePercent(text: string, following: string, { doublesPercent, syntax, source }: Writing): string {
  if (doublesPercent) return text.replaceAll('%', '%%');
  // aapt refuses a string with two percent signs, and Rails reads %%{name} as text.
  if (syntax === 'android' && !source.includes('%') && /%.*%/s.test(text)) return text.replaceAll('%', '％');
  return following.startsWith('%') && syntax !== 'symfony' ? text.replace(/%$/, '％') : text;
}

function escapePipes(text: string, { syntax, grammar, source, splitsAtPipes }: Writing): string {
  if (syntax === 'symfony' && splitsAtPipes) return text.replaceAll('|', '||');
  const isSyntax = syntax === 'symfony' || syntax === 'tranz' || (grammar.guessed && !source.includes('|'));
  return isSyntax ? text.replaceAll('|', '¦') : text;
}

const LOOKALIKES: Readonly<Record<string, string>> = { "'": '’', '|': '¦', '#': '＃', '<': '＜', '≤': '⩽' };

function escapeIcu(text: string, following: string, { syntax, parent }: Writing): string {
  // How often a choice unquotes its text depends on what the text holds, so no quoting is safe there.
  if (parent?.type === 'choice') return withoutBraces(text).replace(/['|#<≤]/g, (sign) => LOOKALIKES[sign] ?? sign);
  if (syntax === 'angular') return withoutBraces(text);
  const inPlural = parent !== undefined && isPlural(parent);
  if (syntax === 'flutter') return withoutBraces(text).replace(inPlural ? /['#]/g : /'/g, (s) => LOOKALIKES[s] ?? s);
  const pattern = inPlural ? /[{}#][{}#']*|'+/g : /[{}][{}']*|'+/g;
  const quoted = text.replace(pattern, (run, at: number) => {
    const doubled = run.replaceAll("'", "''");
    if (!run.startsWith("'")) return `'${doubled}'`;
    const next = text.charAt(at + run.length) || following.charAt(0) || (parent ? '}' : '');
    return syntax === 'java' || run.length > 1 || /[{}#<>|']/.test(next) ? doubled : run;
  });
  // To FormatJS this would open a tag.
  return syntax === 'icu' ? quoted.replace(/<(?=[a-zA-Z/])/g, '< ') : quoted;
}
