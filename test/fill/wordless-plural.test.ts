import Polyglot from 'node-polyglot';
import { expect, it } from 'vitest';
import { answering, filled } from '../support/fill-in-process.js';

it.each(['pl', 'zh'])('copies a plural of bare numbers so that %s shows each count', async (locale) => {
  const files = { 'locales/en.json': JSON.stringify({ title: 'Boats', picked: '1 |||| %{smart_count}' }) };
  const { read } = await filled(
    files,
    locale,
    answering((text) => text.toUpperCase()),
  );
  const { picked } = JSON.parse(read(`locales/${locale}.json`));
  expect([1, 2, 5].map((count) => Polyglot.transformPhrase(picked, count, locale))).toEqual(['1', '2', '5']);
});
