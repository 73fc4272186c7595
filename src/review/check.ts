import { relative } from 'node:path';
import type { InputError } from '../errors.js';
import { PSEUDO } from '../fill/plan/task.js';
import { problemsWith } from '../fill/problems.js';
import { type Item, isForeignFuzzy, isOptional, isVerbatim, staleForms, statusOf } from '../fill/project/item.js';
import { awaitingText, type Project } from '../fill/project/project.js';
import { type Snapshot, snapshotLocale } from '../fill/project/snapshot.js';
import { NOBODY } from '../fill/state/authorship.js';
import { SINGLE } from '../messages/message.js';
import type { Glossary } from '../translator/glossary/glossary.js';

export interface Finding {
  /** Absolute. */
  readonly path: string;
  readonly line: number;
  /** Only errors fail a check. */
  readonly severity: 'error' | 'note';
  readonly kind: string;
  readonly locale?: string | undefined;
  readonly key?: string | undefined;
  readonly message: string;
}

export interface CheckOptions {
  readonly requireReviewed: boolean;
  readonly glossary: Glossary | undefined;
}

type Remark = Pick<Finding, 'severity' | 'kind' | 'message'>;

export function checkProject(project: Project, options: CheckOptions, errors: InputError[]): Finding[] {
  const unworded = awaitingText(project).map(({ path, entry: { line, key, original } }): Finding => {
    // A stub is what users of the source locale would see. A bare keyword may get its text from elsewhere.
    const severity = original ? 'note' : 'error';
    return { path, line, severity, kind: 'awaiting-text', key, message: 'has no text in the source locale yet' };
  });
  const ofTargets = [...project.targets.values()].flatMap((targets) =>
    snapshotLocale(targets, errors).flatMap((snapshot) => checkSnapshot(snapshot, options)),
  );
  return [...unworded, ...ofTargets];
}

function checkSnapshot({ target, items, obsolete }: Snapshot, options: CheckOptions): Finding[] {
  const { locale } = target;
  const found = items.flatMap((item) => {
    // An absent entry has no line of its own, so it is shown where the source has it.
    const { path, entry } = item.entry ? { path: target.path, entry: item.entry } : item.source;
    return remarksOn(item, options).map(({ severity, kind, message }): Finding => {
      return { path, line: entry.line, severity, kind, locale, key: entry.key, message };
    });
  });
  const notes = obsolete.map(({ line, key }): Finding => {
    const message = 'is no longer in the source';
    return { path: target.path, line, severity: 'note', kind: 'obsolete', locale, key, message };
  });
  return [...found, ...notes];
}

function remarksOn(item: Item, { requireReviewed, glossary }: CheckOptions): Remark[] {
  const { authors, entry, target } = item;
  const remarks: Remark[] = [];
  const add = (severity: Remark['severity'], kind: string, message: string): number =>
    remarks.push({ severity, kind, message });
  if (authors === NOBODY) {
    const where = entry ? '' : ` in ${relative('.', target.path)}`;
    if (statusOf(item) === 'missing') add(isVerbatim(item) ? 'note' : 'error', 'missing', `has no translation${where}`);
    return remarks;
  }
  if (isForeignFuzzy(item)) {
    add('error', 'stale', 'is fuzzy, so gettext does not use it; correct it, or fill with --refill-fuzzy');
    return remarks;
  }
  const missing = item.source.message ? item.missing.filter((form) => form !== SINGLE) : [];
  if (missing.length > 0) {
    const severity = missing.every((form) => isOptional(item, form)) ? 'note' : 'error';
    add(severity, 'plural', `lacks the plural ${missing.length > 1 ? 'forms' : 'form'} ${missing.join(', ')}`);
  }
  const stale = staleForms(item);
  if (stale.length > 0) {
    const isRefilled = !authors.record.machine?.kept && stale.every((form) => authors.machine.includes(form));
    const remedy = isRefilled ? 'fill again' : 'edit it, or confirm it with approve --key';
    add('error', 'stale', `was translated before the source changed; ${remedy}`);
  }
  const by = authors.record.machine?.by;
  if (authors.machine.length > 0 && requireReviewed) {
    add('error', 'unreviewed', `is machine text${by ? ` (${by})` : ''} that nobody has reviewed`);
  } else if (authors.machine.length > 0 && by === PSEUDO) {
    add('note', 'unreviewed', 'is pseudo-localisation, not a translation');
  } else if (authors.machine.length === 0 && entry?.flagged) {
    add('note', 'mark', 'was edited but is still fuzzy, so gettext does not use it; run approve');
  }
  return [...remarks, ...problemsWith(item, item.texts, by === PSEUDO ? undefined : glossary)];
}
