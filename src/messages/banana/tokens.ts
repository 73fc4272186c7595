import { argument, literal, type Piece, type Token } from '../tokens/pieces.js';
import { kept, type PlaceholderRule, rule } from '../tokens/placeholders.js';

// Wikitext as MediaWiki's messages use it. A choice is three kinds of token: `{{PLURAL:$1|`, `|` and `}}`.

const parameter = (raw: string): Token => argument(raw, raw, { name: raw });

/** Kept whole, but the parameters inside it count. */
function opaque(raw: string): Token {
  const parts = raw.split(/(\$\d{1,2})/).map((part, index): Piece => (index % 2 ? parameter(part) : literal(part)));
  return { ...literal(raw), parts };
}

/** `{{…}}` with others inside it, to this depth. */
const template = (depth: number): string =>
  String.raw`\{\{(?:[^{}]${depth > 0 ? `|${template(depth - 1)}` : ''}){1,1000}\}\}`;
/** One argument of a template, or the target of a link. */
const FIELD = String.raw`(?:[^{}[\]|]|${template(2)}){0,300}`;

const CHOICE = rule(
  '{',
  new RegExp(String.raw`\{\{\s?(?:(plural|gender)\s?:(${FIELD})|#if:${FIELD}|#ifeq:${FIELD}\|${FIELD})\|`, 'i'),
  ([raw, keyword = 'if', name = '']) => ({ ...literal(raw), type: keyword.toLowerCase(), name: name.trim() }),
);

const paired = (initials: string, pattern: string | RegExp, role: 'open' | 'close', pair: string): PlaceholderRule =>
  rule(initials, pattern, ([raw]) => ({ ...opaque(raw), role, pair }));

/** A file's options and a category's sort key are no label. */
const LABELLED_LINK = String.raw`\[\[(?!(?:File|Image|Category):)${FIELD}\|(?!\]\])`;
const ADDRESS = String.raw`(?=https?:|//|mailto:|\$\d|\{\{(?!PLURAL|GENDER))(?:[^\s{}[\]|]|${template(2)}){1,500}`;

export const BANANA_TOKENS: readonly PlaceholderRule[] = [
  rule('$', /\$\d{1,2}/, ([raw]) => parameter(raw)),
  rule('<', /<nowiki>.{0,2000}?<\/nowiki>/s, ([raw]) => opaque(raw)),
  CHOICE,
  rule('{', template(3), ([raw]) => opaque(raw)),
  kept('{}|$', /\{\{|\}\}|\{[\w.-]{1,99}\}|\$\w{0,99}|[{}|]/),
  paired('[', LABELLED_LINK, 'open', '[['),
  rule('[', String.raw`\[\[(?:[^[\]]){1,500}\]\]`, ([raw]) => opaque(raw)),
  paired('[', String.raw`\[${ADDRESS} +(?=[^[\]]{1,500}\])`, 'open', '['),
  paired(']', /(?=\])(?<=\[\[[^[\]]{1,900})\]\]/, 'close', '[['),
  paired(']', /(?=\])(?<=\[[^\s[\]][^[\]]{0,500} [^[\]]{1,500})\]/, 'close', '['),
  kept('[]', /\[\[|\]\]|[[\]]/),
  // Italic and bold.
  paired("'", /(?<![^\s([|>"“])'{2,5}(?=[^\s'])/, 'open', "''"),
  paired("'", /'{2,5}/, 'close', "''"),
  // The title of a page that is the same in every wiki.
  kept('"', /"(?:MediaWiki|Special):[\w/-]{1,99}"/),
  // A defined term that is one lower-case word, as the values of an API's parameter are.
  rule(';', /^; ?[a-z][a-z\d_-]{0,60} ?:/m, ([raw]) => ({ ...literal(raw), type: 'boundary' })),
  // What makes a list or a heading of a line, a signature, and a switch such as __NOTOC__.
  kept('*#:;=~_', /^(?:[*#:;]{1,9}|={1,6}(?=.{1,300}=$))|(?<=^=.{1,300})={1,6}$|~{3,5}|__[A-Z]{3,30}__/m),
];
