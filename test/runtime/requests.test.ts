import { once } from 'node:events';
import { createServer } from 'node:http';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { MessageTranslator } from '../../src/runtime/index.js';

const LOCALES = ['de', 'en_GB', 'fr_CA', 'fr_FR', 'he', 'nb', 'pt_BR', 'sr', 'sr@latin', 'zh', 'zh_Hant', 'pirate'];

function translatorFor(locales) {
  const translator = new MessageTranslator({ locale: 'en', fallbackLocales: ['es'] });
  for (const locale of locales) translator.addMessages({ name: locale, n: `one ${locale}|many ${locale}` }, locale);
  return translator;
}

it.each([
  [undefined, 'en'],
  [null, 'en'],
  ['ja, ko', 'en'],
  ['de-CH,de;q=0.9,en;q=0.8', 'de'],
  ['en;q=0.2, DE ; Q=0.7', 'de'],
  ['nb;q=0.5, de;q=0.5', 'nb'],
  ['en-gb', 'en-GB'],
  ['en-AU, de', 'en'],
  ['es-419', 'es'],
  ['fr', 'fr-FR'],
  ['fr-ca', 'fr-CA'],
  ['pt-PT, en;q=0.9', 'pt-BR'],
  ['zh-TW, zh;q=0.9', 'zh-Hant'],
  ['zh-Hant-HK', 'zh-Hant'],
  ['zh-Hans-CN', 'zh'],
  ['sr-Latn-RS', 'sr-Latn'],
  ['sr-RS', 'sr'],
  ['no', 'nb'],
  ['iw', 'he'],
  ['de-DE-1996', 'de'],
  ['pirate', 'pirate'],
  ['de;q=0', 'en'],
  ['de-AT, de;q=0, nb;q=0.1', 'nb'],
  ['en;q=0, en-GB', 'en-GB'],
  ['ja, *;q=0.5, de;q=0.1', 'en'],
  ['*, en;q=0', 'es'],
  ['../fr, ;;, fr;q=x, __proto__, de;q=0.1', 'de'],
])('Accept-Language: %s picks %s', (header, locale) => {
  expect(translatorFor(LOCALES).pickLocale(header)).toBe(locale);
});

it('never picks another script of the language', () => {
  expect(translatorFor(['zh', 'zh_CN', 'de']).pickLocale('zh-TW, de;q=0.1')).toBe('de');
});

it('picks an offered locale for any header', () => {
  const translator = translatorFor(['de', 'zh_Hant', 'sr@latin', 'ca@valencia']);
  const piece = fc.constantFrom(
    ...'de zh sr ca und x Hant latin valencia abcdefgh 419 TW - - - _ , ; q= 0 .5 * @'.split(' '),
  );
  const isOffered = (pieces) =>
    ['en', 'es', 'de', 'zh-Hant', 'sr-Latn', 'ca-valencia'].includes(translator.pickLocale(pieces.join('')));
  fc.assert(fc.property(fc.array(piece), isOffered), { seed: 1, numRuns: 2000 });
  expect(translator.pickLocale('abcdefgh-abcdefgh-abcdefgh-abcdefgh')).toBe('en');
});

it('refuses what is not a header or a locale', () => {
  expect(() => translatorFor([]).pickLocale({ 'accept-language': 'fr' })).toThrow("takes the header's text");
  expect(() => translatorFor([]).forLocale('fr, en')).toThrow('is not a locale');
});

it('a bound translator keeps its locale, and sees catalogs added later', () => {
  const translator = translatorFor(['de', 'nb']);
  const bound = translator.forLocale('de_AT');
  translator.locale = 'nb';
  translator.addMessages({ late: 'spät' }, 'de');
  const { trans, getMessages, locale } = bound;
  expect([locale, trans('late'), getMessages().messages.name, trans('name', null, null, 'nb')]).toEqual([
    'de-AT',
    'spät',
    'de',
    'nb',
  ]);
  expect(() => Object.assign(bound, { locale: 'nb' })).toThrow(TypeError);
});

it('requests that overlap keep their own locales', async () => {
  const locales = ['de', 'nb', 'he', 'sr'];
  const translator = translatorFor(locales);
  const waiting = [];
  const server = createServer((request, response) => {
    const t = translator.forLocale(translator.pickLocale(request.headers['accept-language']));
    waiting.push(() => response.end(`${t.trans('name')}, ${t.transchoice('n', 1)}`));
    if (waiting.length === locales.length) for (const answer of waiting) answer();
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const get = async (locale) =>
    (await fetch(`http://127.0.0.1:${server.address().port}`, { headers: { 'accept-language': locale } })).text();
  expect(await Promise.all(locales.map(get))).toEqual(locales.map((locale) => `${locale}, one ${locale}`));
  expect(translator.locale).toBe('en');
});
