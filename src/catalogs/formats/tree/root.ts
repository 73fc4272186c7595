import { canonicalLocale, languageOf } from '../../../locales/locales.js';
import type { FileContext } from '../../format.js';
import { isEmptyNode, type Member, resolved, type Tree } from './nodes.js';
import { type TreeMessages, viewOf } from './source.js';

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
    if (node.kind !== 'map' && !isEmptyNode(node)) return false;
    if (source?.rootKey !== undefined) return true;
    return (isAlone || node.kind === 'map') && !(source && isKeyOf(source, member.key));
  });
  const nameOf = (key: string): string => key.replace(/^:/, '').replaceAll('_', '-').toLowerCase();
  const names = [nameOf(context.spelling), nameOf(context.locale)];
  const exact = candidates.findLast(({ key }) => names.includes(nameOf(key)));
  if (exact || !isAlone) return exact;
  const last = top.members.at(-1);
  if (!last || candidates.at(-1) !== last) return undefined;
  // Where the source has a root key, a target's is reported even if it names the wrong language.
  const isPlausible =
    source?.rootKey === undefined
      ? languageOf(nameOf(last.key)) === languageOf(context.locale)
      : !isKeyOf(source, last.key);
  return isPlausible && canonicalLocale(nameOf(last.key)) ? last : undefined;
}

function isKeyOf(source: TreeMessages, key: string): boolean {
  const { outline, byId } = viewOf(source);
  return byId.has(key) || outline?.branches.has(key) === true;
}
