import { InputError } from '../../../errors.js';
import { MAX_FILE_BYTES } from '../../files/limits.js';
import type { Catalog, Codec, Entry, FileContext } from '../../format.js';
import { gettextEntry, splitId } from '../po/entry.js';
import { charsetIn, pluralRuleOf } from '../po/header.js';
import { decodeBytes } from '../po/scanner.js';

const MAGIC = 0x950412de;
const LAST_SEGMENT = 0xffffffff;
const READ_ONLY = 'a compiled .mo file is never written; make a .po file from it with msgunfmt';

/** gettext's compiled catalogs. Read as Latin-1, the text holds the file's bytes, one in each character. */
export const mo: Codec = {
  charset: () => 'latin1',
  read,
  create() {
    throw new InputError(READ_ONLY);
  },
};

function read(text: string, context: FileContext): Catalog & { readonly header: string } {
  const pairs = readPairs(text);
  const rawHeader = pairs.find(([key]) => key === '')?.[1] ?? '';
  const charset = charsetIn(rawHeader);
  const decode = (bytes: string): string => {
    const decoded = /[\x80-\xff]/.test(bytes) ? decodeBytes(Buffer.from(bytes, 'latin1'), charset) : bytes;
    if (decoded !== undefined) return decoded;
    throw new InputError(`a message is not valid ${charset ?? 'UTF-8'}; compile the file again from a UTF-8 .po file`);
  };
  const byId = new Map<string, Entry>();
  for (const [key, value] of pairs) {
    const [id = '', plural] = decode(key).split('\0');
    if (id !== '') byId.set(id, gettextEntry({ ...splitId(id), plural, line: 1 }, decode(value).split('\0')));
  }
  const entries = [...byId.values()];
  // A translator's name in the wrong charset is no reason to refuse the messages.
  const header = decodeBytes(Buffer.from(rawHeader, 'latin1'), charset) ?? rawHeader;
  return {
    entries,
    header,
    scheme: pluralRuleOf(header, entries, context.locale).scheme,
    obstacle: () => READ_ONLY,
    edit(changes) {
      if (changes.length > 0) throw new InputError(READ_ONLY);
      return [];
    },
  };
}

/** Each key and its translation, still as bytes. */
function readPairs(text: string): [string, string][] {
  const bytes = Buffer.from(text, 'latin1');
  const bigEndian = bytes.length >= 4 && bytes.readUInt32BE(0) === MAGIC;
  if (!bigEndian && (bytes.length < 4 || bytes.readUInt32LE(0) !== MAGIC)) {
    throw new InputError('not a compiled gettext catalog; make it again with msgfmt');
  }
  const damaged = (): InputError => new InputError('the catalog is cut short or damaged; make it again with msgfmt');
  const word = (offset: number): number => {
    if (offset + 4 > bytes.length) throw damaged();
    return bigEndian ? bytes.readUInt32BE(offset) : bytes.readUInt32LE(offset);
  };
  // Strings may overlap, so a small file could otherwise stand for any amount of text.
  let budget = Math.min(2 * MAX_FILE_BYTES, 64 * bytes.length);
  const slice = (offset: number, length: number): string => {
    budget -= length + 1;
    if (offset + length > bytes.length || budget < 0) throw damaged();
    return text.slice(offset, offset + length);
  };
  const string = (table: number, index: number): string => slice(word(table + 8 * index + 4), word(table + 8 * index));

  /** A string with parts that depend on the system, such as `%<PRIu64>`, as its PO file spelt it. */
  const segmented = (table: number, index: number): string => {
    const descriptor = word(table + 4 * index);
    let offset = word(descriptor);
    let result = '';
    for (let at = descriptor + 4; ; at += 8) {
      result += slice(offset, word(at));
      offset += word(at);
      if (word(at + 4) === LAST_SEGMENT) return result.slice(0, -1);
      const name = string(word(32), word(at + 4)).replace('\0', '');
      result += name.length > 1 ? `<${name}>` : name;
    }
  };

  const revision = word(4);
  if (revision >>> 16 > 1) throw new InputError(`revision ${revision >>> 16} of the .mo format is not known`);
  const pairs: [string, string][] = [];
  for (let index = 0; index < word(8); index++) pairs.push([string(word(12), index), string(word(16), index)]);
  for (let index = 0; (revision & 0xffff) > 0 && index < word(36); index++) {
    pairs.push([segmented(word(40), index), segmented(word(44), index)]);
  }
  return pairs;
}
