import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RefusedTextError } from '../../src/errors.js';
import { joinSentence } from '../../src/messages/sentence.js';
import { SERVICE_IDS, shout } from '../support/services/index.js';
import { fake, LIMITS, open, seeded, sentence, served } from './fixtures.js';

const MODES = ['xml', 'html', undefined];
/** Answers the first request as given, and later ones in capitals. */
const once = (markup, answer) => {
  const provider = fake({
    markup,
    reply: (text, request) => (provider.requests.length === 1 ? answer : shout(text, request)),
  });
  return provider;
};

describe('what is sent', () => {
  it.each([
    ['xml', 'Tom &amp; <x id="1"/> said <g id="2">hi</g> twice'],
    ['html', 'Tom &amp; <span translate="no">1</span> said <span id="2">hi</span> twice'],
    [undefined, 'Tom & [1] said [2]hi[3] twice'],
  ])('is the whole sentence, masked for markup %s', async (markup, wire) => {
    const provider = fake({ markup });
    expect(await open(provider).say('Tom & {name} said <b>hi</b> twice')).toBe('TOM & {name} SAID <b>HI</b> TWICE');
    expect(provider.sent()).toEqual([wire]);
  });

  it.each([
    ['<p><b> Dog </b></p>', ['Dog']],
    ['{from}-{to} route', ['[1] route']],
    ['Hi <b>{name}</b>', ['Hi [1]']],
    ['See [1] and {x}', ['See [1] and XX1XX']],
    ['[a] XX ⟦b⟧ {x} c', ['[a] XX ⟦b⟧', 'c']],
    ['{a}: {b} 12%', []],
    ['\x1b[31mRed\x1b[0m alert', ['[1]Red[2] alert']],
  ])('for %j is %j', async (text, wire) => {
    const provider = fake({ reply: (same) => same });
    expect(await open(provider).say(text)).toBe(text);
    expect(provider.sent()).toEqual(wire);
  });

  it('is fetched once for sentences that differ only in their masks', async () => {
    const provider = fake();
    expect(await open(provider).all(['{a} files', ' {b} files\n'])).toEqual(['{a} FILES', ' {b} FILES\n']);
    expect(provider.sent()).toEqual(['[1] files']);
  });
});

describe('a respelt mask', () => {
  it.each([
    ['xml', `<G ID='2' >b</ g> de < X id = "1" />`],
    ['xml', '<g id="2">b</g> de <x id="1"></x>'],
    ['html', `<SPAN style="direction:rtl" id=2>b</SPAN> de <span id='1' translate=no> 1 </span>`],
    [undefined, '[ 2 ]b［３］ de [١]'],
    [undefined, '【2】b[३] de [1]'],
  ])('is found again in %s: %s', async (markup, answer) => {
    const provider = once(markup, answer);
    expect(await open(provider).say('{x} owns <b>a</b>')).toBe('<b>b</b> de {x}');
    expect(provider.requests).toHaveLength(1);
  });

  it('gives back the quotes that were pulled inside it', async () => {
    const answer = 'Ouvrir <span translate="no" id="1">&#171;1&#187;</span>';
    expect(await open(once('html', answer)).say('Open "{x}"')).toBe('Ouvrir «{x}»');
  });
});

describe('an unsound reply', () => {
  it.each([
    ['a dropped mask', 'xml', '{a} met {b}', '<x id="1"/> vu'],
    ['a repeated mask', 'xml', '{a} met {b}', '<x id="1"/> vu <x id="1"/>'],
    ['an invented mask', 'xml', '{a} met {b}', '<x id="1"/> vu <x id="3"/>'],
    ['an escaped extra mask', 'xml', '{a} met', '<x id="1"/> vu &lt;x id="1"/&gt;'],
    ['half a mask', 'xml', '{a} met', '<x id="1"/> vu id="1"/>'],
    ['an unknown entity', 'xml', '{a} met', '<x id="1"/> a &eacute;t&eacute;'],
    ['an emptied pair', 'xml', 'a <b>big</b> dog', 'un <g id="1"></g> grand chien'],
    ['an unclosed pair', 'html', 'a <b>big</b> dog', 'un <span id="1">grand chien'],
    ['a lost number', 'html', '{a} met', '<span id="1">vu</span> hier'],
    ['fused masks', undefined, '{a} {b} met', '[12] vu'],
    ['a doubled bracket', undefined, '{a} met', '[[1]] vu'],
    ['swapped unnumbered arguments', undefined, '%s met %s', '[2] vu [1]'],
    ['a pair back to front', undefined, 'a <b>big</b> dog', 'un [2]grand[1] chien'],
    ['overlapping pairs', undefined, 'a <b>b</b> <i>c</i>', 'a [1]b [3]c[2] d[4]'],
    ['pairs turned inside out', undefined, 'a <p>b <i>c</i></p>', 'a [2]b [1]c[4][3]'],
    ['masks alone', undefined, 'Delete {a} now', '[1]'],
  ])('with %s is asked for again in another mask', async (_, markup, text, answer) => {
    const provider = once(markup, answer);
    expect(await open(provider).say(text)).toBe(text.replace(/(?<=^|[ >])[a-z]+/gi, (word) => word.toUpperCase()));
    expect(provider.requests).toHaveLength(2);
  });

  it('in every mask falls back to the pieces between them', async () => {
    const provider = fake({ markup: 'xml', reply: (text) => shout(text.replace(/<[^>]*>|\[\d\]/g, '')) });
    expect(await open(provider).say('Hi {a}, see <b>this</b>.')).toBe('HI {a}, SEE <b>THIS</b>.');
    expect(provider.sent().slice(2)).toEqual(['Hi', ', see', 'this']);
  });

  it.each(['Hello', 'Hello {a}'])('that is empty refuses %j', async (text) => {
    await expect(open(fake({ reply: () => ' \x07' })).say(text)).rejects.toThrow(RefusedTextError);
  });

  it.each([
    [undefined, 'Hi', 'Sa\x1b[2Jl\x1b]0;title\x07ut\0\u202e\ud800\ntoi', 'Salut toi'],
    [undefined, 'Hi {a}', 'Sa\0lut [1]', 'Salut {a}'],
    ['xml', 'Hi {a}', 'Sa&#0;l&#7;ut&#10;l&#39;<x id="1"/>', "Salut l'{a}"],
  ])('loses the control characters that the engine added (%s, %s)', async (markup, text, answer, expected) => {
    expect(await open(once(markup, answer)).say(text)).toBe(expected);
  });
});

