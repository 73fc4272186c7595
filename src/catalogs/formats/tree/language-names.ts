import { canonicalLocale, languageOf } from '../../../locales/locales.js';
import type { BranchNode, Member } from './nodes.js';

const CODE = /^[a-z]{2,3}(?:[-_]\w{2,9})?$/;
const known = new WeakMap<BranchNode, boolean>();

/** Whether a map names each language in that language, as `{ de: 'Deutsch', fr: 'Français' }` does for a menu. */
export function namesLanguages(map: BranchNode): boolean {
  if (map.members.length < 2 || !CODE.test(map.members[0]?.key ?? '')) return false;
  let found = known.get(map);
  if (found === undefined) {
    const isOfCodes = map.members.filter(({ key }) => CODE.test(key)).length > map.members.length * 0.9;
    // A list of translated names has one such name too: that of the file's own language.
    const own = isOfCodes ? new Set(map.members.flatMap(ownLanguage)).size : 0;
    found = own >= 2 && own * 3 > map.members.length;
    known.set(map, found);
  }
  return found;
}

function ownLanguage({ key, value }: Member): string[] {
  const locale = canonicalLocale(key);
  if (!locale || value.kind !== 'scalar' || Intl.DisplayNames.supportedLocalesOf(locale).length === 0) return [];
  const language = languageOf(locale);
  const name = new Intl.DisplayNames(locale, { type: 'language' }).of(language) ?? '';
  return value.value.toLowerCase().includes(name.toLowerCase()) ? [language] : [];
}
