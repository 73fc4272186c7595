import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import i18next from 'i18next';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { discover } from '../../../src/catalogs/discovery/discover.js';
import { javascript } from '../../../src/catalogs/formats/javascript/codec.js';
import { respeltName } from '../../../src/catalogs/formats/javascript/names.js';
import { openProject } from '../../../src/fill/project/project.js';
import { FRAMEWORKS } from '../../../src/frameworks/registry.js';
import { answering, filled } from '../../support/fill-in-process.js';
import { noticesFor } from '../../support/notices.js';
import { scratch } from '../../support/scratch.js';
import { ANY_TEXT, edited, opened, textsOf, write } from './code-files.js';

const capitals = () => answering((text) => text.replace(/\b[a-z]{3,}\b/gi, (word) => word.toUpperCase()));

/** The default export, as Node loads it. */
function imported(path) {
  const code = `console.log(JSON.stringify((await import(${JSON.stringify(pathToFileURL(path))})).default))`;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', code], { encoding: 'utf8' }));
}

it.each([
  'export default { a: "Apple" }',
  'module.exports = { "a": `Apple` };',
  "export = { ['a']: 'Ap' + 'ple' };",
  "export const en = { a: 'Apple' } as const;\nexport type Messages = typeof en;",
  "const en: Schema = { a: 'Apple' };\nexport default en;",
  "const other = { b: 'B' };\nconst en = { a: 'Apple' } satisfies Schema;\nexport { en };",
  "export default defineMessages({ a: 'Pear', a: 'Apple' as string });",
  "export default Object.freeze(<Schema>{ a: 'Apple' });",
  "import ui from 'ui/lang/en';\nlet more = {};\nconst own = { a: 'Apple' };\nexport default { ...ui, ...own, ...more };",
])('finds and reads the object of %s', (text) => {
  expect(textsOf(opened(javascript, text))).toEqual({ a: 'Apple' });
  expect(discover([scratch({ 'locales/en.ts': text })], FRAMEWORKS, { sourceLocale: 'en' })).toHaveLength(1);
});

it("fills a constant that is merged with a package's messages, and names the package", async () => {
  const files = {
    'lang/en.mjs': "import ui from 'ui/lang/en';\nconst own = { a: 'Apple' };\nexport default { ...ui, ...own };\n",
    'node_modules/ui/lang/en.js': "exports.ok = 'OK';",
    'node_modules/ui/package.json': '{"exports": {"./lang/en": "./lang/en.js"}}',
  };
  const { root } = await filled(files, 'fr', capitals());
  expect(imported(join(root, 'lang/fr.mjs'))).toEqual({ ok: 'OK', a: 'APPLE' });
  expect(await noticesFor(files, 'fr')).toContain('change the import of ui/lang/en to fr');
});

it("adds no key to a constant that is merged over another locale's messages", async () => {
  const files = {
    'lang/en.mjs': "export default { a: 'Apple', b: 'Pear' };\n",
    'lang/de.mjs': "export default { a: 'Apfel', b: 'Birne' };\n",
    'lang/de-AT.mjs': "import de from './de.mjs';\nconst own = { a: 'Apferl' };\nexport default { ...de, ...own };\n",
  };
  const { root } = await filled(files, 'de-AT', capitals());
  expect(imported(join(root, 'lang/de-AT.mjs'))).toEqual({ a: 'Apferl', b: 'Birne' });
});

it.each([
  ['export default merge(a, { b: 1 });', /exports no plain object/],
  ["export const a = { x: 'X' };\nexport const b = { y: 'Y' };", /exports several objects/],
  [`export default ${'{a:'.repeat(50_000)}`, /nested more than/],
])('refuses a module that has no one object (%#)', (text, reason) => {
  expect(() => opened(javascript, text)).toThrow(reason);
});

it('writes any text so that Node reads it back', () => {
  const texts = Object.fromEntries(
    fc.sample(ANY_TEXT, { seed: 11, numRuns: 200 }).map((text, at) => [`k-${at}`, text]),
  );
  const target = "export default { a: { b: 'x' } };\n";
  const text = edited(
    javascript,
    target,
    target,
    Object.entries(texts).map(([id, value]) => write(id, value)),
  );
  expect(imported(join(scratch({ 'fr.mjs': text }), 'fr.mjs'))).toEqual({ a: { b: 'x' }, ...texts });
});

it('makes a locale of several files that tsc compiles and Node loads', async () => {
  const { root, read, open } = await filled(
    {
      'locales/schema.ts':
        'export interface Schema { locale: string; title: string; save: string; menu: { home: string }; days: string[]; hi(name: string): string; max: number }',
      'locales/en-US.ts': `import type { Schema } from './schema';\nimport parts from './en-US/index';\n
export const enUS: Schema = {\n  locale: 'en-US',\n  title: 'Shop',\n  ...parts,\n  days: ['Monday'],\n  hi: (name) => \`Hi \${name}\`,\n  max: 3,\n};\n\nexport default enUS;\n`,
      'locales/en-US/index.ts':
        "import common from './common';\nimport menu from './menu';\nexport default { ...common, menu };\n",
      'locales/en-US/common.ts': "export default { save: 'Save' } as const;\n",
      'locales/en-US/menu.ts': "export default { home: 'Home' } satisfies Record<string, string>;\n",
    },
    'pt-BR',
    capitals(),
  );
  expect(read('locales/pt-BR.ts')).toContain('export const ptBR: Schema');
  const options = {
    strict: true,
    module: ts.ModuleKind.CommonJS,
    types: [],
    lib: ['lib.es5.d.ts'],
    skipLibCheck: true,
  };
  const program = ts.createProgram([join(root, 'locales/pt-BR.ts')], options);
  expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
  program.emit();
  expect(imported(join(root, 'locales/pt-BR.js')).default).toEqual({
    locale: 'pt-BR',
    title: 'SHOP',
    save: 'SAVE',
    menu: { home: 'HOME' },
    days: ['MONDAY'],
    max: 3,
  });
  expect((await open()).notices.filter((notice) => notice.includes('not plain text'))).toEqual([
    expect.stringMatching(/en-US\.ts:9: "hi" is not/),
  ]);
});

