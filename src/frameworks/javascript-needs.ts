import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { SLOT } from '../catalogs/discovery/layout.js';
import { shownPath } from '../catalogs/files/paths.js';
import { readHead } from '../catalogs/files/safe-write.js';
import { isLocal, respeltPath } from '../catalogs/formats/javascript/names.js';
import { canonicalLocale, languageOf } from '../locales/locales.js';
import { cldrScheme } from '../messages/plurals/cldr.js';
import type { PlannedFile } from './framework.js';

const RELATIVE_IMPORT = /(?<=\b(?:from|import|require)[ (]{0,2}['"])\.[^'"\n]+/g;
const PACKAGE_IMPORT = /(?<=\b(?:from|import|require)[ (]{0,2}['"])[@\w][^'"\s]*\/[^'"\s]+/g;
const PLURAL_KEY = /_other['"]?\s*:/;
/** `const fr: Schema =` or `} satisfies Schema`, where the type does not take any key. */
const TYPED = /(?:\bconst\s+[\w$]+\s*:|\}\s*(?:as const\s+)?satisfies)\s*(?!\s|Record<string|any\b)/;

/** What a locale's module needs before the app compiles and loads it. */
export function needsOfModule(
  file: PlannedFile,
  template: string,
  willExist: (path: string) => boolean,
  source: PlannedFile,
): string | undefined {
  if (existsSync(file.path)) return untypedForms(file, file.path, source);
  return (
    unmadeImport(file, source, willExist) ??
    unlistedInIndex(file, template) ??
    untypedForms(file, source.path, source) ??
    sourceOfPackage(file, source)
  );
}

/** A new file still imports `element-plus/locale/en`, since a package may spell its locales in any way. */
function sourceOfPackage(file: PlannedFile, source: PlannedFile): string | undefined {
  const kept = (readHead(source.path, 1 << 20).match(PACKAGE_IMPORT) ?? []).filter(
    (path) =>
      !isLocal(path) && languageOf(canonicalLocale(posix.parse(path).name) ?? 'und') === languageOf(source.locale),
  );
  if (kept.length === 0) return undefined;
  return `In ${shownPath(file.path)}, change the import of ${kept.join(', ')} to ${file.locale}, or those texts stay untranslated.`;
}

/** A type that lists the source's `_one` and `_other` keys refuses another language's. `model` is the file that has it. */
function untypedForms({ path, locale }: PlannedFile, model: string, source: PlannedFile): string | undefined {
  const { forms } = cldrScheme(locale);
  if (forms.join() === cldrScheme(source.locale).forms.join()) return undefined;
  if (!PLURAL_KEY.test(readHead(source.path, 1 << 20)) || !TYPED.test(readHead(model, 1 << 20))) return undefined;
  const endings = forms.map((form) => `_${form}`).join(', ');
  return `The type of ${shownPath(path)} must allow plural keys that end in ${endings}, or it will not compile.`;
}

/** A new file imports what its source does, in its own locale. What is no catalog there, no fill makes. */
function unmadeImport(
  file: PlannedFile,
  source: PlannedFile,
  willExist: (path: string) => boolean,
): string | undefined {
  const extension = posix.extname(file.path);
  const isFound = (path: string, exists: (path: string) => boolean): boolean =>
    [path, path.replace(/\.[cm]?js$/, '') + extension, `${path}/index${extension}`].some(
      (candidate) => posix.extname(candidate) !== '' && exists(candidate),
    );
  const unmade = (readHead(source.path, 1 << 20).match(RELATIVE_IMPORT) ?? []).flatMap((specifier) => {
    const own = posix.join(posix.dirname(file.path), respeltPath(specifier, source.spelling, file.spelling));
    return isFound(posix.join(posix.dirname(source.path), specifier), existsSync) && !isFound(own, willExist)
      ? own
      : [];
  });
  if (unmade.length === 0) return undefined;
  return `Write ${unmade.map(shownPath).join(', ')} by hand, or ${shownPath(file.path)} will fail to import it.`;
}

/** A locale that is split into files has an index, such as `fr.ts` or `fr/index.ts`, which must import a new one. */
function unlistedInIndex({ path, spelling }: PlannedFile, template: string): string | undefined {
  const at = template.indexOf(`${SLOT}/`);
  if (at < 0) return undefined;
  const folder = template.slice(0, at) + spelling;
  const { name, ext } = posix.parse(path);
  const index = [`${folder}/index${ext}`, folder + ext].find((file) => existsSync(file));
  const imports = index ? readHead(index, 1 << 20).match(RELATIVE_IMPORT) : undefined;
  if (!index || !imports || imports.some((specifier) => posix.parse(specifier).name === name)) return undefined;
  return `Import ${shownPath(path)} in ${shownPath(index)}, or the app will not load it.`;
}
