import type { Syntax } from '../syntax.js';
import { argument, literal, type Piece, type Token } from '../tokens/pieces.js';
import * as is from '../tokens/placeholders.js';

/** Go prints any value with `%v`, and a text with `%q` or `%x` too. */
function typeOf(verb: string): string {
  if (/^[vTxX]$/.test(verb)) return 'any';
  return verb === 'q' ? 'string' : /^[bcU]$/.test(verb) ? 'integer' : is.broadType(verb);
}

/** The flag in `% d`, and not the gap in "50% de" or "{{.Share}}% d'abord". */
const SPACE_FLAG = String.raw`(?:(?<![\d}]%) (?=\[\d\][a-z]|[sdqv](?!'?[\w\u00c0-\uffff])))?`;
const VERB = is.goVerb(
  `${is.NOT_PROSE}%${SPACE_FLAG}[-+#0]{0,3}${is.WIDTH}(?:\\[([1-9]\\d?)\\])?([vTtbcdoqxXUeEfFgGsp])`,
  typeOf,
);

/** `{{.Name}}` and `{{ .Name | upper }}` show an argument. `{{if .Many}}` and `{{end}}` show none. */
const ACTION = is.rule('{', /\{\{(?:[^{}"]|"(?:[^"\\]|\\.){0,200}"){1,200}\}\}/, ([raw]) => {
  const code = raw.replace(/^\{\{-?\s*|\s*-?\}\}$/g, '');
  // Branches hold only if their words keep their order.
  if (/^(?:if|else|end|range|with|\/\*)(?!\w)/.test(code)) return { ...literal(raw), ordered: true };
  const name = /(?<![\w)])\.([\w.]*)/.exec(code.replace(/"[^"]*"/g, ''))?.[1];
  return name === undefined ? argument(raw, `{{${code}}}`, { name: code }) : argument(raw, `{{.${name}}}`, { name });
});

/**
 * A verb with no index takes the argument after the one before it. Where that is no longer its own, all verbs get
 * indexes: `%s owns %d` reordered is `%[2]d ... %[1]s`.
 */
function indexed(pieces: readonly Piece[]): readonly Piece[] {
  let next = 1;
  let isInOrder = true;
  const withIndex = (piece: Piece): Piece => {
    if (typeof piece === 'string') return piece;
    if (piece.parts) {
      const parts = piece.parts.map(withIndex);
      return { ...piece, parts, raw: parts.map((part) => (typeof part === 'string' ? part : part.raw)).join('') };
    }
    const number = numberOf(piece);
    if (number === undefined) return piece;
    isInOrder &&= piece.position === undefined || number === next;
    next = number + 1;
    return piece.position === undefined ? piece : { ...piece, raw: piece.raw.replace(/.$/, `[${number}]$&`) };
  };
  const all = pieces.map(withIndex);
  return isInOrder ? pieces : all;
}

const numberOf = ({ id, kind }: Token): number | undefined =>
  kind === 'argument' && /^%\d+$/.test(id) ? Number(id.slice(1)) : undefined;

/** Go's `fmt` verbs, and the template actions of go-i18n and Hugo. */
export const goSyntax: Syntax = {
  name: 'go',
  placeholders: [is.DOUBLE_PERCENT, VERB, ACTION, is.RUBY_NAMED, ...is.BESIDE_PRINTF],
  implicitCounts: ['{{.Count}}', '{{.PluralCount}}', '{{.}}'],
  numbersArguments: true,
  numbered: indexed,
  needsOnlyOther: true,
  forgivesMarkup: true,
  strictTypes: true,
  recognizes: (text) => /\{\{-? ?\.\w{0,99}[ }]|%\[\d\]|%[+#]?v\b/.test(text),
};
