import { SINGLE } from '../../../messages/message.js';
import type { Span, TextEdit } from '../../../text/edits.js';
import { groupBy } from '../../../text/group.js';
import type { Change, ReviewMark } from '../../format.js';
import { markComment } from '../../mark.js';
import { besideNeighbours, markEdits, removals, withMarks } from '../pairs/layout.js';
import {
  addAttributes,
  append,
  attributeEdits,
  contentEdits,
  entityEdits,
  indentUnit,
  insertBeside,
  type Lines,
  namespacesFor,
  wrapped,
} from '../xml/edits.js';
import type { XmlElement } from '../xml/parser.js';
import { asWritten, printAttributes, printContent, splitInline, usesCdata, type XmlStyle } from '../xml/text.js';
import { type AndroidEntry, type AndroidResource, isText, QUANTITIES } from './resources.js';
import { escapeValue, failsFormatCheck, type ResourceDocument, readValue } from './text.js';

export interface AndroidFile extends XmlStyle {
  readonly document: ResourceDocument;
  readonly root: XmlElement;
  readonly resources: ReadonlyMap<string, AndroidResource>;
  readonly entries: readonly AndroidEntry[];
}

/** What becomes of one item of a resource. */
type ItemChange =
  | {
      readonly kind: 'write';
      readonly item: string;
      readonly text: string;
      readonly markup: string;
      readonly mark?: ReviewMark | undefined;
    }
  | { readonly kind: 'unmark' | 'clear'; readonly item: string };

type ItemWrite = ItemChange & { kind: 'write' };

/** Attributes copied to a new resource. Others, such as `msgid` and `tools:ignore`, apply only to the source. */
const INHERITED = new Set(['name', 'type', 'format', 'formatted', 'product']);

const asComment = (words: string): string => `<!-- ${words} -->`;

export function editAndroid(
  file: AndroidFile,
  changes: readonly Change[],
  source: readonly AndroidEntry[],
): TextEdit[] {
  const { document, root, resources } = file;
  const own = new Map(file.entries.map((entry) => [entry.id, entry]));
  const models = new Map(source.map((entry) => [entry.id, entry]));
  const modelResources = new Map(
    source.flatMap(({ resource }) => (resource ? [[resource.id, resource] as const] : [])),
  );
  const origin = source[0]?.resource?.document;
  const unit = indentUnit(document) ?? indentUnit(origin) ?? '    ';
  const added = new Map<string, Lines>();
  const removed = new Map<string, Span[]>();
  const edits: TextEdit[][] = [];

  for (const [id, group] of groupBy(changes, ({ id }) => (own.get(id) ?? models.get(id))?.resource?.id)) {
    if (id === undefined) {
      if (group.some(({ kind }) => kind === 'write')) throw new RangeError('the source is not an Android resource');
      continue;
    }
    const steps = group.flatMap((change) => stepsOf(file, change, own.get(change.id), models.get(change.id)));
    const writes = steps.filter((step) => step.kind === 'write');
    const resource = resources.get(id);
    const model = modelResources.get(id);
    if (!resource) {
      if (model && writes.length > 0) added.set(id, printResource(file, model, writes, unit));
    } else if (isEmptiedBy(resource, steps)) removed.set(id, withMarks(resource.element));
    else edits.push(resourceEdits(file, resource, steps, origin, unit));
  }

  const { insertions, rest } = besideNeighbours(
    modelResources.keys(),
    (id) => added.get(id),
    (id) => (removed.has(id) ? undefined : resources.get(id)?.element),
  );
  const all = [
    ...insertions.map((insertion) => insertBeside(document, insertion)),
    ...append(document, root, rest.flat(), unit),
    ...edits.flat(),
    ...removals(document.text, [...removed.values()].flat()),
  ];
  return [...entityEdits(document, origin, all), ...all];
}

function stepsOf(file: AndroidFile, change: Change, own?: AndroidEntry, model?: AndroidEntry): ItemChange[] {
  const resource = model?.resource;
  const itemOf = (form: string): string => (own ?? model)?.index ?? form;
  if (change.kind === 'copy') {
    return Object.keys(model?.forms ?? {}).flatMap((form) => (resource ? copyOf(file, resource, itemOf(form)) : []));
  }
  if (change.kind !== 'write') {
    const forms = change.kind === 'clear' ? change.forms : Object.keys(own?.forms ?? {});
    return forms.map((form) => ({ kind: change.kind === 'unmark' ? 'unmark' : 'clear', item: itemOf(form) }));
  }
  const known = [...(model?.inline ?? []), ...(own?.inline ?? [])];
  return Object.entries(change.forms).map(([form, text]): ItemChange => {
    if ((own ?? model)?.plural ? !QUANTITIES.includes(form) : form !== SINGLE) {
      throw new RangeError(`the resource has no form "${form}"`);
    }
    const item = itemOf(form);
    const isReference = /^[@?]/.test(text) && known.some(({ raw }) => raw === text);
    const counterpart = resource?.items.get(item) ?? resource?.items.get('other');
    const content = splitInline(text, known, resource && counterpart ? readValue(resource.document, counterpart) : []);
    const markup = isReference ? text : printContent(escapeValue(file.document, content), usesCdata(counterpart), file);
    return { kind: 'write', item, text, markup, mark: change.mark };
  });
}

