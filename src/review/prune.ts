import { loadFormat, readCatalogFile } from '../catalogs/files/catalog-file.js';
import type { Entry } from '../catalogs/format.js';
import type { InputError } from '../errors.js';
import type { Unfilled } from '../fill/plan/plan.js';
import { renamedDonors } from '../fill/plan/reuse.js';
import { addError } from '../fill/project/errors.js';
import type { Project } from '../fill/project/project.js';
import type { Snapshot } from '../fill/project/snapshot.js';
import type { Source } from '../fill/project/source/source.js';
import { sourceMessages } from '../fill/project/source/source-text.js';
import { type TranslationUnit, unitOf } from '../fill/project/unit.js';
import type { Decision } from '../fill/write/commit.js';
import type { Forms } from '../messages/message.js';
import { type BulkResult, decideAll } from './bulk.js';

/** What a translation may add to a key, for a number or a gender that the source does without. */
const FORM_SUFFIX = /(?:[._](?:ordinal|zero|one|two|few|many|other|plural|male|female|masculine|feminine|neuter))+$/;
/** A name where one message could refer to another, as in `{ brand }`, `$t(brand)`, `@:brand` or `@string/brand`. */
const REFERENCE = /(?<=\{\s{0,9}|[(:/])[\w.-]*\w/g;

/** Removes the entries in scope that the source no longer has. */
export async function prune(project: Project, dryRun: boolean, errors: InputError[]): Promise<BulkResult> {
  const merged = new Map<Source, ReadonlySet<string> | undefined>();
  for (const source of project.sources) {
    merged.set(source, await mergedIds(source).catch((error: unknown) => addError(errors, error)));
  }
  const decide = (snapshot: Snapshot) => {
    const { target, file, units, obsolete } = snapshot;
    const { source } = target;
    const elsewhere = merged.get(source);
    const decisions: Decision[] = [];
    const spared: Unfilled[] = [];
    // With no source file, a target has no key that its source lacks.
    if (!elsewhere || source.hasIdsFromTarget) return { decisions };
    const retired = new Set(source.file.catalog.entries.flatMap(({ id, isRetired }) => (isRetired ? id : [])));
    const ids = new Set(source.messages.map(({ entry }) => entry.id));
    const keys = new Set(source.messages.map(({ entry }) => entry.key));
    const reusable = new Set(renamedDonors([snapshot]).map(({ entry }) => entry));
    const isForm = ({ key }: Entry): boolean =>
      !target.format.bilingual && (keys.has(key) || keys.has(key.replace(FORM_SUFFIX, '')));
    const referred = obsolete.length > 0 ? ownReferences([...units, ...snapshot.leftOut]) : undefined;
    const whySpared = (entry: Entry): string | undefined => {
      if (retired.has(entry.id)) return undefined;
      if (target.format.multilingual) return 'the file does not call it stale';
      if (ids.size === 0) return 'the source has no entries at all';
      if (elsewhere.has(entry.id)) return 'the source locale has it in another file';
      if (isForm(entry)) return 'it is a form of a key that the source has';
      if (referred?.has(entry.key)) return 'another translation refers to it';
      return reusable.has(entry) ? 'its key was renamed, and the next fill reuses its text' : undefined;
    };
    // An unfinished gettext entry is a unit even where the template lacks it.
    const unfinished = units.flatMap((unit) => (unit.entry && !ids.has(unit.entry.id) ? unit.entry : []));
    const entries = [...obsolete, ...unfinished].sort((a, b) => a.line - b.line);
    for (const message of sourceMessages(entries, file.path, source.locale, undefined)) {
      const unit = unitOf(target, message, message.entry, undefined, undefined);
      const reason = whySpared(message.entry);
      if (reason) spared.push({ unit, reason });
      else decisions.push({ unit, change: { kind: 'remove', id: message.entry.id, retire: true }, record: {} });
    }
    return { decisions, spared };
  };
  return decideAll(project, decide, dryRun, errors);
}

/** The names that translations have and their sources lack. */
function ownReferences(units: readonly TranslationUnit[]): Set<string> {
  const namesIn = (forms: Forms = {}): string[] => Object.values(forms).join('\n').match(REFERENCE) ?? [];
  return new Set(
    units.flatMap(({ source, texts }) => {
      const shared = new Set(namesIn(source.message?.forms));
      return namesIn(texts).filter((name) => !shared.has(name));
    }),
  );
}

/** The ids in the source locale's other files, which the runtime merges with this source. */
async function mergedIds({ set, locale, file }: Source): Promise<Set<string>> {
  const ids = new Set<string>();
  for (const { path, spelling = locale, locale: own = locale } of [...set.files, ...set.peers]) {
    if (own !== locale || path === file.path) continue;
    const format = await loadFormat(path);
    // Beside a template, the source locale's file is one more translation, and can be as far behind.
    if (format.bilingual && !set.peers.some((peer) => peer.path === path)) continue;
    const peer = readCatalogFile(path, format, { locale, spelling, dialect: set.layout.dialect ?? {} });
    for (const { id } of peer?.catalog.entries ?? []) ids.add(id);
  }
  return ids;
}
