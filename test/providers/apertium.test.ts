import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { findProvider } from '../../src/providers/registry.js';
import { route } from '../../src/providers/services/apertium/pairs.js';
import { scratch } from '../support/scratch.js';
import { needing } from '../support/tools.js';
import { ask, failureOf, never, textsOf } from './harness.js';

const probe = 'modes=$(apertium -l) && echo "$modes" | grep -q eng-spa && echo "$modes" | grep -q es-fr';
const withApertium = needing('apertium, apertium-eng-spa and apertium-fr-es', 'sh', '-c', probe);
const open = () => findProvider('apertium').create({});

afterEach(() => vi.unstubAllEnvs());

describe('the real engine', () => {
  const provider = open();
  async function expectTranslations(table, options) {
    const sources = Object.keys(table);
    const replies = await textsOf(ask(provider, sources, options));
    expect(Object.fromEntries(sources.map((source, index) => [source, replies[index]]))).toEqual(table);
  }

  withApertium("translates each text by itself, with the source's case and no marks", () =>
    expectTranslations({
      'The book is on the table.': 'El libro es en la mesa.',
      big: 'grande',
      house: 'casa',
      'The zorblax is red': 'El zorblax es rojo',
      'RED HOUSE': 'CASA ROJA',
      '  You have 3 cats (it has 2).\n': '  Tienes 3 gatos (tiene 2).\n',
      "The 'syntax' house": "La 'sintaxis' casa",
      '$(touch x); `id` -l': '$(tacto x); `id` -l',
      '': '',
    }),
  );

  withApertium('puts masks where the grammar wants them', () =>
    expectTranslations(
      {
        '<x id="1"/> days ago': 'Hace <x id="1"/> días',
        'Hello <x id="1"/>, you have <x id="2"/> new messages.':
          'Hola <x id="1"/>, tienes <x id="2"/> mensajes nuevos.',
        '<x id="1"/>-<x id="2"/> route': '<x id="1"/>-<x id="2"/> ruta',
        'The <g id="1">red</g> house': 'La casa <g id="1">roja</g>',
        '<g id="1">The <g id="2">red</g> house</g>': '<g id="1">La casa <g id="2">roja</g></g>',
        '<g id="1">You are</g> here': '<g id="1">Eres</g> aquí',
        '<x id="1"/>MB and 9710000': '<x id="1"/>MB y 9710000',
      },
      { markup: true },
    ),
  );

  withApertium('reaches French through Spanish', () =>
    expectTranslations(
      { 'Hello <x id="1"/>, you have a red house.': 'Salut <x id="1"/>, tu as une maison rouge.' },
      { from: 'en-US', to: 'fr-CA', markup: true },
    ),
  );

  withApertium('keeps every sign, in the text that it came in', async () => {
    const signs = [...'\\[]{}^$/@<>*#~+|&_%=`"\0\t\n\u00ad\uffff\ufeff😀日-,!?0', '\ud800', '[[', '971'];
    const pieces = fc.constantFrom(...signs, ' ', '  ', ' the ', ' red house ', ' you are ', ' look it up ');
    const texts = fc
      .sample(fc.array(pieces, { maxLength: 12 }), { seed: 1, numRuns: 400 })
      .map((list) => list.join(''));
    const signsIn = (text) => (text.match(/[^\p{sc=Latin} ]/gu) ?? []).sort().join('');
    expect((await textsOf(ask(provider, texts))).map(signsIn)).toEqual(texts.map(signsIn));
  });

  withApertium('lists the languages of the installed pairs', async () => {
    expect(await provider.languages(never())).toContainEqual({ code: 'es', name: 'Spanish' });
  });
});

describe('the route', () => {
  const modes = ['eco-es-fr', 'eng-spa', 'es-fr', 'fr-es', 'spa-eng_US', 'spa-eng', 'README'];

  it.each([
    ['en', 'es-MX', 'eng-spa'],
    ['es', 'en', 'spa-eng'],
    ['fr', 'en-US', 'fr-es spa-eng_US'],
    ['en', 'en-GB', ''],
  ])('from %s into %s is "%s"', (from, to, expected) => {
    expect(
      route(modes, from, to)
        .map(({ mode }) => mode)
        .join(' '),
    ).toBe(expected);
  });

  it.each([
    [[], 'es', /install apertium-eng-spa$/],
    [[], 'fr', /install apertium-eng-spa apertium-fr-es$/],
    [modes, 'ca', /install apertium-eng-cat$/],
    [modes, 'pt-BR', /install apertium-es-pt$/],
    [modes, 'ja', /No Debian package/],
  ])('given %j, from English into %s names the package to install', (installed, to, message) => {
    expect(() => route(installed, 'en', to)).toThrow(
      expect.objectContaining({ name: 'UnsupportedLanguageError', message: expect.stringMatching(message) }),
    );
  });
});

describe.skipIf(process.platform === 'win32')('the process', () => {
  /** Puts a script first on PATH in the engine's place. */
  function standIn(script) {
    const folder = scratch({
      apertium: `#!/bin/sh\ncd "\${0%/*}"\n[ "$1" = -l ] && echo eng-spa && exit\n${script}\n`,
    });
    chmodSync(join(folder, 'apertium'), 0o755);
    vi.stubEnv('PATH', `${folder}:${process.env.PATH}`);
    return folder;
  }

  it('is started once for many texts', async () => {
    const folder = standIn('echo run >> runs; cat');
    const texts = Array.from({ length: 500 }, (_, index) => `Text ${index}`);
    expect(await textsOf(ask(open(), texts))).toEqual(texts);
    expect(readFileSync(join(folder, 'runs'), 'utf8')).toBe('run\n');
  });

  it('says what to install where it is missing', async () => {
    vi.stubEnv('PATH', scratch());
    expect(await failureOf(ask(open(), ['Hello']))).toMatchObject({
      retryable: false,
      message: expect.stringContaining('apt-get install apertium'),
    });
  });

  it.each([
    ['echo "Cannot open file" >&2', 'NetworkError', /Cannot open file/],
    ['head -c 12', 'RefusedTextError', /lost part/],
  ])('that does `%s` gives a %s', async (script, name, message) => {
    standIn(script);
    expect(await failureOf(ask(open(), ['Hello', 'Goodbye']))).toMatchObject({
      name,
      message: expect.stringMatching(message),
    });
  });

  it('is ended with all its stages by the signal', async () => {
    const folder = standIn('(touch started; sleep 300) | cat');
    const controller = new AbortController();
    const failure = failureOf(ask(open(), ['Hello'], { signal: controller.signal }));
    await vi.waitUntil(() => existsSync(join(folder, 'started')), 30_000);
    controller.abort('stopped');
    expect(await failure).toBe('stopped');
  });

  it('is not started without a source language', async () => {
    expect((await failureOf(ask(open(), ['Hello'], { from: undefined }))).message).toContain('"from"');
  });
});
