import { type Forms, type PluralScheme, SINGLE } from '../../../messages/message.js';
import type { TextEdit } from '../../../text/edits.js';
import { groupBy } from '../../../text/group.js';
import type { Change, ReviewMark } from '../../format.js';
import { markComment } from '../../mark.js';
import { besideNeighbours, linesBefore, removals } from '../pairs/layout.js';
import { append, attributeEdits, contentEdits, indentUnit, insertBeside, type Lines, wrapped } from '../xml/edits.js';
import { commentMarkEdits } from '../xml/marks.js';
import { childrenOf, type XmlDocument, type XmlElement } from '../xml/parser.js';
import { printAttributes, type XmlStyle } from '../xml/text.js';
import { childOf, type QtEntry, type QtMessages } from './entries.js';
import { printText, readText } from './text.js';

interface QtFile extends XmlDocument, XmlStyle {
  readonly root: XmlElement;
  readonly entries: readonly QtEntry[];
  readonly scheme: PluralScheme;
}

/** What a new message takes from the source's, in the order of Qt's schema. */
const INHERITED = ['source', 'comment', 'extracomment'];

export function editQt(file: QtFile, changes: readonly Change[], source: QtMessages): TextEdit[] {
  const own = new Map(file.entries.map((entry) => [entry.id, entry]));
  const models = new Map(source.entries.map((entry) => [entry.id, entry]));
  const unit = indentUnit(file) ?? '    ';
  const added = new Map<string, Lines>();
  const removed = new Map<string, XmlElement>();
  const edits: TextEdit[] = [];
  for (const change of changes) {
    const [entry, model] = [own.get(change.id), models.get(change.id)];
    const mark = change.kind === 'write' ? change.mark : undefined;
    const forms = formsOf(change, model);
    if (!entry?.element) {
      if (change.kind !== 'write' && change.kind !== 'copy') continue;
      if (!model?.element) throw new RangeError('the source is not a message of Qt');
      added.set(change.id, printMessage(file, model.element, forms, mark, unit));
    } else if (change.kind === 'remove') removed.set(change.id, entry.element);
    else edits.push(...messageEdits(file, entry, entry.element, forms, mark, unit));
  }

  const contexts = new Map(childrenOf(file.root, 'context').map((it) => [readText(childOf(it, 'name')), it]));
  const classes = groupBy(source.entries, ({ className = '' }) => className);
  const newContexts = new Map<string, Lines>();
  for (const [name, entries] of added.size > 0 ? classes : []) {
    const { insertions, rest } = besideNeighbours(
      entries,
      ({ id }) => added.get(id),
      ({ id }) => (removed.has(id) ? undefined : own.get(id)?.element),
    );
    for (const insertion of insertions) edits.push(insertBeside(file, insertion));
    const context = contexts.get(name);
    if (context) edits.push(...append(file, context, rest.flat(), unit));
    else if (rest.length > 0) {
      newContexts.set(name, wrapped('context', '', [`<name>${printText(name, file)}</name>`, ...rest.flat()], unit));
    }
  }
  const { insertions, rest } = besideNeighbours(
    classes.keys(),
    (name) => newContexts.get(name),
    (name) => contexts.get(name),
  );
  const emptied = [...groupBy(removed.values(), ({ parent }) => parent)].flatMap(([parent, messages]) =>
    parent && added.size === 0 && childrenOf(parent, 'message').length === messages.length ? [parent] : messages,
  );
  return [
    ...edits,
    ...insertions.map((insertion) => insertBeside(file, insertion)),
    ...append(file, file.root, rest.flat(), ''),
    ...removals(file.text, emptied),
  ];
}

function formsOf(change: Change, model: QtEntry | undefined): Forms {
  if (change.kind === 'clear') return Object.fromEntries(change.forms.map((form) => [form, '']));
  if (change.kind === 'copy') return model?.plural ? {} : (model?.original ?? {});
  return change.kind === 'write' ? change.forms : {};
}

const typeOf = (texts: readonly (string | undefined)[], mark: ReviewMark | undefined): string | undefined =>
  mark?.fuzzy || texts.some((text) => !text) ? 'unfinished' : undefined;

/** A translator's comment outlasts `lupdate`, and Linguist shows it. */
const markLines = (mark: ReviewMark | undefined): Lines =>
  mark ? [`<translatorcomment>${markComment(mark.provider)}</translatorcomment>`] : [];

const printForm = (file: QtFile, text = ''): string => `<numerusform>${printText(text, file)}</numerusform>`;

function printTranslation(
  file: QtFile,
  isPlural: boolean,
  forms: Forms,
  mark: ReviewMark | undefined,
  unit: string,
): Lines {
  const texts = (isPlural ? file.scheme.forms : [SINGLE]).map((form) => forms[form]);
  const type = typeOf(texts, mark) ? ' type="unfinished"' : '';
  if (!isPlural) return [`<translation${type}>${printText(texts[0] ?? '', file)}</translation>`];
  return wrapped(
    'translation',
    type,
    texts.map((text) => printForm(file, text)),
    unit,
  );
}

function printMessage(
  file: QtFile,
  model: XmlElement,
  forms: Forms,
  mark: ReviewMark | undefined,
  unit: string,
): Lines {
  // A relative line counts from the message before, so it is true only in its own file.
  const locations = childrenOf(model, 'location')
    .filter(({ attributes }) => attributes.has('filename') && !/^[+-]/.test(attributes.get('line') ?? ''))
    .map(({ attributes }) => `<location${printAttributes(attributes, file.charset)}/>`);
  const texts = childrenOf(model, ...INHERITED).map(
    (it) => `<${it.name}>${printText(readText(it), file)}</${it.name}>`,
  );
  const translation = printTranslation(file, model.attributes.get('numerus') === 'yes', forms, mark, unit);
  const attributes = printAttributes(model.attributes, file.charset);
  return wrapped('message', attributes, [...locations, ...texts, ...markLines(mark), ...translation], unit);
}

function messageEdits(
  file: QtFile,
  entry: QtEntry,
  message: XmlElement,
  forms: Forms,
  mark: ReviewMark | undefined,
  unit: string,
): TextEdit[] {
  const comment = childOf(message, 'translatorcomment');
  const translation = childOf(message, 'translation');
  const edits = commentMarkEdits(file, comment, mark);
  const newMark = comment ? [] : markLines(mark);
  if (!translation) {
    return [
      ...edits,
      ...append(file, message, [...newMark, ...printTranslation(file, !!entry.plural, forms, mark, unit)], unit),
    ];
  }
  if (newMark.length > 0) edits.push(linesBefore(file, translation.start, newMark));
  edits.push(...attributeEdits(file, translation, 'type', typeOf(Object.values({ ...entry.forms, ...forms }), mark)));
  const slots = entry.plural ? childrenOf(translation, 'numerusform') : [translation];
  const absent: string[] = [];
  for (const [index, form] of Object.keys(entry.forms).entries()) {
    const [slot, text] = [slots[index], forms[form]];
    if (!slot) absent.push(printForm(file, text));
    else if (text !== undefined) {
      edits.push(...attributeEdits(file, slot, 'variants'), ...contentEdits(file, slot, printText(text, file)));
    }
  }
  return [...edits, ...append(file, translation, absent, unit)];
}