function copyOf(file: AndroidFile, { document, items }: AndroidResource, item: string): ItemWrite[] {
  const element = items.get(item);
  if (!element) return [];
  const raw = asWritten(document, element.contentStart, element.contentEnd);
  const markup = printContent([{ role: 'atom', raw }], false, file);
  return [{ kind: 'write', item, text: raw, markup }];
}

/** An empty value would be shown as it is; only an absent resource falls back to the source. */
function isEmptiedBy({ kind, document, items }: AndroidResource, steps: readonly ItemChange[]): boolean {
  const cleared = new Set(steps.flatMap((step) => (step.kind === 'clear' ? [step.item] : [])));
  if (cleared.size < steps.length || cleared.size === 0) return false;
  const isBlank = (item: XmlElement): boolean => readValue(document, item).every((part) => part === '');
  return [...items].every(([name, item]) => cleared.has(name) || (kind !== 'string' && isBlank(item)));
}

function printResource(file: AndroidFile, model: AndroidResource, given: readonly ItemWrite[], unit: string): Lines {
  const { kind, element, items } = model;
  const byItem = new Map(given.map((write) => [write.item, write]));
  const writes = (kind === 'plurals' ? QUANTITIES : [...items.keys()]).flatMap((name) => {
    const item = items.get(name);
    const write = byItem.get(name);
    if (write || kind !== 'array' || !item) return write ?? [];
    if (isText(element, item) && readValue(model.document, item).some((part) => part !== '')) {
      throw new RangeError('an array is written whole, and another of its items has no translation');
    }
    return copyOf(file, model, name);
  });
  const inherited = new Map([...element.attributes].filter(([name]) => INHERITED.has(name)));
  if (needsUnformatted(model, writes)) inherited.set('formatted', 'false');
  const markup = writes.map((write) => write.markup).join('');
  const attributes = printAttributes(inherited, file.charset) + namespacesFor(markup, model.document, file.root);
  if (kind === 'string') return [...markLines(writes[0]), `<${element.name}${attributes}>${markup}</${element.name}>`];
  const inner = writes.flatMap((write) => printItem(model, write));
  return wrapped(element.name, attributes, inner, unit);
}

function printItem({ kind }: AndroidResource, write: ItemWrite): Lines {
  return [...markLines(write), `<item${kind === 'plurals' ? ` quantity="${write.item}"` : ''}>${write.markup}</item>`];
}

function markLines(write: ItemWrite | undefined): Lines {
  return write?.mark ? [asComment(markComment(write.mark.provider))] : [];
}

/** On `<plurals>` the attribute has no effect. */
function needsUnformatted({ kind }: AndroidResource, writes: readonly ItemWrite[]): boolean {
  return kind !== 'plurals' && writes.some(({ text }) => failsFormatCheck(text));
}

function resourceEdits(
  { document }: AndroidFile,
  resource: AndroidResource,
  steps: readonly ItemChange[],
  origin: ResourceDocument | undefined,
  unit: string,
): TextEdit[] {
  const { kind, element, items } = resource;
  const writes = steps.filter((step) => step.kind === 'write');
  const edits = [
    ...addAttributes(element, namespacesFor(writes.map(({ markup }) => markup).join(''), origin, element)),
    ...(needsUnformatted(resource, writes) ? attributeEdits(document, element, 'formatted', 'false') : []),
  ];
  const added = new Map<string, Lines>();
  const removed = new Map<string, Span[]>();
  for (const step of steps) {
    const item = items.get(step.item);
    if (!item) {
      if (step.kind === 'write') added.set(step.item, printItem(resource, step));
    } else if (step.kind === 'clear' && kind === 'plurals') removed.set(step.item, withMarks(item));
    else {
      edits.push(...markEdits(document, item, step.kind === 'write' ? step.mark : undefined, asComment));
      // An array keeps its length, so a cleared item stays, empty.
      if (step.kind !== 'unmark') edits.push(...contentEdits(document, item, step.kind === 'write' ? step.markup : ''));
    }
  }
  const order = kind === 'plurals' ? QUANTITIES : Array.from({ length: items.size + added.size }, (_, at) => `${at}`);
  if (kind === 'array' && order.some((name) => !items.has(name) && !added.has(name))) {
    throw new RangeError('an earlier item of the array has no translation');
  }
  const { insertions, rest } = besideNeighbours(
    order,
    (name) => added.get(name),
    (name) => (removed.has(name) ? undefined : items.get(name)),
  );
  return [
    ...insertions.map((insertion) => insertBeside(document, insertion)),
    ...edits,
    ...append(document, element, rest.flat(), unit),
    ...removals(document.text, [...removed.values()].flat()),
  ];
}
