import { directionOf } from '../../locales/locales.js';
import type { TextEdit } from '../../text/edits.js';
import type { DocumentOptions, ParsedDocument } from '../blocks/block.js';
import { readFrontMatter } from '../blocks/front-matter.js';
import { attributeOf, type HtmlElement, holdsCode } from './elements.js';
import { HtmlReader } from './reader.js';

export async function parseHtml(source: string, options: DocumentOptions): Promise<ParsedDocument> {
  const frontMatter = await readFrontMatter(source, options);
  const edits: TextEdit[] = [];
  let hasRootTag = false;
  const reader = new HtmlReader(source, options, (element, isTranslated) => {
    hasRootTag ||= element.tagName === 'html';
    if (isTranslated && !holdsCode(element)) edits.push(...languageEdits(element, options.to));
  });
  const root = reader.read(' '.repeat(frontMatter.end) + source.slice(frontMatter.end), 0, true);
  const doctype = root.childNodes.find(({ nodeName }) => nodeName === '#documentType')?.sourceCodeLocation;
  if (doctype && !hasRootTag) {
    const text = `<html lang="${options.to}"${directionOf(options.to) === 'rtl' ? ' dir="rtl"' : ''}>`;
    edits.push({ start: doctype.endOffset - 1, end: doctype.endOffset, text: `>${text}` });
  }
  return { blocks: [...frontMatter.blocks, ...reader.blocks], landmarks: reader.landmarks, edits };
}

/** Sets `lang` wherever it stands on translated text, and gives the page its language and direction. */
function languageEdits(element: HtmlElement, to: string): TextEdit[] {
  const { tagName, sourceCodeLocation: location } = element;
  if (!location) return [];
  const edits: TextEdit[] = [];
  const set = (name: string, value: string, isNeeded: boolean): void => {
    const place = location.attrs?.[name];
    const afterName = location.startOffset + 1 + tagName.length;
    if (place) edits.push({ start: place.startOffset, end: place.endOffset, text: `${name}="${value}"` });
    else if (isNeeded) edits.push({ start: afterName, end: afterName, text: ` ${name}="${value}"` });
  };
  const direction = directionOf(to);
  set('lang', to, tagName === 'html');
  set('xml:lang', to, false);
  if ((tagName === 'html' || tagName === 'body') && attributeOf(element, 'dir') !== 'auto')
    set('dir', direction, tagName === 'html' && direction === 'rtl');
  return edits;
}
