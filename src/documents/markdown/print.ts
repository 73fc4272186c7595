import type { DocumentOptions, Prose, ProseBlock, SourceMask } from '../blocks/block.js';
import { BREAKABLE, reference, refuseAdded, TEMPLATE_SYNTAX, withReferences, wrapLike } from '../blocks/printing.js';
import type { PlacedProse } from '../blocks/prose.js';

/** Where a block stands, which decides what must be escaped in it. */
export type MarkdownPlace = 'paragraph' | 'heading' | 'inline' | { readonly titleOpener: string };

/** GitHub makes links of these, and no escape prevents that. */
const ADDRESS = /:\/\/|www\.|mailto:|xmpp:|(?<=[\w.+-])@(?=[\w-]*\.+\w)/gi;
const INLINE_SYNTAX = /[\\`*[\]~|]|<(?! )|&(?=#?\w*(?:;|$))|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu;
const BLOCK_SYNTAX = /^(?:\d{1,9}(?=[.)](?: |$))|(?=[#>+=:-]))/;
const isPunctuation = (character: string): boolean => /[\p{P}\p{S}]/u.test(character);
const isWordLike = (character: string): boolean => /[^\s\p{P}]/u.test(character) && !/[!-/:-@[-`{-~]/.test(character);

/** Older renderers know no backslash before these two. */
const escaped = (sign: string): string => (sign === '<' ? '&lt;' : sign === '&' ? '&amp;' : `\\${sign}`);

const textsOf = (prose: Prose): string[] => prose.filter((part) => typeof part === 'string');

const bracketsOf = (prose: Prose): string =>
  textsOf(prose)
    .flatMap((text) => text.match(/\[[!^]?|\]/g) ?? [])
    .join('');

/**
 * Signs that seldom mean anything need no escape where the author wrote none. Brackets must come in simple pairs, or
 * be the source's own, as around the address in `[see https://example.org]`.
 */
function bareSigns(source: string, { start, end, prose }: PlacedProse, translation: Prose): string[] {
  if (/\\[|~[\]]|&#/.test(source.slice(start, end))) return [];
  const arePaired = textsOf(translation).every((text) => !/[[\]]/.test(text.replace(/\[(?![!^])[^[\]]*\]/g, '')));
  const signs = arePaired || bracketsOf(translation) === bracketsOf(prose) ? ['|', '~', '[', ']'] : ['|', '~'];
  return signs.filter((sign) => textsOf(prose).some((text) => text.includes(sign)));
}

/** Renderers disagree about a backslash in a title, and agree about references. */
function escapeTitle(text: string, opener: string): string {
  const unsafe = `\\|&${opener === '(' ? '()' : opener}`;
  return text.replace(/[\\|&"'()]/g, (sign) => (unsafe.includes(sign) ? reference(sign) : sign));
}

/** A part of a translation as it will be written. */
interface Printed {
  text: string;
  readonly mask?: SourceMask | undefined;
}

export function markdownBlock(
  source: string,
  placed: PlacedProse,
  place: MarkdownPlace,
  options: DocumentOptions,
): ProseBlock {
  const dollars = (prose: Prose): number => textsOf(prose).join('').split('$').length;
  return {
    ...placed,
    print(translation, { copy, cautious }) {
      refuseAdded(placed.prose, translation, ADDRESS);
      refuseAdded(placed.prose, translation, TEMPLATE_SYNTAX);
      // Two dollar signs may enclose a formula.
      const addsDollars = dollars(translation) > dollars(placed.prose);
      const bare = cautious || place === 'inline' ? [] : bareSigns(source, placed, translation);
      const escapeSign = (sign: string): string => (bare.includes(sign) ? sign : escaped(sign));
      const parts = withSpacesOutside(translation).map((part): Printed => {
        if (typeof part !== 'string') return { text: part.rewritten ?? copy(part.start, part.end), mask: part };
        let text =
          typeof place === 'object' ? escapeTitle(part, place.titleOpener) : part.replace(INLINE_SYNTAX, escapeSign);
        if (addsDollars) text = text.replaceAll('$', '\\$&');
        return { text: withReferences(text, options.charset) };
      });
      mendJoints(source, parts, cautious);
      const [first, last] = [parts[0], parts.at(-1)];
      if (place === 'paragraph' && first && !first.mask) first.text = first.text.replace(BLOCK_SYNTAX, '$&\\');
      if (place === 'heading' && last && !last.mask) last.text = last.text.replace(/#$/, '\\#');
      const wraps = place === 'paragraph' && !cautious;
      return wrapLike(
        source,
        placed,
        parts.map((part, index) => (wraps ? breakable(part, parts[index + 1]) : part.text)).join(''),
      );
    },
  };
}

/** A line may start with a letter, a link, code or emphasis, none of which starts a block. */
function breakable({ text, mask }: Printed, next: Printed | undefined): string {
  if (mask) return text;
  const marked = text.replace(/ (?=\p{L})/gu, BREAKABLE);
  return /^(?:\p{L}|\[(?!\^)|`(?!``)|[*_]{1,2}$)/u.test(next?.text ?? '') && next?.mask?.role !== 'close'
    ? marked.replace(/ $/, BREAKABLE)
    : marked;
}

const isEmphasis = (part: string | SourceMask | undefined, role: SourceMask['role']): boolean =>
  typeof part === 'object' && part.kind === 'emphasis' && part.role === role;

/** `a** b **c` is not bold, and `a **b** c` is. */
function withSpacesOutside(translation: Prose): Prose {
  const parts: (string | SourceMask)[] = [];
  const addText = (text: string): void => {
    if (text === '') return;
    parts.push(typeof parts.at(-1) === 'string' ? `${parts.pop()}${text}`.replace(/ {2,}/g, ' ') : text);
  };
  let carried = '';
  for (const [index, part] of translation.entries()) {
    if (typeof part !== 'string') {
      if (!isEmphasis(part, 'close')) {
        addText(carried);
        carried = '';
      }
      parts.push(part);
      continue;
    }
    const opening = parts.splice(parts.findLastIndex((it) => !isEmphasis(it, 'open')) + 1);
    const rest = opening.length > 0 ? part.trimStart() : part;
    if (parts.length > 0) addText(carried + part.slice(0, part.length - rest.length));
    parts.push(...opening);
    const core = isEmphasis(translation[index + 1], 'close') ? rest.trimEnd() : rest;
    addText(core);
    carried = rest.slice(core.length);
  }
  return parts;
}

/** Keeps each mask from being read differently because of what now stands beside it. */
function mendJoints(source: string, parts: readonly Printed[], cautious: boolean): void {
  const opened: number[] = [];
  const before = (index: number): string => /.$/su.exec(parts[index - 1]?.text.slice(-2) ?? '')?.[0] ?? ' ';
  const after = (index: number): string => /^./su.exec(parts[index + 1]?.text ?? '')?.[0] ?? ' ';
  for (const [index, part] of parts.entries()) {
    const { mask } = part;
    if (!mask) continue;
    const [left, right] = [parts[index - 1], parts[index + 1]];
    if (left && !left.mask && part.text.startsWith('[')) left.text = left.text.replace(/!$/, '\\!');
    if (right && !right.mask && part.text.endsWith(']'))
      right.text = right.text.replace(index === 0 ? /^[(:]/ : /^\(/, '\\$&');
    if (right && !right.mask && /^!?\[$/.test(part.text)) right.text = right.text.replace(/^[\^!]/, reference);
    if (mask.kind === 'address') {
      // A bare address runs on to the next space.
      const mayPrecede = /^https?:/i.test(part.text) ? /[^\p{L}\d]/u : /[\s(*_~]/;
      if (left && !mayPrecede.test(before(index)) && before(index) !== source[mask.start - 1]) left.text += ' ';
      const ends = right?.mask ? right.mask.role === 'close' : /^\]?[.,:;!?)]*(?: |$)/.test(right?.text ?? '');
      if (right && (!ends || (cautious && !right.mask && after(index) !== ' '))) right.text = ` ${right.text}`;
    }
    if (cautious && left?.mask && left.mask.end !== mask.start && left.mask.role !== 'open' && mask.role !== 'close')
      left.text += ' ';
    if (isEmphasis(mask, 'open')) opened.push(index);
    const start = isEmphasis(mask, 'close') ? opened.pop() : undefined;
    const open = parts[start ?? -1];
    if (start === undefined || !open) continue;
    // Underscores do not work inside a word, and asterisks do not between a letter outside and punctuation inside.
    // A character reference counts as punctuation: `**「重要」**です` is written `**「重要」**&#x3067;す`.
    if (isWordLike(before(start)) || isWordLike(after(index))) {
      for (const end of [open, part]) end.text = end.text.replaceAll('_', '*');
    }
    const outside = parts[start - 1];
    if (outside && !outside.mask && isWordLike(before(start)) && isPunctuation(after(start)))
      outside.text = outside.text.replace(/.$/u, reference);
    if (right && !right.mask && isWordLike(after(index)) && isPunctuation(before(index)))
      right.text = right.text.replace(/^./u, reference);
  }
}
