import { expect, it } from 'vitest';
import { ConfigurationError, IncompleteDocumentError, Translator } from '../../src/index.js';
import { scratch } from '../support/scratch.js';
import { shout } from '../support/services/index.js';

function shouting(options = {}, change = shout) {
  const sent = [];
  const provider = {
    name: 'Shouting',
    cacheScope: '1',
    limits: { texts: 20, textSize: 1000, requestSize: 5000, concurrency: 2 },
    async translate({ texts }) {
      sent.push(...texts);
      return texts.map((text) => ({ text: change(text) }));
    },
  };
  return { sent, translator: new Translator({ from: 'en', to: 'es', provider, ...options }) };
}

it("takes the format from the call, or else from the translator's options", async () => {
  const { translator } = shouting({ format: 'markdown' });
  expect(await translator.translate('\uFEFFRun `make`\r\n')).toBe('\uFEFFRUN `make`\r\n');
  expect(await translator.translateMany(['<p id="a">Go</p>'], { format: 'html' })).toEqual(['<p id="a">GO</p>']);
  expect(await translator.translate('Run `make`', { format: 'text' })).toBe('RUN `MAKE`');
});

it('protects the placeholders of a message, and patterns', async () => {
  const { translator } = shouting();
  expect(await translator.translate('Hi {name}, try acme', { protect: [/ACME/i] })).toBe('HI {name}, TRY acme');
});

it('rejects an incomplete document, and hands over the rest', async () => {
  const { translator } = shouting({}, (text) => (text === 'Two' ? '{% two %}' : shout(text)));
  const error = await translator.translate('One\n\nTwo\n', { format: 'markdown' }).catch((caught) => caught);
  expect(error).toBeInstanceOf(IncompleteDocumentError);
  expect(error).toMatchObject({ text: 'ONE\n\nTwo\n', untranslated: [{ line: 3 }] });
});

it('sends only what changed since the run that filled the cache', async () => {
  const options = { format: 'markdown', cacheDir: scratch() };
  await shouting(options).translator.translate('One\n\nTwo\n');
  const { translator, sent } = shouting(options);
  expect([await translator.translate('One\n\nThree\n'), sent]).toEqual(['ONE\n\nTHREE\n', ['Three']]);
});

it.each([{ format: 'md' }, { protect: ['Acme'] }, { format: 'text', protect: [/Acme/] }])('refuses %j', (options) => {
  expect(() => shouting(options)).toThrow(ConfigurationError);
});

it('detects the language of a document from its longest blocks', async () => {
  const sources = {};
  const provider = {
    name: 'Guessing',
    limits: { texts: 20, textSize: 1000, requestSize: 5000, concurrency: 2 },
    translate: async ({ texts, from }) =>
      texts.map((text) => {
        sources[text] = from;
        return { text: shout(text), detected: text.startsWith('Le') ? 'fr' : 'en' };
      }),
  };
  const source = '# Gift\n\nLe chat est dans la maison\n\nThe door is open\n\nThe dog is out\n';
  expect(await new Translator({ to: 'es', provider }).translate(source, { format: 'markdown' })).toBe(shout(source));
  expect(sources).toEqual({ Gift: 'en' });
});
