import { describe, expect, it } from 'vitest';
import { po, project } from '../support/project.js';

const json = JSON.stringify;
const catalogs = (locales) =>
  Object.fromEntries(Object.entries(locales).map(([name, texts]) => [`locales/${name}.json`, json(texts)]));

describe('a regional file beside its parent', () => {
  const en = { a: 'Apple', b: 'Pear', c: 'Plum', d: 'Peach', e: 'Quince' };
  const es = { a: 'Manzana', b: 'Pera', c: 'Ciruela', d: 'Melocotón' };

  it('holds only what differs, and a bare run fills the parent alone', async () => {
    const p = await project(catalogs({ en, es, 'es-419': { d: 'Durazno' }, 'es-ES': {} }));
    const { stderr, status } = await p.fill();
    expect([status, p.sent()]).toEqual([0, ['Quince']]);
    expect(stderr).toContain('es-419 leaves 4 entries to es, es-ES leaves 5 entries to es');
    expect([p.json('locales/es-419.json'), p.read('locales/es-ES.json')]).toEqual([{ d: 'Durazno' }, '{}']);
    expect((await p.fill('--no-cache')).stdout).toBe('Nothing to fill.\n');
    expect(await p.tranz('check')).toMatchObject({ status: 0, stderr: expect.stringContaining('es-ES leaves') });
    expect((await p.tranz('status')).stderr).toContain('es-419 leaves 4 entries to es');
  });

  it('lacks only what the parent lacks too, and gets that when it is named', async () => {
    const p = await project(catalogs({ en, es, 'es-419': { d: 'Durazno' } }));
    expect((await p.report('status', '-l', 'es-419')).locales).toMatchObject([{ translated: 4, missing: 1 }]);
    const { findings } = await p.report('check', '-l', 'es-419');
    expect(findings.filter(({ severity }) => severity === 'error')).toMatchObject([{ key: 'e', kind: 'missing' }]);
    await p.fill('-l', 'es-419');
    expect([p.json('locales/es-419.json'), p.json('locales/es.json')]).toEqual([{ d: 'Durazno', e: 'QUINCE' }, es]);
    expect((await p.fill('-l', 'es-419', '--no-cache')).stdout).toBe('Nothing to fill.\n');
  });

  it("takes people's text from the parent where it is a whole translation, or new", async () => {
    const own = { a: 'Manzana', b: 'Pera', d: 'Durazno' };
    const p = await project(catalogs({ en, es, 'es-AR': own }));
    const { stderr } = await p.fill('-l', 'es-AR,es-MX');
    expect(p.json('locales/es-AR.json')).toEqual({ ...own, c: 'Ciruela', e: 'QUINCE' });
    expect(p.json('locales/es-MX.json')).toEqual({ ...es, e: 'QUINCE' });
    expect(stderr).toContain('es-AR reuses 1 translation of es, es-MX reuses 4 translations of es');
  });

  it('is no overlay of machine text', async () => {
    const p = await project(catalogs({ en, 'es-MX': {} }));
    await p.fill('-l', 'es');
    await p.fill();
    expect(Object.keys(p.json('locales/es-MX.json'))).toEqual(Object.keys(en));
  });

  it.each([
    ['in another script', 'zh', 'zh-TW', []],
    ['with --exact-locale', 'es', 'es-MX', ['--exact-locale']],
    ['with exact_locale', 'es', 'es-MX', [], { 'tranz.ini': '[tranz]\nexact_locale = true\n' }],
  ])('is translated from the source %s', async (_, parent, locale, flags, settings = {}) => {
    const p = await project({ ...catalogs({ en, [parent]: es, [locale]: {} }), ...settings });
    await p.fill('-l', locale, ...flags);
    expect(Object.values(p.json(`locales/${locale}.json`))).toEqual(['APPLE', 'PEAR', 'PLUM', 'PEACH', 'QUINCE']);
  });

  it('is filled where the runtime loads one file', async () => {
    const p = await project({
      'en.lproj/Localizable.strings': '"a" = "Apple";\n',
      'es.lproj/Localizable.strings': '"a" = "Manzana";\n',
      'es-MX.lproj/Localizable.strings': '',
    });
    await p.fill();
    expect(p.read('es-MX.lproj/Localizable.strings')).toContain('"a" = "APPLE";');
  });

  it('gets a list whole if the parent has only a part', async () => {
    const p = await project(
      catalogs({ en: { ...en, list: ['Red', 'Blue'] }, es: { ...es, list: ['Rojo'] }, 'es-MX': {} }),
    );
    await p.fill('-l', 'es-MX');
    expect(p.json('locales/es-MX.json')).toEqual({ e: 'QUINCE', list: ['Rojo', 'BLUE'] });
  });

  it("does not count on the parent's fuzzy entries", async () => {
    const p = await project({
      'po/app.pot': po(['Apple'], ['Pear']),
      'po/es.po': po(['Apple', 'Manzana'], ['Pear', 'Perla', '#, fuzzy\n']),
      'po/es_MX.po': po(['Apple'], ['Pear']),
    });
    await p.fill();
    expect(p.sent()).toEqual(['Pear']);
  });

  it('is not filled while the parent cannot be read', async () => {
    const p = await project({ ...catalogs({ en, 'es-MX': {} }), 'locales/es.json': '{"a": ' });
    const { status, stderr } = await p.fill('-l', 'es-MX');
    expect([status, p.read('locales/es-MX.json')]).toEqual([2, '{}']);
    expect(stderr).toContain('es.json');
  });
});

