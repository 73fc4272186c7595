import { InputError } from '../../../errors.js';
import { type Forms, type PluralScheme, SINGLE } from '../../../messages/message.js';
import { MAX_PLURAL_FORMS } from '../../../messages/plurals/gettext.js';
import type { TextEdit } from '../../../text/edits.js';
import { groupBy } from '../../../text/group.js';
import { lineEndOf } from '../../../text/lines.js';
import type { Change, Entry, FileContext, Messages, ReviewMark } from '../../format.js';
import { markComment } from '../../mark.js';
import { formName, idOf, type PoEntry, splitId } from './entry.js';
import { completeHeader, type PluralRule, printHeader } from './header.js';
import { afterTrailer, insertAfter, insertFirst, type ObsoleteEntry, removals, retirement, revival } from './layout.js';
import { hasOurComment, markEdits } from './marks.js';
import { betweenQuotes, type PoDraft, type PoStyle, printPoEntry } from './printer.js';
import type { PoFile, PoRecord } from './scanner.js';

export interface PoDocument extends PoFile {
  readonly context: FileContext;
  readonly header: PoRecord | undefined;
  /** Of duplicates, the one in use. */
  readonly byId: ReadonlyMap<string, PoRecord>;
  readonly rule: PluralRule;
  readonly obsoleteEntries: ReadonlyMap<string, ObsoleteEntry>;
}

/** A source as PO and MO files give it; one in another format has only what Messages has. */
export interface PoMessages extends Messages {
  readonly entries: readonly PoEntry[];
  readonly header?: string | undefined;
  readonly wrapped?: boolean | undefined;
}

export function obstacleTo(document: PoDocument, id: string, isPlural: boolean): string | undefined {
  const record = document.byId.get(id);
  if (record) {
    if (isPlural === (record.plural !== undefined)) return undefined;
    const side = isPlural ? 'in the source but not here' : 'here but not in the source';
    return `the entry has plural forms ${side}; update the file with msgmerge`;
  }
  if (id === '') return 'an empty key is the header in a PO file';
  if (isPlural && document.rule.origin === 'malformed') return "the file's Plural-Forms is malformed; correct it";
  // msgfmt refuses a file that has a message both live and obsolete.
  if (document.obsoleteEntries.get(id))
    return 'the file has it as an obsolete entry; take the "#~" off its lines, or delete them';
  return undefined;
}

/**
 * Changes only the strings and comments concerned. PO libraries print the whole file anew, which rewraps and reorders
 * what people wrote and buries the change in the diff.
 */
