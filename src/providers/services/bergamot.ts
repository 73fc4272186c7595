import { resolve } from 'node:path';
import { ConfigurationError } from '../../errors.js';
import { optionName } from '../../option-names.js';
import { parseRoot } from '../http/endpoint.js';
import type { ProviderDefinition } from '../provider.js';
import { spell } from '../spelling.js';
import type { LocalEngine } from './bergamot/local-engine.js';

const name = 'Bergamot';

/** Where Mozilla publishes the models for download. Firefox's own servers are not meant for other programs. */
const MOZILLA = 'https://storage.googleapis.com/moz-fx-translations-data--303e-prod-translations-data';

/** Mozilla's `zh` is Simplified Chinese. */
const SPELLINGS = { 'zh-Hans': 'zh', 'zh-Hant': 'zh_hant', 'pt-BR': 'pt_br', no: 'nb', fil: 'tl' };

export const bergamot: ProviderDefinition = {
  id: 'bergamot',
  name,
  summary: "Firefox's neural engine on this machine; needs no key, and downloads each model once",
  settings: { baseUrl: 'optional', model: 'optional' },
  modelIsFolder: true,
  // Downloads bypass the transport, so only a run that says it is online may reach another machine.
  create(settings, _transport, host = { offline: true }) {
    const origin = settings.model ? resolve(settings.model) : parseRoot(settings.baseUrl || MOZILLA);
    let opening: Promise<LocalEngine> | undefined;
    const engine = (): Promise<LocalEngine> => {
      opening ??= import('./bergamot/local-engine.js').then(({ LocalEngine }) => new LocalEngine(origin, host));
      return opening;
    };
    const idOf = (models: readonly { readonly id: string }[]): string => models.map(({ id }) => id).join('+');
    return {
      name,
      markup: 'xml',
      seesTerms: () => true,
      detection: 'none',
      local: true,
      cacheScope: 'bergamot',
      limits: {
        // Enough to find sentences of like length, and few enough that an interrupted fill loses little.
        texts: 500,
        requestSize: 50_000,
        // A token is at least a byte, so no text reaches the 512 tokens at which the engine would break it.
        textSize: 500,
        measure: (text) => Buffer.byteLength(text.replace(/<\/?[xg]\b[^<>]{0,16}>/g, '000')),
        concurrency: 4,
        // A request waits for the three before it, which takes minutes on one slow core.
        timeoutMs: 900_000,
      },
      language: (locale, role) => spell(locale, role, SPELLINGS),
      localModels: {
        install: async (from, to) => idOf(await (await engine()).models(from, to)),
        installed: async (from, to) => idOf((await (await engine()).source.findInstalled(from, to)) ?? []),
        close: async (reason) => (await opening)?.close(reason),
      },
      async translate(request) {
        if (request.from === undefined)
          throw new ConfigurationError(`${name} needs a source language. Pass ${optionName('from')}.`);
        return (await engine()).translate(request.from, request);
      },
      languages: async (signal) => (await engine()).source.languages(signal),
    };
  },
};
