import { PROVIDERS } from '../providers/registry.js';
import { inGroup } from './flags.js';

const providerIds = PROVIDERS.map(({ id }) => id);

/** The flags that both commands hand to `loadSettings`. */
export const ENGINE_FLAGS = inGroup('provider', {
  provider: {
    type: 'list',
    group: 'common',
    short: 'p',
    value: 'NAME[,NAME]',
    hints: providerIds,
    help: `${providerIds.join(', ')}; several make a fallback chain (default: mymemory)`,
  },
  secretAccessKey: { type: 'text', value: 'KEY', isSecret: true, help: "The first provider's key" },
  baseUrl: {
    type: 'text',
    value: 'URL',
    isSecret: true,
    help: "The root of the first provider's service, if it is not the usual one",
  },
  region: { type: 'text', short: 'r', value: 'REGION', help: 'The region of a Microsoft key' },
  pro: { type: 'toggle', help: "Use DeepL's Pro endpoint" },
  folderId: { type: 'text', value: 'ID', help: 'The Yandex folder' },
  isIam: { type: 'toggle', help: 'The Yandex key is an IAM token' },
  email: { type: 'text', value: 'ADDRESS', help: "Raises MyMemory's daily allowance" },
  model: { type: 'text', value: 'NAME', help: 'A language model, a DeepL model type, or a folder of Bergamot models' },
  formality: {
    group: 'wording',
    type: 'text',
    value: 'LEVEL',
    hints: ['more', 'less'],
    help: 'more or less, where the provider can',
  },
  context: {
    group: 'wording',
    type: 'text',
    value: 'TEXT',
    help: 'What the product is, its audience and tone (deepl, openai)',
  },
  glossary: { group: 'wording', type: 'text', value: 'FILE', help: 'Terms and their translations, as CSV or TSV' },
  offline: { group: 'network', type: 'toggle', help: 'Use only providers on this machine or at a loopback address' },
  concurrency: { group: 'network', type: 'text', value: 'N', help: "Requests in flight (default: the provider's own)" },
  timeout: { group: 'network', type: 'text', value: 'SECONDS', help: 'How long to wait for one reply' },
  noCache: { group: 'network', type: 'toggle', help: 'Neither read nor write the cache' },
  clearCache: { group: 'network', type: 'switch', help: 'Empty the cache' },
  config: {
    group: 'general',
    type: 'text',
    value: 'FILE',
    help: "Read this file in place of the user's settings files",
  },
});
