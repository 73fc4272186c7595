import { describe, expect, it } from 'vitest';
import { NetworkError, RefusedTextError } from '../../src/errors.js';
import { identity, reversing, rewriting, sentFor, shouting, translated } from './engines.js';

const bare = (text) => text.replace(/[⟦⟧]/g, '');

describe('what an engine is sent', () => {
  it.each([
    ['plain', 'Hi ⟦{name}⟧, item ⟦{0}⟧ costs ⟦{n:,.2f}⟧ or ⟦${x}⟧'],
    ['plain', 'See ⟦%s⟧, ⟦%1$d⟧, ⟦%@⟧, ⟦%lld⟧, ⟦%(name)s⟧, ⟦%name%⟧, ⟦%{name}⟧ and ⟦%<x>.2f⟧'],
    ['plain', "Use ⟦{{- x, fmt}}⟧, ⟦$t(key)⟧, ⟦@:some.key⟧ and ⟦{'@'}⟧."],
    ['plain', 'Size ⟦%d⟧x⟦%d⟧ in ⟦%d⟧h⟦%d⟧m, page ⟦%1⟧ of ⟦%2⟧'],
    ['plain', 'Get 50% off, 100%sure, 20%-off, 5 < 6 > 4 & more for $5'],
    ['plain', 'Read ⟦https://example.org/a%20b?x=1&y=(2)⟧, or write to ⟦me@example.org⟧.'],
    ['plain', "Run ⟦`npm test`⟧ with ⟦--watch⟧, not `this' or `that'⟦&hellip;⟧"],
    ['plain', 'See ⟦[⟧the guide⟦](https://example.org/{page})⟧ now'],
    ['plain', 'Click ⟦<a href="%(url)s" title="a > b">⟧here⟦</a>⟧⟦<br>⟧or ⟦<a href="x"">⟧there⟦</a>⟧'],
    ['plain', '⟦<⟧none⟦>⟧'],
    ['plain', 'Mail ⟦###SITE_NAME###⟧ as ⟦__name__⟧, and add ⟦[gallery size="large"]⟧ [or not]'],
    ['plain', 'Set ⟦plain_text⟧ and/or ⟦settings.DEFAULT_USER⟧ in ⟦/var/lib/mail/⟧, ⟦~/.profile⟧ or ⟦notes.txt⟧.'],
    ['plain', 'Call ⟦Install()⟧ at 5 km/h, e.g. on ⟦example.org⟧. Then E_xit, Save _As or use a Tem_plate'],
    ['java', "Less than ⟦${open == true ? 'or equal to ' : ''}⟧⟦{value}⟧, it's ⟦${f.format('%1$.2f', x)}⟧"],
    ['plain', 'Run ⟦<code>make clean {x}</code>⟧ or ⟦<pre>⟧⟦<kbd class="k">Enter</kbd>⟧⟦</pre>⟧'],
    ['plain', 'Use ⟦-a⟧, ⟦--pack_header⟧ or ⟦core.editor⟧ on ⟦.tar.bz2⟧ e-mail - a hit...now ⟦[y,n,q]⟧'],
    ['java', 'Total ⟦%,d⟧ of ⟦%1$,.2f⟧ on ⟦%2$tB⟧ ⟦%<te⟧, or 5%,done'],
    ['plain', 'Hi ⟦:name⟧, see ⟦[[page]]⟧ at 10:30. Note:this'],
    ['plain', '⟦<⟧No name⟦>⟧'],
    ['printf', 'Not ⟦%<⟧const⟦%>⟧ in ⟦%1%⟧'],
    ['java', "Item ⟦{0}⟧ of ⟦${a > 1 ? 'many' : ''}⟧"],
    ['i18next', 'Bye ⟦{{user.nick}}⟧, see ⟦$t(app.title)⟧'],
    ['i18next', '⟦{{from}}⟧-⟦{{to}}⟧ route by ⟦<1>⟧bus⟦</1>⟧ ⟦$t(stops, {"count": {{n}} })⟧'],
    ['symfony', 'From ⟦%from%⟧ at ⟦%rate%⟧%, up to ⟦{{ limit }}⟧'],
    ['symfony', 'Upvote ⟦|⟧ ⟦%count%⟧'],
    ['symfony', 'Home ⟦|⟧ Shop'],
    ['rails', 'Upvote | ⟦%{count}⟧'],
    ['rails', '⟦%B⟧ ⟦%-d⟧ at ⟦%H⟧:⟦%M⟧'],
    ['tranz', 'A ⟦{{⟧⟦{user.name!r:>{width}}⟧⟦}}⟧ set'],
    ['vue', "Mail ⟦{name}⟧⟦{'@'}⟧home, see ⟦@.lower:nav.help⟧."],
    ['icu', 'Paid ⟦{sum, number, ::currency/EUR}⟧ on ⟦{day, date, short}⟧ at ⟦<a href="{url}">⟧the shop⟦</a>⟧'],
    ['icu', "Type ⟦'{name}'⟧ here"],
    ['icu', 'Not ICU after all: ⟦{{ name }}⟧'],
    ['printf', 'Got ⟦%-10.*s⟧, ⟦%zu⟧, ⟦%<PRIu64>⟧ and ⟦% d⟧: ⟦%m⟧'],
    ['android', 'At ⟦%1$tH⟧ pay ⟦%2$,.2f⟧⟦%n⟧now'],
    ['apple', 'Found ⟦%#@files@⟧ in ⟦%2$@⟧'],
    ['java', 'Item ⟦{0,number,#.##}⟧ of ⟦${user}⟧'],
  ])('%s: %s', async (syntax, expected) => {
    expect(await sentFor(bare(expected), syntax)).toEqual([expected]);
    expect(await translated(bare(expected), syntax)).toBe(bare(expected));
  });

  it.each([
    ['python', '%(n)d%% done', '⟦%(n)d⟧% done'],
    ['java', "User ''{0}'' isn''t here", "User '⟦{0}⟧' isn't here"],
    ['icu', "It''s ''{name}''", "It's '⟦{name}⟧'"],
  ])('undoes the escapes of %s', async (syntax, text, expected) => {
    expect(await sentFor(text, syntax)).toEqual([expected]);
  });

  it('masks protected patterns, also where they hold a placeholder', async () => {
    const protect = [/Acme \w+/g, /\[\[.*?\]\]/g];
    expect(await sentFor('Try Acme Cloud', 'plain', { protect })).toEqual(['Try ⟦Acme Cloud⟧']);
    expect(await sentFor('Go [[to {x}]] now', 'icu', { protect })).toEqual(['Go ⟦[[to {x}]]⟧ now']);
  });

  it('takes inline elements whole, whatever they hold', async () => {
    const raw = '<x id="ICU" equiv-text="{n, plural, other {{{n}} > 1}}"/>';
    const source = { forms: { '': `Delete ${raw} now` }, inline: [{ role: 'atom', raw }] };
    expect(await sentFor(source, 'angular')).toEqual([`Delete ⟦${raw}⟧ now`]);
  });

  it('pairs only the tags that nest', async () => {
    let masks;
    await translated('<u>a <b>b <i>c</b> d</i><br/>', 'plain', async (sentence) => {
      masks = sentence.filter((part) => part.raw).map(({ role }) => role);
      return sentence;
    });
    expect(masks).toEqual(['atom', 'open', 'atom', 'close', 'atom', 'atom']);
  });

  it.each([
    ['<ul><li>Red <b>{n}</b></li><li>Blue</li></ul>', ['Red ⟦<b>⟧⟦{n}⟧⟦</b>⟧', 'Blue']],
    ['(1)[one file];(2-inf)[some files];', ['one file', 'some files']],
  ])('sends each block of %s by itself', async (text, sent) => {
    expect(await sentFor(text, 'i18next')).toEqual(sent);
    expect(await translated(text, 'i18next')).toBe(text);
  });

  it('writes one branch where Flutter takes =1 for `one`', async () => {
    const source = '{n, plural, =0{No houses} =1{One house} other{{n} houses}}';
    expect(await translated(source, 'flutter', identity, { to: 'de' })).toBe(
      '{n, plural, =0 {No houses} one {One house} other {{n} houses}}',
    );
    expect(await translated(source, 'flutter', identity, { to: 'ja' })).toContain('=1 {One house}');
  });

  it('keeps the line breaks between blocks', async () => {
    expect(await translated('<h1>Hi</h1>\n<p>Bye</p>\n', 'rails', shouting)).toBe('<h1>HI</h1>\n<p>BYE</p>\n');
  });
});

