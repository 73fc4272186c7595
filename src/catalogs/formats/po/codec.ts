import { defaultPluralForms } from '../../../messages/plurals/gettext.js';
import type { Catalog, Codec, FileContext } from '../../format.js';
import { editPo, obstacleTo, type PoDocument, type PoMessages } from './editor.js';
import { entryOf, idOf } from './entry.js';
import { declaredCharset, pluralRuleOf, printHeader } from './header.js';
import { type ObsoleteEntry, obsoleteEntries } from './layout.js';
import { type PoRecord, scanPo } from './scanner.js';

export { type PoDraft, type PoStyle, printPoEntry } from './printer.js';

/** gettext's PO files, and templates, which have the same syntax. */
export const po: Codec = {
  charset: declaredCharset,
  read,
  create(context: FileContext, source: PoMessages): string {
    const style = { lineEnd: '\n', wrap: false };
    const pluralForms = defaultPluralForms(context.locale);
    return `${printHeader({ ...context, charset: 'utf-8' }, pluralForms, source.header ?? '', style)}\n`;
  },
};

function read(text: string, context: FileContext): Catalog & PoMessages {
  const file = scanPo(text, context.charset);
  const byId = recordsInUse(file.records);
  const header = byId.get('');
  byId.delete('');
  const entries = Array.from(byId.values(), (record) => entryOf(record, text));
  const headerText = header?.slots[0]?.text ?? '';
  const rule = pluralRuleOf(headerText, entries, context.locale, header && pluralFormsLine(text, header));
  let obsolete: Map<string, ObsoleteEntry> | undefined;
  const document: PoDocument = {
    ...file,
    context,
    header,
    byId,
    rule,
    obsoleteEntry(id) {
      obsolete ??= obsoleteEntries(file, context.charset);
      return obsolete.get(id);
    },
  };
  return {
    entries,
    scheme: rule.scheme,
    header: headerText,
    wrapped: file.wrapped,
    obstacle: (entry) => obstacleTo(document, entry.id, entry.plural !== undefined),
    edit: (changes, source) => editPo(document, changes, source),
  };
}

/** msgfmt refuses duplicates; the loaders that accept them take the last. An empty one never hides a translation. */
function recordsInUse(records: readonly PoRecord[]): Map<string, PoRecord> {
  const hasText = (record: PoRecord): boolean => record.slots.some((slot) => slot.text !== '');
  const byId = new Map<string, PoRecord>();
  for (const record of records) {
    const id = idOf(record);
    const earlier = byId.get(id);
    if (earlier) {
      if (hasText(earlier) && !hasText(record)) continue;
      byId.delete(id);
    }
    byId.set(id, record);
  }
  return byId;
}

function pluralFormsLine(text: string, header: PoRecord): number {
  const lines = text.slice(header.start, header.end).split(/\r\n|\n|\r/);
  const index = lines.findIndex((line) => /Plural-Forms:/i.test(line));
  return header.line + Math.max(0, index);
}
