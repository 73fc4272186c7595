import { posix } from 'node:path';
import { canonicalLocale, languageOf } from '../../locales/locales.js';
import { readHead } from '../files/safe-write.js';
import { extensionOf, formatOf } from '../formats/registry.js';
import { localeOfCountry } from './country-names.js';
import { type Layout, type LocaleFile, SLOT } from './layout.js';
import { plainTag } from './spelling.js';

/** One way to read a file's path. Files with the same layout and template are one set. */
export interface Placement {
  readonly layout: Layout;
  /** The path without its extension, with SLOT for the locale. */
  readonly template: string;
  readonly domain: string;
  readonly file: LocaleFile;
}

/** What the project's other files tell about a path. */
interface Names {
  /** The locales of files that are named after countries. */
  readonly countries: ReadonlyMap<string, string>;
  /** Starts of paths whose last word is no locale. */
  readonly domainEnds: ReadonlySet<string>;
}

/** Each of the layouts that a path, written with forward slashes, fits. */
export function placementsOf(path: string, layouts: readonly Layout[], names?: Names): Placement[] {
  const extension = extensionOf(path);
  const stem = path.slice(0, -extension.length - 1);
  let start: string | undefined;
  const readStart = (): string => (start ??= readHead(path));
  const placements: Placement[] = [];
  for (const layout of layouts) {
    const placement = layout.extensions.includes(extension) ? place(layout, path, stem, names) : undefined;
    if (placement && !layout.unless?.test(readStart())) placements.push(placement);
  }
  const hasUnsuffixed = placements.some(({ file }) => file.locale === undefined);
  if (!hasUnsuffixed || !formatOf(path)?.bilingual) return placements;
  // `es/app.xliff` is no unsuffixed source if it says that it is Spanish.
  const declared = Array.from(readStart().matchAll(/(?:-language|Lang)=["']([a-z]+)/g), ([, language]) => language);
  const isNamed = placements.some(({ file }) => file.locale && declared.includes(languageOf(file.locale)));
  return placements.filter(({ file, layout }) => !isNamed || file.locale !== undefined || layout.declared);
}

/** The folder in which the names of a set's locales differ. */
export function folderOf(template: string): string {
  const slot = template.indexOf(SLOT);
  return template.slice(0, template.lastIndexOf('/', slot < 0 ? undefined : slot)) || '/';
}

function place(layout: Layout, path: string, stem: string, names?: Names): Placement | undefined {
  const match = layout.pattern.exec(stem);
  if (!match) return undefined;
  const domain = match.groups?.domain ?? layout.declared?.domain ?? 'messages';
  const [start, end] = match.indices?.groups?.locale ?? [];
  if (start === undefined || end === undefined) return unsuffixed(layout, path, stem, domain);

  // In `my_app_fr` the pattern first takes `app_fr` for the locale, so shorter endings are tried too.
  for (let from = start; from < end; from = nextPart(stem, from, start)) {
    const spelling = stem.slice(from, end);
    if (names?.domainEnds.has(stem.slice(0, from) + spelling.split(/[-_]/, 1).join(''))) continue;
    const locale = canonicalLocale(
      layout.aliases?.get(spelling) ??
        layout.aliases?.get(spelling.toLowerCase()) ??
        names?.countries.get(spelling) ??
        localeOfCountry(spelling, path) ??
        plainTag(spelling),
    );
    if (locale === undefined && spelling !== 'Base') continue;
    // Some projects repeat the locale as a folder: `en/en.json`. So does Xcode's export.
    const before = stem
      .slice(0, from)
      .replace(
        new RegExp(`/${spelling.replace(/\W/g, '\\$&')}(?=(?:\\.xcloc/Localized Contents)?/[^/]*$)`),
        `/${SLOT}`,
      );
    const [again, rest] = match.indices?.groups?.repeat ?? [];
    const after = again === undefined ? stem.slice(end) : stem.slice(end, again) + SLOT + stem.slice(rest);
    const template = before + SLOT + after;
    const wholeDomain = from === start ? domain : posix.basename(stem.slice(0, from - 1));
    return { layout, template, domain: wholeDomain, file: { path, locale, spelling } };
  }
  const isSuffix = layout.addSlot !== undefined && !layout.declared && !stem.includes('/', end);
  return isSuffix ? unsuffixed(layout, path, stem, posix.basename(stem)) : undefined;
}

function nextPart(stem: string, from: number, start: number): number {
  const separator = stem.charAt(start - 1);
  const next = separator === '_' || separator === '-' ? stem.indexOf(separator, from) : -1;
  return next < 0 ? stem.length : next + 1;
}

function unsuffixed(layout: Layout, path: string, stem: string, domain: string): Placement {
  return { layout, template: layout.addSlot?.(stem) ?? stem, domain, file: { path } };
}
