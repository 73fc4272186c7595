import type { Syntax } from '../syntax.js';
import { COMMON, EXPRESSION } from '../tokens/placeholders.js';
import { messageformatSyntax } from './messageformat.js';

const EXPRESSIONS = new RegExp(EXPRESSION.pattern.source, 'g');
const UNFORMATTED: Syntax = { name: 'java', placeholders: COMMON };

/** Java, where only a message with arguments goes through MessageFormat. */
export const javaSyntax: Syntax = {
  ...UNFORMATTED,
  reserved: /''/,
  quotesApostrophes: true,
  recognizes: (text) => /\w'\w/.test(text) && !text.includes('{'),
  forMessage: (text) =>
    /(?<!\$)\{\s?\d{1,3}\s?[,}]|''/.test(text.replace(EXPRESSIONS, '')) ? messageformatSyntax : UNFORMATTED,
};
