import { describe, expect, it } from 'vitest';
import { findProvider } from '../../src/providers/registry.js';
import { myMemoryNotice } from '../support/services/mymemory.js';
import { ask, canned, failureOf } from './harness.js';

const QUOTA = 'MYMEMORY WARNING: NO FREE TRANSLATIONS LEFT TODAY. NEXT AVAILABLE IN  07 HOURS 12 MINUTES 05 SECONDS';

const lookUp = async (text, body, { status = 200, ...settings } = {}) =>
  (await ask(canned('mymemory', settings, status, body).provider, [text]))[0];
const found = (translatedText, ...matches) => ({ responseData: { translatedText }, responseStatus: 200, matches });
const crowd = (segment, translation, quality = '74') => ({ segment, translation, quality, 'created-by': 'someone' });
const machine = (segment, translation) => ({ segment, translation, quality: 70, 'created-by': 'MT!' });

describe('a notice in place of a translation', () => {
  it.each([
    [200, myMemoryNotice(QUOTA, 200)],
    [200, myMemoryNotice(QUOTA, '403')],
    [200, found(QUOTA)],
    [429, myMemoryNotice(QUOTA, 429)],
    [429, found(QUOTA)],
  ])('about the quota gives the wait and the remedy (HTTP %i, %j)', async (status, body) => {
    expect(await failureOf(lookUp('Hello', body, { status }))).toMatchObject({
      name: 'QuotaError',
      message: expect.stringMatching(/07 hours 12 minutes 05 seconds.*"email"/),
    });
  });

  it('does not suggest an address to someone who gave it', async () => {
    expect((await failureOf(lookUp('Hello', found(QUOTA), { email: 'a@b.test' }))).message).not.toContain('"email"');
  });

  it.each([
    ['INVALID EMAIL PROVIDED', '403', 'ConfigurationError'],
    ['QUERY LENGTH LIMIT EXCEEDED', 200, 'RefusedTextError'],
    ["'XX' IS AN INVALID TARGET LANGUAGE", '403', 'UnsupportedLanguageError'],
    ['SOMETHING NEW', '403', 'RefusedTextError'],
    ['TOO MANY REQUESTS', 429, 'RateLimitError'],
    ['DATABASE DOWN', '500', 'NetworkError'],
  ])('%s with status %s is a %s', async (words, status, name) => {
    expect((await failureOf(lookUp('Hello', myMemoryNotice(words, status)))).name).toBe(name);
  });

  it('hands back text that is already in the target language', async () => {
    const reply = await lookUp('Hola', myMemoryNotice('PLEASE SELECT TWO DISTINCT LANGUAGES'));
    expect(reply).toEqual({ text: 'Hola', unchanged: true });
  });

  it('is not seen in the echo of a text that reads like one', async () => {
    expect(await lookUp('INVALID EMAIL PROVIDED', found('INVALID EMAIL PROVIDED'))).toEqual({
      text: 'INVALID EMAIL PROVIDED',
    });
  });
});

describe('the choice among matches', () => {
  it('prefers the machine to a crowd entry for another sentence, and lists that as an alternative', async () => {
    const body = found(
      'Cierra la puerta',
      crowd('Close the door', 'Cierra la puerta'),
      machine('Close the file', 'Cierra el archivo'),
    );
    expect(await lookUp('Close the file', body)).toEqual({
      text: 'Cierra el archivo',
      alternatives: ['Cierra la puerta'],
    });
  });

  it('prefers a crowd entry for this very text', async () => {
    const body = found('Guardar', crowd('Save', 'Guardar'), machine('Save', 'Ahorrar'));
    expect((await lookUp('Save', body)).text).toBe('Guardar');
  });

  it.each([crowd('Save', 'asdf', 0), crowd('Save', 'Save'), crowd('Save', '')])(
    'passes over the junk %j',
    async (junk) => {
      expect((await lookUp('Save', found(junk.translation, junk, machine('Save', 'Guardar')))).text).toBe('Guardar');
    },
  );

  it('keeps an entry that repeats the text where the machine offers nothing else', async () => {
    expect((await lookUp('Hotel', found('Hotel', crowd('Hotel', 'Hotel'), crowd('Hotel', 'Posada')))).text).toBe(
      'Hotel',
    );
  });

  it('takes an entry that differs only in case or punctuation', async () => {
    expect((await lookUp('good night', found('Buenas noches', crowd('Good night!', 'Buenas noches')))).text).toBe(
      'Buenas noches',
    );
  });

  it.each([found(''), found(null), found('Abre la puerta', crowd('Open the door', 'Abre la puerta'))])(
    'refuses the text given %j',
    async (body) => {
      expect((await failureOf(lookUp('Close the door', body))).name).toBe('RefusedTextError');
    },
  );

  it("decodes entities, but not the user's own", async () => {
    expect((await lookUp('The water &lt;', found('L&#39;eau &eacute; &lt;'))).text).toBe("L'eau é &lt;");
  });
});

it('knows the daily allowance', () => {
  const { dailyAllowance } = findProvider('mymemory');
  expect([dailyAllowance({}), dailyAllowance({ email: 'a@b.test' })]).toEqual([5000, 50_000]);
});
