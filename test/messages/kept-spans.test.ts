import { IntlMessageFormat } from 'intl-messageformat';
import { expect, it } from 'vitest';
import { sentFor, shouting, translated } from './engines.js';

it.each([
  ["Put it in the '<body>...</body>' part.", 'PUT IT IN THE <body>...</body> PART.'],
  ["Use '<a href=\"x\">' or '>> next'.", 'USE <a href="x"> OR >> next.'],
  ["Use '<br> for a break", 'USE <br> FOR A BREAK'],
  ["{n, plural, one {A '<p>a</p>' tag} other {# '<p>a</p>' tags}}", '2 <p>a</p> TAGS'],
])('keeps the quoted tags of %s', async (source, expected) => {
  expect(new IntlMessageFormat(await translated(source, 'icu', shouting), 'fr').format({ n: 2 })).toBe(expected);
});

it.each([
  ["Use '/green-house' or /garden.", "Use '⟦/green-house⟧' or ⟦/garden⟧."],
  ['Type /help (or /faq/)', 'Type ⟦/help⟧ (or ⟦/faq/⟧)'],
  ['Yes and/or no, 5 /boat, {n} /boat, billed /month', 'Yes and/or no, 5 /boat, ⟦{n}⟧ /boat, billed /month'],
])('masks the paths of %s', async (source, expected) => {
  expect(await sentFor(source, 'plain')).toEqual([expected]);
});

it.each([
  ['So $\\Gamma(n) \\forall n$ holds', ['So ⟦$\\Gamma(n) \\forall n$⟧ holds']],
  ['See $$\nx = {-b \\pm \\sqrt{b}}\n$$ here', ['See ⟦$$\nx = {-b \\pm \\sqrt{b}}\n$$⟧ here']],
  ['Write \\(a^2\\) or \\[\\sum x\\] now', ['Write ⟦\\(a^2\\)⟧ or ⟦\\[\\sum x\\]⟧ now']],
  ['Pay $5 or US$ now, $$ if dear, $$ if not', ['Pay $5 or US$ now, $$ if dear, $$ if not']],
  ['Files \\(the old ones\\) = junk \\(all\\)', ['Files \\(the old ones\\) = junk \\(all\\)']],
])('masks the formulas of %j', async (source, expected) => {
  expect(await sentFor(source, 'i18next')).toEqual(expected);
});
