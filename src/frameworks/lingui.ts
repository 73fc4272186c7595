import { posix } from 'node:path';
import type { Declaration } from '../catalogs/discovery/declaration.js';
import { readHead } from '../catalogs/files/safe-write.js';
import { InputError } from '../errors.js';
import { icuSyntax } from '../messages/syntaxes/icu.js';
import type { Framework } from './framework.js';
import { field, fieldsOf, jsonData, moduleData, textField, yamlData } from './settings-data.js';

const DEFAULT_CATALOGS = [{ path: '<rootDir>/locale/{locale}/messages' }];
const EXTENSIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({ minimal: 'json', lingui: 'json', json: 'json', csv: 'csv' }),
);
/** In the JSON style `lingui`, `message` is the source text, and the app shows `translation`. */
const OWN_JSON_STYLE = /^\s*\{\s*"(?:[^"\\]|\\.)*"\s*:\s*\{/;

/** Lingui is known only by its settings, since its catalogs are ordinary PO or JSON files that may lie anywhere. */
export const lingui: Framework = {
  name: 'Lingui',
  layouts: [],
  config: {
    files: [
      ...['js', 'cjs', 'mjs', 'ts', 'mts'].map((end) => `lingui.config.${end}`),
      '.linguirc',
      '.linguirc.json',
      'package.json',
    ],
    read(text, path) {
      if (!path.endsWith('/package.json')) return declarationsOf(settingsIn(text, path), text);
      const settings = /"lingui"\s*:\s*\{/.test(text) ? field(jsonData(text), 'lingui') : undefined;
      return settings ? declarationsOf(settings, text) : [];
    },
  },
  syntaxes: [{ ...icuSyntax, icu: { quotes: 'syntax', tags: true, needsClosingQuote: true }, keepsChoices: true }],
  shipsFuzzy: true,
  dialect: { rootKey: false, plurals: undefined },
  // `lingui compile --strict` fails on an empty one.
  needsEveryEntry: true,
  whyPassedOver: ({ files }) =>
    files.some(({ path }) => OWN_JSON_STYLE.test(readHead(path)))
      ? 'Lingui\'s JSON style "lingui" is not read, but its PO and minimal JSON are'
      : undefined,
};

function settingsIn(text: string, path: string): unknown {
  if (/[jt]s$/.test(path)) return moduleData(text);
  return /^\s*\{/.test(text) ? jsonData(text) : yamlData(text);
}

function declarationsOf(settings: unknown, text: string): Declaration[] {
  const format = textField(settings, 'format') ?? /@lingui\/format-(json|csv)/.exec(text)?.[1] ?? 'po';
  const listed = field(settings, 'locales');
  const locales = Array.isArray(listed) && listed.every((item) => typeof item === 'string') ? listed : undefined;
  const catalogs = new Map([['catalogs', DEFAULT_CATALOGS], ...fieldsOf(settings)]).get('catalogs');
  const paths = Array.isArray(catalogs) ? catalogs.map((catalog) => textField(catalog, 'path')) : [undefined];
  return paths.map((path) => {
    if (path === undefined) throw new InputError('the path of its catalogs is computed, and its code is not run');
    const stem = path.replace('<rootDir>', textField(settings, 'rootDir') ?? '.').replaceAll('{name}', '{domain}');
    return {
      path: `${posix.normalize(stem)}.${EXTENSIONS.get(format) ?? 'po'}`,
      sourceLocale: textField(settings, 'sourceLocale'),
      locales,
      layout: { spelling: 'hyphen' },
    };
  });
}
