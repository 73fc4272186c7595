import { SINGLE } from '../../../messages/message.js';
import { defaultPluralForms, gettextScheme } from '../../../messages/plurals/gettext.js';
import { groupBy } from '../../../text/group.js';
import { memoize } from '../../../text/memoize.js';
import type { TreeEntry, TreeMessages } from './source.js';

// Some apps keep a plural as `["%d file", "%d files"]`, and choose an item by a rule in their code.

const COUNT = /%d|\{\{? ?(?:count|n) ?\}/;

/** The ids of the lists that hold a singular and its plural: the second text is the first with other endings. */
const pluralLists = memoize((entries: readonly TreeEntry[]) => {
  const lists = groupBy(
    entries.filter(({ list }) => list !== undefined),
    ({ list }) => list,
  );
  return new Set(
    [...lists].flatMap(([id, items]) => {
      const [one = '', other = ''] = items.map(({ forms }) => forms[SINGLE]);
      const isPlural = (word: string): boolean => other.includes(`${word.replace(/y$/, 'ie')}s`);
      return items.length === 2 && COUNT.test(other) && one.match(/\p{L}{3,}/gu)?.some(isPlural) ? [id] : [];
    }),
  );
}, new WeakMap());

/** Why an item of such a list cannot be written: the app would look for a form that the source's two do not give. */
export function listObstacle({ list }: TreeEntry, source: TreeMessages, locale: string): string | undefined {
  if (list === undefined || !pluralLists(source.entries).has(list)) return undefined;
  const { length } = gettextScheme(defaultPluralForms(locale)).forms;
  return length > 2 ? `its list holds plural forms, of which ${locale} has ${length}; write it by hand` : undefined;
}
