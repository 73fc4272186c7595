import type { Mask } from '../../../messages/sentence.js';
import { textOf, type XmlDocument, type XmlElement } from '../xml/parser.js';
import { type Content, contentOf } from '../xml/text.js';

/** These hold the original's own code, not text. */
const CODES = new Set(['ph', 'bpt', 'ept', 'it']);
/** Icon fonts draw the word inside `<mat-icon>home</mat-icon>`, and show nothing for its translation. */
const ICON = /_TAG_(?:\w{1,40}_)?ICON(?:_\d+)?\b|material-(?:icons|symbols)/;
const ICON_NAME = /^\s*[a-z\d_-]+\s*$/;

/** The content of a `<source>` or `<target>`, with the empty elements that stand for a pair of tags paired. */
export function readInline(document: XmlDocument, element: XmlElement): Content {
  const content: (string | Mask)[] = [];
  const unclosed: { name: string; index: number; raw: string }[] = [];
  for (const part of contentOf(document, element, isWhole)) {
    const half = typeof part === 'string' || part.role !== 'atom' ? undefined : halfOf(part.raw);
    const opening = unclosed.at(-1);
    content.push(part);
    if (typeof part === 'string') continue;
    // A pair that crosses a real element's edge could not be kept nested, so it stays two atoms.
    if (part.role === 'open') unclosed.push({ name: '', index: content.length - 1, raw: part.raw });
    else if (part.role === 'close') unclosed.length = unclosed.findLastIndex(({ name }) => name === '');
    else if (half?.opens) unclosed.push({ name: half.name, index: content.length - 1, raw: part.raw });
    else if (half && opening?.name === half.name) {
      unclosed.pop();
      const inside = content[opening.index + 1];
      const isWord = content.length - opening.index === 3 && typeof inside === 'string' && ICON_NAME.test(inside);
      if (isWord && ICON.test(opening.raw)) {
        content.splice(opening.index, 3, { role: 'atom', raw: opening.raw + inside + part.raw });
      } else {
        content[opening.index] = { role: 'open', raw: opening.raw };
        content[content.length - 1] = { role: 'close', raw: part.raw };
      }
    }
  }
  return content;
}

function isWhole(element: XmlElement): boolean {
  const { local, attributes } = element;
  if (CODES.has(local) || attributes.get('translate') === 'no' || attributes.get('mtype') === 'protected') return true;
  const start = `${attributes.get('equivStart')} ${attributes.get('dispStart')}`;
  return local === 'pc' && ICON.test(start) && ICON_NAME.test(textOf(element));
}

/** Angular's `START_LINK` and `CLOSE_LINK`, and XLIFF's own `bx`/`ex`, `bpt`/`ept` and `sc`/`ec`. */
function halfOf(raw: string): { name: string; opens: boolean } | undefined {
  const [, element = ''] = /^<(?:[^\s:>]+:)?(\w+)/.exec(raw) ?? [];
  if (/^(?:[be]x|[be]pt|[se]c)$/.test(element)) return { name: element.slice(1), opens: !element.startsWith('e') };
  const [, side, name] = /\s(?:id|equiv)=["'](START|CLOSE)_(\w+?)(?:_\d+)?["']/.exec(raw) ?? [];
  return name === undefined ? undefined : { name, opens: side === 'START' };
}
