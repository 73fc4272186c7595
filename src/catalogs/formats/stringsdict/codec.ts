import type { Codec } from '../../format.js';
import { declarationFor, rootless } from '../xml/edits.js';
import { declaredEncoding, parseXml } from '../xml/parser.js';
import { editStringsdict } from './editor.js';
import { entriesOf } from './entries.js';
import { topOf } from './plist.js';

const DOCTYPE =
  '<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">';

export const stringsdict: Codec = {
  charset: declaredEncoding,
  read(text, context) {
    const document = parseXml(text);
    if (!document.root) return rootless(document, stringsdict, context);
    const top = topOf(document, document.root);
    const entries = entriesOf(document, top, context.source);
    const file = { ...document, top, entries, charset: context.charset };
    return { entries, top, document, edit: (changes, source) => editStringsdict(file, changes, source) };
  },
  create(context) {
    const declaration = declarationFor(context).replace('utf-', 'UTF-');
    return `${declaration}\n${DOCTYPE}\n<plist version="1.0">\n<dict>\n</dict>\n</plist>\n`;
  },
};
