import { memoize } from '../../text/memoize.js';
import type { Mask } from '../sentence.js';
import type { Reading, Syntax } from '../syntax.js';
import { append, argument, argumentsIn, literal, type Piece, type Token } from './pieces.js';
import type { Positions } from './placeholders.js';

/** The characters that a placeholder of the syntax can start with. */
export const initialsOf = memoize(
  ({ placeholders }: Syntax) => [...new Set(placeholders.flatMap(({ initials }) => [...initials]))].join(''),
  new WeakMap(),
);

/** Finds what the runtime and the file format read in a text. Markup, which may hold these, is found afterwards. */
export function scan(text: string, reading: Reading, positions: Positions = { last: 0 }): Piece[] {
  const pieces: Piece[] = [];
  let start = 0;
  for (let at = 0; at < text.length; ) {
    const token = tokenAt(text, at, reading, positions);
    if (token) {
      append(pieces, text.slice(start, at));
      pieces.push(token);
      at += token.raw.length;
      start = at;
    } else at++;
  }
  append(pieces, text.slice(start));
  return pieces;
}

export function tokenAt(text: string, at: number, reading: Reading, positions: Positions): Token | undefined {
  const character = text.charAt(at);
  if (reading.inline?.initials.has(character)) {
    for (const length of reading.inline.lengths) {
      const mask = reading.inline.byText.get(text.slice(at, at + length));
      if (mask) return inlineToken(mask, reading, positions);
    }
  }
  if (!initialsOf(reading.syntax).includes(character)) return undefined;
  for (const { pattern, read } of reading.syntax.placeholders) {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) return read(match, positions);
  }
  return undefined;
}

function inlineToken({ raw, role }: Mask, reading: Reading, positions: Positions): Token {
  const element = /^<\/?([\w:.-]+)/.exec(raw)?.[1] ?? '';
  const pair = 'inline';
  // Android's xliff:g is advice to translators, and is gone by run time. Only the arguments in it count.
  if (element === '' || element.endsWith(':g')) {
    if (role !== 'atom') return { ...literal(raw), role, pair };
    const [start, end] = [raw.indexOf('>') + 1, raw.lastIndexOf('<')];
    if (end <= start) return literal(raw);
    const content = scan(raw.slice(start, end), { ...reading, inline: undefined }, positions);
    const [first, second] = argumentsIn(content);
    const parts = [literal(raw.slice(0, start)), ...content, literal(raw.slice(end))];
    return { ...literal(raw), id: first && !second ? first.id : '', parts, pair };
  }
  const attribute = (name: string): string | undefined => new RegExp(`\\s${name}=["']([^"']*)`).exec(raw)?.[1];
  const name = /^(x|ph|g|pc|[be]x|[be]pt|[se]c)$/.test(element) ? (attribute('equiv') ?? attribute('id')) : undefined;
  if (name?.startsWith('LINE_BREAK')) return { kind: 'tag', role, raw, id: '<br>', pair };
  if (name !== undefined && role === 'atom') return { ...argument(raw, `<${element} ${name}>`), pair };
  const id = `<${raw.startsWith('</') ? '/' : ''}${element}${name === undefined ? '' : ` ${name}`}>`;
  return { kind: 'tag', role, raw, id, pair };
}
