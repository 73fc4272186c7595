import { readHead } from '../../files/safe-write.js';
import { formatOf, isEditable } from '../../formats/registry.js';
import type { CatalogSet } from '../catalog-set.js';
import { folderOf } from '../placement.js';

// Catalogs that a tool makes from others. What is written into them is lost at the next build.

const OPENING_COMMENTS = /^(?:\s*(?:<\?.*|(?:#|\/\/|;).*|\/\*[\s\S]*?\*\/|<!--[\s\S]*?-->))+/;
const GENERATED = /generated/i;
const NOT_BY_HAND = /(?:do not|don't|never) (?:\w+ )?(?:edit|modify|change)|will be (?:lost|overwritten)/i;
const MOST_SAMPLES = 4;

/** Whether the comments that open a file say that it is generated and must not be edited. */
export function saysGenerated(path: string): boolean {
  const comments = OPENING_COMMENTS.exec(readHead(path))?.[0] ?? '';
  return GENERATED.test(comments) && NOT_BY_HAND.test(comments);
}

/** Translations alone may say so where a service writes them, and then they are still what the app reads. */
export function isGenerated({ files, sourceLocale }: CatalogSet): boolean {
  if (files.length < 2 || files.some(({ path }) => formatOf(path)?.bilingual)) return false;
  const sources = files.filter(({ locale }) => locale === undefined || locale.startsWith(sourceLocale));
  return [...sources, ...files.slice(0, MOST_SAMPLES)].every(({ path }) => saysGenerated(path));
}

/** `translations/generated/fr.json`. Extractors write templates into such folders too, and people fill those. */
export function liesInGenerated({ template, files, layout }: CatalogSet): boolean {
  if (layout.declared || files.length < 2 || files.some(({ path }) => formatOf(path)?.bilingual)) return false;
  return /\/[._]*generated_*$/i.test(folderOf(template));
}

/** `fr/LC_MESSAGES/app.mo`, where `fr/app.po` comes from the same template. */
export function isCompiledCopy({ files }: CatalogSet, sets: readonly CatalogSet[]): boolean {
  const hasOwnTexts = (all: CatalogSet['files']): boolean => all.some(({ path, locale }) => locale && isEditable(path));
  const template = files.find(({ path }) => formatOf(path)?.template)?.path;
  if (template === undefined || files.length < 2 || hasOwnTexts(files)) return false;
  return sets.some((other) => hasOwnTexts(other.files) && other.files.some(({ path }) => path === template));
}
