import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { problemsWith } from '../../src/fill/problems.js';
import { Translator } from '../../src/index.js';
import { createTransport } from '../../src/providers/http/transport.js';
import { findProvider } from '../../src/providers/registry.js';
import { readGlossary } from '../../src/translator/glossary/glossary.js';
import { answering, filled } from '../support/fill-in-process.js';
import { scratch } from '../support/scratch.js';
import { respond } from '../support/services/index.js';
import { fake, numbered, open, served } from '../translator/fixtures.js';

const glossaryOf = (content) => readGlossary(join(scratch({ 'terms.csv': content }), 'terms.csv'), 'en');
const providerAt = ({ link }) => findProvider(link.id).create(link.settings, createTransport({}));
const questions = ({ requests }) => requests.map(({ json }) => JSON.parse(json.messages[1].content));
const BOOKS = {
  'locale/app.pot':
    '#. To reserve a room\nmsgctxt "verb"\nmsgid "Book"\nmsgstr ""\n\nmsgctxt "noun"\nmsgid "Book"\nmsgstr ""\n',
};

describe('context', () => {
  it('reaches every provider of a chain that can use it, and is part of their cache keys', async () => {
    const [deepl, model] = [await served('deepl'), await served('openai')];
    const cacheDir = scratch();
    const provider = [deepl, model].map(({ link }) => ({ id: link.id, ...link.settings }));
    for (const context of ['A hotel app', 'A library', 'A library']) {
      for (const to of ['fr', 'vo'])
        await new Translator({ provider, from: 'en', to, context, cacheDir }).translate('Book');
    }
    const answered = deepl.requests.filter(({ status }) => status === 200);
    expect(answered.map(({ json }) => json.context)).toEqual(['A hotel app', 'A library']);
    expect(questions(model).map(({ context }) => context)).toEqual(['A hotel app', 'A library']);
  });

  it('is said to be ignored where no provider can use it', async () => {
    const provider = fake();
    const { say, notices } = open(provider, { context: 'A hotel app' });
    await say('Book');
    expect([notices, provider.requests[0].context]).toEqual([
      ['The context is ignored: Fake cannot use it.'],
      undefined,
    ]);
  });

  it('tells a verb from a noun at DeepL, and leaves a doubt where the provider takes none', async () => {
    const translations = ({ context }) => [{ text: context.includes('verb') ? 'Réserver' : 'Livre' }];
    const intercept = ({ json }, response) => respond(response, 200, { translations: translations(json) });
    const deepl = await served('deepl', { intercept });
    const told = await filled(BOOKS, 'fr', providerAt(deepl));
    expect(deepl.requests.map(({ json }) => json.context).sort()).toEqual(['noun', 'verb\nTo reserve a room']);
    expect(told.written.map(({ task }) => task.unit.source.entry.context)).toEqual(['verb', 'noun']);
    expect(told.read(told.plan.targets[0].name)).toMatch(/"Réserver".*"Livre"/s);
    expect(told.doubts.size).toBe(0);
    const untold = await filled(
      BOOKS,
      'fr',
      answering(() => 'Livre'),
    );
    expect([...untold.doubts.values()].flat().map(({ kind }) => kind)).toEqual(['context', 'context']);
  });

  it('leaves the texts without a comment in full batches, and the estimate right', async () => {
    const deepl = await served('deepl');
    const { say, engine } = open(deepl.link, { context: 'A shop' });
    const work = numbered(125).map((text, n) => [
      text,
      { key: `k${n}`, comment: n % 5 === 0 ? `note ${n % 25}` : undefined },
    ]);
    const estimate = engine.estimate(work.map(([text, request]) => [[text], { from: 'en', to: 'fr', ...request }]));
    await Promise.all(work.map(([text, request]) => say(text, request)));
    expect(deepl.requests.map(({ json, texts }) => `${json.context}: ${texts.length}`).sort()).toEqual([
      ...[0, 10, 15, 20, 5].map((n) => `A shop\nnote ${n}: 5`),
      'A shop: 50',
      'A shop: 50',
    ]);
    expect(engine.spent()).toEqual(estimate);
  });

  it('asks DeepL for Canadian French, and says so where only French is to be had', async () => {
    const intercept = ({ to }, response) =>
      to === 'FR-CA' && respond(response, 400, { message: "Value for 'target_lang' not supported." });
    const deepl = await served('deepl', { intercept });
    const { say, notices } = open(deepl.link);
    expect([await say('Cat', { to: 'fr-CA' }), await say('Dog', { to: 'fr-CA' })]).toEqual(['CAT', 'DOG']);
    expect(deepl.requests.map(({ to }) => to)).toEqual(['FR-CA', 'FR', 'FR']);
    expect(notices).toEqual(['Deepl does not offer FR-CA here, so the text is in FR.']);
  });

  it('keeps pt European beside pt-BR, where the service would not', async () => {
    const microsoft = await served('microsoft');
    const files = { 'locales/en.json': '{"a": "Save the file"}' };
    await filled(files, 'pt', providerAt(microsoft));
    await filled({ ...files, 'locales/pt.json': '{}', 'locales/pt-BR.json': '{}' }, 'pt', providerAt(microsoft));
    expect(microsoft.requests.map(({ to }) => to)).toEqual(['pt', 'pt-pt']);
  });
});

