import { slashed } from '../catalogs/files/paths.js';
import { readHead } from '../catalogs/files/safe-write.js';
import { walkFiles } from '../catalogs/files/walk.js';
import { memoize } from '../text/memoize.js';

// Finds what an app's code passes along with a key. The code is read as text, and never run.

const CODE = /(?<!\.min)\.(?:[cm]?[jt]sx?|vue|svelte|astro|py|rb|erb|haml|slim|arb|php|twig|html|go|rs|exs?)$/;
const NO_PART_OF_APP = /[/._-](?:tests?|specs?|__tests__|fixtures|lang|locales?)[/._]/;
const MOST_BYTES = 1 << 18;
const LONGEST_CALL = 600;

/** Arguments that were put together elsewhere: `t('key', values)`, `{ ...values }`, `**values`. */
const UNSEEN_ARGUMENTS = /^,\s*\$?[a-z][\w.]*\s*\)$|(?:\.\.\.|\*\*)\w/;

/**
 * Whether every call in the folder that names this key passes this name. Where none names it, whether the name is
 * passed in a file that may build the key, as `t('status.' + it)` and Rails' `t('.title')` do.
 */
export type Passes = (root: string, key: string, name: string) => boolean;

/** A folder's code is read on the first question about it. */
export function callReader(): Passes {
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
  return (root, key, name) => {
    if (!/^\w+$/.test(name)) return false;
    // `name: x`, `'%name%' => x`, `name=x`, or JavaScript's `{ name }`.
    const passed = new RegExp(String.raw`\b${name}%?['"]?\s*(?::|=(?!=))|[{,]\s*${name}\s*[,}]`);
    const calls = callsIn(root)(key);
    if (calls.length === 0) return buildersIn(root)(key).some((text) => passed.test(text));
    return calls.every((call) => passed.test(call) || UNSEEN_ARGUMENTS.test(call));
  };
}

/** The text has the key's last part as a string, or the rest of it followed by something computed. */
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
