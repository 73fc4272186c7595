import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { manyMessages, PO_HEADER, project } from '../support/project.js';
import { respond, shout } from '../support/services/index.js';

describe('faults that users of other tools reported', () => {
  it("writes nothing when MyMemory's quota notice comes as a translation", async () => {
    const translatedText =
      'MYMEMORY WARNING: YOU USED ALL AVAILABLE FREE TRANSLATIONS FOR TODAY. NEXT AVAILABLE IN  07 HOURS 05 MINUTES 03 SECONDS';
    const intercept = (_, response) =>
      respond(response, 200, { responseData: { translatedText }, responseStatus: 200 });
    const p = await project({ 'l/en.json': '{"a": "Apple", "n": 1}' }, { provider: 'mymemory', intercept });
    const before = p.snapshot();
    expect(await p.fill('-l', 'fr')).toMatchObject({ status: 3, stderr: expect.stringContaining('--email') });
    expect(p.snapshot()).toEqual(before);
  });

  it.each([
    ['deepl', 'ZH-HANT'],
    ['microsoft', 'zh-Hant'],
    ['mymemory', 'zh-TW'],
  ])('spells zh_TW for %s as %s', async (provider, code) => {
    const p = await project({ 'po/zh_TW.po': `${PO_HEADER}\nmsgid "Quit"\nmsgstr ""\n` }, { provider });
    await p.fill();
    expect(p.service.requests.map(({ to }) => to)).toEqual([code]);
  });

  it('keeps regions in file names and root keys, and sends only those that the service knows', async () => {
    const p = await project({ 'l/en-US.yml': 'en-US:\n  hi: Hello\n' });
    await p.fill('-l', 'de-AT,pt-BR');
    expect(p.service.requests.map(({ to }) => to).sort()).toEqual(['DE', 'PT-BR']);
    expect(parse(p.read('l/de-AT.yml'))).toEqual({ 'de-AT': { hi: 'HELLO' } });
    expect(parse(p.read('l/pt-BR.yml'))).toEqual({ 'pt-BR': { hi: 'HELLO' } });
  });

  it.each([[[]], [['--no-cache']]])(
    'saves the first batch when the quota ends, and later sends only the rest %j',
    async (flags) => {
      const intercept = ({ index }, response) => index === 1 && respond(response, 456, { message: 'Quota exceeded' });
      const p = await project({ 'l/en.json': manyMessages(120) }, { intercept });
      expect((await p.fill('-l', 'fr', '--concurrency', '1', ...flags)).status).toBe(3);
      expect(Object.keys(p.json('l/fr.json'))).toHaveLength(50);
      p.service.requests.splice(0, 2, { texts: [] }, { texts: [] });
      expect((await p.fill('-l', 'fr', ...flags)).status).toBe(0);
      expect(p.sent()).toHaveLength(70);
      expect(Object.keys(p.json('l/fr.json'))).toEqual(Object.keys(p.json('l/en.json')));
    },
  );

  it('fills the rest when one text is always refused', async () => {
    const intercept = ({ texts }, response) =>
      texts.includes('Pear') && respond(response, 400, { message: 'Bad text' });
    const p = await project({ 'l/en.json': '{"a":"Apple","b":"Pear"}' }, { intercept });
    expect(await p.fill('-l', 'fr')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/en\.json:1: "b" is not filled in fr/),
    });
    expect(p.json('l/fr.json')).toEqual({ a: 'APPLE' });
  });

  it('gives each key its own text, and refuses a reply of the wrong length', async () => {
    const files = { 'l/en.yml': 'a: Cat\nb_html: <b>Dog</b>\nc: Bird\n' };
    const p = await project(files);
    await p.fill('-l', 'fr');
    expect(parse(p.read('l/fr.yml'))).toEqual({ a: 'CAT', b_html: '<b>DOG</b>', c: 'BIRD' });
    const short = await project(files, { intercept: (_, response) => respond(response, 200, { translations: [] }) });
    expect((await short.fill('-l', 'fr')).status).toBe(3);
    expect(short.has('l/fr.yml')).toBe(false);
  });

  it('lets no mask reach the file when the engine fuses them', async () => {
    const translate = (text, job) => shout(text, job).replace(/("\/>|\]|XX)-(<x id="|\[|XX)/, '');
    const p = await project({ 'l/en.json': '{"r": "{{from}}-{{to}} route"}' }, { translate });
    await p.fill('-l', 'fr');
    expect(p.json('l/fr.json')).toEqual({ r: '{{from}}-{{to}} ROUTE' });
  });

  it.each(['deepl', 'mymemory', 'microsoft', 'libre', 'google', 'yandex', 'openai'])(
    'protects placeholders with no flag on %s',
    async (provider) => {
      const p = await project({ 'l/en.json': '{"a": "Bye {{user.nick}}, see $t(app.title)"}' }, { provider });
      await p.fill('-l', 'fr', '--model', 'any');
      expect(p.json('l/fr.json')).toEqual({ a: 'BYE {{user.nick}}, SEE $t(app.title)' });
    },
  );

  it('translates each ICU branch as a whole sentence', async () => {
    const p = await project({ 'l/en.json': '{"a": "You own {n, plural, one {# boat} other {# boats}}."}' });
    await p.fill('-l', 'de');
    expect(p.sent().sort()).toEqual(['You own 1 boat.', 'You own 2 boats.']);
    expect(p.json('l/de.json').a).toBe('{n, plural, one {YOU OWN # BOAT.} other {YOU OWN # BOATS.}}');
  });

  it('keeps the line breaks of a block when the engine collapses white space', async () => {
    const translate = (text, job) => shout(text, job).replace(/\s+/g, ' ').trim();
    const p = await project({ 'l/en.yml': 'a: |\n  <h1>Hi</h1>\n  <p>Bye</p>\n' }, { translate });
    await p.fill('-l', 'fr');
    expect(parse(p.read('l/fr.yml'))).toEqual({ a: '<h1>HI</h1>\n<p>BYE</p>\n' });
  });

  it('writes 6, 3 and 1 forms for ar, pl and ja', async () => {
    const p = await project({
      'po/a.pot': '#, c-format\nmsgid "%d book"\nmsgid_plural "%d books"\nmsgstr[0] ""\nmsgstr[1] ""\n',
    });
    await p.fill('-l', 'ar,pl,ja');
    expect(
      ['ar', 'pl', 'ja'].map((locale) => p.read(`po/${locale}.po`).match(/^msgstr\[\d\] "%d BOOKS?"$/gm).length),
    ).toEqual([6, 3, 1]);
  });

  it('only adds lines to a file with comments, anchors and its own order', async () => {
    const target = '# Hallo 🎉\nzed: Zett\nok: &k Gut\nfine: *k\n';
    const p = await project({ 'l/en.yml': 'ok: Good\nfine: Fine\nnew: New\nzed: Zed\n', 'l/de.yml': target });
    await p.fill();
    expect(p.read('l/de.yml')).toBe(`${target}# tranz-fill: review (Deepl)\nnew: NEW\n`);
  });

  it('sends only what is text, and copies the rest', async () => {
    const p = await project({
      'l/en.yml': 'digits: 2\nstrip: false\nunit: ""\ngap: ~\nhi: Hello\nurl: https://example.org/a\n',
    });
    await p.fill('-l', 'fr');
    expect(p.sent()).toEqual(['Hello']);
    expect(parse(p.read('l/fr.yml'))).toEqual({ ...parse(p.read('l/en.yml')), unit: undefined, hi: 'HELLO' });
    expect(p.read('l/fr.yml').match(/review/g)).toHaveLength(1);
  });

  it("fills a lone PO file from its msgids, and leaves the file's header", async () => {
    const header = 'msgid ""\nmsgstr ""\n"Language: pl\\n"\n"Plural-Forms: nplurals=2; plural=n>1;\\n"\n\n';
    const p = await project({ 'pl.po': `${header}msgid "Quit"\nmsgstr ""\n` });
    await p.fill();
    expect(p.read('pl.po')).toBe(`${header}# tranz-fill: review (Deepl)\n#, fuzzy\nmsgid "Quit"\nmsgstr "QUIT"\n`);
  });

  it('marks one-line and multi-line YAML values outside the value', async () => {
    const p = await project({ 'l/en.yml': 'a: One\nb: |\n  Two\n  Three\n' });
    await p.fill('-l', 'fr');
    expect(p.read('l/fr.yml').match(/^# tranz-fill: review \(Deepl\)\n[ab]:/gm)).toHaveLength(2);
    expect(parse(p.read('l/fr.yml'))).toEqual({ a: 'ONE', b: 'TWO\nTHREE\n' });
  });
});
