import { defaultPluralForms } from '../../../messages/plurals/gettext.js';
import type { Catalog, Codec, FileContext } from '../../format.js';
import { editPo, obstacleTo, type PoDocument, type PoMessages } from './editor.js';
import { entryOf, idOf } from './entry.js';
import { declaredCharset, type PluralRule, pluralRuleOf, printHeader } from './header.js';
import { obsoleteEntries } from './layout.js';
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
  let headerRecord: PoRecord | undefined;
  const { records, wrapped } = scanPo(text, context.charset, (record) => {
    if (idOf(record) === '' && (!headerRecord || record.slots[0]?.text)) headerRecord = record;
    return entryOf(record, text);
  });
  const byId = inUse(
    records,
    ({ id }) => id,
    ({ forms }) => Object.values(forms).some(Boolean),
  );
  byId.delete('');
  const entries = [...byId.values()];
  const header = headerRecord?.slots[0]?.text ?? '';
  const rule = pluralRuleOf(header, entries, context.locale, headerRecord && pluralFormsLine(text, headerRecord));
  // Most files are only read, so positions come from a second scan, when an edit first needs them.
  let document: PoDocument | undefined;
  const editable = (): PoDocument => (document ??= documentOf(text, context, rule));
  return {
    entries,
    scheme: rule.scheme,
    header,
    wrapped,
    obstacle: (entry) => obstacleTo(editable(), entry.id, entry.plural !== undefined),
    edit: (changes, source) => editPo(editable(), changes, source),
  };
}

function documentOf(text: string, context: FileContext, rule: PluralRule): PoDocument {
  const file = scanPo(text, context.charset, (record) => record);
  const byId = inUse(file.records, idOf, ({ slots }) => slots.some((slot) => slot.text !== ''));
  const header = byId.get('');
  byId.delete('');
  return { ...file, context, rule, byId, header, obsoleteEntries: obsoleteEntries(file, context.charset) };
}

/** msgfmt refuses duplicates; the loaders that accept them take the last. An empty one never hides a translation. */
function inUse<Item>(
  items: readonly Item[],
  key: (item: Item) => string,
  hasText: (item: Item) => boolean,
): Map<string, Item> {
  const byId = new Map<string, Item>();
  for (const item of items) {
    const id = key(item);
    const earlier = byId.get(id);
    if (earlier && hasText(earlier) && !hasText(item)) continue;
    if (earlier) byId.delete(id);
    byId.set(id, item);
  }
  return byId;
}

function pluralFormsLine(text: string, header: PoRecord): number {
  const lines = text.slice(header.start, header.end).split(/\r\n|\n|\r/);
  return (
    header.line +
    Math.max(
      0,
      lines.findIndex((line) => /Plural-Forms:/i.test(line)),
    )
  );
}
