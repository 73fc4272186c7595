import { parseIcu } from './icu/parser.js';
import { choicesIn, piecesOf } from './icu/tree.js';
import { SINGLE } from './message.js';
import { readingOf } from './reading.js';
import type { Syntax } from './syntax.js';
import { argumentsIn } from './tokens/pieces.js';

/** The names that a caller must pass: `user` for `{user.name}`, and nothing for `{0}` or `%s`. */
export function parameterNames(text: string, syntax: Syntax): readonly string[] {
  const reading = readingOf({ forms: { [SINGLE]: text } }, syntax);
  const forms = reading.syntax.plurals?.forms?.(text) ?? [text];
  const choices = reading.syntax.icu ? choicesIn(parseIcu(text, reading).nodes ?? []) : [];
  const tokens = forms.flatMap((form) => argumentsIn(piecesOf(form, reading)));
  const names = [
    ...choices.map(({ name }) => name),
    ...tokens.map(({ name = '', raw }) => (raw.startsWith('%') ? name : name.replace(/[.[].*/, ''))),
  ];
  return [...new Set(names.filter((name) => !/^\d*$/.test(name)))];
}
