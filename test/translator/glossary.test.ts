import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { glossaryViolations, readGlossary } from '../../src/translator/glossary/glossary.js';
import { scratch } from '../support/scratch.js';
import { fake, open } from './fixtures.js';

const read = (content) => readGlossary(join(scratch({ 'terms.csv': content }), 'terms.csv'), 'en');
const targets = (glossary, text, to = 'fr') =>
  glossary
    .finder(to)?.(text)
    .map(({ target }) => target) ?? [];
const TERMS =
  'en,fr,de,notes\ncart,panier,Warenkorb\ncart total,total,\nApple,,,a name\nC++\nSettings,Réglages,Einstellungen\nIT,DSI\n';

describe('a glossary file', () => {
  it.each([
    ['commas', 'en,fr\n"a, ""b""",été\nAcme'],
    ['a BOM and CRLF', '\ufeffsource,fr\r\n\r\n"a, ""b""", été \r\nAcme,\r\n,\r\n'],
    ['semicolons', 'en;fr_FR;\n"a, ""b""";"été"\nAcme;;\n'],
    ['a sep line', 'sep=|\r\nen|fr\r\na, "b"|été\r\nAcme'],
    ['UTF-16 and tabs', Buffer.from('\ufeffen\tfr\r\na, "b"\tété\r\nAcme\t\r\n', 'utf16le')],
    ['a title above', 'Our terms\nExported, 2026\n\nen;fr\n"a, ""b""";été\nAcme'],
    ['an empty first column', ',en,fr\n,"a, ""b""",été\n,Acme'],
    ['the source in another column', 'fr,notes,en\nété,x,"a, ""b"""\n,,Acme'],
    ['a NUL after a term', 'en,fr\n"a, ""b""",été\0\nAcme\0'],
    ['a break inside a cell', 'en,fr\r"a,\n""b""",été\rAcme'],
  ])('is read with %s', async (_, content) => {
    expect(targets(await read(content), 'Acme a, "b"')).toEqual(['Acme', 'été']);
  });

  it('may be a bare list, or empty', async () => {
    expect(targets(await read('Acme\nAcme, Inc.\n'), 'Acme, Inc. and Acme')).toEqual(['Acme, Inc.', 'Acme']);
    expect(targets(await read('term\nAcme\n'), 'a term of Acme')).toEqual(['Acme']);
    expect(targets(await read(''), 'Acme')).toEqual([]);
  });

  it.each([
    ['en,fr\na,b\n"c,d\n', /terms.csv:3: a quote is never closed/],
    ['en,fr\n"a"b,c', /terms.csv:2: text follows/],
    ['en,fr\n"a,b\nc,"d"\n', /terms.csv:2: text follows/],
    ['en,fr\r\n"a\r\nb",c\r\n,d', /terms.csv:4: .*no term/],
    ['en,French\n', /terms.csv:1: .*Did you mean "fr"/],
    ['en,fr\n\na,b,c', /terms.csv:3: .*more cells/],
    ['en,fr\n,b', /terms.csv:2: .*no term/],
    ['en,fr\na,b\na,c', /terms.csv:3: "a" already has another/],
    [Buffer.from('en,fr\na,\xe9', 'latin1'), /terms.csv:2: not valid UTF-8/],
  ])('that is wrong is reported with its line: %j', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });

  it('that is absent is reported with its path', async () => {
    await expect(readGlossary(join(scratch(), 'none.csv'))).rejects.toThrow(/none.csv: cannot read the glossary/);
  });
});

describe('terms', () => {
  it.each([
    ['cartoon, écart, cart_id, carts', 'fr', []],
    ['Cart, CART, the cart total', 'fr', ['Panier', 'PANIER', 'total']],
    ['an apple from Apple, in C++', 'ja', ['Apple', 'C++']],
    ['it is IT', 'fr-CA', ['DSI']],
    ['your settings', 'fr', ['réglages']],
    ['your settings and cart total', 'de', ['Einstellungen', 'Warenkorb']],
    ['これはAppleです', 'en', ['Apple']],
  ])('in %j into %s are %j', async (text, to, expected) => {
    expect(targets(await read(TERMS), text, to)).toEqual(expected);
  });

  it('are not borrowed from another script or region', async () => {
    const glossary = await read('en,zh,pt-PT\nfile,文件,ficheiro');
    expect(['zh-CN', 'zh-TW', 'pt-BR'].map((to) => targets(glossary, 'file', to))).toEqual([['文件'], [], []]);
  });

  it.each(['xml', 'html', undefined])('are masked for a provider with markup %s', async (markup) => {
    const provider = fake({ markup });
    const { all } = open(provider, { glossary: await read(TERMS) });
    expect(await all(['Add {n} to the cart at <b>Apple</b>', 'Cart'])).toEqual([
      'ADD {n} TO THE panier AT <b>Apple</b>',
      'Panier',
    ]);
    expect(provider.sent()).toHaveLength(1);
  });

  it('go as notes to a provider that takes them, and are masked if it does not comply', async () => {
    const provider = fake({
      takesNotes: true,
      reply: (text) => (text === 'My cart' ? 'Mes paniers' : text.toUpperCase()),
    });
    const { all } = open(provider, { glossary: await read(TERMS) });
    expect(await all(['My cart', 'Your cart'], { key: 'k' })).toEqual(['Mes paniers', 'YOUR panier']);
    expect(provider.requests[0].notes[0]).toEqual({ key: 'k', terms: [['cart', 'panier']] });
  });

  it.each([
    ['Your cart, my Cart', 'Votre chariot', ['the glossary translates "Cart" as "Panier"']],
    ['Ask Apple', 'Demandez à Pomme', ['the glossary says that "Apple" is never translated']],
    ['Your cart', 'Vos Paniers', []],
    ['See {cart} or %(cart)s at <a href="/cart">us</a>', 'Voir', []],
  ])('of %j in %j are checked', async (source, translation, expected) => {
    expect(glossaryViolations(await read(TERMS), source, translation, 'fr')).toEqual(expected);
  });
});
