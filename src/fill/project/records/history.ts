import { relative } from 'node:path';
import type { CatalogFile } from '../../../catalogs/files/catalog-file.js';
import { sameForms } from '../../../catalogs/files/catalog-file.js';
import { git } from '../../../catalogs/files/git.js';
import { slashed } from '../../../catalogs/files/paths.js';
import type { Catalog } from '../../../catalogs/format.js';
import { decodeText } from '../../../text/encoding.js';
import { collecting } from '../errors.js';
import { sourceMessages } from '../source/source-text.js';
import type { Target } from '../target.js';
import { type TranslationUnit, textsOf } from '../unit.js';

/** How many changes of the source file are looked at. */
const MOST_COMMITS = 20;

/**
 * For units whose source and translation have both changed since the state was written: those whose translation
 * changed first, with the hash of the source that stood beside it. Only git can tell, so without git there are none.
 */
export function editedBeforeSource(
  { root, source }: Target,
  file: CatalogFile,
  units: readonly TranslationUnit[],
): Map<TranslationUnit, string> {
  const found = new Map<TranslationUnit, string>();
  if (units.length === 0 || source.textFile !== source.file) return found;
  let open = units;
  for (const revision of revisionsOf(root, source.file)) {
    const entries = new Map(catalogAt(root, revision, file)?.entries.map((entry) => [entry.id, entry]));
    open = open.filter((unit) => {
      const entry = entries.get(unit.source.entry.id);
      return !found.has(unit) && entry && sameForms(textsOf(entry), unit.texts);
    });
    const catalog = open.length > 0 ? catalogAt(root, revision, source.file) : undefined;
    if (!catalog) break;
    const messages = sourceMessages(catalog.entries, source.file.path, source.locale, catalog);
    const hashes = new Map(messages.map(({ entry, hash }) => [entry.id, hash]));
    for (const unit of open) {
      const hash = hashes.get(unit.source.entry.id);
      if (hash && hash !== unit.source.hash) found.set(unit, hash);
    }
  }
  return found;
}

/** The last commit, then those before each change of the file, newest first. */
export function revisionsOf(root: string, file: CatalogFile, most = MOST_COMMITS): string[] {
  const commits = git(root, 'rev-list', `--max-count=${most}`, 'HEAD', '--', nameInGit(root, file));
  return commits ? ['HEAD', ...(String(commits).match(/\w+/g) ?? []).map((id) => `${id}^`)] : [];
}

export function catalogAt(root: string, revision: string, now: CatalogFile): Catalog | undefined {
  const bytes = git(root, 'cat-file', 'blob', `${revision}:${nameInGit(root, now)}`);
  return (
    bytes && collecting([], () => now.format.read(decodeText(bytes, now.format.charset?.(bytes)).text, now.context))
  );
}

const nameInGit = (root: string, { path }: CatalogFile): string => `./${slashed(relative(root, path))}`;
