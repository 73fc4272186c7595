import { RefusedTextError } from '../../errors.js';
import { strayBrace } from '../check/syntax.js';
import type { InnerPlurals, Syntax } from '../syntax.js';
import { DESKTOP } from '../tokens/desktop.js';
import { BRACES, COMMON, kept, named, PIPES } from '../tokens/placeholders.js';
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

const NUMBERED_SIGN = /(?<!\{)(?:\{\{){0,9}\{\d{1,3} ?[,:}]/;
/** A name from C#, such as `{UserName}`, and not the `{path}` of a help text. */
const NAMED_SIGN = /\{[a-z]{0,99}[A-Z]\w{0,99}\}/;

/** As Windows writes its variables: `%APPDATA%`. */
const VARIABLE = named('%', '%([A-Z][A-Z_]{1,40})%', (_, raw) => raw);

const UNFORMATTED: Syntax = {
  name: 'dotnet',
  placeholders: [...DESKTOP, VARIABLE, ...COMMON, PIPES],
  plurals: SMART_FORMAT,
};
const FORMATTED: Syntax = {
  ...UNFORMATTED,
  placeholders: [ESCAPED_BRACE, BRACES, ...UNFORMATTED.placeholders],
  checks: [strayBrace],
  escape: doubleBraces,
};

/** Only a message with numbered arguments goes through `String.Format`. */
function formatting(others: Syntax, sign: RegExp): Syntax {
  return {
    ...others,
    recognizes: (text) => sign.test(text),
    forMessage: (text) => (NUMBERED_SIGN.test(text) ? FORMATTED : others),
  };
}

/** .NET itself gives `{name}` no meaning, so people may translate it. */
export const dotnetSyntax = formatting(
  { ...UNFORMATTED, placeholders: [kept('{', /\{ ?[^\s\d{}][^{}]{0,99}\}/), ...UNFORMATTED.placeholders] },
  NUMBERED_SIGN,
);

/** For an app that fills in `{name}` by itself. */
export const dotnetNamedSyntax = formatting({ ...UNFORMATTED, name: 'dotnet-named' }, NAMED_SIGN);
