import { describe, expect, it } from 'vitest';
import { project } from '../support/project.js';

type Texts = Record<string, string>;

const open = (locales: Record<string, Texts>) =>
  project(
    Object.fromEntries(Object.entries(locales).map(([name, texts]) => [`locales/${name}.json`, JSON.stringify(texts)])),
  );

async function filled(locales: Record<string, Texts>): Promise<unknown> {
  const p = await open(locales);
  await p.fill('-l', 'fr');
  return p.json('locales/fr.json');
}

describe("a project's own placeholders", () => {
  const en = { a: 'Water [seed_tray]', b: 'Dig [raised_bed]', c: 'Prune [tree] now' };

  it('are known by the identifiers among them', async () => {
    const own = { d: 'Hi !!first_name!! of !!plot_name!!', e: 'Dear !!owner!!', f: '!!body!!' };
    expect(await filled({ en: { ...en, ...own } })).toEqual({
      a: 'WATER [seed_tray]',
      b: 'DIG [raised_bed]',
      c: 'PRUNE [tree] NOW',
      d: 'HI !!first_name!! OF !!plot_name!!',
      e: 'DEAR !!owner!!',
      f: '!!body!!',
    });
  });

  it('are known by what translations keep, also in entries that they lack', async () => {
    const locales = {
      en: { a: 'Water [tray]', b: 'Dig [bed]', c: 'Prune [tree] now' },
      de: { a: 'Gieße [tray]', b: 'Grabe [bed]' },
      ru: { a: 'Полей [tray]', b: 'Копай [bed]' },
    };
    expect(await filled(locales)).toEqual({ a: 'WATER [tray]', b: 'DIG [bed]', c: 'PRUNE [tree] NOW' });
  });

  it('do not take in remarks, links, emphasis or words in another case', async () => {
    const prose = { d: 'Name [optional]', e: '[wilted]', f: 'Bed [Old]', g: 'Read [this](/a)', h: '*a_b* *c_d* *wet*' };
    expect(await filled({ en: { ...en, ...prose } })).toMatchObject({
      c: 'PRUNE [tree] NOW',
      d: 'NAME [OPTIONAL]',
      e: '[WILTED]',
      f: 'BED [OLD]',
      g: 'READ [THIS](/a)',
      h: '*a_b* *c_d* *WET*',
    });
  });

  it('do not take in a word that a translation has in its own language', async () => {
    expect(await filled({ en, de: { c: 'Schneide [den Baum] jetzt' } })).toMatchObject({ c: 'PRUNE [TREE] NOW' });
  });

  it('are not guessed from one identifier', async () => {
    expect(await filled({ en: { a: 'Get [SeedName]', b: 'Press [Start] now' } })).toEqual({
      a: 'GET [SeedName]',
      b: 'PRESS [START] NOW',
    });
  });

  it('are no error in a translation that leaves them out', async () => {
    const p = await open({ en, de: { a: 'Schale gießen', b: 'Beet graben', c: 'Baum schneiden' } });
    expect((await p.report('check')).findings).toEqual([]);
  });
});

describe('code that other locales keep', () => {
  it('is a whole line, even if some translate it', async () => {
    const script = (command: string, remark: string): Texts => ({ a: `${command}\n# ${remark}\n${command}` });
    const command = 'garden water all beds';
    const locales = {
      en: script(command, 'wait here'),
      de: script(command, 'hier warten'),
      ru: script(command, 'ждите'),
      el: script('κήπος πότισμα', 'περιμένετε'),
    };
    expect(await filled(locales)).toEqual(script(command, 'WAIT HERE'));
  });

  it('is an identifier or an option, and does not cut an address short', async () => {
    const text = (verb: string): Texts => ({ a: `${verb} bedId, id_key, -verbose, depth=two, to=https://a.test/b/c` });
    expect(await filled({ en: text('Give'), de: text('Gib'), ru: text('Дай') })).toEqual({
      a: 'GIVE bedId, id_key, -verbose, depth=two, to=https://a.test/b/c',
    });
  });
});
