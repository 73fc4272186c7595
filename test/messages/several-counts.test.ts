import Banana from 'banana-i18n';
import { IntlMessageFormat } from 'intl-messageformat';
import { describe, expect, it } from 'vitest';
import { inflecting, sentFor, translated } from './engines.js';

const COUNTS = [1, 2, 5, 11, 21, 22, 101];
const category = (locale, count) => new Intl.PluralRules(locale).select(count);

describe('an ICU plural whose count another argument shows', () => {
  it.each([
    '{n, plural, one {Last 1 boat} other {Last {m} boats}}',
    '{n, plural, one {Last boat} other {Last {m} boats}}',
    '{n, plural, one {Last {shownCount} boat} other {Last {shownCount} boats}}',
    '{n, plural, one {Last {0} boat} other {Last {1} boats}}',
    'Last {total} {n, plural, one {boat} other {boats}}',
  ])('has the number and its noun in each form of %s', async (source) => {
    const message = new IntlMessageFormat(await translated(source, 'icu', inflecting('ru'), { to: 'ru' }), 'ru');
    for (const n of COUNTS)
      expect(message.format({ n, 0: n, 1: n, m: n, shownCount: n, total: n })).toBe(
        `Last ${n} boat/${category('ru', n)}`,
      );
  });

  it('tells the counts of nested plurals apart', async () => {
    const source =
      '{0, plural, one {{1, plural, one {1 boat in 1 day} other {1 boat in {2} days}}} ' +
      'other {{3, plural, one {{4} boats in 1 day} other {{5} boats in {6} days}}}}';
    const message = new IntlMessageFormat(await translated(source, 'icu', inflecting('ru'), { to: 'ru' }), 'ru');
    for (const [a, b] of COUNTS.flatMap((a) => COUNTS.map((b) => [a, b])))
      expect(message.format({ ...[a, b, b, b, a, a, b] })).toBe(
        `${a} boat/${category('ru', a)} in ${b} day/${category('ru', b)}`,
      );
  });

  it.each([
    ['{n, plural, one {{owner} sails} other {{owner} sail}}', ['⟦{owner}⟧ sails', '⟦{owner}⟧ sail']],
    ['{0, plural, one {{1} leaks} other {{2} leak}}', ['⟦{1}⟧ leaks', '⟦{2}⟧ leak']],
    ['{n, plural, one {Someone sailed} other {{names} sailed}}', ['Someone sailed', '⟦{names}⟧ sailed']],
    ['{n, plural, one {Sell {name}} other {Sell {names}}}', ['Sell ⟦{name}⟧', 'Sell ⟦{names}⟧']],
    ['{n, plural, one {Ann came} other {Ann and {rest} more came}}', ['Ann came', 'Ann and ⟦{rest}⟧ more came']],
  ])('takes no other argument for the count in %s', async (source, sentences) => {
    expect([...new Set(await sentFor(source, 'icu', { to: 'ru' }))]).toEqual(sentences);
  });
});

it("knows the count in Underscore's brackets", async () => {
  const source = { one: 'One boat', other: '<%=count%> boats' };
  expect(await translated(source, 'rails', inflecting('ru'), { to: 'ru' })).toMatchObject({
    one: '<%=count%> boat/one',
    few: '<%=count%> boat/few',
    many: '<%=count%> boat/many',
  });
});

describe('several MediaWiki plurals', () => {
  const source = 'Of $1 {{PLURAL:$1|boat|boats}}, $2 {{PLURAL:$2|sail|sails}} and $3 {{PLURAL:$3|oar|oars}} are left.';
  /** Its last word depends on every number. */
  const entangling = async (sentence) => {
    const reply = await inflecting('ru')(sentence);
    return sentence[0].startsWith?.('Of') ? [...reply, ` ${'x'.repeat(reply.join('').length)}`] : reply;
  };

  it.each([
    ['change words of their own', inflecting('ru')],
    ['change the same words', entangling],
  ])('stay side by side where they %s', async (_, engine) => {
    const text = await translated(source, 'banana', engine, { to: 'ru' });
    expect(text.match(/PLURAL/g)).toHaveLength(3);
    const banana = new Banana('ru', { messages: { key: text } });
    const counted = (n, noun) => `${n} ${noun}/${category('ru', n)}`;
    for (const [a, b] of COUNTS.flatMap((a) => COUNTS.map((b) => [a, b]))) {
      expect(banana.i18n('key', a, b, 3)).toContain(`${counted(a, 'boat')}, ${counted(b, 'sail')} and 3 oar/few are`);
    }
  });

  it('are sent as whole sentences, whose number adds up', async () => {
    const sent = new Set(await sentFor(source, 'banana', { to: 'ar' }));
    expect([...sent].filter((text) => !/^Of \d+ boats?, .* are left\.$/.test(text))).toEqual([]);
    expect(sent.size).toBe(1 + 3 * 5);
  });
});