export function editPo(document: PoDocument, changes: readonly Change[], source: PoMessages): TextEdit[] {
  const { text, byId, rule } = document;
  const style = { lineEnd: lineEndOf(text), wrap: document.wrapped || (byId.size === 0 && source.wrapped === true) };
  const sourceById = new Map(source.entries.map((entry) => [entry.id, entry]));
  const edits: TextEdit[] = [];
  const marks: TextEdit[] = [];
  const added = new Map<string, string>();
  const removed = new Set<string>();
  let writesPlural = false;

  const write = (id: string, forms: Forms, mark: ReviewMark | undefined): void => {
    const names = Object.keys(forms);
    const record = byId.get(id);
    if (record && names.length === 0) return;
    // gettext's separators: msgfmt cuts a text short at the first, and refuses the second.
    if (Object.values(forms).some((form) => form.includes('\0') || form.includes('\u0004'))) {
      throw new InputError('a PO string cannot hold the control characters NUL and EOT', record?.line);
    }
    const model = sourceById.get(id);
    const isPlural = names.length > 0 ? !names.includes(SINGLE) : model?.plural !== undefined;
    const isMerge = !mark && Object.values(forms).every((form) => form === '');
    const obsolete = !record && isMerge ? document.obsoleteEntries.get(id) : undefined;
    if (obsolete && obsolete.plural === model?.original?.other) {
      edits.push(revival(text, obsolete));
      return;
    }
    const obstacle = obstacleTo(document, id, isPlural);
    if (obstacle) throw new InputError(`cannot write ${JSON.stringify(id)}: ${obstacle}`, record?.line);
    writesPlural ||= isPlural && !isMerge;
    if (!record) added.set(id, printPoEntry(draftOf(id, model, isPlural, forms, mark, rule.scheme), style));
    else {
      marks.push(...markEdits(text, record, mark, style.lineEnd));
      edits.push(...slotEdits(document, record, forms, style));
    }
  };

  for (const change of changes) {
    const record = byId.get(change.id);
    if (change.kind === 'write') write(change.id, change.forms, change.mark);
    else if (change.kind === 'remove') removed.add(change.id);
    else if (change.kind === 'copy') {
      const model = sourceById.get(change.id);
      if (model) write(change.id, copiedForms(model, record, rule.scheme), undefined);
    } else if (record) {
      const unmark = change.kind === 'unmark' || hasOurComment(text, record);
      if (unmark) marks.push(...markEdits(text, record, undefined, style.lineEnd));
      if (change.kind === 'clear') edits.push(...clearEdits(record, change.forms));
    }
  }

  const needs = {
    pluralForms: writesPlural && rule.origin === 'assumed' ? rule.value : undefined,
    utf8:
      document.context.charset === 'utf-8' &&
      [...added.values(), ...[...edits, ...marks].map((edit) => edit.text)].some(beyondAscii),
  };
  const header = document.header?.slots[0];
  // Text beyond ASCII breaks Python's gettext if no header names a charset. A file that has some already gets by.
  const needsHeader = !header && (needs.pluralForms !== undefined || (needs.utf8 && !beyondAscii(text)));
  const newHeader = needsHeader ? printHeader(document.context, rule.value, source.header ?? '', style) : undefined;
  const deleted = removed.size === 0 ? [] : document.records.filter((record) => removed.has(idOf(record)));
  const retiring = new Set(changes.flatMap((change) => (change.kind === 'remove' && change.retire ? change.id : [])));
  const retired = [...retiring].flatMap((id) => byId.get(id) ?? []);
  const { top, below } = additions(document, source, added, removed, newHeader, style.lineEnd);
  // Edits at one offset apply in this order: an entry's marks follow what goes above it, and its slots precede the rest.
  return [
    ...top,
    ...(header ? completeHeader(text, header, needs, style) : []),
    ...edits,
    ...below,
    ...marks,
    ...removals(text, deleted),
    ...retirement(text, retired, style.lineEnd),
  ];
}

function beyondAscii(text: string): boolean {
  return /[\u0080-\uffff]/.test(text);
}

function slotEdits({ text, rule }: PoDocument, record: PoRecord, forms: Forms, style: PoStyle): TextEdit[] {
  const { plural, slots } = record;
  const quoted = (index: number, value: string): string =>
    betweenQuotes(plural === undefined ? 'msgstr' : `msgstr[${index}]`, value, style);
  const edits: TextEdit[] = [];
  for (const [index, slot] of slots.entries()) {
    const value = forms[formName(plural, index)];
    if (value === undefined || value === slot.text) continue;
    const end = slot.end - 1;
    edits.push({ start: slot.text === '' ? end : slot.start + 1, end, text: quoted(index, value) });
  }
  if (plural === undefined) return edits;
  const count = slotCount(forms, rule.scheme);
  // No comment may stand between two slots, so new ones go before any that ends the line.
  const endOfLine = afterTrailer(text, record.end);
  const end = text.slice(record.end, endOfLine).includes('#') ? record.end : endOfLine;
  for (let index = slots.length; index < count; index++) {
    edits.push({ start: end, end, text: `${style.lineEnd}msgstr[${index}] "${quoted(index, forms[index] ?? '')}"` });
  }
  // A template has two slots whatever the language. msgfmt refuses a translated entry that has more than nplurals.
  const last = slots[count - 1];
  if (last && slots.length > count && slots.slice(count).every((slot) => slot.text === '')) {
    edits.push({ start: afterTrailer(text, last.end), end: record.end, text: '' });
  }
  return edits;
}

