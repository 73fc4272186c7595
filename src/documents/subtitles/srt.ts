import { RefusedTextError } from '../../errors.js';
import type { DocumentOptions, ParsedDocument } from '../blocks/block.js';
import { readCues } from './cues.js';
import { type CueMarkup, subtitleDocument } from './sentences.js';

/** SRT has no escapes. Signs that a player may take for markup are masked in the source and refused in a reply. */
const SIGN = /<(?! )|>+|\{(?! )|\}|\\[Nnh]/;

const MARKUP: CueMarkup = {
  tag: new RegExp(String.raw`<(/?)([a-zA-Z]+)[^<>]*>|\{(?:\\|[a-zA-Z]:)[^{}]*\}|\{/?[biu]\}|${SIGN.source}`, 'g'),
  addText: (builder, start, end) => builder.text(start, end),
  escape(text) {
    const sign = SIGN.exec(text)?.[0];
    if (sign) throw new RefusedTextError(`the translation adds "${sign}", which would be read as syntax`);
    return text;
  },
};

export function parseSrt(source: string, options: DocumentOptions): ParsedDocument {
  return subtitleDocument(source, readCues(source, { allowsBlankLines: true }), MARKUP, options);
}
