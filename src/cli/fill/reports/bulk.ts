import type { InputError } from '../../../errors.js';
import type { TranslationUnit } from '../../../fill/project/unit.js';
import type { BulkResult } from '../../../review/bulk.js';
import { groupBy } from '../../../text/group.js';
import type { Shell } from '../../shell.js';
import { abridged, counted, errorJson, quoted, reportErrors, shown } from './output.js';

interface BulkWording {
  /** As in "removed 3 entries". It also names the list in JSON. */
  readonly done: string;
  /** As in "would remove 3 entries". */
  readonly verb: string;
  readonly nothing: string;
}

/** Prints what `reject` or `prune` did, file by file, and gives the exit status. */
export function reportBulk(
  { done, spared }: BulkResult,
  errors: readonly InputError[],
  wording: BulkWording,
  { dryRun, json }: { readonly dryRun: boolean; readonly json: boolean },
  shell: Shell,
): number {
  const place = ({ target, source }: TranslationUnit) => ({
    locale: target.locale,
    path: shown(target.path),
    key: source.entry.key,
  });
  const kept = spared.map(({ unit, reason }) => ({ ...place(unit), reason }));
  if (json) shell.printJson({ dryRun, [wording.done]: done.map(place), kept, errors: errors.map(errorJson) });
  else {
    for (const [path, own] of groupBy(done.map(place), ({ path }) => path)) {
      shell.print(
        `${path}: ${dryRun ? `would ${wording.verb}` : wording.done} ${counted(own.length, 'entry', 'entries')}`,
      );
      for (const line of abridged(own, ({ key }) => quoted(key), shell)) shell.print(`  ${line}`);
    }
    if (done.length > 0 && dryRun) shell.print('Dry run: nothing was written.');
    if (done.length + errors.length === 0) shell.print(wording.nothing);
  }
  const lines = abridged(kept, ({ path, key, reason }) => `${path}: ${quoted(key)} is kept: ${reason}.`, shell);
  for (const line of lines) shell.notice(line);
  return reportErrors(errors, 0, shell);
}
