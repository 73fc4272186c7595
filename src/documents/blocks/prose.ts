import type { Mask } from '../../messages/sentence.js';
import type { Prose, SourceMask } from './block.js';
import { keptRanges, MASKED } from './kept-words.js';

/** Prose, with its place in the source. */
export interface PlacedProse {
  readonly start: number;
  readonly end: number;
  readonly prose: Prose;
  /** The last line break inside it, with the indentation that follows. */
  readonly lineBreak: string | undefined;
}

export interface MaskDetails extends Pick<SourceMask, 'kind' | 'rewritten' | 'ordered'> {
  readonly role?: Mask['role'];
  /** Equal in an `open` mask and the one that closes it. */
  readonly pair?: unknown;
}

/** One character of text, or one mask, and where it stands. */
interface Glyph {
  readonly start: number;
  end: number;
  readonly character: string;
  mask?: MaskDetails | undefined;
}

const UNSPACED = /[\u3000-\u30ff\u3400-\u9fff\uff00-\uffef]/;
const BLANK = /[ \t\r\n\f]/;
const CONTROL = /[\p{Cc}\u2028\u2029]/u;

const hasWords = (prose: Prose): boolean => prose.some((part) => typeof part === 'string' && /\p{L}/u.test(part));

/** Gathers the text and the inline markup of one block, in the order of the source. */
export class ProseBuilder {
  #glyphs: Glyph[] = [];

  constructor(
    readonly source: string,
    readonly protect: readonly RegExp[] = [],
  ) {}

  /** Text that means what it says. White space collapses. */
  text(start: number, end: number): void {
    for (let at = start; at < end; at++) {
      const character = this.source.charAt(at);
      if (BLANK.test(character)) this.space(at, at + 1);
      else if (CONTROL.test(character)) this.mask(at, at + 1);
      else this.#glyphs.push({ start: at, end: at + 1, character });
    }
  }

  space(start: number, end: number): void {
    const last = this.#glyphs.at(-1);
    if (last?.character === ' ') last.end = end;
    else this.#glyphs.push({ start, end, character: ' ' });
  }

  /** An escape or a character reference, which stands for `text`. */
  escape(start: number, end: number, text: string): void {
    if (text === ' ' || CONTROL.test(text)) this.mask(start, end);
    else for (const character of text.split('')) this.#glyphs.push({ start, end, character });
  }

  mask(start: number, end: number, mask: MaskDetails = {}): void {
    this.#glyphs.push({ start, end, character: MASKED, mask });
  }

  /**
   * Ends the block, and gives its prose if it has words. With `unwrap`, markup that has no words around it is left
   * out, so that each link of a menu is prose of its own.
   */
  take(unwrap = false): PlacedProse[] {
    const glyphs = this.#withKeptWords(this.#glyphs);
    this.#glyphs = [];
    settlePairs(glyphs);
    return (unwrap ? unwrapped(glyphs) : [glyphs]).flatMap((part) => this.#place(part));
  }

  #withKeptWords(glyphs: Glyph[]): Glyph[] {
    const pieces: Glyph[][] = [];
    let position = 0;
    const text = glyphs.map(({ character }) => character).join('');
    for (const { start, end, ordered } of keptRanges(text, this.protect)) {
      const [first, last] = [glyphs[start], glyphs[end - 1]];
      if (!first || !last) continue;
      const mask = { start: first.start, end: last.end, character: MASKED, mask: { ordered } };
      pieces.push(glyphs.slice(position, start), [mask]);
      position = end;
    }
    return [...pieces, glyphs.slice(position)].flat();
  }

  #place(all: readonly Glyph[]): PlacedProse[] {
    const isContent = ({ character, mask }: Glyph): boolean => character !== ' ' && !mask?.ordered;
    const glyphs = all.slice(all.findIndex(isContent), all.findLastIndex(isContent) + 1);
    const prose: (string | SourceMask)[] = [];
    let text = '';
    let lineBreak: string | undefined;
    for (const [index, { start, end, character, mask }] of glyphs.entries()) {
      if (mask) {
        const { role = 'atom', kind, rewritten, ordered } = mask;
        if (text) prose.push(text.normalize());
        prose.push({ role, raw: this.source.slice(start, end), start, end, kind, rewritten, ordered });
        text = '';
        continue;
      }
      const wrap = character === ' ' ? /(?:\r\n|\r|\n)[^\r\n]*$/.exec(this.source.slice(start, end))?.[0] : undefined;
      lineBreak = wrap ?? lineBreak;
      const isInsideWord = wrap && [-1, 1].every((side) => UNSPACED.test(glyphs[index + side]?.character ?? ''));
      if (!isInsideWord) text += character;
    }
    if (text) prose.push(text.normalize());
    const [first, last] = [glyphs[0], glyphs.at(-1)];
    return first && last && hasWords(prose) ? [{ start: first.start, end: last.end, prose, lineBreak }] : [];
  }
}

/** Half a pair, whose other half is missing or in another block, becomes an atom that keeps its order. */
function settlePairs(glyphs: readonly Glyph[]): void {
  const opened: Glyph[] = [];
  const counts = new Map<unknown, number>();
  const count = ({ mask }: Glyph, step: number): unknown =>
    counts.set(mask?.pair, (counts.get(mask?.pair) ?? 0) + step);
  const strand = (glyph: Glyph): void => {
    glyph.mask = { ...glyph.mask, role: 'atom', ordered: true };
  };
  for (const glyph of glyphs) {
    if (glyph.mask?.role === 'open') {
      opened.push(glyph);
      count(glyph, 1);
    } else if (glyph.mask?.role === 'close') {
      if (!counts.get(glyph.mask.pair)) strand(glyph);
      else {
        for (let last = opened.pop(); last; last = opened.pop()) {
          count(last, -1);
          if (last.mask?.pair === glyph.mask.pair) break;
          strand(last);
        }
      }
    }
  }
  opened.forEach(strand);
}

/** `<a>Home</a> | <a><b>Help</b></a>` gives `Home` and `Help`; `Go <a>home</a>` stays whole. */
function unwrapped(glyphs: readonly Glyph[]): (readonly Glyph[])[] {
  const contents: Glyph[][] = [];
  let outside = '';
  let depth = 0;
  for (const glyph of glyphs) {
    if (depth === 0) outside += glyph.character;
    if (glyph.mask?.role === 'close') depth--;
    if (depth > 0) contents.at(-1)?.push(glyph);
    if (glyph.mask?.role === 'open' && depth++ === 0) contents.push([]);
  }
  return hasWords([outside]) ? [glyphs] : contents.flatMap(unwrapped);
}
