import { join, resolve } from 'node:path';
import { writablePath } from '../catalogs/files/project-root.js';
import { ConfigurationError, InputError } from '../errors.js';
import { requireLocale } from '../locales/locales.js';
import type { Syntax } from '../messages/syntax.js';
import { SYNTAX_NAMES, syntaxNamed } from '../messages/syntaxes/registry.js';
import { protectPattern } from '../text/patterns.js';
import { didYouMean } from '../text/suggest.js';
import { DEFAULT_SECTION, type Ini, readIniFile, sectionNamed } from './ini.js';
import { asList, asSwitch, checked, type SettingSource, type SettingValue } from './sources.js';

const PROJECT_FILE = 'tranz.ini';
const OWN_SECTIONS = ['tranz', DEFAULT_SECTION];
const SHARED_KEYS = ['provider', 'glossary', 'formality', 'context', 'model'];
const KEYS = [
  'source_locale',
  'locales',
  'exact_locale',
  'paths',
  'exclude',
  'exclude_keys',
  'protect',
  'syntax',
  ...SHARED_KEYS,
];
const PRIVATE_KEYS = /^(secret[-_]access[-_]key|(api|auth)[-_]key|base[-_]url|endpoint|cache[-_]dir)$/;

export interface ProjectSettings {
  /** Where the file is, or would be. */
  readonly path: string;
  /** Known languages or aliases, spelt as in the file. */
  readonly sourceLocale: string | undefined;
  readonly locales: readonly string[];
  readonly exactLocale: boolean;
  /** Absolute, and inside the project. */
  readonly paths: readonly string[];
  readonly exclude: readonly string[];
  readonly excludeKeys: readonly string[];
  /** Each has the `g` flag. */
  readonly protect: readonly RegExp[];
  readonly syntax: Syntax | undefined;
  /** Provider, glossary, formality, context and model, which `loadSettings` weighs against the user's own. */
  readonly source: SettingSource;
  /** The other sections, as written. */
  readonly sections: Ini;
  readonly warnings: readonly string[];
}

/** A project with no tranz.ini has no settings. Values are not interpolated: `%` is common in patterns. */
export function readProjectSettings(root: string): ProjectSettings {
  const path = join(root, PROJECT_FILE);
  if (!isInsideProject(root, path)) throw new ConfigurationError(`${path} is a link that leads out of the project.`);
  const sections = new Map(readIniFile(path)?.sections);
  const values = new Map<string, SettingValue>();
  const warnings: string[] = [];
  for (const [name, section] of sections) {
    for (const [key, { value, line }] of section) {
      if (!value || !PRIVATE_KEYS.test(key)) continue;
      throw new ConfigurationError(
        `${path}:${line}: ${key} cannot be set in a file that is shared with the project. ` +
          'Move it to your own settings (translate-cli --generate-config-file) or the environment.',
      );
    }
    if (!OWN_SECTIONS.some((own) => own.toLowerCase() === name.toLowerCase())) continue;
    sections.delete(name);
    for (const [key, { value, line }] of section) {
      if (!KEYS.includes(key)) warnings.push(`${path}:${line}: unknown setting "${key}".${didYouMean(key, KEYS)}`);
      else if (value && (name !== DEFAULT_SECTION || !values.has(key))) {
        values.set(key, { text: value.trim(), origin: `${path}:${line}: ${key}`, folder: root });
      }
    }
  }

  const read = <Result>(key: string, parse: (value: SettingValue) => Result): Result | undefined => {
    const value = values.get(key);
    return value && checked(value, parse);
  };
  const aliases = sections.get(sectionNamed(sections.keys(), 'aliases'));
  const knownLocale = (spelling: string): string => {
    if (!aliases?.has(spelling.toLowerCase())) requireLocale(spelling);
    return spelling;
  };
  read('glossary', ({ text }) => projectPath(root, text));
  return {
    path,
    sourceLocale: read('source_locale', ({ text }) => knownLocale(text)),
    locales: read('locales', (value) => asList(value).map(knownLocale)) ?? [],
    exactLocale: asSwitch(values.get('exact_locale')) ?? false,
    paths: read('paths', ({ text }) => listItems(text).map((item) => projectPath(root, item))) ?? [],
    exclude: read('exclude', ({ text }) => listItems(text)) ?? [],
    excludeKeys: read('exclude_keys', ({ text }) => listItems(text)) ?? [],
    protect: read('protect', ({ text }) => text.split('\n').filter(Boolean).map(protectPattern)) ?? [],
    syntax: read('syntax', ({ text }) => knownSyntax(text)),
    source: (setting) => (SHARED_KEYS.includes(setting) ? values.get(setting) : undefined),
    sections,
    warnings,
  };
}

/** The absolute form of a path that tranz.ini gives. It must stay inside the project, links followed. */
export function projectPath(root: string, path: string): string {
  const absolute = resolve(root, path);
  if (!/^~[/\\]/.test(path) && isInsideProject(root, absolute)) return absolute;
  throw new ConfigurationError(`"${path}" leads out of the project. Give such a path on the command line.`);
}

/** Splits at line ends, and at commas that are not inside a pattern's braces. */
export function listItems(text: string): string[] {
  return (text.match(/(?:\{[^{}\n]*\}|[^,\n])+/g) ?? []).map((item) => item.trim()).filter(Boolean);
}

export function knownSyntax(text: string): Syntax {
  const syntax = syntaxNamed(text.toLowerCase());
  if (syntax) return syntax;
  throw new ConfigurationError(
    `Unknown syntax "${text}".${didYouMean(text, SYNTAX_NAMES) || ` Use ${SYNTAX_NAMES.join(', ')}.`}`,
  );
}

/** A link to nothing counts as outside: where it leads could be made later. */
function isInsideProject(root: string, path: string): boolean {
  try {
    writablePath(root, resolve(path));
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