describe('a language model', () => {
  it('sees what each placeholder is, line by line', async () => {
    const model = await served('openai');
    await open(model.link).all(['Shipped to {city} on {date}', 'Shipped to {person} on {vessel}', 'By {a}\nFor {b}']);
    expect(questions(model)[0].items.map(({ placeholders }) => placeholders)).toEqual([
      { 1: '{city}', 2: '{date}' },
      { 1: '{person}', 2: '{vessel}' },
      { 1: '{a}' },
      { 1: '{b}' },
    ]);
  });

  it('is told which plural form is wanted, even where the text shows no number', async () => {
    const model = await served('openai');
    await filled({ 'locales/en.json': '{"a_one": "Open file", "a_other": "Open files"}' }, 'pl', providerAt(model));
    const rules = new Intl.PluralRules('pl');
    const forms = questions(model).flatMap(({ items }) => items.map(({ plural }) => rules.select(plural.counts[0])));
    expect(forms).toEqual(expect.arrayContaining(['one', 'few', 'many']));
  });

  it("gets people's most similar translations, never a machine's, and is not paid again for new ones", async () => {
    const [model, cacheDir] = [await served('openai'), scratch()];
    const source = 'a: Delete this workspace\nb: Rename the workspace\nc: Sign out\nd: Leave workspace\n';
    const files = { 'locales/en.yml': source, 'locales/de.yml': 'b: Arbeitsbereich umbenennen\nc: Abmelden\n' };
    const first = await filled(files, 'de', providerAt(model), { cacheDir });
    const next = { 'locales/en.yml': `${source}e: New workspace\n`, 'locales/de.yml': first.read('locales/de.yml') };
    await filled(next, 'de', providerAt(model), { cacheDir });
    await filled(
      { 'locales/en.yml': source, 'locales/de.yml': 'b: Bereich umbenennen\nc: Abmelden\n' },
      'de',
      providerAt(model),
      { cacheDir },
    );
    const examples = [{ text: 'Rename the workspace', translation: 'Arbeitsbereich umbenennen' }];
    expect(questions(model).map((question) => question.examples)).toEqual([examples, examples]);
  });

  it('may inflect a term, and check passes that', async () => {
    const model = await served('openai', { translate: () => 'Добавить в корзину' });
    const glossary = await glossaryOf('en,ru\nbasket,корзина');
    const { read, written } = await filled({ 'locales/en.json': '{"a": "Add to basket"}' }, 'ru', providerAt(model), {
      glossary,
    });
    expect([JSON.parse(read('locales/ru.json')).a, model.requests.length]).toEqual(['Добавить в корзину', 1]);
    const problems = (text) => problemsWith(written[0].task.unit, { '': text }, glossary).map(({ kind }) => kind);
    expect([problems('Добавить в корзину'), problems('Добавить в тележку')]).toEqual([[], ['glossary']]);
  });
});

