import { ConfigurationError } from '../errors.js';

/** The runtime that looks a message up. `either` is for functions such as `_`, which both runtimes offer. */
export type RuntimeFamily = 'tranz' | 'gettext' | 'either';

export type Role = 'id' | 'plural' | 'context' | 'domain' | 'number' | 'parameters';

/** A function that looks a message up. */
export interface Keyword {
  readonly family: RuntimeFamily;
  /** What each positional argument is. */
  readonly roles: readonly (Role | undefined)[];
}

export type Keywords = ReadonlyMap<string, Keyword>;

const TRANZ: Keyword = { family: 'tranz', roles: ['id', 'parameters', 'domain'] };
const TRANZ_CHOICE: Keyword = { family: 'tranz', roles: ['id', 'number', 'parameters', 'domain'] };

const GETTEXT_ROLES: Readonly<Record<string, readonly Role[]>> = {
  gettext: ['id'],
  ngettext: ['id', 'plural', 'number'],
  pgettext: ['context', 'id'],
  npgettext: ['context', 'id', 'plural', 'number'],
};

function builtInKeywords(): Map<string, Keyword> {
  const keywords = new Map<string, Keyword>([
    ['tranz', TRANZ],
    ['trans', TRANZ],
    ['tranzchoice', TRANZ_CHOICE],
    ['transchoice', TRANZ_CHOICE],
    ['transChoice', TRANZ_CHOICE],
    ['_', { ...TRANZ, family: 'either' }],
  ]);
  const add = (names: readonly string[], roles: readonly Role[]): void => {
    for (const name of names) keywords.set(name, { family: 'gettext', roles });
  };
  add(['_lazy', 'N_', 'gettext_noop', 'ugettext_noop'], ['id']);
  for (const [name, roles] of Object.entries(GETTEXT_ROLES)) {
    add([name, `u${name}`], roles);
    add([`d${name}`], ['domain', ...roles]);
    // A lazy plural may get its number later, when it is formatted.
    add(
      [`${name}_lazy`, `u${name}_lazy`, `lazy_${name}`],
      roles.filter((role) => role !== 'number'),
    );
  }
  return keywords;
}

/** The built-in functions, plus those given as `name`, `name:1c,2,3` (as xgettext takes them) or `name:tranz`. */
export function keywordsWith(specs: readonly string[]): Keywords {
  const keywords = builtInKeywords();
  for (const spec of specs) {
    const [, name, shape = '1'] = /^(?:[\p{ID_Continue}$]+\.)*([\p{ID_Continue}$]+)(?::(.+))?$/u.exec(spec) ?? [];
    const keyword = keywords.get(shape) ?? numberedKeyword(shape);
    if (name === undefined || keyword === undefined) {
      throw new ConfigurationError(
        `The keyword "${spec}" is not understood. Give a function's name, alone or as in t:2, tn:1,2, tp:1c,2 or t:tranz.`,
      );
    }
    if (spec !== name || !keywords.has(name)) keywords.set(name, keyword);
  }
  return keywords;
}

function numberedKeyword(shape: string): Keyword | undefined {
  const roles: (Role | undefined)[] = [];
  for (const part of shape.split(',')) {
    const [, position, isContext] = /^([1-9]\d?)(c)?$/.exec(part) ?? [];
    const role = isContext ? 'context' : roles.includes('id') ? 'plural' : 'id';
    if (position === undefined || roles.includes(role) || roles[Number(position) - 1]) return undefined;
    roles[Number(position) - 1] = role;
  }
  if (!roles.includes('id')) return undefined;
  return { family: roles.includes('plural') || roles.includes('context') ? 'gettext' : 'either', roles };
}

/** What `name` is once imported from `module`, which settles the runtime that `_` belongs to. */
export function importedKeyword(keywords: Keywords, module: string, name: string): Keyword | undefined {
  const keyword = keywords.get(name);
  if (name !== '_' || keyword?.family !== 'either') return keyword;
  if (/^(django_translate|python_translate|translate-cli)\b/.test(module)) return TRANZ;
  return /gettext|babel|^django\.|^tower/.test(module) ? keywords.get('gettext') : keyword;
}