describe('characters that an engine adds', () => {
  const saying = (text) => rewriting(() => text);

  it.each([
    ['icu', 'Open {name}', "l'", "l''{name}"],
    ['icu', 'Open {name}', "aujourd'hui {x} ", "aujourd'hui '{'x'}' {name}"],
    ['flutter', 'Open {name}', "l'", 'l’{name}'],
    ['flutter', 'Open', "l'eau", 'l’eau'],
    ['angular', 'Open', "l'{eau}", "l'(eau)"],
    ['plain', 'Open {name}', "l'", 'l’{name}'],
    ['java', 'Open {0}', "l'eau ", "l''eau {0}"],
    ['java', 'Open', "l'eau", "l'eau"],
    ['python', 'Open %s', '5 % de ', '5 %% de %s'],
    ['android', 'Open %s', '5 % de ', '5 %% de %s'],
    ['android', 'Open', '5 % de', '5 % de'],
    ['rails', 'Open %{n}', 'aç %', 'aç ％%{n}'],
    ['python-brace', 'Open {n}', '{a} ', '{{a}} {n}'],
    ['vue', 'Open', 'a|b@c', "a{'|'}b{'@'}c"],
    ['symfony', 'Open %count%', 'Note: a|b ', 'Note\u00a0: a||b %count%'],
    ['tranz', 'Open {count}', 'a|b ', 'a¦b {count}'],
    ['i18next', 'Open', '{{a}}', '((a))'],
  ])('stay text in %s: %s as %s', async (syntax, source, reply, expected) => {
    expect(await translated(source, syntax, saying(reply))).toBe(expected);
  });

  it.each([
    ['plain', 'Open', 'ouvrir %s'],
    ['plain', 'Open', '<b>ouvrir'],
    ['symfony', 'Open', 'ouvrir %name%'],
    ['symfony', 'file|files', '[1,2] '],
    ['plain', 'Open', ' '],
  ])('are refused in %s where they cannot: %s as %s', async (syntax, source, reply) => {
    await expect(translated(source, syntax, saying(reply))).rejects.toThrow(RefusedTextError);
  });
});

