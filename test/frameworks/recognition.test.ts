import { expect, it } from 'vitest';
import { discover } from '../../src/catalogs/discovery/discover.js';
import { JSON_LAYOUTS } from '../../src/frameworks/generic.js';
import { FRAMEWORKS } from '../../src/frameworks/registry.js';
import { scratch } from '../support/scratch.js';

const namesIn = (files, frameworks = FRAMEWORKS) =>
  discover([scratch(files)], frameworks, { sourceLocale: 'en' }).map(({ framework }) => framework.name);

it.each([
  ['Rails', 'config/locales/en.yml', '# Notes\n---\nen:\n  a: b\n'],
  ['Rails', 'config/locales/devise.en.yml', '\ufeff:en: &en\r\n  a: b\r\n'],
  ['Rails', 'locales/en-US.yml', '"en-US": # all\n  a: b\n'],
  ['Rails', 'locales/en.yml', '  en:\n    a: b\n'],
  ['Rails', 'locales/en.yml', Buffer.from('\ufeffen:\n  a: b\n', 'utf16le')],
  ['Rails', 'locales/en.json', '{\n  "en": {\n    "a": "b"\n  }\n}\n'],
  ['generic', 'config/locales/en.yml', 'en: English\nlanguages:\n  en:\n    name: English\n'],
  ['generic', 'locales/en.json', '{"gender": {"male": "Male", "other": "Other"}, "a": {"description": "b"}}'],
  ['go-i18n', 'i18n/en.yaml', 'home:\n  description: A link\n  other: Home\n'],
  ['go-i18n', 'translations/active.en.json', '{"home": {"description": "A link", "other": "Home"}}'],
  ['Symfony', 'translations/messages.en.yaml', 'en:\n  a: b\n'],
  ['Symfony', 'tranz/messages+intl-icu.en.yaml', ''],
  ['django_translate', 'translations/tranz/messages.en.yml', ''],
  ['Angular', 'translations/messages.en.xlf', '<xliff><file original="ng2.template">'],
  ['generic', 'locale/messages.xlf', '<xliff>'],
  ['TYPO3', 'Resources/Private/Language/locallang.xlf', ''],
  ['WordPress', 'languages/plugin.pot', ''],
  ['Elixir', 'priv/gettext/default.pot', ''],
  ['Elixir', 'priv/gettext/de/LC_MESSAGES/errors.po', ''],
  ['gettext', 'translations/de/LC_MESSAGES/messages.po', ''],
  ['Compose Multiplatform', 'composeResources/values/strings.xml', '<resources>'],
  ['Android', 'res/values/strings.xml', '<resources>'],
  ['browser extension', '_locales/en/messages.json', ''],
])('%s has %s (case %#)', (name, path, text) => {
  expect(namesIn({ [path]: text })).toEqual([name]);
});

it('go-i18n is known by the hashes in a target, where its source is plain strings', () => {
  const es = '{"hi": {"hash": "sha1-5b49", "other": "Hola"}}';
  expect(namesIn({ 'i18n/active.en.json': '{"hi": "Hi"}', 'i18n/active.es.json': es })).toEqual(['go-i18n']);
});

it('a marker file counts for the catalogs below it, within their repository', () => {
  const marked = { name: 'marked', layouts: JSON_LAYOUTS, recognises: ({ nearest }) => nearest('marker') === 'yes' };
  const files = {
    'a/marker': 'yes',
    'a/lang/en.json': '{}',
    'a/other/.git/HEAD': '',
    'a/other/lang/en.json': '{}',
    'b/lang/en.json': '{}',
  };
  expect(namesIn(files, [marked, ...FRAMEWORKS])).toEqual(['marked', 'generic', 'generic']);
});
