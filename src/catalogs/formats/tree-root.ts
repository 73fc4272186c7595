import { canonicalLocale, languageOf } from '../../messages/locales.js';
import type { FileContext } from '../format.js';
import { isVacant, type Member, resolved, type Tree } from './tree.js';
import { type TreeMessages, viewOf } from './tree-source.js';

// Codes that projects use for one another.
const SAME_LANGUAGE: ReadonlyMap<string, string> = new Map(Object.entries({ no: 'nb', tl: 'fil' }));

/** The top-level key that names the file's locale and holds its messages, if there is one. */
export function rootKeyOf(tree: Tree, context: FileContext): Member | undefined {
  const top = tree.top.value;
  if (!context.dialect.rootKey || top.kind !== 'map') return undefined;
  const source: TreeMessages | undefined = context.source;
  const isAlone = top.members.every(({ key }) => key === top.members[0]?.key);
  // Beside other keys, `it` or `id` is more likely a group of messages. Only Rails files hold several roots.
  if (!isAlone && source?.rootKey === undefined && (source || tree.syntax === 'json')) return undefined;
  const candidates = top.members.filter((member) => {
    const node = resolved(member);
    if (node.kind !== 'map' && !isVacant(node)) return false;
    if (source?.rootKey !== undefined) return true;
    return (isAlone || node.kind === 'map') && !(source && isKeyOf(source, member.key));
  });
  const nameOf = (key: string): string => key.replace(/^:/, '').replaceAll('_', '-').toLowerCase();
  const names = [nameOf(context.spelling), nameOf(context.locale)];
  const exact = candidates.findLast(({ key }) => names.includes(nameOf(key)));
  if (exact || !isAlone) return exact;
  const last = top.members.at(-1);
  if (!last || candidates.at(-1) !== last) return undefined;
  if (source?.rootKey !== undefined) {
    return !isKeyOf(source, last.key) && canonicalLocale(nameOf(last.key)) ? last : undefined;
  }
  return isSameLanguage(nameOf(last.key), context.locale) && canonicalLocale(nameOf(last.key)) ? last : undefined;
}

/** Why nothing may be written under this root key: the runtime would load it as another language. */
export function foreignRoot(key: string, { locale, spelling }: FileContext): string | undefined {
  const name = key.replace(/^:/, '');
  if (name === spelling || isSameLanguage(canonicalLocale(name) ?? locale, locale)) return undefined;
  return `the file's root key is "${key}", which is another language; change it to "${spelling}"`;
}

function isSameLanguage(a: string, b: string): boolean {
  const [first, second] = [a, b].map((locale) => SAME_LANGUAGE.get(languageOf(locale)) ?? languageOf(locale));
  return first === second;
}

function isKeyOf(source: TreeMessages, key: string): boolean {
  const { outline, byId } = viewOf(source);
  return byId.has(key) || outline?.branches.has(key) === true;
}
