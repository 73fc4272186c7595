import { SINGLE } from '../../../messages/message.js';
import type { Span, TextEdit } from '../../../text/edits.js';
import { groupBy } from '../../../text/group.js';
import type { Change, ReviewMark } from '../../format.js';
import { leavesOnlyCopies } from '../../lists.js';
import { markComment } from '../../mark.js';
import { besideNeighbours, markEdits, removals, withMarks } from '../pairs/layout.js';
import { append, contentEdits, indentUnit, insertBeside, type Lines, wrapped } from '../xml/edits.js';
import type { XmlDocument } from '../xml/parser.js';
import { printContent, type XmlStyle } from '../xml/text.js';
import { CATEGORIES, SETTINGS, type StringsdictEntry, type StringsdictMessages } from './entries.js';
import { type PlistPair, stringIn } from './plist.js';

interface StringsdictFile extends XmlDocument, XmlStyle {
  readonly top: PlistPair;
  readonly entries: readonly StringsdictEntry[];
}

/** A change to the value at the end of a path of keys. */
type ValueChange = { readonly path: readonly string[] } & (
  | { readonly kind: 'write'; readonly text: string; readonly mark?: ReviewMark | undefined }
  | { readonly kind: 'unmark' | 'delete' }
);

const asComment = (words: string): string => `<!-- ${words} -->`;

export function editStringsdict(
  file: StringsdictFile,
  changes: readonly Change[],
  source: StringsdictMessages,
): TextEdit[] {
  const own = new Map(file.entries.map((entry) => [entry.id, entry]));
  const models = new Map(source.entries.map((entry) => [entry.id, entry]));
  const lists = groupBy(file.entries, ({ key }) => key);
  const byMessage = groupBy(changes, ({ id }) => (own.get(id) ?? models.get(id))?.key ?? id);
  const steps = [...byMessage].flatMap(([key, group]): ValueChange[] =>
    leavesOnlyCopies(lists.get(key) ?? [], group, (id) => models.get(id))
      ? [{ kind: 'delete', path: [key] }]
      : group.flatMap((change) => stepsOf(change, own.get(change.id), models.get(change.id))),
  );
  const unit = indentUnit(file) ?? indentUnit(source.document) ?? '\t';
  return dictEdits(file, file.top, source.top, steps, unit);
}

function stepsOf(change: Change, own?: StringsdictEntry, model?: StringsdictEntry): ValueChange[] {
  const path = own?.path ?? model?.path;
  if (!path) throw new RangeError('the source is not a stringsdict');
  const pathOf = (form: string): readonly string[] => (form === SINGLE ? path : [...path, form]);
  if (change.kind === 'remove') return [{ kind: 'delete', path }];
  if (change.kind === 'clear') return change.forms.map((form) => ({ kind: 'delete', path: pathOf(form) }));
  if (change.kind === 'unmark')
    return Object.keys(own?.forms ?? {}).map((form) => ({ kind: 'unmark', path: pathOf(form) }));
  const { forms = {}, mark = undefined } = change.kind === 'write' ? change : { forms: model?.forms };
  return Object.entries(forms).map(([form, text]) => ({ kind: 'write', path: pathOf(form), text, mark }));
}

/** The steps by their first key, each with the rest of its path. */
function byFirstKey(steps: readonly ValueChange[]): Map<string, ValueChange[]> {
  const groups = groupBy(steps, ({ path }) => path[0] ?? '');
  return new Map([...groups].map(([key, group]) => [key, group.map((it) => ({ ...it, path: it.path.slice(1) }))]));
}

function keyOrder(model: PlistPair | undefined, keys: Iterable<string>): Set<string> {
  const known = [...(model?.pairs?.keys() ?? [])];
  const isRule = known.some((key) => SETTINGS.includes(key));
  return new Set([
    ...known.filter((key) => !isRule || SETTINGS.includes(key)),
    ...(isRule ? CATEGORIES : []),
    ...known,
    ...keys,
  ]);
}

function dictEdits(
  file: StringsdictFile,
  dict: PlistPair,
  model: PlistPair | undefined,
  steps: readonly ValueChange[],
  unit: string,
): TextEdit[] {
  const added = new Map<string, Lines>();
  const removed = new Map<string, Span[]>();
  const edits: TextEdit[] = [];
  for (const [key, group] of byFirstKey(steps)) {
    const pair = dict.pairs?.get(key);
    const step = group.find(({ path }) => path.length === 0);
    if (!pair) {
      const writes = group.filter(({ kind }) => kind === 'write');
      if (writes.length > 0) added.set(key, printPair(file, key, model?.pairs?.get(key), writes, unit));
    } else if (step?.kind === 'delete') removed.set(key, withMarks(pair));
    else if (step ? pair.pairs : !pair.pairs) throw new RangeError(`"${key}" is another kind of value here`);
    else if (!step) edits.push(...dictEdits(file, pair, model?.pairs?.get(key), group, unit));
    else if (step.kind !== 'write') edits.push(...markEdits(file, pair, undefined, asComment));
    else {
      edits.push(...markEdits(file, pair, step.mark, asComment));
      edits.push(...contentEdits(file, pair.value, printContent([step.text], false, file)));
    }
  }
  const { insertions, rest } = besideNeighbours(
    keyOrder(model, added.keys()),
    (key) => added.get(key),
    (key) => (removed.has(key) ? undefined : dict.pairs?.get(key)),
  );
  return [
    ...insertions.map((insertion) => insertBeside(file, insertion)),
    ...edits,
    ...append(file, dict.value, rest.flat(), unit),
    ...removals(file.text, [...removed.values()].flat()),
  ];
}

function printPair(
  file: StringsdictFile,
  key: string,
  model: PlistPair | undefined,
  steps: readonly ValueChange[],
  unit: string,
): Lines {
  const element = (name: string, text: string): string => `<${name}>${printContent([text], false, file)}</${name}>`;
  const step = steps.find(({ path }) => path.length === 0);
  if (step?.kind === 'write') {
    const marks = step.mark ? [asComment(markComment(step.mark.provider))] : [];
    return [...marks, element('key', key), element('string', step.text)];
  }
  const groups = byFirstKey(steps);
  const inner = [...keyOrder(model, groups.keys())].flatMap((name) => {
    const group = groups.get(name);
    if (group) return printPair(file, name, model?.pairs?.get(name), group, unit);
    const setting = SETTINGS.includes(name) ? stringIn(model, name) : undefined;
    return setting === undefined ? [] : [element('key', name), element('string', setting)];
  });
  return [element('key', key), ...wrapped('dict', '', inner, unit)];
}
