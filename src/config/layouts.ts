import type { Declaration, StatedLayouts } from '../catalogs/discovery/declaration.js';
import type { Format } from '../catalogs/format.js';
import { extensionOf, FORMATS, hasCatalogExtension } from '../catalogs/formats/registry.js';
import { ConfigurationError } from '../errors.js';
import { requireLocale } from '../locales/locales.js';
import { didYouMean } from '../text/suggest.js';
import { type IniSection, isSameSection } from './ini.js';
import { knownSyntax, type ProjectSettings, projectPath } from './project.js';
import { checked } from './sources.js';

const KEYS = ['format', 'syntax', 'source', 'source_locale'];
const WRITABLE = FORMATS.filter(({ editedAs, multilingual, keysOnly }) => !editedAs && !multilingual && !keysOnly);

/** Reads `[aliases]` and each `[catalogs: PATTERN]`. */
export function statedLayouts(root: string, { path, sections }: ProjectSettings): StatedLayouts {
  const aliases = new Map<string, string>();
  for (const [name, section] of sections) {
    if (!isSameSection(name, 'aliases')) continue;
    for (const [alias, { value, line }] of section) {
      const setting = { text: value, origin: `${path}:${line}: ${alias}`, folder: root };
      aliases.set(
        alias,
        checked(setting, ({ text }) => requireLocale(text)),
      );
    }
  }
  const declarations = [...sections].flatMap(([name, section]) => {
    const [, pattern] = /^catalogs?\b\s*:?\s*(.*)$/i.exec(name.trim()) ?? [];
    if (pattern === undefined) return [];
    const setting = { text: pattern, origin: `${path}: [${name}]`, folder: root };
    return [checked(setting, ({ text }) => declarationOf(root, text.replaceAll('\\', '/'), section, aliases))];
  });
  return { by: path, declarations, aliases };
}

function declarationOf(
  root: string,
  path: string,
  section: IniSection,
  aliases: ReadonlyMap<string, string>,
): Declaration {
  const unknown = [...section.keys()].find((key) => !KEYS.includes(key));
  if (unknown !== undefined) throw new ConfigurationError(`Unknown setting "${unknown}".${didYouMean(unknown, KEYS)}`);
  const [format, syntax, source, locale] = KEYS.map((key) => section.get(key)?.value.trim() || undefined);
  if (!path.includes('{locale}') || !/\.\w+$/.test(path) || /\{(?!locale\}|domain\})/.test(path))
    throw new ConfigurationError(
      'Give a path with {locale} and an extension, as in [catalogs: text/{locale}/{domain}.json].',
    );
  if (source !== undefined && /\{domain\}|\*/.test(path))
    throw new ConfigurationError('"source" names one file, so the path cannot have {domain} or *.');
  if (format === undefined && !hasCatalogExtension(path))
    throw new ConfigurationError(`Say what .${extensionOf(path)} files are, as in "format = json".`);
  for (const own of [path, source ?? path]) projectPath(root, own);
  return {
    path,
    source: source?.replaceAll('\\', '/'),
    sourceLocale: locale && (aliases.get(locale.toLowerCase()) ?? requireLocale(locale)),
    layout: { ...(format && { format: knownFormat(format) }), ...(syntax && { syntaxes: [knownSyntax(syntax)] }) },
  };
}

/** By its name or by an extension of its own. */
function knownFormat(text: string): Format {
  const word = text.toLowerCase().replace(/^\./, '');
  const format =
    WRITABLE.find(({ name }) => name.toLowerCase() === word) ??
    WRITABLE.findLast(({ extensions }) => extensions.includes(word));
  if (format) return format;
  const words = [...new Set(WRITABLE.map(({ extensions }) => extensions[0]))];
  throw new ConfigurationError(`Unknown format "${text}".${didYouMean(word, words) || ` Use ${words.join(', ')}.`}`);
}
