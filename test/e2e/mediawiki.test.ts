import Banana from 'banana-i18n';
import { expect, it } from 'vitest';
import { checkMessage } from '../../src/messages/check/check.js';
import {
  inflecting,
  messageOf,
  reversing,
  rewriting,
  rulesFor,
  sentFor,
  shouting,
  translated,
} from '../messages/engines.js';
import { project } from '../support/project.js';

const shown = (locale, text, ...parameters) =>
  new Banana(locale, { messages: { key: text }, wikilinks: true }).i18n('key', ...parameters);

it.each(['es', 'ru', 'pl', 'cs', 'lt', 'ar', 'cy', 'ja'])('writes the form that banana shows in %s', async (to) => {
  const source = '{{GENDER:$2|You}} own {{PLURAL:$1|0=nothing|$1 boat|$1 boats}} in [[Help:Docks|a dock]].';
  const text = await translated(source, 'banana', inflecting(to), { to });
  const rules = new Intl.PluralRules(to);
  const link = '<a href="./Help:Docks" title="Help:Docks">a dock</a>';
  for (const n of [1, 2, 3, 5, 6, 11, 21, 100]) {
    expect(shown(to, text, n, 'female')).toBe(`You own ${n} boat/${rules.select(n)} in ${link}.`);
  }
  expect(shown(to, text, 0, 'male')).toBe(`You own nothing in ${link}.`);
});

it.each([
  ['{{GENDER:$1|{{GENDER:$2|thank}}}}', '{{GENDER:$1|{{GENDER:$2|THANK}}}}'],
  ['See {{GENDER:$1|his|her|their}} <b>page</b>', 'SEE {{GENDER:$1|HIS|HER|THEIR}} <b>PAGE</b>'],
  ['$1 file{{PLURAL:$1||s}} {{PLURAL:$1|is|are}} here', '$1 {{PLURAL:$1|FILE IS|FILES ARE}} HERE'],
  ['$1 {{PLURAL:$1|day|days}}, $2 {{PLURAL:$2|hour|hours}}', '$1 {{PLURAL:$1|DAY|DAYS}}, $2 {{PLURAL:$2|HOUR|HOURS}}'],
  ['{{PLURAL:$1|It is}} [[A|here]] {{PLURAL:$1|alone|together}}', 'IT IS [[A|HERE]] {{PLURAL:$1|ALONE|TOGETHER}}'],
  [
    '{{PLURAL:$1|This|These}} [[A|link]] {{PLURAL:$1|is|are}}',
    '{{PLURAL:$1|THIS|THESE}} [[A|LINK]] {{PLURAL:$1|IS|ARE}}',
  ],
  [
    'On {{SITENAME}}, see [{{fullurl:x|a=$1}} the log] or [[Special:Log]]',
    'ON {{SITENAME}}, SEE [{{fullurl:x|a=$1}} THE LOG] OR [[Special:Log]]',
  ],
  ["== Title ==\n* '''Bold''' <nowiki>as is</nowiki> ~~~~", "== TITLE ==\n* '''BOLD''' <nowiki>as is</nowiki> ~~~~"],
  ['{{PLURAL:$1|One [[A|boat]]|$1 [[A|boats]]}}', '{{PLURAL:$1|ONE [[A|BOAT]]|$1 [[A|BOATS]]}}'],
  ['See [[A|$1 {{PLURAL:$1|boat|boats}}]]', 'SEE [[A|$1 {{PLURAL:$1|BOAT|BOATS}}]]'],
  ['{{#if:$1|By $1|By nobody}}', 'BY {{#if:$1|$1|NOBODY}}'],
])('translates %s', async (source, expected) => {
  expect(await translated(source, 'banana', shouting, { to: 'de' })).toBe(expected);
});

it('sends whole sentences, and lets parameters change places', async () => {
  expect(await sentFor('$2 {{GENDER:$2|sent}} {{PLURAL:$1|a note|$1 notes}}.', 'banana', { to: 'de' })).toEqual([
    '⟦$2⟧ sent a note.',
    '⟦$2⟧ sent 2 notes.',
  ]);
  expect(await translated('$1 and $2', 'banana', reversing)).toBe('$2 and $1');
});

it('lets an engine add no syntax, and refuses text that it cannot reach', async () => {
  const adding = rewriting((text) => `${text} 1=a|{{b}} [[c]] $3`);
  const text = await translated('{{PLURAL:$1|Boat|Boats}}', 'banana', adding, { to: 'de' });
  expect(shown('de', text, 2)).toBe('Boats 1=a¦((b)) ((c)) ＄3');
  await expect(translated('It is {{#switch:$1|a=very old|b=new}}', 'banana')).rejects.toThrow('by hand');
});

it.each([
  ['{{GENDER:$1|Your}} boats', 'Deine Boote', []],
  ['Boats', '{{GENDER:$1|Seine|Ihre}} Boote', []],
  ['{{PLURAL:$1|One boat|$1 boats}}', '$1 Boote', []],
  ['[[Help:Boats|Help]]', '[[Hilfe:Boote|Hilfe]]', []],
  ['$1 by $2', '$1 von $3', ['$2 is missing', '$3 is not in the source']],
  ['$1 boats', '$1 {{PLURAL:$1|Boot|Boote}', ['{{ and }} are not paired']],
])('checks %s as %s', (source, text, expected) => {
  const problems = checkMessage(messageOf(source), messageOf(text), rulesFor('banana', 'de'));
  expect(problems.map(({ message }) => message)).toEqual(expected);
});

it('reads qqq as comments, and names a new file as MediaWiki does', async () => {
  const app = await project({
    'i18n/en.json': JSON.stringify(
      { '@metadata': { authors: ['Ann'] }, a: 'Open $1', key: 'o', b: 'Shut' },
      null,
      '\t',
    ),
    'i18n/qqq.json': JSON.stringify({ a: '$1 is a door, $2 a user.', key: '{{notranslate}}' }),
    'i18n/de.json': JSON.stringify({ a: '$2 öffnet $1', b: 'Zu' }),
  });
  expect((await app.fill('-l', 'pt-BR')).status).toBe(0);
  expect(app.read('i18n/pt-br.json')).toBe(
    `${JSON.stringify({ '@metadata': { authors: [] }, a: 'OPEN $1', b: 'SHUT' }, null, '\t')}\n`,
  );
  expect((await app.tranz('check')).status).toBe(0);
});
