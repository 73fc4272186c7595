import { sameForms } from '../catalogs/files/catalog-file.js';
import { InputError } from '../errors.js';
import { type Item, isForeignFuzzy, staleForms } from '../fill/project/item.js';
import type { Project } from '../fill/project/project.js';
import { snapshotLocale } from '../fill/project/snapshot.js';
import { afterPerson } from '../fill/state/authorship.js';
import { commit, type Decision } from '../fill/write/commit.js';
import type { Forms } from '../messages/message.js';

export type Verdict = { readonly kind: 'accept' | 'reject' } | { readonly kind: 'edit'; readonly forms: Forms };

/** Machine text, and people's text whose source has changed. */
export function itemsToReview(project: Project, isChosen: (key: string) => boolean, errors: InputError[]): Item[] {
  const needsLook = (item: Item): boolean =>
    item.authors.machine.length > 0 || (!isForeignFuzzy(item) && staleForms(item).length > 0);
  return [...project.targets.values()].flatMap((targets) =>
    snapshotLocale(targets, errors).flatMap(({ items }) =>
      items.filter((item) => needsLook(item) && namesOf(item).some(isChosen)),
    ),
  );
}

/** Rejecting deletes text, so it is offered only where all that goes is the machine's, and leaves no gap in a list. */
export function mayReject({ authors, source }: Item): boolean {
  return source.entry.list === undefined && authors.machine.length > 0 && authors.record.machine?.kept !== 'mixed';
}

/** Saves one verdict. Gives the reason where it could not be saved; throws where the file cannot be written. */
export async function saveVerdict(seen: Item, verdict: Verdict): Promise<string | undefined> {
  const isAsSeen = (item: Item): boolean =>
    item.source.entry.id === seen.source.entry.id && sameForms(item.texts, seen.texts);
  const { made, refused, errors } = await commit([seen.target], ({ items }) =>
    items.filter(isAsSeen).map((item) => decisionOn(item, verdict)),
  );
  if (errors[0]) throw errors[0];
  return made.length > 0 ? undefined : (refused[0]?.reason ?? 'it was changed in the file meanwhile');
}

/**
 * Clears the marks of the chosen keys, or of all. Naming a key also confirms that a stale translation still fits;
 * approving all does not, as it says nothing about a changed source.
 */
export async function approve(
  project: Project,
  isChosen: ((key: string) => boolean) | undefined,
  errors: InputError[],
): Promise<Item[]> {
  const isDue = (item: Item): boolean => {
    if (isForeignFuzzy(item) || (isChosen && !namesOf(item).some(isChosen))) return false;
    return isMarked(item) || (isChosen !== undefined && staleForms(item).length > 0);
  };
  const approval = (item: Item): Decision => {
    const { machine, person } = item.authors.record;
    const hashes = [person?.source, item.authors.machine.length > 0 ? machine?.source : undefined];
    const outdated = isChosen ? undefined : hashes.find((hash) => hash && hash !== item.source.hash);
    return { ...decisionOn(item, { kind: 'accept' }), record: afterPerson(item.texts, outdated ?? item.source.hash) };
  };
  let approved: Item[] = [];
  for (const targets of project.targets.values()) {
    const due = snapshotLocale(targets, errors).flatMap(({ target, items }) => (items.some(isDue) ? [target] : []));
    const outcome = await commit(due, ({ items }) => items.filter(isDue).map(approval));
    errors.push(...outcome.errors);
    for (const { item, reason } of outcome.refused) {
      errors.push(
        new InputError(`"${item.source.entry.key}" keeps its mark: ${reason}`, item.entry?.line, item.target.path),
      );
    }
    approved = approved.concat(outcome.made.map(({ item }) => item));
  }
  return approved;
}

/** Its key, and those of its plural forms as files spell them. */
function namesOf({ source: { entry }, texts }: Item): string[] {
  const forms = entry.plural ? Object.keys(texts) : [];
  return [entry.key, ...forms.flatMap((form) => [`${entry.key}_${form}`, `${entry.key}.${form}`])];
}

function isMarked({ authors, entry }: Item): boolean {
  return authors.machine.length > 0 || entry?.marks !== undefined;
}

function decisionOn(item: Item, verdict: Verdict): Decision {
  const { texts, authors, source } = item;
  const { id } = source.entry;
  if (verdict.kind === 'edit') {
    const forms = { ...texts, ...verdict.forms };
    return { item, change: { kind: 'write', id, forms }, record: afterPerson(forms, source.hash) };
  }
  if (verdict.kind === 'reject') {
    return { item, change: { kind: 'clear', id, forms: authors.machine }, record: { person: authors.record.person } };
  }
  const hasMarkInFile = item.target.format.marksInFile && isMarked(item);
  return { item, change: hasMarkInFile ? { kind: 'unmark', id } : undefined, record: afterPerson(texts, source.hash) };
}
