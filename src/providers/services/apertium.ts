import { ConfigurationError, RefusedTextError } from '../../errors.js';
import { localeName } from '../../locales/locales.js';
import { optionName } from '../../option-names.js';
import type { Provider, ProviderDefinition } from '../provider.js';

const name = 'Apertium';

export const apertium: ProviderDefinition = {
  id: 'apertium',
  name,
  summary: 'The Apertium engine on this machine; needs no network',
  settings: {},
  create(): Provider {
    let modes: readonly string[] | undefined;
    const installed = async (signal: AbortSignal): Promise<readonly string[]> => {
      modes ??= await (await import('./apertium/process.js')).listModes(signal);
      return modes;
    };
    return {
      name,
      markup: 'xml',
      seesTerms: () => true,
      detection: 'none',
      local: true,
      cacheScope: 'apertium',
      // Starting its dozen programs costs as much as several hundred messages, so requests are large.
      limits: { texts: 2000, textSize: 20_000, requestSize: 120_000, concurrency: 2 },
      async translate({ texts, from, to, markup, signal }) {
        if (from === undefined)
          throw new ConfigurationError(`${name} cannot detect a language. Pass ${optionName('from')}.`);
        const { route } = await import('./apertium/pairs.js');
        let current = texts;
        for (const pair of route(await installed(signal), from, to)) {
          current = await translateAll(current, pair, markup, signal);
        }
        return current.map((text) => ({ text }));
      },
      async languages(signal) {
        const { languagesIn } = await import('./apertium/pairs.js');
        return languagesIn(await installed(signal)).map((code) => ({ code, name: localeName(code) ?? code }));
      },
    };
  },
};

async function translateAll(
  texts: readonly string[],
  { mode, to }: { readonly mode: string; readonly to: string },
  markup: boolean,
  signal: AbortSignal,
): Promise<string[]> {
  const [{ runApertium }, { toStream }] = await Promise.all([
    import('./apertium/process.js'),
    import('./apertium/stream.js'),
  ]);
  const streams = texts.map((text) => toStream(text, markup, to));
  // -z makes every stage finish a text at its NUL, and -u leaves out the marks on unknown words.
  const input = streams.map(({ stream }) => `${stream}\0`).join('');
  const output = (await runApertium(['-z', '-u', '-f', 'none', mode], input, signal)).split('\0');
  return streams.map(({ read }, index) => {
    const text = read(output[index] ?? '');
    if (text === undefined) throw new RefusedTextError(`${name} lost part of the text.`);
    return text;
  });
}
