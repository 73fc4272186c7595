import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { PO_HEADER, po } from '../support/project.js';
import { json, team } from '../support/team.js';
import { needing } from '../support/tools.js';

const keysOf = (units) => units.map(({ source }) => source.entry.key);

describe('prune', () => {
  it('keeps the forms that only the target needs', async () => {
    const kept = { n_one: 'a', n_other: 'b', p_one: 'c', p_many: 'd', p_other: 'e', pal: 'Ami', pal_female: 'Amie' };
    const p = team({
      'l/en.json': json({ n: '{{count}} files', p_one: 'One', p_other: 'More', pal: 'Friend', list: ['Yes'] }),
      'l/fr.json': json({ ...kept, list: ['Oui', 'Non'], old: { n_one: 'f', n_many: 'g', n_other: 'h' } }),
    });
    await p.prune();
    expect(p.read('l/fr.json')).toBe(json({ ...kept, list: ['Oui'] }));
  });

  it.each([
    [
      'that a translation refers to',
      { 'l/en/m.ftl': 'a = Hi\n', 'l/fr/m.ftl': 'b = Toi\na = Salut { b }\n' },
      /refers/,
    ],
    ['beside an empty source', { 'l/en.json': '{}', 'l/fr.json': json({ b: 'Toi' }) }, /no entries/],
    [
      'that the source locale has in a file which the runtime merges',
      {
        'config/locales/en.yml': 'en:\n  a: Hi\n',
        'config/locales/more.en.yml': 'en:\n  b: You\n',
        'config/locales/fr.yml': 'fr:\n  a: Salut\n  b: Toi\n',
      },
      /another file/,
    ],
  ])('keeps an entry %s, and says why', async (_, files, why) => {
    const { done, spared } = await team(files).prune();
    expect([done, spared.map(({ unit, reason }) => [unit.source.entry.key, reason])]).toEqual([
      [],
      [['b', expect.stringMatching(why)]],
    ]);
  });

  it('keeps the text of a renamed key until a fill has reused it', async () => {
    const p = team({ 'l/en.json': json({ a: 'Save' }), 'l/fr.json': json({ a: 'Garder' }) });
    await p.fill();
    p.edit('l/en.json', '"a"', '"b"');
    expect((await p.prune()).done).toEqual([]);
    expect((await p.fill()).sent).toEqual([]);
    await p.prune();
    expect(p.read('l/fr.json')).toBe(json({ b: 'Garder' }));
    await p.fill({ redo: true });
    expect(p.read('l/fr.json')).toBe(json({ b: 'Garder' }));
  });

  it('takes the translations of stale strings out of a string catalog, and no others', async () => {
    const fr = (value) => ({ localizations: { fr: { stringUnit: { state: 'translated', value } } } });
    const kept = { Save: fr('Garder'), Acme: { shouldTranslate: false, ...fr('Acmé') }, 'menu.open': fr('Ouvrir') };
    const strings = { ...kept, Gone: { extractionState: 'stale', ...fr('Parti') } };
    const p = team({ 'Localizable.xcstrings': json({ sourceLanguage: 'en', strings }) });
    expect(keysOf((await p.prune()).done)).toEqual(['Gone']);
    expect(JSON.parse(p.read('Localizable.xcstrings')).strings).toEqual({
      ...kept,
      Gone: { extractionState: 'stale' },
    });
  });

  it('is narrowed to keys', async () => {
    const p = team({ 'l/en.json': json({ a: 'A' }), 'l/fr.json': json({ x1: 'Un', x2: 'Deux', y: 'Trois' }) });
    expect(keysOf((await p.prune({ keys: ['x*'], excludedKeys: ['x2'] })).done)).toEqual(['x1']);
  });

  needing(
    'gettext',
    'msgmerge',
    '--version',
  )('leaves a PO file as msgmerge does', async () => {
    const p = team({
      'po/app.pot': po(['Keep']),
      'po/fr.po': `${po(['Gone %s', 'Parti %s', '# A note\n#. From code\n#: a.c:1\n#, c-format\n'], ['Keep', 'Garder'], ['Empty'])}
msgctxt "menu"
msgid "File"
msgid_plural "Files"
msgstr[0] "Fichier"
msgstr[1] "Fichiers"
`,
    });
    const merged = execFileSync('msgmerge', ['-qN', 'po/fr.po', 'po/app.pot'], { cwd: p.root, encoding: 'utf8' });
    await p.prune();
    expect(p.read('po/fr.po')).toBe(PO_HEADER + merged.slice(merged.indexOf('\nmsgid "Keep"')));
  });
});

describe('reject', () => {
  it("takes a list whole, unless a person wrote in it, and only the machine's forms of a plural", async () => {
    const p = team({
      'l/en.json': json({
        days: ['Monday', '2', 3, { name: 'Day' }],
        sizes: ['Big', 'Small'],
        n_one: 'A file',
        n_other: '{{count}} files',
      }),
      'l/fr.json': json({ n_one: 'Un fichier' }),
    });
    await p.fill();
    p.edit('l/fr.json', 'BIG', 'Grand');
    const { spared } = await p.reject();
    expect(JSON.parse(p.read('l/fr.json'))).toEqual({ sizes: ['Grand', 'SMALL'], n_one: 'Un fichier' });
    expect(keysOf(spared.map(({ unit }) => unit))).toEqual(['sizes.1']);
  });

  it.each([
    ['l/en.yml', 'l/fr.yml', 'n: 1\ndays:\n  - Monday\n  - 2\n'],
    [
      'res/values/strings.xml',
      'res/values-fr/strings.xml',
      '<resources><string-array name="days"><item>Monday</item><item>2</item></string-array></resources>',
    ],
    ['locales/en/m.ftl', 'locales/fr/m.ftl', 'days = Monday\n    .accesskey = M\n'],
  ])('leaves nothing of a list from %s', async (source, target, text) => {
    const p = team({ [source]: text });
    await p.fill();
    expect([(await p.reject()).done.length, p.read(target)]).toEqual([1, expect.not.stringMatching(/days|review/)]);
  });

  it('spares, as --redo does, text that is known only by its mark', async () => {
    const p = team({ 'l/en.yml': 'a: Save\n', 'l/fr.yml': '# tranz-fill: review (Deepl)\na: Garder\n' });
    expect((await p.fill({ redo: true })).plan.notRedone).toBe(1);
    expect([(await p.reject()).spared.length, await p.status()]).toEqual([1, { a: 'review Garder' }]);
  });
});

describe('a fill that is narrowed to keys', () => {
  it('adds lists and plurals whole, and reuses text from outside them', async () => {
    const p = team({
      'l/en.json': json({ days: ['Mon', 'Tue'], n_one: 'A file', n_other: 'Files', a: 'Save', b: 'Save', c: 'Open' }),
      'l/fr.json': json({ a: 'Garder' }),
    });
    await p.fill({ scope: { keys: ['days.0', 'n_one', 'b', 'c'], excludedKeys: ['c'] } });
    expect(JSON.parse(p.read('l/fr.json'))).toEqual({
      days: ['MON', 'TUE'],
      n_one: 'A FILE',
      n_many: 'FILES',
      n_other: 'FILES',
      a: 'Garder',
      b: 'Garder',
    });
  });

  it('gives a new PO file every id where there is no template', async () => {
    const p = team({ 'po/de.po': po(['Save', 'Sichern'], ['Open', 'Öffnen']) });
    await p.fill({ scope: { keys: ['Save'] } });
    expect(await p.status()).toEqual({ Save: 'review SAVE', Open: 'missing' });
  });
});
