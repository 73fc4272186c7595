import type { Entry } from '../../../catalogs/format.js';
import { extensionOf, formatOf } from '../../../catalogs/formats/registry.js';
import { SINGLE } from '../../../messages/message.js';
import { memoize } from '../../../text/memoize.js';
import { consultFile } from '../errors.js';
import type { Source } from './source.js';
import type { SourceMessage } from './source-text.js';

// A script may copy messages into another format. The copy then has the original's texts and its very translations.

const FEWEST_MESSAGES = 5;
const FEWEST_TRANSLATIONS = 20;
const MOST_LOCALES = 4;
const MOST = 0.8;
const NEARLY_ALL = 0.95;

const textOf = ({ message }: SourceMessage): string => message?.forms[SINGLE]?.trim() ?? '';
export const hasTextIds = ({ file }: Source): boolean => formatOf(file.path)?.idIsText === true;

/** A message is known by its text in PO, and elsewhere by its key too. */
const nameIn = (original: Source, message: SourceMessage): string =>
  hasTextIds(original) ? textOf(message) : `${message.entry.key}\0${textOf(message)}`;

const idsByName = memoize(
  (original: Source) => new Map(original.messages.map((message) => [nameIn(original, message), message.entry.id])),
  new WeakMap(),
);

/** Translations are read only where the sources agree. */
export function isDerivedFrom(copy: Source, original: Source): boolean {
  if (extensionOf(copy.file.path) === extensionOf(original.file.path) || copy.set.files.length < 3) return false;
  // Of two with the same messages, nothing tells which is the copy.
  if (!hasTextIds(original) && copy.messages.length > original.messages.length * 0.9) return false;
  const locales = new Set(original.set.files.map(({ locale }) => locale));
  const own = copy.set.files.flatMap(({ locale, path }) => (locale && path !== copy.file.path ? [locale] : []));
  const shared = own.filter((locale) => locales.has(locale));
  if (shared.length < own.length * MOST) return false;

  const messages = copy.messages.filter((message) => textOf(message) !== '' && !message.entry.untranslatable);
  const ids = messages.map((message) => idsByName(original).get(nameIn(original, message)));
  // Names and numbers may be left out of the original.
  const found = ids.filter((id) => id !== undefined).length;
  if (found < FEWEST_MESSAGES || found < messages.length * MOST) return false;

  const verdicts = shared.slice(0, MOST_LOCALES).flatMap((locale) => {
    const [copied, originals] = [entriesIn(copy, locale), entriesIn(original, locale)];
    return messages.flatMap((message, at) => {
      const text = copied.get(message.entry.id)?.forms[SINGLE]?.trim();
      return text && text !== textOf(message) ? [text === originals.get(ids[at] ?? '')?.forms[SINGLE]?.trim()] : [];
    });
  });
  return verdicts.length >= FEWEST_TRANSLATIONS && verdicts.filter(Boolean).length >= verdicts.length * NEARLY_ALL;
}

function entriesIn({ set, file }: Source, locale: string): Map<string, Entry> {
  const { path = '', spelling = locale } = set.files.find((own) => own.locale === locale) ?? {};
  const identity = { locale, spelling, dialect: file.context.dialect, source: file.catalog };
  const entries = consultFile(path, file.format, identity)?.catalog.entries;
  return new Map(entries?.map((entry) => [entry.id, entry]));
}