describe('a fact that other locales each hold for themselves', () => {
  const locales = {
    'en-US': { flag: 'us', dates: 'en', about: { title: 'English (US)' }, other: 'English', we: 'us' },
    'de-DE': { flag: 'de', dates: 'de', about: { title: 'Deutsch (DE)' }, other: 'Englisch', we: 'uns' },
    'sv-SE': { flag: 'se', dates: 'sv', about: { title: 'Svenska' }, other: 'Engelska', we: 'oss' },
  };
  const facts = { flag: 'dk', dates: 'da', about: { title: 'Dansk' } };

  it('is given in their spelling, whatever its key', async () => {
    const p = await project(catalogs(locales));
    await p.fill('-l', 'da-DK');
    expect(p.json('locales/da-DK.json')).toEqual({ ...facts, other: 'ENGLISH', we: 'US' });
  });

  it('holds in a pseudo fill', async () => {
    const p = await project(catalogs(locales));
    await p.tranz('-p', 'pseudo', '-l', 'da-DK');
    expect(p.json('locales/da-DK.json')).toMatchObject({ ...facts, other: expect.stringContaining('«') });
  });
});

describe('what other locales keep as it is', () => {
  const sentences = (text) => Object.fromEntries(Array.from({ length: 12 }, (_, i) => [`s${i}`, `${text} ${i}`]));
  const short = { unit: 'dam', brand: 'Quickpay', state: 'Status', label: 'Isbn:' };
  const en = { ...sentences('Open the door'), ...short, help: 'Run <x>shop sync now</x> or fetch tools/setup here' };
  const de = { ...sentences('Öffne Tür'), ...short, help: 'Starte <x>shop sync now</x> oder hole tools/setup' };
  const nl = { ...sentences('Open deur'), ...short };
  const ru = { ...sentences('Открой дверь'), ...short, help: 'Запусти <x>shop sync now</x> или возьми tools/setup' };
  const filled = async (others) => {
    const p = await project(catalogs({ en, ...others }));
    await p.fill('-l', 'fr');
    return p.json('locales/fr.json');
  };

  it('is not sent, unless one of them translates it', async () => {
    expect(await filled({ de, ru: { ...ru, state: 'Состояние' } })).toMatchObject({
      ...short,
      brand: 'QUICKPAY',
      state: 'STATUS',
      label: 'ISBN:',
      help: 'RUN <x>shop sync now</x> OR FETCH tools/setup HERE',
    });
  });

  it('is sent if it is a word, and all of them have the script of the source', async () => {
    expect(await filled({ de, nl })).toMatchObject({ unit: 'dam', brand: 'QUICKPAY', state: 'STATUS' });
  });

  it('is sent if they repeat sentences too', async () => {
    const untranslated = { s0: en.s0, s1: en.s1 };
    const others = { de: { ...de, ...untranslated }, ru: { ...ru, ...untranslated } };
    expect(await filled(others)).toMatchObject({ unit: 'DAM', brand: 'QUICKPAY' });
  });
});
