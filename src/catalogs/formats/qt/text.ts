import { textOf, type XmlElement, type XmlNode } from '../xml/parser.js';
import { printContent, type XmlStyle } from '../xml/text.js';

/** An element's text. Of length variants it is the first, which is the longest. */
export function readText(element: XmlElement | undefined): string {
  const variant = element?.children.find((node) => node.kind === 'element' && node.name === 'lengthvariant');
  if (variant?.kind === 'element') return readText(variant);
  return element?.children.map(characterOrText).join('') ?? '';
}

/** `<byte value="x1b"/>` stands for a character that XML cannot hold. */
function characterOrText(node: XmlNode): string {
  const value = node.kind === 'element' && node.name === 'byte' ? node.attributes.get('value') : undefined;
  return value === undefined ? textOf(node) : String.fromCharCode(Number(value.replace(/^x/, '0x')));
}

/** With the escapes that `lupdate` uses, so that it finds nothing to rewrite. */
export function printText(text: string, style: XmlStyle): string {
  const hex = (character: string): string => character.charCodeAt(0).toString(16);
  const print = (piece: string, index: number): string =>
    index % 2
      ? `<byte value="x${hex(piece)}"/>`
      : printContent([piece], false, style)
          .replaceAll("'", '&apos;')
          .replaceAll('"', '&quot;')
          .replace(/(?! )\p{Zs}/gu, (space) => `&#x${hex(space)};`);
  return text
    .split(/([^\t\n\r\x20-\uFFFF])/)
    .map(print)
    .join('');
}
