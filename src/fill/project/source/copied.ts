import { sameForms } from '../../../catalogs/files/catalog-file.js';
import { shownPath } from '../../../catalogs/files/paths.js';
import type { Entry } from '../../../catalogs/format.js';
import { isTranslatable } from '../../../messages/translatable.js';
import { consultFile } from '../errors.js';
import { identityOf } from '../read-target.js';
import type { Target } from '../target.js';
import { isVerbatim, rulesOf, type TranslationUnit, unitOf } from '../unit.js';

const SAMPLE_SIZE = 20;
const MOST_SIBLINGS = 3;

/**
 * A warning where nearly all of a target's source counts as needing no translation, although people have translated
 * it. The app then finds its text in some way that is not known here. Other locales are read only in the first case.
 */
export function whyWronglyCopied(target: Target): string | undefined {
  const { messages, set, file, textFile } = target.source;
  const step = Math.floor(messages.length / SAMPLE_SIZE);
  if (step === 0) return undefined;
  const sample = messages
    .filter((_, index) => index % step === 0)
    .map((message) => unitOf(target, message, undefined, undefined, undefined));
  const copied = sample.filter((unit) => !unit.source.entry.isName && isVerbatim(unit));
  if (copied.length < sample.length * 0.8) return undefined;
  const others = set.files.filter(
    ({ path, locale }) => locale !== undefined && path !== file.path && path !== textFile?.path,
  );
  const translated = others.slice(0, MOST_SIBLINGS).find(({ path, locale = '', spelling = locale }) => {
    const identity = { ...identityOf(target), locale, spelling };
    const entries = consultFile(path, target.format, identity)?.catalog.entries;
    const byId = new Map(entries?.map((entry) => [entry.id, entry]));
    return copied.filter((unit) => hasOwnWords(byId.get(unit.source.entry.id), unit)).length * 2 > copied.length;
  });
  return (
    translated &&
    `Nearly all values in ${shownPath(file.path)} are not text, so they are copied and not translated, although ` +
      `${shownPath(translated.path)} has words for them. If another locale has the texts, give it as --source-locale.`
  );
}

function hasOwnWords(entry: Entry | undefined, unit: TranslationUnit): boolean {
  if (!entry || entry.untranslatable || sameForms(entry.forms, unit.source.entry.forms)) return false;
  return isTranslatable({ forms: entry.forms }, rulesOf(unit));
}
