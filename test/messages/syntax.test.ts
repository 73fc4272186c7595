import { expect, it } from 'vitest';
import { checkMessage } from '../../src/messages/check/check.js';
import { detectSyntax } from '../../src/messages/detect.js';
import { readsAlike } from '../../src/messages/reading.js';
import { plainSyntax } from '../../src/messages/syntaxes/plain.js';
import { syntaxNamed } from '../../src/messages/syntaxes/registry.js';
import { named } from '../../src/messages/tokens/placeholders.js';
import { translateMessage } from '../../src/messages/translate/translate.js';
import { messageOf, shouting, translated } from './engines.js';

const caret = {
  name: 'caret',
  placeholders: [named('^', String.raw`\^(\w+)`, (name) => `^${name}`)],
  recognizes: (text) => text.includes('^'),
};
const rules = { syntax: caret, from: 'en', to: 'fr', protect: [] };

it('detects and masks a syntax whose placeholders start with a character that no other uses', async () => {
  expect(detectSyntax(['Hi ^user'], [plainSyntax, caret])).toBe(caret);
  expect(await translateMessage(messageOf('Hi ^user'), { forms: [''] }, rules, shouting)).toEqual({ '': 'HI ^user' });
});

it('names the placeholder that a translation loses or adds', () => {
  expect(checkMessage(messageOf('Hi ^user'), messageOf('Salut ^nom'), rules).map((it) => it.placeholder)).toEqual([
    { id: '^user', name: 'user', raw: '^user', change: 'lost' },
    { id: '^nom', name: 'nom', raw: '^nom', change: 'added' },
  ]);
});

it.each([
  ["l'ami", 'flutter', true],
  ["l'ami", 'java', false],
  ['Salut :name', 'i18next', true],
  ['Salut :name', 'laravel', false],
  ['a | b', 'vue', false],
])('tells whether %s means the same in plain and in %s', (text, name, expected) => {
  expect(readsAlike(text, plainSyntax, syntaxNamed(name))).toBe(expected);
});

it('doubles an apostrophe before a pipe, which ICU may read as a quote', async () => {
  expect(await translated('Yes', 'icu', async () => ["Oui'|"])).toBe("Oui''|");
});
