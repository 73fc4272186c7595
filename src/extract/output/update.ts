import type { CatalogSet } from '../../catalogs/discovery/catalog-set.js';
import { type CatalogFile, editCatalogFile } from '../../catalogs/files/catalog-file.js';
import type { Change, Entry, Messages } from '../../catalogs/format.js';
import { InputError } from '../../errors.js';
import { type Forms, SINGLE } from '../../messages/message.js';
import type { Definition } from '../lookup.js';
import type { Code, FoundUsage, Scan } from '../sources.js';

/** What a run would do to one file. */
export interface Update {
  readonly path: string;
  /** Undefined for a new file. */
  readonly before: Buffer | undefined;
  readonly after: Buffer;
  /** Keys. */
  readonly added: readonly string[];
  readonly removed: readonly string[];
}

/** What stubs and templates are both made from. */
export interface ExtractionContext {
  readonly code: Code;
  readonly scan: Scan;
  /** Those with a literal id, their family settled. */
  readonly usages: readonly FoundUsage[];
  readonly sets: readonly CatalogSet[];
  wantsDomain(domain: string): boolean;
  /** Which of the candidates to remove: none without `--clean`. */
  removable<Item extends Definition>(
    candidates: readonly Item[],
    translations?: readonly string[],
  ): Promise<readonly Item[]>;
  report(error: InputError): void;
  notice(message: string): void;
}

export interface Addition {
  readonly entry: Entry;
  readonly forms: Forms;
}

/** Reports the fault of one file, so that the others are still handled. */
export async function reporting<Result>(
  run: ExtractionContext,
  work: () => Promise<Result> | Result,
): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    run.report(error);
    return undefined;
  }
}

/** `source` gives the order of the entries. What has no sound place in the file is reported and left out. */
export function catalogUpdate(
  run: ExtractionContext,
  file: CatalogFile,
  additions: readonly Addition[],
  removals: readonly Entry[],
  source: Messages,
): Update {
  const refuse = (action: string, { key }: Entry, reason: string | undefined): boolean => {
    if (reason !== undefined) run.report(new InputError(`cannot ${action} "${key}": ${reason}`, undefined, file.path));
    return reason !== undefined;
  };
  // Removals go first, since one may clear the place that a new key needs.
  const cleaned = editCatalogFile(
    file,
    removals.map(({ id }): Change => ({ kind: 'remove', id })),
    file.catalog,
  );
  // A merge brings an obsolete PO entry back, where any other write would find it in the way.
  const present = new Set(file.catalog.entries.map(({ id }) => id));
  const obstacleTo = ({ entry, forms }: Addition): string | undefined =>
    present.has(entry.id) || SINGLE in forms ? cleaned.file.catalog.obstacle?.(entry, source) : undefined;
  const possible = additions.filter((addition) => !refuse('add', addition.entry, obstacleTo(addition)));
  const filled = editCatalogFile(
    cleaned.file,
    possible.map(({ entry, forms }): Change => ({ kind: 'write', id: entry.id, forms })),
    source,
  );
  return {
    path: file.path,
    before: file.bytes,
    after: filled.file.bytes,
    added: possible.flatMap(({ entry }) => (refuse('add', entry, filled.refused.get(entry.id)) ? [] : entry.key)),
    removed: removals.flatMap((entry) => (refuse('remove', entry, cleaned.refused.get(entry.id)) ? [] : entry.key)),
  };
}
