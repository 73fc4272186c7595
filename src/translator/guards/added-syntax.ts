import { languageOf } from '../../locales/locales.js';
import { textOfMarkup } from '../masking/masks.js';
import { withoutControls } from './controls.js';

/** What HTML, Markdown or a template acts on, wherever a message ends up. A hole may be filled with anything. */
const CONSTRUCTS = new RegExp(
  [
    // A tag, comment or directive, closed or not.
    String.raw`<(?:[\p{L}/!?%][^<>]{0,300}>?|(?=\0)|$)`,
    // An attribute that runs code, as after a quote that ends the attribute in which the message stands.
    String.raw`\bon[a-z]{3,30}\s?=|\b(?:java|vb)script:(?=\S)|\bdata:[a-z]+/`,
    String.raw`&(?:[a-z][a-z\d]{1,30};|#x?[\da-f]{1,7};?)`,
    // Markdown's links, headings and quotations, and addresses that become links.
    String.raw`\]\(|!\[|^\[[^\]]{1,99}\]:(?= ?\S+$)|^(?:#{1,6}(?: |$)|>|~~~)|://|\bwww\.(?=\w)`,
    // References to other messages.
    String.raw`\$t\(|@(?:\.[a-z]+)?:(?=\S)`,
  ].join('|'),
  'giu',
);
const SIGN = /[<>&#~=@$\]]|:\S|!\[|www\./i;

/** Words in angle brackets, such as `<file name>`, are translated. These names make them elements. */
const ELEMENTS =
  /^(?:[abipqsu]|audio|base|body|br|button|details|dialog|div|em|embed|form|frame(?:set)?|h[1-6r]|head|html|iframe|im(?:g|age)|input|li|link|listing|marquee|math|meta|no(?:embed|frames|script)|object|[ou]l|plaintext|pre|script|select|span|strong|style|svg|table|template|textarea|title|video|xmp)$/;

/** The first such construct that the reply has and its source cannot account for. */
export function addedSyntax(text: string, source: string, to: string): string | undefined {
  return addedConstruct(text, source) ?? addedList(text, source, to) ?? addedPairingSign(text, source);
}

/** Languages in which "1." is "first". */
const DOTTED_ORDINALS = /^(?:de|da|n[bno]|is|fo|fi|et|lv|cs|sk|pl|hu|sl|hr|bs|sr|tr|eu)$/;
const LIST_ITEM = /^(?:[-+*]|\d{1,9}[.)])(?: |$)/;

function addedList(text: string, source: string, to: string): string | undefined {
  const marker = LIST_ITEM.exec(text)?.[0];
  if (!marker || /^(?:\d+[.)]|[\p{Pd}+*•·])/u.test(source)) return undefined;
  return marker.includes('.') && DOTTED_ORDINALS.test(languageOf(to)) ? undefined : marker;
}

/**
 * One is enough, since it may pair with one in another reply for the same message. Markdown passes over the `_`
 * inside a word, and German writes "Nutzer*innen".
 */
const PAIRING_SIGNS = [/\*(?!in(?:nen)?\b)/g, /(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, /~~/g, /`/g];

function addedPairingSign(text: string, source: string): string | undefined {
  if (!/[*_~`]/.test(text)) return undefined;
  return PAIRING_SIGNS.map((sign) => text.match(sign)?.[source.match(sign)?.length ?? 0]).find(Boolean);
}

function addedConstruct(text: string, source: string): string | undefined {
  const found = SIGN.test(text) ? text.match(CONSTRUCTS) : null;
  if (!found) return undefined;
  const allowed = new Map<string, number>();
  for (const kind of (source.match(CONSTRUCTS) ?? []).map(kindOf)) allowed.set(kind, (allowed.get(kind) ?? 0) + 1);
  return found.find((construct) => {
    const kind = kindOf(construct);
    const left = allowed.get(kind) ?? 0;
    allowed.set(kind, left - 1);
    return left <= 0;
  });
}

/** What must stay the same when a construct is translated: of `<a title="Home">`, the names `a` and `title`. */
function kindOf(construct: string): string {
  const text = construct.toLowerCase();
  if (text.startsWith('[')) return '[';
  const name = /^<(\p{L}[^\s/>]*)/u.exec(text)?.[1];
  if (name === undefined) return text.startsWith('</') ? text.replace(/[\s>].*/, '') : text.replace(/^(<.).*/, '$1');
  if (!/[=/]/.test(text) && !ELEMENTS.test(name)) return text.endsWith('>') ? '<words>' : '<words';
  return [`<${name}`, ...(text.match(/[\w:-]+(?=\s?=)/g) ?? []), text.endsWith('>')].join(' ');
}

/** Some services escape plain text as if it were HTML: `l&#39;eau`. */
export function withoutAddedEntities(text: string, source: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&#?\w{1,8};/g, (entity) =>
    source.toLowerCase().includes(entity.toLowerCase())
      ? entity
      : withoutControls(textOfMarkup(entity, source) ?? entity, source),
  );
}
