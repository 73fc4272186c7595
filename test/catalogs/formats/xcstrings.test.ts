import { describe, expect, it } from 'vitest';
import { xcstrings } from '../../../src/catalogs/formats/xcstrings/codec.js';
import { MARK, open, pair, texts, write } from './tree-files.js';

/** As Xcode saves it: sorted keys, a space before each colon, a blank line in an empty object. */
function print(value, indent = '') {
  if (typeof value !== 'object') return JSON.stringify(value);
  const inner = `${indent}  `;
  if (Array.isArray(value)) return `[\n${value.map((item) => inner + print(item)).join(',\n')}\n${indent}]`;
  const keys = Object.keys(value).sort();
  return `{\n${keys.map((key) => `${inner}${print(key)} : ${print(value[key], inner)}`).join(',\n')}\n${indent}}`;
}

const file = (strings) => print({ sourceLanguage: 'en', strings, version: '1.0' });
const one = (localizations) => file({ k: { localizations } });
const unit = (value, state = 'translated') => ({ stringUnit: { state, value } });
const marked = (value) => unit(value, 'needs_review');
const by = (kind, cases) => ({ variations: { [kind]: cases } });
const target = (text, spelling = 'fr') => pair(xcstrings, text, text, {}, spelling);

describe('a string catalog', () => {
  it('lists its locales', () => {
    expect(xcstrings.locales(one({ de: unit('x'), 'zh-Hans': unit('y') }))).toEqual({
      source: 'en',
      all: ['en', 'de', 'zh-Hans'],
    });
  });

  it('takes the key for the text where the source language has none, and leaves out what Xcode does', () => {
    const strings = { A: { comment: 'c' }, B: { shouldTranslate: false }, C: { extractionState: 'stale' } };
    expect(
      open(xcstrings, file({ ...strings, d: { localizations: { en: unit('D', 'new') } } })).catalog.entries,
    ).toMatchObject([
      { id: 'A', forms: { '': 'A' }, comment: 'c', untranslatable: undefined, syntax: { name: 'apple' } },
      { untranslatable: 'omit' },
      { untranslatable: 'omit' },
      { id: 'd', forms: { '': 'D' } },
    ]);
  });

  it('is written as Xcode would write it', () => {
    const strings = (fr, both) => ({
      a: fr('A'),
      b: { comment: 'c', ...fr('B'), shouldTranslate: true },
      c: { localizations: { de: unit('x'), ...both, ja: unit('y') } },
    });
    const filled = target(file(strings(() => ({}), {}))).fill(MARK);
    expect(filled.text).toBe(file(strings((text) => ({ localizations: { fr: marked(text) } }), { fr: marked('C') })));
    expect(filled.entry('a').marks).toEqual({ '': '' });
  });

  it('reuses the spelling of a locale that it has', () => {
    const text = file({ a: { localizations: { 'pt-BR': unit('x') } }, b: {} });
    expect(xcstrings.locales(target(text, 'pt_br').fill().text).all).toEqual(['en', 'pt-BR']);
  });

  it('adds, approves and clears plural forms', () => {
    const ru = (more) =>
      one({ en: by('plural', { one: unit('x'), other: unit('y') }), ru: by('plural', { one: unit('o'), ...more }) });
    const filled = target(ru({}), 'ru').edit(write('k', { other: 'r', few: 'f' }, MARK));
    expect(filled.text).toBe(ru({ few: marked('f'), other: marked('r') }));
    expect(filled.edit({ kind: 'unmark', id: 'k' }).text).toBe(ru({ few: unit('f'), other: unit('r') }));
    expect(filled.edit({ kind: 'clear', id: 'k', forms: ['few', 'other'] }).text).toBe(ru({}));
  });

  it('removes a localization that is left empty, so that the app falls back', () => {
    const cleared = target(one({ de: unit('x'), fr: marked('y') })).edit({ kind: 'clear', id: 'k', forms: [''] });
    expect(cleared.text).toBe(one({ de: unit('x') }));
  });

  it('fills an empty text, also where the source has forms', () => {
    expect(target(one({ fr: unit('', 'new') })).fill(MARK).text).toBe(one({ fr: marked('K') }));
    const en = by('plural', { other: unit('y') });
    expect(target(one({ en, fr: unit('', 'new') })).fill().text).toBe(
      one({ en, fr: by('plural', { other: unit('Y') }) }),
    );
  });

  it('fills devices, substitutions and phrase sets, each string as a whole', () => {
    const shapes = [
      (text) => by('device', { mac: unit(text('click')), other: by('plural', { other: unit(text('taps')) }) }),
      (text) => ({
        ...unit(text('in %#@N@')),
        substitutions: { N: { argNum: 1, formatSpecifier: 'lld', ...by('plural', { other: unit(text('files')) }) } },
      }),
      (text) => ({ stringSet: { state: 'translated', values: [text('open'), text('show')] } }),
    ];
    for (const shape of shapes) {
      const en = shape((text) => text);
      const before = target(one({ en }));
      expect(before.source.entries.map(({ list }) => list)).toEqual(['k', 'k']);
      expect(before.fill().text).toBe(one({ en, fr: shape((text) => text.toUpperCase()) }));
    }
  });

  it("shows a substitution's %arg as the argument that it stands for", () => {
    const shape = (word) => ({
      ...unit('%#@N@'),
      substitutions: { N: { argNum: 2, formatSpecifier: 'lld', ...by('plural', { other: unit(`%arg ${word}`) }) } },
    });
    const id = 'k|==|substitutions.N';
    const before = target(one({ en: shape('files') }));
    expect(texts(before.source)[id]).toEqual({ other: '%2$lld files' });
    const filled = before.edit({ kind: 'copy', id: 'k' }, write(id, { other: '%2$lld fichiers' }));
    expect(filled.text).toBe(one({ en: shape('files'), fr: shape('fichiers') }));
  });

  it('accepts a translation that varies by device where the source does not, and the reverse', () => {
    const devices = by('device', { mac: unit('m'), other: unit('o') });
    expect(texts(target(one({ fr: devices })).catalog)).toMatchObject({ k: 'o' });
    expect(texts(target(one({ en: devices, fr: unit('x') })).catalog)).toEqual({
      'k|==|device.mac': 'x',
      'k|==|device.other': 'x',
    });
  });

  it("never puts variations beside a person's text", () => {
    const text = one({ en: by('plural', { other: unit('y') }), fr: unit('mine') });
    expect(target(text).obstacle('k')).toMatch(/another way/);
    expect(target(text).attempt([write('k', { other: 'Y' })]).file.text).toBe(text);
  });

  it('refuses other JSON', () => {
    expect(() => open(xcstrings, '{"a": "x"}')).toThrow(/line 1: is not a string catalog/);
  });
});
