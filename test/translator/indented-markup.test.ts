import { expect, it } from 'vitest';
import { fake, open } from './fixtures.js';

it('sends a sentence in indented markup whole, and keeps its number of lines', async () => {
  const provider = fake({ reply: (text) => text });
  const written = await open(provider).say('\n  Beds are\n  <a>raised plots</a>\n  dug by\n  <b>Ivy</b>.\n');
  expect(provider.sent()).toEqual(['Beds are [1]raised plots[2] dug by [3]Ivy[4].']);
  expect(written.split('\n')).toHaveLength(6);
});

it.each(['<a>Beds</a>\n  <a>Seeds</a>', '<b>Buy</b>:\n  seeds\n  Tools', 'Buy\n  seeds'])(
  'keeps the lines of %j apart',
  async (text) => {
    const provider = fake();
    await open(provider).say(text);
    expect(provider.sent()).toHaveLength(text.split('\n').length);
  },
);