describe('spacing around masks', () => {
  it.each([
    ['fr', 'Hello {a} again', 'Bonjour[1]encore', 'Bonjour {a} encore'],
    ['fr', 'Hello, {a}', 'Bonjour,[1]', 'Bonjour, {a}'],
    ['fr', '{a} left', 'Départ de[1]', 'Départ de {a}'],
    ['fr', 'Hello {a} again', 'Bonjour   [1]  encore', 'Bonjour {a} encore'],
    ['fr', 'Hello {a}!', 'Bonjour [1] !', 'Bonjour {a} !'],
    ['de', 'Hello {a}!', 'Hallo [1] !', 'Hallo {a}!'],
    ['de', '{a} is gone.', 'Weg ist [1] .', 'Weg ist {a}.'],
    ['de', 'Size ({a}px)', 'Größe ( [1] px)', 'Größe ({a}px)'],
    ['de', '{a}min ago', 'vor [1] Min.', 'vor {a} Min.'],
    ['de', 'It is {a}px.', 'Es sind [1] px.', 'Es sind {a}px.'],
    ['de', 'The {a} file', 'Die [1]-Datei', 'Die {a}-Datei'],
    ['de', 'Page {a} - next', 'Seite [1]- weiter', 'Seite {a} - weiter'],
    ['ru', '{a}th place', '[1] место', '{a} место'],
    ['fr', 'of {a}', "d'[1]", "d'{a}"],
    ['fr', 'Open "{a}"', 'Ouvrir « [1] »', 'Ouvrir « {a} »'],
    ['fr', 'Hi {a} {b}', 'Salut [2][1]', 'Salut {b} {a}'],
    ['fr', 'A <b>big</b> dog', 'Un[1] gros [2]chien', 'Un <b>gros</b> chien'],
    ['fr', 'See <b>this</b>.', 'Voir [1] ceci [2] .', 'Voir <b>ceci</b>.'],
    ['fr', 'Go <b>{a} times</b>', 'Va [1] [2]fois [3]', 'Va <b>{a} fois</b>'],
    ['ja', 'Hello {a} again', 'また[1]さん', 'また{a}さん'],
    ['zh', 'A <b>big</b> dog', '一只[1] 大 [2]狗', '一只<b>大</b>狗'],
    ['ko', 'Hello {a} again', '또 [1]님', '또 {a}님'],
    ['ar', 'Send to {a}', 'أرسل لـ[1]', 'أرسل لـ{a}'],
    ['hu', 'Message for {a}', 'Üzenet [1]nak', 'Üzenet {a}nak'],
    ['eu', 'A message for {a} today', 'Gaur [1]rentzat mezua', 'Gaur {a}rentzat mezua'],
    ['sv', 'The account of {a}', '[1]s konto', '{a}s konto'],
    ['zu', 'Send to {a}', 'Thumela ku[1]', 'Thumela ku{a}'],
    ['ko', 'Chapter {a}', '제[1]장', '제{a}장'],
    ['ja', 'Example: {a}', '例:[1]', '例:{a}'],
    ['ja', 'In {a} and {b}', '[1][2]後', '{a}{b}後'],
    ['ru', '{a}min', '[1] мин', '{a} мин'],
    ['fr', 'Click <a>here</a>.', 'Cliquez [1]ici.[2]', 'Cliquez <a>ici</a>.'],
    ['fr', 'Yes, <b>now</b> go', 'Oui[1], vite[2] va', 'Oui, <b>vite</b> va'],
    ['fr', 'It is <b>done.</b> Go', 'Tout est [1]fait.[2] Va', 'Tout est <b>fait.</b> Va'],
    ['en', '{a}個のファイル', '[1] files', '{a} files'],
  ])('into %s: %j answered %j gives %j', async (to, text, answer, expected) => {
    expect(await open(once(undefined, answer)).say(text, { from: 'xx', to })).toBe(expected);
  });
});

