import type { TextEdit } from '../../../text/edits.js';
import type { ReviewMark } from '../../format.js';
import { markComment, markedBy } from '../../mark.js';
import { removals } from '../pairs/layout.js';
import { contentEdits } from './edits.js';
import type { XmlDocument, XmlElement } from './parser.js';

/**
 * Sets the mark in an element that holds a comment for translators, or takes it off. The mark is the last line, after
 * what people wrote. An element that held only the mark goes with it.
 */
export function commentMarkEdits(
  document: XmlDocument,
  element: XmlElement | undefined,
  mark: ReviewMark | undefined,
): TextEdit[] {
  if (!element) return [];
  const { contentStart: start, contentEnd: end } = element;
  const lines = start < end ? document.text.slice(start, end).split(/\r\n|\n|\r/) : [];
  const kept = lines.filter((line) => markedBy(line) === undefined);
  if (!mark && kept.length === lines.length) return [];
  if (!mark && kept.length === 0) return removals(document.text, [element]);
  const text = (mark ? [...kept, markComment(mark.provider)] : kept).join(document.lineEnd);
  return start < end ? [{ start, end, text }] : contentEdits(document, element, text);
}
