import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import type { DocumentOptions, ProseBlock } from '../blocks/block.js';
import { BREAKABLE, refuseAdded, TEMPLATE_SYNTAX, withReferences, wrapLike } from '../blocks/printing.js';
import { type PlacedProse, ProseBuilder } from '../blocks/prose.js';

/** Adds text that may hold character references. */
export function addHtmlText(builder: ProseBuilder, start: number, end: number, decode = decodeHTML): void {
  let position = start;
  for (const { 0: raw, index } of builder.source.slice(start, end).matchAll(/&#?\w{1,40}[;=]?/g)) {
    const text = decode(raw);
    if (text === raw) continue;
    builder.text(position, start + index);
    position = start + index + raw.length;
    builder.escape(start + index, position, text);
  }
  builder.text(position, end);
}

export const escapeHtml = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

export function textBlock(source: string, placed: PlacedProse, { charset }: DocumentOptions): ProseBlock {
  return {
    ...placed,
    print(translation, { copy, cautious }) {
      refuseAdded(placed.prose, translation, TEMPLATE_SYNTAX);
      const parts = translation.map((part) =>
        typeof part === 'string'
          ? withReferences(escapeHtml(part), charset).replaceAll(' ', cautious ? ' ' : BREAKABLE)
          : copy(part.start, part.end),
      );
      return wrapLike(source, placed, parts.join(''));
    },
  };
}

/** The block for the value of the attribute that stands between two offsets, if it has words. */
export function attributeBlocks(source: string, start: number, end: number, options: DocumentOptions): ProseBlock[] {
  const [opening, quote = ''] = /^[^=]+=\s*(["']?)/.exec(source.slice(start, end)) ?? [];
  if (opening === undefined) return [];
  const value = { start: start + opening.length, end: end - quote.length };
  const builder = new ProseBuilder(source, options.protect);
  addHtmlText(builder, value.start, value.end, decodeHTMLAttribute);
  // A bar would end the cell of a Markdown table.
  const unsafe = quote === "'" ? /['|]/g : /["|]/g;
  const escapeValue = (text: string): string =>
    withReferences(escapeHtml(text), options.charset).replace(unsafe, (it) =>
      it === '"' ? '&quot;' : `&#${it.charCodeAt(0)};`,
    );
  return builder.take().map(
    (placed): ProseBlock => ({
      ...placed,
      ...(quote ? {} : value),
      print(translation) {
        refuseAdded(placed.prose, translation, TEMPLATE_SYNTAX);
        const text = translation.map((part) => (typeof part === 'string' ? escapeValue(part) : part.raw)).join('');
        return quote
          ? text
          : `"${source.slice(value.start, placed.start)}${text}${source.slice(placed.end, value.end)}"`;
      },
    }),
  );
}
