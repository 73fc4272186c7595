import { join } from 'node:path';
import { expect, it } from 'vitest';
import { editCatalogFile, loadFormat, readCatalogFile } from '../../../src/catalogs/files/catalog-file.js';
import { scratch } from '../../support/scratch.js';

// Removing and clearing in the formats whose messages have several parts.

const remove = (id) => ({ kind: 'remove', id });
const clear = (id, ...forms) => ({ kind: 'clear', id, forms: forms.length > 0 ? forms : [''] });
const MARK = 'tranz-fill: review (X)';

const plist = (...messages) => `<plist>\n<dict>\n${messages.join('')}</dict>\n</plist>\n`;
const pair = (key, text) => `<key>${key}</key>\n<string>${text}</string>\n`;
const dict = (key, ...pairs) => `<key>${key}</key>\n<dict>\n${pairs.join('')}</dict>\n`;
const plural = (key, ...forms) =>
  dict(
    key,
    pair('NSStringLocalizedFormatKey', '%#@n@'),
    dict('n', pair('NSStringFormatSpecTypeKey', 'NSStringPluralRuleType'), ...forms),
  );
const BOATS = plural('a', pair('other', '%d boats'));
const MARKED = (form) => `<!-- ${MARK} -->\n${pair(form, '%d x')}`;

const ts = (...contexts) => `<TS language="fr">\n${contexts.join('')}</TS>\n`;
const context = (name, ...messages) => `<context>\n<name>${name}</name>\n${messages.join('')}</context>\n`;
const message = (text, rest = '<translation>x</translation>\n') =>
  `<message>\n<source>${text}</source>\n${rest}</message>\n`;

it.each([
  ['ftl', 'a = A\n', '# Old\nb = x\n    .t = y\n\na = z\n', [remove('b'), remove('b.t')], 'a = z\n'],
  ['ftl', 'a = A\n', `# ${MARK} .t\na = z\n    .t = y\nb = x\n`, [remove('a.t')], 'a = z\nb = x\n'],
  ['ftl', 'a = A\n  .t = T\n', `# ${MARK} .t\na = z\n    .t = y\n`, [clear('a.t')], 'a = z\n'],
  ['ftl', 'a = A\n', 'b = x\n  .accesskey = x\na = z\n', [remove('b')], 'a = z\n'],
  ['ftl', 'a = A\n  .accesskey = A\n', `# ${MARK}\na = z\n  .accesskey = z\n`, [clear('a')], 'a =\n  .accesskey = z\n'],
  // The access key goes too, or the runtime would not fall back to the source.
  [
    'ftl',
    'a =\n  .label = L\n  .accesskey = L\n',
    `b = x\n# ${MARK} .label\na =\n  .label = y\n  .accesskey = L\n`,
    [clear('a.label')],
    'b = x\n',
  ],
  [
    'stringsdict',
    plist(BOATS),
    plist(BOATS, plural('b', MARKED('other'))),
    [remove('b/NSStringLocalizedFormatKey'), remove('b/n')],
    plist(BOATS),
  ],
  [
    'stringsdict',
    plist(BOATS),
    plist(plural('a', MARKED('one'), MARKED('other'))),
    [clear('a/n', 'one', 'other')],
    plist(),
  ],
  [
    'stringsdict',
    plist(BOATS),
    plist(plural('a', MARKED('one'), pair('other', 'y'))),
    [clear('a/n', 'one')],
    plist(plural('a', pair('other', 'y'))),
  ],
  [
    'ts',
    ts(context('A', message('a'))),
    ts(context('A', message('a'), message('b')), context('B', message('c'))),
    [remove('A\x04b'), remove('B\x04c')],
    ts(context('A', message('a'))),
  ],
  [
    'ts',
    ts(context('A', message('a'))),
    ts(
      context(
        'A',
        message(
          'a',
          `<translatorcomment>Mine\n${MARK}</translatorcomment>\n<translation type="unfinished">x</translation>\n`,
        ),
      ),
    ),
    [clear('A\x04a')],
    ts(
      context(
        'A',
        message('a', '<translatorcomment>Mine</translatorcomment>\n<translation type="unfinished"></translation>\n'),
      ),
    ),
  ],
  [
    'resx',
    '<root/>',
    '<root>\n  <data name="a">\n    <value>x</value>\n    <comment>Old</comment>\n  </data>\n</root>\n',
    [remove('a')],
    '<root>\n</root>\n',
  ],
])('takes text out of a .%s file (%#)', async (extension, original, before, changes, after) => {
  const folder = scratch({ [`en.${extension}`]: original, [`fr.${extension}`]: before });
  const format = await loadFormat(join(folder, `en.${extension}`));
  const read = (locale, source) =>
    readCatalogFile(join(folder, `${locale}.${extension}`), format, { locale, spelling: locale, dialect: {}, source });
  const source = read('en').catalog;
  const { file, refused } = editCatalogFile(read('fr', source), changes, source);
  expect([...refused]).toEqual([]);
  expect(file.text).toBe(after);
});
