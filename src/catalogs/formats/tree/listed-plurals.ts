import { SINGLE } from '../../../messages/message.js';
import { defaultPluralForms, gettextScheme } from '../../../messages/plurals/gettext.js';
import { groupBy } from '../../../text/group.js';
import { memoize } from '../../../text/memoize.js';
import type { FileContext } from '../../format.js';
import type { TreeEntry, TreeMessages } from './source.js';

// Some apps keep a plural as `["%d file", "%d files"]`, and choose an item by a rule in their code.

const COUNT = /%(?:1\$)?d|%\(count\)|\{\{? ?(?:count|n) ?\}/;
const ONE = /^(?:an?|one|1) /i;
/** So many lists of one item, and no longer one, show that the app's rule for the language has one form. */
const HABIT = 3;

const textOf = (item: TreeEntry | undefined): string => item?.forms[SINGLE] ?? '';
const formCount = (locale: string): number => gettextScheme(defaultPluralForms(locale)).forms.length;

const listsIn = (entries: readonly TreeEntry[]) =>
  groupBy(
    entries.filter(({ list }) => list !== undefined),
    ({ list }) => list,
  );

const hasCount = (item: TreeEntry | undefined): boolean => COUNT.test(textOf(item));

/** Whether the second text has the plural of a word of the first. */
function isInflected([one, other]: readonly TreeEntry[]): boolean {
  const isPlural = (word: string): boolean =>
    [`${word}s`, `${word}es`, word.replace(/y$|$/, 'ies')].some((plural) => textOf(other).includes(plural));
  return (textOf(one).match(/\p{L}{3,}/gu) ?? []).some(isPlural);
}

const isSurelyPlural = (items: readonly TreeEntry[]): boolean =>
  isInflected(items) || textOf(items[0]) === textOf(items[1]);

/** The lists that hold a singular and its plural, by id. Beside a regular one, `["%d person", "%d people"]` is one too. */
const pluralLists = memoize((entries: readonly TreeEntry[]) => {
  const pairs = [...listsIn(entries)].filter(([, items]) => items.length === 2 && hasCount(items[1]));
  if (!pairs.some(([, items]) => isInflected(items))) return new Map<string | undefined, TreeEntry[]>();
  return new Map(pairs.filter(([, items]) => isInflected(items) || hasCount(items[0]) || ONE.test(textOf(items[0]))));
}, new WeakMap());

/** A target's entries. Items of a plural list that only one of the two languages has are neither missing nor obsolete. */
export function withOwnForms(entries: readonly TreeEntry[], { source, locale }: FileContext): readonly TreeEntry[] {
  const plurals = source && pluralLists(source.entries);
  if (!plurals?.size) return entries;
  const own = listsIn(entries);
  const lengths = [...plurals.keys()].flatMap((id) => own.get(id)?.length ?? []);
  const hasOneForm = formCount(locale) === 1;
  const isHabit = lengths.length >= (hasOneForm ? 1 : HABIT) && lengths.every((length) => length === 1);
  const unused = [...plurals].flatMap(([list, items]): TreeEntry[] => {
    const length = own.get(list)?.length;
    const needsOne = length ? length === 1 && (hasOneForm || isHabit) : isHabit && isSurelyPlural(items);
    return needsOne
      ? items.slice(1).map(({ id, key }) => ({ id, key, line: 1, forms: {}, untranslatable: 'omit' }))
      : [];
  });
  const further = new Set([...plurals.keys()].flatMap((id) => own.get(id)?.slice(2) ?? []));
  return [...entries.map((it): TreeEntry => (further.has(it) ? { ...it, untranslatable: 'omit' } : it)), ...unused];
}

/** Why an item of such a list cannot be written: the app would look for a form that the source's two do not give. */
export function listObstacle({ list }: TreeEntry, source: TreeMessages, locale: string): string | undefined {
  const items = list === undefined ? undefined : pluralLists(source.entries).get(list);
  if (!items) return undefined;
  const length = formCount(locale);
  // "One file" would be shown for every count.
  const losesCount = length === 1 && !hasCount(items[0]);
  return length > 2 || losesCount
    ? `its list holds plural forms, of which ${locale} has ${length}; write it by hand`
    : undefined;
}
