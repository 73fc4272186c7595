import type { Declaration } from '../catalogs/discovery/declaration.js';
import { isMatchData, matchDataOf } from '../messages/inlang/variants.js';
import { inlangSyntax } from '../messages/syntaxes/inlang.js';
import type { Framework } from './framework.js';
import { JSON_LAYOUTS } from './generic.js';
import { field } from './settings-data.js';

const textsOf = (data: unknown): string[] => [data].flat().filter((item) => typeof item === 'string');

/** Version 1 said `languageTag` for `locale`. Catalogs of inlang's other plugins are found as any others are. */
function readSettings(text: string): Declaration[] {
  const settings: unknown = JSON.parse(text);
  const [sourceLocale] = textsOf(field(settings, 'baseLocale') ?? field(settings, 'sourceLanguageTag'));
  const locales = textsOf(field(settings, 'locales') ?? field(settings, 'languageTags'));
  return textsOf(field(settings, 'plugin.inlang.messageFormat', 'pathPattern')).map((pattern) => ({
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
