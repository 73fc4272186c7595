import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mo } from '../../../src/catalogs/formats/mo/codec.js';
import { InputError } from '../../../src/errors.js';
import { itWithGettext, msgfmt } from '../../support/judges-gettext.js';

const read = (bytes) =>
  mo.read(bytes.toString('latin1'), { locale: 'fr', spelling: 'fr', dialect: {}, charset: 'latin1' });
const catalog = (charset) => String.raw`msgid ""
msgstr "Content-Type: text/plain; charset=${charset}\nPlural-Forms: nplurals=3; plural=n%3;\n"

msgctxt "season"
msgid "Summer"
msgstr "Été"

msgid "book"
msgid_plural "books"
msgstr[0] "a"
msgstr[1] "b"
msgstr[2] "c"

#, c-format
msgid "%<PRIu64> bytes"
msgstr "%<PRIu64> octets"
`;

describe('MO files', () => {
  itWithGettext('reads either byte order, in the charset of the header', () => {
    const latin = Buffer.from(catalog('ISO-8859-1'), 'latin1');
    for (const bytes of [msgfmt(catalog('UTF-8'), '--endianness=little'), msgfmt(latin, '--endianness=big')]) {
      const { entries, scheme } = read(bytes);
      expect(entries).toMatchObject([
        { id: 'book', plural: 'indexed', original: { other: 'books' }, forms: { 0: 'a', 1: 'b', 2: 'c' } },
        { id: 'season\x04Summer', key: 'Summer', context: 'season', forms: { '': 'Été' } },
        { id: '%<PRIu64> bytes', forms: { '': '%<PRIu64> octets' } },
      ]);
      expect(scheme.select(5)).toBe('2');
    }
  });

  itWithGettext('is never edited', () => {
    const compiled = read(msgfmt(catalog('UTF-8')));
    expect(() => compiled.edit([{ kind: 'remove', id: 'book' }], compiled)).toThrow('never written');
  });

  it.each(['', 'msgid "a"\nmsgstr "b"\n'])('refuses %j, which is not compiled', (text) => {
    expect(() => read(Buffer.from(text))).toThrow('not a compiled gettext catalog');
  });

  itWithGettext('reads or refuses any damaged file', () => {
    const whole = msgfmt(catalog('UTF-8'));
    expect(() => read(whole.subarray(0, 100))).toThrow('cut short');
    const check = (damages) => {
      const bytes = Buffer.from(whole);
      for (const [at, byte] of damages) bytes[at] = byte;
      try {
        read(bytes);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    };
    const damage = fc.tuple(fc.nat(whole.length - 1), fc.nat(255));
    fc.assert(fc.property(fc.array(damage, { maxLength: 4 }), check), { seed: 7, numRuns: 3000 });
  });
});
