import { escapeMarkup } from '../../providers/markup.js';
import type { Provider } from '../../providers/provider.js';
import { numberFrom } from '../../text/digits.js';
import { HOLE, isOpen, NO_HOLES, partnersOf, type Segment, type SegmentTranslation } from './segment.js';

/** One way of writing a segment's holes for an engine. */
export interface MaskStyle {
  readonly markup: boolean;
  mask(segment: Segment): string;
  /** Turns masks back into holes, even respelt (`[ 1 ]`, `［１］`); undefined if a damaged one is left in the text. */
  unmask(reply: string, segment: Segment): SegmentTranslation | undefined;
}

/** The styles to try for a segment, the likeliest to survive first. */
export function stylesFor({ text, shape }: Segment, markup: Provider['markup']): readonly MaskStyle[] {
  if (shape === '') return [UNMASKED];
  const tokens = TOKEN_STYLES.filter(({ collision }) => !collision.test(text));
  return [...(markup ? [TAG_STYLES[markup]] : []), ...tokens].slice(0, 2);
}

const UNMASKED: MaskStyle = { markup: false, mask: ({ text }) => text, unmask: (text) => ({ text, order: NO_HOLES }) };

/** Masks in plain text. The style is not used for a source that matches `collision`, which would read as a mask. */
function tokenStyle(
  open: string,
  close: string,
  token: RegExp,
  collision: RegExp,
  hasResidue: (text: string) => boolean,
) {
  return {
    markup: false,
    collision,
    mask({ text }: Segment): string {
      let id = 0;
      return text.replaceAll(HOLE, () => open + ++id + close);
    },
    unmask(reply: string): SegmentTranslation | undefined {
      const order: number[] = [];
      const text = reply.replace(token, (_, digits: string) => {
        order.push(numberFrom(digits) - 1);
        return HOLE;
      });
      return hasResidue(text) ? undefined : { text, order };
    },
  };
}

const occurrences = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

const TOKEN_STYLES = [
  tokenStyle(
    '[',
    ']',
    /[[［【] *(\p{Nd}+) *[\]］】]/gu,
    /[[\]［］【】]/,
    (text) => /\[[\s\d,\0]*\]/.test(text) || occurrences(text, /[[［【]/g) !== occurrences(text, /[\]］】]/g),
  ),
  // `XX1XX` reads as a word, so it may not touch another. Engines may transliterate it, hence the Cyrillic х.
  tokenStyle(
    'XX',
    'XX',
    /[xх] ?[xх] *(\p{Nd}+) *[xх] ?[xх]/giu,
    /[xх] ?[xх]|[xх] *[\d\0]|[\d\0] *[xх]|[\p{L}\d]\0|\0[\p{L}\d\0]/iu,
    (text) => /xx|[xх]\d|\d[xх]|\bx\0|\0x\b/iu.test(text),
  ),
  tokenStyle('⟦', '⟧', /⟦ *(\p{Nd}+) *⟧/gu, /[⟦⟧]/, (text) => /[⟦⟧]/.test(text)),
];

const TAG = /<\s*(\/\s*)?(x|g|span)(?![\w-])([^<>]*)>/gi;
const ID = /(?:^|[\s"'])id\s*=[\s"'“”„«»]*(\p{Nd}+)/iu;
const NUMBER = /(?<![&#\w])\p{Nd}+/u;
const TAG_RESIDUE = /<\/?[a-z]|<\s*\/|\/\s*>|["']\s*>|<\s+(?:x|g|span)\b|notranslate|\b(?:id|translate)\s*=/gi;

function tagStyle(atom: (id: number) => string, pair: string): MaskStyle {
  return {
    markup: true,
    mask({ text, shape }) {
      const partners = partnersOf(shape);
      let hole = -1;
      return escapeMarkup(text).replaceAll(HOLE, () => {
        if (partners[++hole] === -1) return atom(hole + 1);
        return isOpen(shape[hole]) ? `<${pair} id="${hole + 1}">` : `</${pair}>`;
      });
    },
    unmask: unmaskTags,
  };
}

const TAG_STYLES = {
  xml: tagStyle((id) => `<x id="${id}"/>`, 'g'),
  // Markup is billed, so the number inside serves as the id.
  html: tagStyle((id) => `<span translate="no">${id}</span>`, 'span'),
};

function unmaskTags(reply: string, segment: Segment): SegmentTranslation | undefined {
  const partners = partnersOf(segment.shape);
  const order: number[] = [];
  const opened: number[] = [];
  let masked = '';
  let position = 0;
  for (const { 0: tag, 1: slash, 2: name = '', 3: attributes = '', index } of reply.matchAll(TAG)) {
    const before = reply.slice(position, index);
    position = index + tag.length;
    const isEmpty = name.toLowerCase() === 'x' || attributes.trimEnd().endsWith('/');
    if (!slash) {
      const inside = (): string | undefined => NUMBER.exec(reply.slice(position, reply.indexOf('<', position)))?.[0];
      const id = ID.exec(attributes)?.[1];
      const hole = numberFrom(id ?? inside() ?? '') - 1;
      if (id === undefined && partners[hole] !== -1) return undefined;
      const holdsNumber = !isEmpty && partners[hole] === -1;
      if (partners[opened.at(-1) ?? -1] === -1) return undefined;
      if (!isEmpty) opened.push(hole);
      order.push(hole);
      masked += holdsNumber ? before : before + HOLE;
    } else if (isEmpty) masked += before;
    else {
      const hole = opened.pop() ?? -1;
      const partner = partners[hole];
      if (partner === undefined) return undefined;
      if (partner >= 0) order.push(partner);
      // Engines pull spaces and quotes inside a protected span; they belong around it.
      masked += partner >= 0 || before === '' ? before + HOLE : before.replace(NUMBER, HOLE);
    }
  }
  const text = opened.length === 0 ? textOfMarkup(masked + reply.slice(position), segment.text) : undefined;
  return text === undefined ? undefined : { text, order };
}

const ENTITIES: ReadonlyMap<string, string> = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' }),
);

/** The plain text of a reply in markup; undefined if it holds tags or entities that its source cannot account for. */
export function textOfMarkup(reply: string, source: string): string | undefined {
  let known = true;
  const text = reply.replace(/&(#\d{1,7}|#x[\da-f]{1,6}|[a-z]{2,8});/gi, (entity, name: string) => {
    if (name.startsWith('#')) {
      const code = Number(`0${name.slice(1)}`);
      return code > 0x10ffff || code === 0 ? '' : String.fromCodePoint(code);
    }
    const character = ENTITIES.get(name.toLowerCase());
    known &&= character !== undefined || source.includes(entity);
    return character ?? entity;
  });
  return known && occurrences(text, TAG_RESIDUE) <= occurrences(source, TAG_RESIDUE) ? text : undefined;
}
