import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { glossaryViolations, readGlossary } from '../../src/translator/glossary/glossary.js';
import { honours } from '../../src/translator/glossary/terms.js';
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

  it.each([
    ['terms.tsv', 'cart\tWarenkorb\n', ['de']],
    ['terms.de.tsv', 'Yes\tJa\ncart\tWarenkorb\n', ['de', 'fr']],
    ['glossary_EN-DE.tsv', 'cart\tWarenkorb\n', []],
    ['terms.csv', 'cart,Warenkorb,en,de\ncart,Wagen,nl,de\ncart,carrito,en,es\n', []],
  ])('with no header, %s, serves its own language alone', async (name, content, to) => {
    const glossary = await readGlossary(join(scratch({ [name]: content }), name), 'en', to);
    expect(['de', 'fr'].map((locale) => targets(glossary, 'My cart', locale))).toEqual([['Warenkorb'], []]);
  });

  it('with no header is refused where its language could be any of several', async () => {
    const path = join(scratch({ 'terms.tsv': 'cart\tWarenkorb' }), 'terms.tsv');
    await expect(readGlossary(path, 'en', ['de', 'fr'])).rejects.toThrow(/terms.tsv:1: .*terms\.de\.tsv/);
  });

  it('that is absent is reported with its path', async () => {
    await expect(readGlossary(join(scratch(), 'none.csv'))).rejects.toThrow(/none.csv: cannot read the glossary/);
  });
});

describe('terms', () => {
  it.each([
    ['cartoon, écart, cart_id, Apples', 'fr', []],
    ['two Carts, all cart totals', 'fr', ['Panier', 'total']],
    ['Cart, CART, the cart total', 'fr', ['Panier', 'PANIER', 'total']],
    ['an apple from Apple, in C++', 'ja', ['Apple', 'C++']],
    ['it is IT', 'fr-CA', ['DSI']],
    ['your settings', 'fr', ['réglages']],
    ['your settings and cart total', 'de', ['Einstellungen', 'Warenkorb']],
    ['これはAppleです', 'en', ['Apple']],
  ])('in %j into %s are %j', async (text, to, expected) => {
    expect(targets(await read(TERMS), text, to)).toEqual(expected);
  });

  it.each([
    ['ru', 'корзина', 'Добавить в корзину', 'Добавить в тележку'],
    ['ru', 'учётная запись', 'Нет учетной записи', 'Нет записи'],
    ['ru', 'заголовок', 'без заголовка', 'без заголовщика'],
    ['ru', 'тема', 'с темой', 'тёмный'],
    ['cs', 'složka', 've složce', 've slovníku'],
    ['fi', 'kauppa', 'kaupan nimi', 'kaukana'],
    ['tr', 'kitap', 'kitabı aç', 'kitle'],
    ['de', 'Warenkorb', 'alle Warenkörbe', 'alle Waren'],
    ['it', 'carrello', 'i carrelli', 'il carro'],
    ['es', 'sesión', 'las sesiones', 'los sesos'],
    ['fr', 'carte de crédit', 'vos cartes de crédit', 'votre carte'],
    ['fr', 'journal', 'les journaux', 'la journée'],
    ['en', 'file', 'two files', 'a filter'],
  ])('may be inflected: in %s, %s is in "%s" and not in "%s"', (to, target, right, wrong) => {
    expect([right, wrong].map((text) => honours(text, { source: 'term', target }, to))).toEqual([true, false]);
  });

  it('in the plural are put in only where nouns have one form, or the glossary has the plural', async () => {
    const { say } = open(fake(), { glossary: await read('en,fr,zh\ncart,panier,购物车\ntag,mot-clé\ntags,mots-clés') });
    expect([await say('Old carts and tags'), await say('Old carts', { to: 'zh' })]).toEqual([
      'OLD CARTS AND mots-clés',
      expect.stringContaining('购物车'),
    ]);
  });

  it('stay in view of an engine that can use them, while names are masked', async () => {
    const provider = fake({
      seesTerms: () => true,
      reply: (text) => (text === 'My cart' ? 'Mon panier' : text.toUpperCase()),
    });
    const { all } = open(provider, { glossary: await read(TERMS) });
    expect(await all(['My cart', 'Your cart at Apple', 'Cart'])).toEqual([
      'Mon panier',
      'YOUR panier AT Apple',
      'Panier',
    ]);
    expect(provider.sent()).toEqual(['My cart', 'Your cart at [1]', 'Your [1] at [2]']);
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
    expect(glossaryViolations(await read(TERMS), source, translation, 'fr').map(({ message }) => message)).toEqual(
      expected,
    );
  });
});