function slotCount(forms: Forms, scheme: PluralScheme): number {
  const indexes = Object.keys(forms).map(Number);
  if (!indexes.every((index) => Number.isInteger(index) && index >= 0 && index < MAX_PLURAL_FORMS)) {
    throw new RangeError(`PO plural forms are numbered, not ${Object.keys(forms).join(', ')}`);
  }
  return Math.max(scheme.forms.length, ...indexes.map((index) => index + 1));
}

function clearEdits({ plural, slots }: PoRecord, forms: readonly string[]): TextEdit[] {
  return slots
    .filter((slot, index) => slot.text !== '' && forms.includes(formName(plural, index)))
    .map((slot) => ({ start: slot.start + 1, end: slot.end - 1, text: '' }));
}

/** The source's own translation where it has one, else its msgid. Plural forms that a person filled stay. */
function copiedForms({ forms, original, plural }: Entry, record: PoRecord | undefined, scheme: PluralScheme): Forms {
  if (plural === undefined) return { [SINGLE]: forms[SINGLE] || original?.[SINGLE] || '' };
  const one = forms[0] || forms.one || original?.one;
  const other = Object.values(forms).at(-1) || original?.other || '';
  const missing = scheme.forms.filter((form) => !record?.slots[Number(form)]?.text);
  return Object.fromEntries(missing.map((form) => [form, (scheme.samples(form)[0] === 1 && one) || other]));
}

function draftOf(
  id: string,
  model: PoEntry | undefined,
  isPlural: boolean,
  forms: Forms,
  mark: ReviewMark | undefined,
  scheme: PluralScheme,
): PoDraft {
  const { context, msgid } = splitId(id);
  const flags = model?.flags?.filter((flag) => flag !== 'fuzzy') ?? [];
  const plural = isPlural ? (model?.original?.other ?? msgid) : undefined;
  const length = isPlural ? slotCount(forms, scheme) : 1;
  return {
    context,
    msgid,
    plural,
    msgstr: Array.from({ length }, (_, index) => forms[formName(plural, index)] ?? ''),
    notes: mark && [markComment(mark.provider)],
    comments: model?.comment === undefined ? undefined : [model.comment],
    references: model?.references,
    flags: mark?.fuzzy ? ['fuzzy', ...flags] : flags,
  };
}

/** Puts each new entry after the nearest one that precedes it in the source and stays in this file. */
function additions(
  { text, records, header, byId }: PoDocument,
  source: Messages,
  added: ReadonlyMap<string, string>,
  removed: ReadonlySet<string>,
  newHeader: string | undefined,
  lineEnd: string,
): { top: TextEdit[]; below: TextEdit[] } {
  const stays = (record: PoRecord): boolean => !removed.has(idOf(record));
  const anchors = new Map<string, PoRecord | undefined>();
  let anchor = header;
  for (const { id } of source.entries) {
    if (added.has(id)) anchors.set(id, anchor);
    else if (!removed.has(id)) anchor = byId.get(id) ?? anchor;
  }
  const last = records.findLast(stays);
  for (const id of added.keys()) if (!anchors.has(id)) anchors.set(id, last);
  const groups = groupBy(anchors.keys(), (id) => anchors.get(id));
  const blocksOf = (ids: readonly string[] = []): string[] => ids.flatMap((id) => added.get(id) ?? []);
  const top = [newHeader ?? [], blocksOf(groups.get(undefined))].flat();
  return {
    top: top.length === 0 ? [] : [insertFirst(text, records.find(stays), top, lineEnd)],
    below: [...groups].flatMap(([record, ids]) => (record ? insertAfter(text, record, blocksOf(ids), lineEnd) : [])),
  };
}
