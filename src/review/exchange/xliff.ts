import { REVIEW_PRODUCT } from '../../catalogs/formats/xliff/format.js';
import { childrenOf, declaredEncoding, parseXml, textOf, type XmlElement } from '../../catalogs/formats/xml/parser.js';
import { isWritable, printAttributes, printContent } from '../../catalogs/formats/xml/text.js';
import { InputError } from '../../errors.js';
import { decodeText } from '../../text/encoding.js';
import { groupBy } from '../../text/group.js';
import { withBreaksOf, withEdgesOf } from '../../text/white-space.js';
import type { ExchangeFormat, ExportedRow, ReturnedRow } from './row.js';

/** The states that tools set when a translator confirms a segment. */
const CONFIRMED = ['translated', 'signed-off', 'final'];

/** XLIFF 1.2, which more tools read than 2.0. Each plural form is a unit of its own. */
export const xliff: ExchangeFormat = {
  holds: (row) => Object.values(row).every(isWritable),
  print: (rows) =>
    [
      '<?xml version="1.0" encoding="UTF-8"?>',
      '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">',
      ...[...groupBy(rows, ({ file }) => file).values()].flatMap((own) => fileLines(own[0], own)),
      '</xliff>\n',
    ].join('\n'),
  read: async (bytes) => read(bytes),
  recover(returned, exported, source) {
    const text = withEdgesOf(exported, source, withBreaksOf(exported, returned));
    if (text.normalize() === exported.normalize()) return { text: exported };
    const isReflowed = text === exported.replace(/[ \t\r\n]+/g, ' ').trim();
    return isReflowed ? { reason: 'it differs only by collapsed white space, as some tools leave it' } : { text };
  },
};

const attributes = (values: Record<string, string>): string => printAttributes(Object.entries(values), 'utf-8');
const escaped = (text: string): string => printContent([text], false, { charset: 'utf-8', lineEnd: '\n' });

function fileLines({ file, sourceLocale, locale }: ExportedRow, rows: readonly ExportedRow[]): string[] {
  const head = attributes({
    'product-name': REVIEW_PRODUCT,
    original: file,
    datatype: 'plaintext',
    'source-language': sourceLocale,
    'target-language': locale,
  });
  return [`  <file${head}>`, '    <body>', ...rows.flatMap(unitLines), '    </body>', '  </file>'];
}

function unitLines({ id, key, form, source, translation, comment, doubts }: ExportedRow): string[] {
  const note = (from: string, text: string): string[] =>
    text ? [`        <note from="${from}">${escaped(text)}</note>`] : [];
  return [
    `      <trans-unit${attributes({ id, resname: key, 'xml:space': 'preserve' })}>`,
    `        <source>${escaped(source)}</source>`,
    `        <target state="needs-${translation ? 'review-' : ''}translation">${escaped(translation)}</target>`,
    ...note('developer', comment),
    ...note('tranz-fill', form && `Plural form: ${form}`),
    ...note('tranz-fill', doubts),
    '      </trans-unit>',
  ];
}

function read(bytes: Buffer): ReturnedRow[] {
  const { root, lineAt } = parseXml(decodeText(bytes, declaredEncoding(bytes)).text);
  if (root?.local !== 'xliff' || root.attributes.get('version')?.startsWith('2')) {
    throw new InputError('is not XLIFF 1.2; save it in the format that tranz-fill export wrote');
  }
  const unitsIn = (parent: XmlElement): XmlElement[] =>
    childrenOf(parent).flatMap((child) => (child.local === 'trans-unit' ? child : unitsIn(child)));
  return unitsIn(root).map((unit) => {
    const [[source], [target]] = [childrenOf(unit, 'source'), childrenOf(unit, 'target')];
    const approved = unit.attributes.get('approved');
    const isConfirmed = approved ? approved === 'yes' : CONFIRMED.includes(target?.attributes.get('state') ?? '');
    return {
      line: lineAt(unit.start),
      id: unit.attributes.get('id') ?? '',
      key: unit.attributes.get('resname') ?? '',
      source: source && textOf(source),
      translation: target ? textOf(target) : '',
      approved: isConfirmed || undefined,
    };
  });
}
