import { error } from '../check/mismatches.js';
import { RST_TOKENS } from '../rst/tokens.js';
import { translateRst } from '../rst/translate.js';
import type { Syntax, SyntaxCheck } from '../syntax.js';
import { kept } from '../tokens/placeholders.js';

/** Nothing formats a document's text, so what looks like a placeholder is kept but not checked. */
const CODE = kept('{}%$', /\{\{?[^\s{}]{0,99}\}\}?|[{}]|(?<!\d)%(?:\(\w{1,99}\))?[sdr]\b|\$[A-Za-z_]\w{0,99}/);

const strayBackquote: SyntaxCheck = (pieces) =>
  pieces.some((piece) => typeof piece !== 'string' && piece.raw === '`' && piece.type !== 'rst')
    ? error('syntax', 'a ` starts or ends no markup')
    : undefined;

/** reStructuredText, as Sphinx puts it in PO files. */
export const rstSyntax: Syntax = {
  name: 'rst',
  placeholders: [...RST_TOKENS, CODE],
  reserved: /_/,
  keepsChoices: true,
  // A tag is only text here.
  optionalTags: /^</,
  translate: translateRst,
  checks: [strayBackquote],
  escape: (text) => text.replace(/[`\\]|(?<!\w)[*|](?=\S)|(?<=[\p{L}\p{N}])_(?![\p{L}\p{N}])/gu, '\\$&'),
  escapePercent: (text) => text,
};
