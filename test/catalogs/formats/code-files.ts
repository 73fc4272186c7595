import fc from 'fast-check';
import { applyEdits } from '../../../src/text/edits.js';

/** Texts full of what PHP, JavaScript, TOML and INI give a meaning to. */
export const ANY_TEXT = fc
  .array(
    fc.oneof(
      fc.constantFrom(
        ...'\n\t"\'`\\ #;=:$%[]{}\x1b\x7f\u2028',
        '?>',
        '${x}',
        '$x',
        '\\n',
        '\\;',
        '\\xc3',
        '*/',
        '//',
        "''",
      ),
      fc.string({ unit: 'grapheme', minLength: 1, maxLength: 3 }),
    ),
    { minLength: 1, maxLength: 8 },
  )
  .map((pieces) => pieces.join(''));

/** A source, or with `source` a French target. */
export function opened(codec, text, source) {
  const locale = source ? 'fr' : 'en';
  return codec.read(text, { locale, spelling: locale, dialect: {}, charset: 'utf-8', source });
}

export const textsOf = ({ entries }) => Object.fromEntries(entries.map(({ id, forms }) => [id, forms[''] ?? forms]));

export function write(id, text) {
  const forms = typeof text === 'string' ? { '': text } : text;
  return { kind: 'write', id, forms, mark: { provider: 'Engine', fuzzy: false } };
}

export function edited(codec, target, source, changes) {
  const model = opened(codec, source);
  return applyEdits(target, opened(codec, target, model).edit(changes, model));
}
