import Polyglot from 'node-polyglot';
import { expect, it } from 'vitest';
import { WEB_JSON } from '../../src/frameworks/generic.js';
import { checkMessage } from '../../src/messages/check/check.js';
import { detectSyntax } from '../../src/messages/detect.js';
import { completePlurals } from '../../src/messages/translate/complete.js';
import { inflecting, messageOf, rewriting, rulesFor, shouting, translated } from './engines.js';

const BOATS = 'One boat |||| %{smart_count} boats';
const COUNTS = Array.from({ length: 230 }, (_, count) => count);
const shown = (text, count, locale) => Polyglot.transformPhrase(text, count, locale);
const LOCALES =
  `ar be bg bs bs-Latn-BA ca cs cy de-AT fr fr-CA ga he hr id is ja ko lo lt lv mk ms pl pt-BR ro ru sk sl sl-SL
  sr sr-RS th tl tr uk vi zh-Hant`.split(/\s+/);

it.each(LOCALES)('writes each form where Polyglot looks for it in %s', async (to) => {
  const locale = to === 'pt-BR' ? 'pt-br' : to;
  const indexOf = (count) => shown('a||||b||||c||||d||||e||||f', count, locale);
  const engine = rewriting((text) => text.replace(/(\d+) boats?/, (_, count) => `${count} boat/${indexOf(+count)}`));
  const text = await translated('%{smart_count} boat |||| %{smart_count} boats', 'polyglot', engine, { to });
  expect(COUNTS.map((count) => shown(text, count, locale))).toEqual(COUNTS.map((n) => `${n} boat/${indexOf(n)}`));
  expect(text.split(' |||| ')).toHaveLength(new Set(COUNTS.map(indexOf)).size);
});

it('shows the count in a singular that 21 takes too', async () => {
  expect(shown(await translated(BOATS, 'polyglot', inflecting('ru'), { to: 'ru' }), 21, 'ru')).toBe('21 boat/one');
});

it.each([
  ['Person |||| People', 'PERSON |||| PEOPLE |||| PEOPLE'],
  ['Boat | new||||Boats | new', 'BOAT | NEW||||BOATS | NEW||||BOATS | NEW'],
  ['Boat | %{smart_count} left', 'BOAT | %{smart_count} LEFT'],
])('divides %s only at four pipes', async (source, expected) => {
  expect(await translated(source, 'polyglot', shouting, { to: 'pl' })).toBe(expected);
});

it("keeps an engine's pipes from making a form", async () => {
  const engine = rewriting((text) => text.replace('boat', 'a|||||b'));
  expect((await translated(BOATS, 'polyglot', engine, { to: 'de' })).split('||||')).toHaveLength(2);
});

it('finds and appends a missing form', async () => {
  const [source, rules] = [messageOf(BOATS), rulesFor('polyglot', 'pl')];
  const written = messageOf('Jedna łódź |||| %{smart_count} łodzie');
  expect(checkMessage(source, written, rules)).toMatchObject([{ kind: 'plural', severity: 'error' }]);
  expect(await completePlurals(source, written, rules, inflecting('pl'))).toEqual({
    '': 'Jedna łódź |||| %{smart_count} łodzie |||| %{smart_count} boat/many',
  });
});

it('is recognised by one plural, and not by a row of pipes', () => {
  const others = ['Write {{name}}', 'Write {{date}}'];
  expect(detectSyntax([...others, 'Boat |||| Boats'], WEB_JSON.syntaxes).name).toBe('polyglot');
  expect(detectSyntax([...others, 'Level |||||||| full', '||||'], WEB_JSON.syntaxes).name).toBe('i18next');
});
