import { describe, expect, it } from 'vitest';
import { fake, LIMITS, open, served } from './fixtures.js';

const collapsing = () => fake({ markup: 'xml', reply: (text) => ` ${text.replace(/\s+/g, ' ')} ` });
const limited = (textSize, traits = {}) => fake({ limits: { ...LIMITS, textSize }, ...traits });
const WRAPPED = 'We have sent you the steps for setting a new\r\n    password, if an account exists for {email}.';

describe('whitespace', () => {
  it.each([
    '<h1>Hi</h1>\n<p>Bye</p>\n',
    '\u00a0 One\r\n\r\n\tTwo\tthree \n',
    '<p>\n  One {a}\n  Two</p> three',
    'Name: ',
  ])('in %j survives an engine that collapses it', async (text) => {
    expect(await open(collapsing()).say(text)).toBe(text);
  });

  it('that only wraps a sentence is not where the sentence is divided', async () => {
    const provider = fake({ reply: () => 'Si un compte existe pour [1], nous avons envoyé les étapes à suivre.' });
    expect(await open(provider).say(WRAPPED)).toBe(
      'Si un compte existe pour {email}, nous avons\r\n    envoyé les étapes à suivre.',
    );
    expect(provider.sent()).toEqual([
      'We have sent you the steps for setting a new password, if an account exists for [1].',
    ]);
  });

  it('wraps Chinese after a comma', async () => {
    const provider = fake({ reply: () => '如果[1]有帐户，我们已发送设置新密码的步骤。' });
    expect(await open(provider).say(WRAPPED, { to: 'zh' })).toBe(
      '如果{email}有帐户，\r\n    我们已发送设置新密码的步骤。',
    );
  });

  it('goes line by line where the translation has no place for a break', async () => {
    const THAI = 'เราได้ส่งข้อความพร้อมลิงก์ไปยังที่อยู่ของคุณแล้ว';
    const provider = fake({ reply: (text) => (text.includes('[1]') ? `[1]${THAI}` : THAI) });
    expect(await open(provider).say(WRAPPED, { to: 'th' })).toBe(`${THAI}\r\n    {email}${THAI}`);
  });

  it('keeps the rows of a table apart', async () => {
    const provider = fake();
    await open(provider).say('add     add the contents of files to the index\nremove  take them out');
    expect(provider.sent()).toHaveLength(2);
  });
});

describe('long text', () => {
  it('is split at sentence ends by bytes, with no spaces invented', async () => {
    const { link, requests } = await served('mymemory');
    const text = Array.from({ length: 400 }, (_, index) => `空が${index}青い。`).join('');
    expect(await open(link).say(text, { from: 'ja', to: 'en' })).toBe(text);
    const sent = requests.flatMap(({ texts }) => texts);
    expect(sent.filter((piece) => !piece.endsWith('。') || Buffer.byteLength(piece) > 500)).toEqual([]);
    expect(sent).toHaveLength(15);
  });

  it.each([
    ['One is here. Ask Dr. Who about it.', 22, ['One is here.', 'Ask Dr. Who about it.']],
    ['One, two and three, four', 15, ['One,', 'two and three,', 'four']],
    ['one two three', 9, ['one two', 'three']],
    ['ab𝒳cde\u0301f', 3, ['ab', '𝒳c', 'de\u0301', 'f']],
  ])('%j at a limit of %i goes as %j', async (text, limit, pieces) => {
    const provider = limited(limit, { reply: (same) => same });
    expect(await open(provider).say(text)).toBe(text);
    expect(provider.sent()).toEqual(pieces);
  });

  it('is spaced between its pieces as the target script wants', async () => {
    expect(await open(limited(6, { reply: () => 'Blue.' })).say('空が青い。海も青い。', { from: 'ja' })).toBe(
      'Blue. Blue.',
    );
    expect(await open(limited(6, { reply: () => '青。' })).say('Blue. Red. ', { to: 'ja' })).toBe('青。青。 ');
  });

  it('of megabytes, with or without spaces, comes back whole', async () => {
    const { say } = open(limited(500, { reply: (same) => same }));
    for (const text of ['Some words {a} here. '.repeat(50_000), 'a'.repeat(1_000_000), `a${' '.repeat(1_000_000)}b`]) {
      expect((await say(text)) === text).toBe(true);
    }
  });
});