it('writes the keys from which i18next picks each form', async () => {
  const source = "export default {\n  cat_one: '{{count}} cat',\n  cat_other: '{{count}} cats',\n};\n";
  const rules = new Intl.PluralRules('ru');
  const provider = answering((text) => text.replace(/^([\d.]+) cats?$/, (_, n) => `${n} ${rules.select(n)}`));
  const { root } = await filled({ 'i18n/en.mjs': source }, 'ru', provider);
  const t = await i18next.createInstance().init({
    lng: 'ru',
    showSupportNotice: false,
    resources: { ru: { translation: imported(join(root, 'i18n/ru.mjs')) } },
  });
  expect([1, 3, 5, 21].map((count) => t('cat', { count }))).toEqual(['1 one', '3 few', '5 many', '21 one']);
});

it("adds no key that would hide another locale's translation, and copies no function among translations", async () => {
  const files = {
    'locales/en.js': "export default { a: 'Apple', b: 'Pear', f: () => 'Fig' };\n",
    'locales/de.js': "import en from './en';\nexport default { ...en, a: 'Apfel' };\n",
    'locales/de-CH.js': "import de from './de';\nexport default { ...de, a: 'Öpfel' };\n",
  };
  const swiss = await filled(files, 'de-CH', capitals());
  expect(swiss.read('locales/de-CH.js')).toBe(files['locales/de-CH.js']);
  expect(swiss.unfilled.map(({ reason }) => reason)).toEqual([expect.stringContaining('the spread on line 2')]);
  expect((await filled(files, 'de', capitals())).read('locales/de.js')).toBe(
    "import en from './en';\nexport default { ...en, a: 'Apfel',\n  // tranz-fill: review (Stub)\n  b: 'PEAR' };\n",
  );
});

it("says that a locale's index must import a new file, and which imports no fill makes", async () => {
  const files = {
    'locales/en/menu.ts': "export default { a: 'Apple' };",
    'locales/en/dates.ts': 'export function format() {}',
    'locales/en/index.ts':
      "import menu from './menu.js';\nimport { format } from './dates';\nexport default { menu, format };",
    'locales/fr/index.ts': "import common from './common';\nexport default { common };",
  };
  const scope = { paths: [scratch(files)], sourceLocale: 'en', domains: [], isExcluded: () => false, protect: [] };
  const { needs } = await openProject({ ...scope, locales: ['fr', 'de'] });
  expect(needs.map(({ message }) => message).sort()).toEqual([
    expect.stringMatching(/^Import \S*fr.menu\.ts in \S*fr.index\.ts/),
    expect.stringMatching(/^Write \S*de.dates by hand, or \S*de.index\.ts/),
  ]);
});

it.each([
  [': Schema', 'ru', [expect.stringMatching(/ru\.ts must allow plural keys that end in _one, _few, _many, _other/)]],
  [': Schema', 'de', []],
  [': Record<string, string>', 'ru', []],
  ['', 'ru', []],
])('says where the type "%s" may refuse the plural keys of %s', async (type, locale, messages) => {
  const source = `const en${type} = { a_one: '{{count}} cat', a_other: '{{count}} cats' };\nexport default en;`;
  const { needs } = await (await filled({ 'locales/en.ts': source }, locale, capitals())).open();
  expect(needs.map(({ message }) => message)).toEqual(messages);
});

it.each([
  ['locales/en/unused.ts', 'export default {};'],
  ['src/config/en.ts', "export default { title: 'Shop' };"],
  ['docs/en/settings.js', "module.exports = { title: 'Shop' };"],
  ['src/locale/en.js', "export default { name: 'en', months: 'January_February'.split('_'), ordinal: (n) => n };"],
  ['src/locale/en-US/index.ts', "export const enUS = { code: 'en-US', formatDistance, options: { weekStartsOn: 0 } };"],
  ['public/locale/en.js', "(function () { moment.defineLocale('en', { months: 'x' }); })();"],
  ['src/locales/en/index.ts', "export * from './menu';"],
  ['docs/.vitepress/locales/en.ts', "export default { nav: [{ text: 'Guide', link: '/guide/' }] };"],
  ['config/en.php', "<?php return ['driver' => 'file'];"],
  ['src/Lang/en/Inflector.php', '<?php\nclass Inflector {\n  function rules() {\n    return [];\n  }\n}'],
  ['config/_default/languages.en.toml', 'languageName = "English"\nweight = 1\n'],
  ['language/en-GB/com_shop.ini', 'COM_SHOP="Shop"\n'],
])('does not take %s for a catalog', (path, text) => {
  expect(discover([scratch({ [path]: text })], FRAMEWORKS, { sourceLocale: 'en' })).toEqual([]);
});

it.each([
  ['en', 'en', 'pt-BR', 'ptBR'],
  ['en_US', 'en-US', 'zh-hans', 'zh_Hans'],
  ['enMessages', 'en', 'fr', 'frMessages'],
  ['localeEn', 'en', 'fr', 'localeFr'],
  ['LANG_EN', 'en', 'fr', 'LANG_FR'],
  ['entries', 'en', 'fr', 'entries'],
])('names the constant %s of %s for %s', (name, from, to, expected) => {
  expect(respeltName(name, from, to)).toBe(expected);
});