const words = fc.oneof(
  fc.constantFrom(
    ' ',
    '  ',
    '\n',
    '\r\n',
    '\t',
    '. ',
    ',',
    '(',
    ')',
    '[',
    '1',
    ']',
    'XX',
    'x',
    '&amp;',
    '<x id="1"/>',
    '<',
    '。',
    '空',
  ),
  fc.constantFrom('word', 'a line that is long enough to have been wrapped\n  here', '\0', '\u00a0', '-', '!'),
  fc.string({ unit: 'grapheme', maxLength: 4 }),
);
const { sentences } = fc.letrec((tie) => ({
  sentences: fc
    .array(
      fc.oneof(
        { depthSize: 'small' },
        { arbitrary: words.map((word) => [word]), weight: 6 },
        { arbitrary: fc.boolean().map((ordered) => [{ role: 'atom', raw: '{}', ordered }]), weight: 3 },
        tie('sentences').map((inner) => [{ role: 'open', raw: '<>' }, ...inner, { role: 'close', raw: '</>' }]),
      ),
      { maxLength: 8 },
    )
    .map((parts) => parts.flat()),
}));
const masksOf = (parts) => parts.filter((part) => typeof part !== 'string');

describe.each(MODES)('with markup %s', (markup) => {
  it.each([10_000, 70])('unmask after mask is the identity, at a limit of %i', async (textSize) => {
    const provider = fake({ markup, reply: (same) => same, limits: { ...LIMITS, textSize } });
    const { engine } = open(provider);
    await fc.assert(
      fc.asyncProperty(sentences, async (source) => {
        const result = (await engine.translate(source, { from: 'en', to: 'de' })).sentence;
        expect(joinSentence(result)).toBe(joinSentence(source));
        expect(masksOf(result).every((mask, index) => mask === masksOf(source)[index])).toBe(true);
      }),
      { seed: 7, numRuns: Number(process.env.RUNS ?? 400) },
    );
    expect(provider.sent().filter((text) => text.length > textSize)).toEqual([]);
  });

  it('a service that drops, repeats, reorders, fuses and respaces masks breaks nothing', async () => {
    const random = seeded(3);
    const MASK = /<span translate[^>]*>\d+<\/span>|<[^>]*>|\[\d+\]|XX\d+XX/g;
    const damages = [
      (mask) => mask,
      () => '',
      (mask) => mask + mask,
      (mask) => `  ${mask} `,
      (mask) => mask.slice(0, -1),
      (mask) => mask.replace(/\d/, '$&2'),
      (_, others) => others.pop(),
    ];
    const reply = (text, request) => {
      const others = text.match(MASK) ?? [];
      const damage = damages[Math.floor(random() * damages.length)];
      const damaged = shout(text, request).replace(MASK, (mask) => (random() < 0.7 ? damage(mask, others) : mask));
      return random() < 0.3 ? damaged.replace(/ +(?=[<[])/g, '') : damaged;
    };
    const texts = Array.from({ length: 600 }, (_, index) =>
      ['Hi {a}, you have {b} new items', 'Read <b>the %s terms</b> of %s', 'Go <p>on <i>and</i> on</p> now'][
        index % 3
      ].replace(
        ' ',
        ` ${index.toString(26).replace(/./g, (digit) => 'abcdefghijklmnopqrstuvwyzq'[Number.parseInt(digit, 26)])}${index > 300 ? 'a' : 'e'} `,
      ),
    );
    const anyAtom = (text) => text.replace(/\{\w\}/g, '{}').toUpperCase();
    const { engine } = open(fake({ markup, reply }));
    await Promise.all(
      texts.map(async (text) => {
        const source = sentence(text);
        const result = (await engine.translate(source, { from: 'en', to: 'de' })).sentence;
        expect(anyAtom(joinSentence(result))).toBe(anyAtom(text));
        expect(new Set(masksOf(result)).size).toBe(masksOf(source).length);
      }),
    );
  });
});

it.each(SERVICE_IDS)('masks and signs pass through the protocol of %s', async (id) => {
  const { link, requests } = await served(id);
  const texts = ['Tom & {name} < <b>all "of" us</b>', "It's 1 < 2 & 3", '&lt; stays'];
  expect(await open(link).all(texts)).toEqual([
    'TOM & {name} < <b>ALL "OF" US</b>',
    "IT'S 1 < 2 & 3",
    expect.stringMatching(/^&lt; STAYS$/i),
  ]);
  expect(requests.flatMap((request) => request.texts)).toHaveLength(3);
});
