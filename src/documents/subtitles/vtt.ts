import { InputError } from '../../errors.js';
import type { DocumentOptions, ParsedDocument } from '../blocks/block.js';
import { addHtmlText, escapeHtml } from '../html/text.js';
import { readCues } from './cues.js';
import { type CueMarkup, subtitleDocument } from './sentences.js';

const MARKUP: CueMarkup = { tag: /<(\/?)([a-zA-Z]+)[^>]*>|<[^>]*>/g, addText: addHtmlText, escape: escapeHtml };

export function parseVtt(source: string, options: DocumentOptions): ParsedDocument {
  if (source !== '' && !/^WEBVTT(?:\s|$)/.test(source)) throw new InputError('WebVTT starts with the line "WEBVTT"', 1);
  const cues = readCues(source, { otherBlock: /^(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)/, allowsBlankLines: false });
  // YouTube names the language in the header.
  const language = /^(WEBVTT.*\r?\n(?:.+\r?\n)*?Language: *)\S+/.exec(source.slice(0, cues[0]?.offset));
  const edits = language ? [{ start: language[1]?.length ?? 0, end: language[0].length, text: options.to }] : [];
  return { ...subtitleDocument(source, cues, MARKUP, options), edits };
}
