import type { Declaration } from '../catalogs/discovery/declaration.js';
import { isMatchData, matchDataOf } from '../messages/inlang/variants.js';
import { inlangSyntax } from '../messages/syntaxes/inlang.js';
import type { Framework } from './framework.js';
import { JSON_LAYOUTS } from './generic.js';

const fieldOf = (data: unknown, name: string): unknown =>
  data instanceof Object ? Reflect.get(data, name) : undefined;
const textsOf = (data: unknown): string[] => [data].flat().filter((item) => typeof item === 'string');

/** Version 1 said `languageTag` for `locale`. Catalogs of inlang's other plugins are found as any others are. */
function readSettings(text: string): Declaration[] {
  const settings: unknown = JSON.parse(text);
  const [sourceLocale] = textsOf(fieldOf(settings, 'baseLocale') ?? fieldOf(settings, 'sourceLanguageTag'));
  const locales = textsOf(fieldOf(settings, 'locales') ?? fieldOf(settings, 'languageTags'));
  return textsOf(fieldOf(fieldOf(settings, 'plugin.inlang.messageFormat'), 'pathPattern')).map((pattern) => ({
    path: `../${pattern.replaceAll('{languageTag}', '{locale}')}`,
    sourceLocale,
    locales,
    layout: { spelling: 'hyphen' },
  }));
}

export const paraglide: Framework = {
  name: 'Paraglide',
  layouts: JSON_LAYOUTS,
  config: { files: ['project.inlang/settings.json'], read: readSettings },
  recognises: ({ text }) => text().includes('inlang.com/schema/inlang-message-format'),
  syntaxes: [inlangSyntax],
  dialect: {
    rootKey: false,
    plurals: undefined,
    untranslatable: ({ id }) => (id === '$schema' ? 'copy' : undefined),
    compound: { read: (data) => (isMatchData(data) ? { text: JSON.stringify(data) } : undefined), write: matchDataOf },
  },
};
