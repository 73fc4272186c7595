import { statSync } from 'node:fs';
import type { CatalogSet } from '../../../catalogs/discovery/catalog-set.js';
import { type LocaleFile, SLOT } from '../../../catalogs/discovery/layout.js';
import type { CatalogFile } from '../../../catalogs/files/catalog-file.js';
import { type Entry, singleForm } from '../../../catalogs/format.js';
import { formatOf } from '../../../catalogs/formats/registry.js';
import { scriptOf } from '../../../locales/locales.js';
import { groupBy } from '../../../text/group.js';
import { hashForms, hashText } from '../../state/hash.js';
import { addError } from '../errors.js';
import type { SourceMessage } from './source-text.js';

const FEW_ENTRIES = 50;
const NOT_LATIN = /[\u0370-\u1cff\u3040-\ud7af]/;

/** The messages that the source locale has no entry for, and a file that can stand as the source with them. */
export interface ImpliedMessages {
  readonly file: CatalogFile;
  readonly messages: readonly SourceMessage[];
}

/**
 * For a framework with `textOfKey`. The keys come from the set's views, or else from its other locales.
 * `own` is the source locale's file, and `read` throws InputError.
 */
export async function impliedMessages(
  set: CatalogSet,
  locale: string,
  own: CatalogFile | undefined,
  read: (file: LocaleFile) => Promise<CatalogFile | undefined>,
): Promise<ImpliedMessages | undefined> {
  const { textOfKey } = set.framework;
  if (!textOfKey || !set.template.includes(SLOT)) return undefined;
  const views = set.files.filter(({ path }) => formatOf(path)?.keysOnly);
  const files =
    views.length > 0 ? (await Promise.all(views.map(read))).flatMap((it) => it ?? []) : await siblings(set, own, read);
  const [first] = files;
  if (!first) return undefined;

  // Keys in Chinese are not the text of an English source, whatever was asked for.
  const keys = first.catalog.entries.map(({ key }) => key);
  const isForeign = scriptOf(locale) === 'Latn' && keys.filter((key) => NOT_LATIN.test(key)).length * 2 > keys.length;
  const known = new Set(['', ...(own?.catalog.entries.map(({ id }) => id) ?? [])]);
  const messages: SourceMessage[] = [];
  const all = files.flatMap(({ path, catalog }) =>
    catalog.entries
      .filter(({ id, untranslatable }) => !known.has(id) && !untranslatable)
      .map((entry) => ({ entry, path, text: isForeign ? undefined : textOfKey(entry, path) })),
  );
  for (const alike of groupBy(all, ({ entry }) => entry.id).values()) {
    // Siblings may quote different texts. A fill repeats the commonest, so that choice holds from run to run.
    const byText = [...groupBy(alike, ({ text }) => text).values()];
    const rank = ([{ text }, ...more]: (typeof byText)[number]): number => (text === undefined ? -1 : more.length);
    const [[{ entry, path, text }] = alike] = byText.sort(
      (a, b) => rank(b) - rank(a) || ((a[0].text ?? '') < (b[0].text ?? '') ? -1 : 1),
    );
    // Beside a source, a keyword that only a translation has is obsolete.
    const isWanted = text !== undefined || !own || views.length > 0 || set.framework.isKeyInUse?.(entry, path);
    if (isWanted) messages.push(messageOf(entry, text, path));
  }
  const model = own ?? first;
  const entries = [...(own?.catalog.entries ?? []), ...messages.map(({ entry }) => entry)];
  return { file: { ...model, catalog: { ...model.catalog, entries } }, messages };
}

/**
 * The other locales' files, the largest first. None where the source holds most of their keys: it is then kept up to
 * date, and the rest are obsolete.
 */
async function siblings(
  set: CatalogSet,
  own: CatalogFile | undefined,
  read: (file: LocaleFile) => Promise<CatalogFile | undefined>,
): Promise<CatalogFile[]> {
  const others = set.files.filter(({ path }) => path !== own?.path);
  const held = own?.catalog.entries.filter(({ id }) => id !== '').length ?? 0;
  // A whole source is told by its size, which saves parsing every locale. Some scripts take three bytes a letter.
  const bytes = own?.bytes?.length ?? 0;
  if (held > FEW_ENTRIES && others.every(({ path }) => statSync(path).size < bytes * 3)) return [];
  // A file that cannot be read is reported where it is a target.
  const found = await Promise.all(others.map((file) => read(file).catch((error: unknown) => addError([], error))));
  const size = (file: CatalogFile | undefined): number => file?.catalog.entries.length ?? 0;
  const files = found.flatMap((file) => file ?? []).sort((a, b) => size(b) - size(a));
  return held * 2 >= size(files[0]) ? [] : files;
}

function messageOf(found: Entry, text: string | undefined, path: string): SourceMessage {
  const forms = singleForm(text ?? '');
  return {
    entry: { ...found, forms, marks: undefined },
    path,
    message: text === undefined ? undefined : { forms },
    // Locales' comments may quote different ages of a text, so only the key tells whether a translation is current.
    hash: hashForms(text === undefined ? {} : singleForm(found.key)),
    isOwnText: text !== undefined,
    idHash: hashText(found.id),
    isImplied: true,
    verbatimCache: undefined,
  };
}
