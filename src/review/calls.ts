import { slashed } from '../catalogs/files/paths.js';
import { readHead } from '../catalogs/files/safe-write.js';
import { walkFiles } from '../catalogs/files/walk.js';
import type { TranslationUnit } from '../fill/project/unit.js';
import { memoize } from '../text/memoize.js';

// Finds what an app's code passes along with a key. The code is read as text, and never run.

const CODE = /(?<!\.min)\.(?:[cm]?[jt]sx?|vue|svelte|astro|py|rb|erb|haml|slim|arb|php|twig|html|go|rs|exs?)$/;
const NO_PART_OF_APP = /[/._-](?:tests?|specs?|__tests__|fixtures|lang|locales?)[/._]/;
const MOST_BYTES = 1 << 18;
const LONGEST_CALL = 600;
const NEIGHBOURS = 5;

/** Arguments that were put together elsewhere: `t('key', values)`, `{ ...values }`, `**values`. */
const UNSEEN_ARGUMENTS = /^,\s*\$?[a-z][\w.]*\s*\)$|(?:\.\.\.|\*\*)\w/;

/** Why a placeholder that only the unit's translation has does no harm, going by the code. */
export type WhyPassed = (unit: TranslationUnit, name: string) => string | undefined;

/** A folder's code is read on the first question about it. */
export function callReader(): WhyPassed {
  const textsIn = memoize((root: string) =>
    walkFiles(root, { accept: (name) => CODE.test(name) })
      .filter((path) => !NO_PART_OF_APP.test(slashed(path).slice(root.length)))
      .map((path) => readHead(path, MOST_BYTES)),
  );
  const callsIn = memoize((root: string) =>
    memoize((key: string) => textsIn(root).flatMap((text) => callsWith(key, text))),
  );
  const buildersIn = memoize((root: string) =>
    memoize((key: string) => textsIn(root).filter((text) => mayBuild(key, text))),
  );
  return ({ source, target }, name) => {
    if (!/^\w+$/.test(name)) return undefined;
    const [{ root }, { key }] = [target, source.entry];
    // `name: x`, `'%name%' => x`, `name=x`, or JavaScript's `{ name }`.
    const passed = new RegExp(String.raw`\b${name}%?['"]?\s*(?::|=(?!=))|[{,]\s*${name}\s*[,}]`);
    const calls = callsIn(root)(key);
    if (calls.length > 0)
      return calls.every((call) => passed.test(call) || UNSEEN_ARGUMENTS.test(call)) ? 'the code passes it' : undefined;
    const builders = buildersIn(root)(key);
    if (builders.length > 0)
      return builders.some((text) => passed.test(text)) ? 'the code seems to pass it' : undefined;
    if (source.isOwnText) return undefined;
    // That its neighbours are found shows that this is the code which uses the catalog.
    const at = target.source.messages.indexOf(source);
    const neighbours = target.source.messages.slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS + 1);
    const used = neighbours.filter(({ entry }) => callsIn(root)(entry.key).length > 0);
    return used.length >= NEIGHBOURS ? 'the code does not seem to use this message' : undefined;
  };
}

/** The text has the key's last part, as Rails' `t('.title')` does, or the rest of it, as `t('status.' + it)` does. */
function mayBuild(key: string, text: string): boolean {
  const [, start, end] = /^(.{2,}\.)([^.]+)$/.exec(key) ?? /^(.{4,}[_-])([^_-]+)$/.exec(key) ?? [];
  if (!start) return false;
  const ends = start.endsWith('.') ? [`'${end}'`, `"${end}"`, `'.${end}'`, `".${end}"`] : [];
  return [...ends, ...[...`'"$#{`].map((sign) => start + sign)].some((part) => text.includes(part));
}

/** What follows the key, up to the end of its call. */
function callsWith(key: string, text: string): string[] {
  const calls: string[] = [];
  for (let at = text.indexOf(key); at >= 0 && key !== ''; at = text.indexOf(key, at + key.length)) {
    const end = at + key.length;
    // A domain may come first, as in `auth.failed` or `common:save`. Paraglide calls the key: `m.save(`.
    const around = text.charAt(at - 1) + text.charAt(end);
    if (/^['"`.:]['"`]$|^\.\($/.test(around)) calls.push(argumentsAt(text.slice(end + 1, end + LONGEST_CALL)));
  }
  return calls;
}

/** A call ends at its closing bracket or, as Ruby needs none, with the first line that does not end in a comma. */
function argumentsAt(text: string): string {
  let depth = 0;
  for (const { 0: sign, index } of text.matchAll(/[([{}\])]|[^,\s][ \t\r]*(?=\n)/g)) {
    depth += /^[([{]/.test(sign) ? 1 : /^[)\]}]/.test(sign) ? -1 : 0;
    if (depth < 0 || (depth === 0 && /^[ \t\r]*\n/.test(text.slice(index + 1)))) return text.slice(0, index + 1);
  }
  return text;
}