describe('arguments that change places', () => {
  it.each([
    ['printf', '%s has %d', '%2$d has %1$s'],
    ['android', '%s has %.2f', '%2$.2f has %1$s'],
    ['apple', '%@ has %lld', '%2$lld has %1$@'],
    ['python', '%(a)s has %(b)d', '%(b)d has %(a)s'],
    ['python', '%s has %d', '%s has %d'],
    ['python-brace', '{} has {}, {x}', '{} has {}, {x}'],
    ['printf', '%*s has %d', '%*s has %d'],
    ['printf', '%v has %d', '%v has %d'],
    ['plain', '%s has %d', '%s has %d'],
  ])('%s: %s becomes %s', async (syntax, source, expected) => {
    expect(await translated(source, syntax, reversing)).toBe(expected);
  });

  it('refuses an engine that moves what has no numbers', async () => {
    const moving = async (sentence) => sentence.toReversed();
    await expect(translated('%s has %d', 'python', moving)).rejects.toThrow(/reorders/);
  });
});

describe('a failing engine', () => {
  it('is refused when it drops or repeats a mask', async () => {
    await expect(translated('Hi {a}', 'plain', async () => ['Salut'])).rejects.toThrow(/drops/);
    await expect(translated('Hi {a}', 'plain', async (s) => [...s, ...s])).rejects.toThrow(/repeats/);
  });

  it('has its own errors passed on, from any number of forms', async () => {
    const down = () => Promise.reject(new NetworkError('down'));
    const source = '{n, plural, one {# cat} other {# cats}} and {m, plural, one {# dog} other {# dogs}}';
    await expect(translated(source, 'icu', down, { to: 'ru' })).rejects.toThrow(NetworkError);
  });

  it('is not asked about a broken ICU source', async () => {
    await expect(translated('{n, plural, one {cat other {cats}}', 'icu', identity)).rejects.toThrow(/not valid ICU/);
  });
});
