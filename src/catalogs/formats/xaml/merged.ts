import { groupBy } from '../../../text/group.js';
import type { SiblingFile } from '../../format.js';

const COMMENT = /<!--.*?(?:-->|$)/gs;
/** Only includes, which need no namespace of their own, with the blank line below them. */
const MERGED =
  /^[ \t]*<(ResourceDictionary\.MergedDictionaries)>(?:\s*<\w+\s+Source="[^"<]*"\s*\/>)+\s*<\/\1>(?:[ \t]*\r?\n(?=\r?\n))?/m;

/** The lines with which most translations merge the same dictionaries, such as the source's as a fallback. */
export function usualMerges(translations: readonly SiblingFile[]): string {
  const blocks = translations.flatMap(({ text, spelling }) => {
    const block = MERGED.exec(text.replace(COMMENT, ''))?.[0];
    const isOwn = block?.split(/[/\\."]/).some((part) => part === spelling || part.endsWith(`_${spelling}`));
    return block === undefined || isOwn ? [] : block;
  });
  const alike = [...groupBy(blocks, (block) => block.replace(/\s/g, '')).values()];
  const usual = alike.find(({ length }) => length * 2 > translations.length);
  return usual ? `${usual[0].replaceAll('\r', '')}\n` : '';
}
