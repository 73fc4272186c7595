import { CODE_WORDS } from '../../messages/tokens/code-words.js';
import { MKDOCS_SYNTAX } from './mkdocs.js';
import { TEMPLATE_CODE } from './templates.js';

/** Stands for a mask in the text that is searched. */
export const MASKED = '\uFFFC';

/** Text that a site generator or a player reads, and whose order matters. */
const DIRECTIVES: readonly string[] = [
  TEMPLATE_CODE,
  ...MKDOCS_SYNTAX,
  // Liquid, Jinja, Hugo, ERB and PHP.
  String.raw`\{%.{0,1000}?%\}|\{\{[<%#/].{0,1000}?\}\}|<%.{0,1000}?%>|\{#.{0,1000}?#\}|<\?.{0,1000}?\?>`,
  // Attributes, as in `{#install}` and `{: .note}`, and admonitions, as in `[!NOTE]` and `:::tip`.
  String.raw`\{ ?[:#.][^{}]{1,200}\}|^\[![\w-]{1,40}\][+-]?|:{3,20} ?[\w-]{0,40}`,
  // The colon that starts an item of a definition list.
  '^:(?= )',
  // A link that only becomes one later: its target is a template, or its label is defined elsewhere.
  String.raw`!?\[(?=[^[\]]{0,300}\](?:\([^()]{0,500}\)|\[[^[\]]{0,99}\]))|\](?:\([^()]{0,500}\)|\[[^[\]]{0,99}\])`,
];

const WORDS: readonly string[] = [
  String.raw`\{\{.{0,1000}?\}\}\}?|\$\{[^{}]{1,200}\}`,
  // Mathematics, but not two prices.
  String.raw`\$\$.{1,5000}?\$\$|(?<![\w$])\$(?![\s\d])[^$]{1,300}(?<!\s)\$(?!\w)`,
  // A wiki link, a table of contents, a footnote, an emoji's name.
  String.raw`!?\[\[[^[\]]{1,200}\]\]|\[TOC\]|\[\^[^\s[\]]{1,99}\]|(?<!\w):[a-z\d_+-]{2,40}:(?!\w)`,
  // An address, a mention, and an option of a command.
  String.raw`\b(?:[a-z][a-z\d+]{1,15}://|mailto:|www\.)[^\s<>"\u3000-\u30ff\uff00-\uffff]{1,2000}(?<![.,;:!?)'])`,
  String.raw`(?<![\w.+-])[\w.+-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,8}`,
  String.raw`(?<![\w@])@[a-zA-Z][\w/-]{1,80}|(?<![\w-])--[a-z][\w-]{1,40}`,
  ...CODE_WORDS,
];

const KEPT = new RegExp(`(?<directive>${DIRECTIVES.join('|')})|${WORDS.join('|')}`, 'g');

export interface KeptRange {
  readonly start: number;
  end: number;
  readonly ordered: boolean;
}

/** What stands in prose but is no prose, in order. Matches that overlap become one. */
export function keptRanges(text: string, protect: readonly RegExp[]): KeptRange[] {
  const matches = [KEPT, ...protect].flatMap((pattern) => [...text.matchAll(pattern)]);
  const ranges: KeptRange[] = [];
  for (const { 0: match, index, groups } of matches.sort((a, b) => a.index - b.index)) {
    const last = ranges.at(-1);
    const end = index + match.length;
    if (last && index < last.end) last.end = Math.max(last.end, end);
    else if (match !== '') ranges.push({ start: index, end, ordered: groups?.directive !== undefined });
  }
  return ranges;
}