describe("a service's own glossary", () => {
  /** A DeepL account with room for so many glossaries. */
  async function account(stored, room = 1000) {
    const intercept = ({ method, path, json }, response) => {
      if (path === '/v2/translate') {
        if (json.glossary_id && !stored.some(({ glossary_id }) => glossary_id === json.glossary_id))
          respond(response, 404, { message: 'Glossary not found' });
      } else if (method === 'GET') respond(response, 200, { glossaries: stored });
      else if (method === 'DELETE') {
        stored.splice(
          stored.findIndex(({ glossary_id }) => path.endsWith(glossary_id)),
          1,
        );
        respond(response, 204, '');
      } else if (stored.length >= room) respond(response, 456, { message: 'Too many glossaries' });
      else {
        stored.push({ ...json, glossary_id: `id-${json.name.slice(-16)}` });
        respond(response, 201, stored.at(-1));
      }
    };
    return served('deepl', {
      intercept,
      translate: (text) => text.replace('My cart', 'Mon panier').replace('Your', 'Ton'),
    });
  }
  const theirs = { glossary_id: 'theirs', name: 'translate-cli terms' };

  it('is made once at DeepL for one content, whatever the run or the variant', async () => {
    const stored = [];
    const deepl = await account(stored);
    for (const content of ['en,fr\ncart,panier\ntag,balise\nAcme', 'en,fr\ntag,balise\ncart,panier']) {
      const { say } = open(deepl.link, { glossary: await glossaryOf(content) });
      expect(await Promise.all(['fr', 'fr-CA'].map((to) => say('My cart', { to })))).toEqual([
        'Mon panier',
        'Mon panier',
      ]);
    }
    expect(stored.map(({ dictionaries }) => dictionaries)).toEqual([
      [{ source_lang: 'en', target_lang: 'fr', entries: 'cart\tpanier\ntag\tbalise', entries_format: 'tsv' }],
    ]);
    const sent = deepl.requests.filter(({ texts }) => texts.length > 0);
    expect(sent.map(({ json }) => json.glossary_id)).toEqual(Array(4).fill(stored[0].glossary_id));
  });

  it('takes the place of an old one of ours in a full account, and is made again if it is lost', async () => {
    const stored = [theirs, { glossary_id: 'old', name: 'translate-cli en-fr 0123456789abcdef' }];
    const { say } = open((await account(stored, 2)).link, { glossary: await glossaryOf('en,fr\ncart,panier') });
    await say('My cart');
    stored.pop();
    expect(await say('My cart now')).toBe('Mon panier now');
    expect(stored.map(({ glossary_id }) => glossary_id)).toEqual(['theirs', expect.stringMatching(/^id-/)]);
  });

  it("never takes the place of someone else's: terms are masked instead", async () => {
    const stored = [theirs];
    const { say, notices } = open((await account(stored, 1)).link, {
      glossary: await glossaryOf('en,fr\ncart,panier'),
    });
    expect([await say('Your cart'), stored]).toEqual(['Ton panier', [theirs]]);
    expect(notices).toEqual([expect.stringContaining('The glossary is not stored')]);
  });

  it('is set inline at Microsoft, where one language is English', async () => {
    const microsoft = await served('microsoft', { translate: (text) => text.replace('My', 'Mon') });
    const { say, engine } = open(microsoft.link, { glossary: await glossaryOf('en,fr\ncart,panier\nspan,portée') });
    expect(await say('My cart, {n} cartons')).toBe('Mon panier, {n} cartons');
    await say('My cart', { from: 'de' });
    const sent = microsoft.requests.flatMap(({ texts }) => texts);
    expect(sent).toEqual([
      'My <mstrans:dictionary translation="panier">cart</mstrans:dictionary>, <span translate="no">1</span> cartons',
      'My <span translate="no">1</span>',
    ]);
    expect(engine.spent().characters).toBe(sent.join('').length);
  });

  it('goes to Yandex fifty terms at a time, and not at all for a pair that has none', async () => {
    const intercept = ({ to, json }, response) =>
      to === 'pl' && json.glossaryConfig && respond(response, 400, { code: 3, message: 'glossary is not supported' });
    const yandex = await served('yandex', { intercept, translate: (text) => text.replace('word', 'слово') });
    const rows = numbered(80, 'word').map((term, n) => `${term},слово ${n},słowo ${n}`);
    const { all, say } = open(yandex.link, { glossary: await glossaryOf(`en,ru,pl\n${rows.join('\n')}`) });
    await all(numbered(80, 'My word'), { to: 'ru' });
    const pairs = yandex.requests.map(({ json }) => json.glossaryConfig.glossaryData.glossaryPairs);
    expect(pairs.map(({ length }) => length)).toEqual([40, 40]);
    expect(pairs.flat()).toContainEqual({ sourceText: 'word 7', translatedText: 'слово 7' });
    expect(await say('My word 7', { to: 'pl' })).toBe('My słowo 7');
  });
});
