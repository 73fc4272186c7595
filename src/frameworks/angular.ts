import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import type { Declaration } from '../catalogs/discovery/declaration.js';
import { slashed } from '../catalogs/files/paths.js';
import { projectFolders } from '../catalogs/files/project-root.js';
import { languageOf } from '../locales/locales.js';
import type { Framework } from './framework.js';
import { XLIFF_LAYOUTS } from './generic.js';
import { field, fieldsOf, jsonData, textField } from './settings-data.js';

export const ANGULAR_FILE = /original="ng2?\.template"|<file id="ngi18n"/;

export const angular: Framework = {
  name: 'Angular',
  loadsOneFile: true,
  layouts: XLIFF_LAYOUTS,
  recognises: ({ text }) => ANGULAR_FILE.test(text()),
  config: {
    // Nx keeps each project in a file of its own, with paths from the top of the workspace.
    files: ['angular.json', 'project.json'],
    read(text, path) {
      if (!/"i18n"\s*:/.test(text)) return [];
      const data = jsonData(text);
      const here = posix.dirname(path);
      if (path.endsWith('/angular.json'))
        return fieldsOf(field(data, 'projects')).flatMap(([, own]) => declarationsOf(own, here));
      return declarationsOf(
        data,
        slashed(projectFolders(here).find((folder) => existsSync(`${folder}/nx.json`)) ?? here),
      );
    },
  },
  /** A JSON catalog is `{ "locale": "fr", "translations": {...} }`. */
  localeFact: (key, text, locale) => (key === 'locale' && /^[a-z]{2,3}(?:-\w+)*$/.test(text) ? locale : undefined),
};

function declarationsOf(project: unknown, root: string): Declaration[] {
  const i18n = field(project, 'i18n');
  if (!i18n) return [];
  const sourceLocale = textField(i18n, 'sourceLocale') ?? textField(i18n, 'sourceLocale', 'code');
  const options = field(field(project, 'architect') ?? field(project, 'targets'), 'extract-i18n', 'options');
  const translations = fieldsOf(field(i18n, 'locales'));
  const patterns = new Set(
    translations.flatMap(([locale, value]) =>
      [field(value, 'translation') ?? value]
        .flat()
        .flatMap((path) => (typeof path === 'string' ? patternOf(path, locale) : [])),
    ),
  );
  const name =
    textField(options, 'outFile') ??
    textField(options, 'sourceFile') ??
    `messages${posix.extname([...patterns][0] ?? 'a.xlf')}`;
  const extracted = posix.join(textField(options, 'outputPath') ?? '.', name);
  if (patterns.size === 0)
    patterns.add(patternOf(extracted, sourceLocale ?? 'en')[0] ?? extracted.replace(/\.\w+$/, '.{locale}$&'));
  return [...patterns].map((pattern, index) => {
    const beside = pattern.replace(/[._-]\{locale\}|\{locale\}\//, '');
    const sources = [...(index === 0 ? [extracted] : []), beside, posix.join(posix.dirname(pattern), name)];
    const source = sources.map((path) => posix.join(root, path)).find((path) => existsSync(path));
    return { path: posix.join(root, pattern), source, sourceLocale, locales: translations.map(([locale]) => locale) };
  });
}

/** `src/locale/messages.fr-FR.xlf`, given for `fr`, as `src/locale/messages.{locale}.xlf`. None if it names no locale. */
function patternOf(path: string, locale: string): string[] {
  const language = languageOf(locale).replace(/\W/g, '');
  const pattern = path.replace(
    new RegExp(`(?<=^|[/._-])${language}(?:[-_](?:[A-Z]\\w+|[a-z]{2}))*(?=[/.])`, 'g'),
    '{locale}',
  );
  return pattern === path ? [] : [pattern];
}
