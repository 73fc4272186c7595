import { RefusedTextError } from '../../errors.js';
import { strayBrace } from '../check/syntax.js';
import type { InnerPlurals, Syntax } from '../syntax.js';
import { DESKTOP } from '../tokens/desktop.js';
import { BRACES, COMMON, kept, PIPES } from '../tokens/placeholders.js';
import { doubleBraces } from './python-brace.js';

const ESCAPED_BRACE = kept('{}', /\{\{|\}\}/);
const SMART_CHOICE = /\{[\w.]{1,99}:(?:[^{}|]|\{[^{}]{0,99}\}){0,200}\|/;

/** SmartFormat's `{0:file|files}` would be masked whole, and stay in the source language. */
const SMART_FORMAT: InnerPlurals = {
  sign: SMART_CHOICE,
  translate(text) {
    if (SMART_CHOICE.test(text)) throw new RefusedTextError("SmartFormat's choices have to be translated by hand");
    return undefined;
  },
  check: (original, text) => (SMART_CHOICE.test(original) || SMART_CHOICE.test(text) ? [] : undefined),
  samples: () => [],
};

const UNFORMATTED: Syntax = { name: 'dotnet', placeholders: [...DESKTOP, ...COMMON, PIPES], plurals: SMART_FORMAT };
const FORMATTED: Syntax = {
  ...UNFORMATTED,
  placeholders: [ESCAPED_BRACE, BRACES, ...UNFORMATTED.placeholders],
  checks: [strayBrace],
  escape: doubleBraces,
};

/** .NET, where only a message with numbered arguments goes through `String.Format`. */
export const dotnetSyntax: Syntax = {
  ...UNFORMATTED,
  forMessage: (text) => (/(?<!\{)(?:\{\{){0,9}\{\d{1,3} ?[,:}]/.test(text) ? FORMATTED : UNFORMATTED),
};
