import { SINGLE } from '../../../messages/message.js';
import { insertion, type Span, type TextEdit } from '../../../text/edits.js';
import { lineEndOf, withBlankLineAbove } from '../../../text/lines.js';
import type { Catalog, Change, ReviewMark } from '../../format.js';
import { markComment } from '../../mark.js';
import {
  besideNeighbours,
  type FileText,
  isMark,
  linesAfter,
  linesBefore,
  markEdits,
  removals,
  withMarks,
} from '../pairs/layout.js';
import { CATEGORIES } from '../tree/plurals.js';
import {
  idOf,
  type Notation,
  type Pair,
  type Sheet,
  type SheetEntry,
  type SheetMessages,
  type SheetSection,
} from './sheet.js';

/** What one section is to hold, in the source's order: the pairs that it has, and the lines of new ones. */
interface SectionPlan {
  readonly path: readonly string[];
  readonly section: SheetSection | undefined;
  readonly items: (Pair | string[])[];
}

const FORMS = [SINGLE, ...CATEGORIES];
const INLINE = 'it stands between braces, where it can have no review mark; write it as a table';

export function sheetCatalog(
  sheet: Sheet,
  entries: readonly SheetEntry[],
  notation: Notation,
): Catalog & SheetMessages {
  const own = new Map(entries.map((entry) => [entry.id, entry]));
  return {
    entries,
    sheet,
    obstacle: ({ id }) =>
      Object.values(own.get(id)?.pairs ?? {}).some(({ isInline }) => isInline) ? INLINE : undefined,
    edit: (changes, source) => new SheetEditor(sheet, own, notation, source).edit(changes),
  };
}

/** Makes the edits for one list of changes. */
class SheetEditor {
  private readonly file: FileText;
  private readonly separator: string;
  /** By the id of a table, the section in which the file writes its keys. */
  private readonly homes = new Map<string, SheetSection>();
  private readonly plans = new Map<SheetSection | string, SectionPlan>();
  private readonly removed = new Set<Pair>();
  private readonly values: TextEdit[] = [];
  private readonly marks: TextEdit[] = [];

  constructor(
    private readonly sheet: Sheet,
    private readonly own: ReadonlyMap<string, SheetEntry>,
    private readonly notation: Notation,
    private readonly source: SheetMessages,
  ) {
    this.file = { text: sheet.text, lineEnd: lineEndOf(sheet.text === '' ? (source.sheet?.text ?? '') : sheet.text) };
    this.separator = separatorOf(sheet) ?? separatorOf(source.sheet) ?? ' = ';
    for (const section of sheet.sections) {
      this.homes.set(idOf(section.path), section);
      for (const { path, isInline } of section.pairs) if (!isInline) this.homes.set(idOf(path.slice(0, -1)), section);
    }
  }

  edit(changes: readonly Change[]): TextEdit[] {
    const models = new Map(this.source.entries.map((entry) => [entry.id, entry]));
    const byId = new Map(changes.map((change) => [change.id, change]));
    for (const id of new Set([...models.keys(), ...byId.keys()])) this.visit(id, byId.get(id), models.get(id));
    const additions = [...[...this.plans.values()].flatMap((plan) => this.newPairs(plan)), ...this.newSections()];
    // At one offset, a pair's value precedes the lines that go below it, and those precede the next pair's mark.
    return [...this.values, ...additions, ...this.marks, ...removals(this.sheet.text, this.deleted())];
  }

  private visit(id: string, change: Change | undefined, model: SheetEntry | undefined): void {
    const entry = this.own.get(id);
    const pairs = entry?.pairs ?? {};
    const forms = change?.kind === 'write' ? change.forms : change?.kind === 'copy' ? model?.forms : undefined;
    const mark = change?.kind === 'write' ? change.mark : undefined;
    for (const form in forms) if (!FORMS.includes(form)) throw new RangeError(`"${form}" is not a plural category`);
    // An empty value says nothing of its shape, and gives way to plural forms.
    const isReshaped = forms !== undefined && !(SINGLE in forms) && pairs[SINGLE]?.text === '';
    const isGone = (form: string): boolean =>
      isReshaped || change?.kind === 'remove' || (change?.kind === 'clear' && change.forms.includes(form));
    if (forms && !entry) for (const pair of model?.needed ?? []) this.add(pair.path, pair, this.spellingOf(pair));
    for (const form of FORMS) {
      const pair = pairs[form];
      const text = forms?.[form];
      if (pair && isGone(form)) this.removed.add(pair);
      else if (pair) this.keep(pair, text, mark, change?.kind === 'unmark');
      if (text === undefined || (pair && !isReshaped)) continue;
      const [near] = Object.values(model?.pairs ?? {});
      const table = entry?.table ?? model?.table;
      const base = table ?? near?.path ?? [id];
      const path = table || form !== SINGLE ? [...base, form || 'other'] : base;
      this.add(path, near, near && near.text === undefined ? this.spellingOf(near) : this.notation.value(text), mark);
    }
    const isEmptied = entry && !forms && Object.keys(pairs).every(isGone);
    if (isEmptied) for (const pair of entry.others ?? []) this.removed.add(pair);
  }

  private keep(pair: Pair, text: string | undefined, mark: ReviewMark | undefined, unmarks: boolean): void {
    this.planFor(pair.section.path, pair.section).items.push(pair);
    if (text === undefined && !unmarks) return;
    if (pair.isInline && text !== undefined) throw new RangeError(INLINE);
    this.marks.push(...markEdits(this.file, pair, mark, this.notation.comment));
    if (text === undefined || text === pair.text) return;
    // Editors trim `key = ` to `key =`.
    const written = this.sheet.text.slice(pair.keyEnd, pair.value.start);
    const gap = this.separator.startsWith(written) ? this.separator.slice(written.length) : '';
    this.values.push({ ...pair.value, text: gap + this.withLineEnds(this.notation.value(text)) });
  }

  /** It goes where the file keeps the other keys of its table, or else in the section where the source has it. */
  private add(path: readonly string[], near: Pair | undefined, value: string, mark?: ReviewMark): void {
    const inSource = near?.section.path ?? [];
    const section = this.homes.get(idOf(path.slice(0, -1))) ?? this.homes.get(idOf(inSource));
    const plan = this.planFor(section?.path ?? inSource, section);
    const keys = keysUnder(plan.path, path);
    const isSame = near && !near.isInline && idOf(near.path) === idOf(path) && idOf(inSource) === idOf(plan.path);
    const key = isSame ? this.source.sheet?.text.slice(near.start, near.keyEnd) : undefined;
    const line = (key ?? this.notation.key(keys)) + this.separator + this.withLineEnds(value);
    plan.items.push(mark ? [this.notation.comment(markComment(mark.provider)), line] : [line]);
  }

  private planFor(path: readonly string[], section: SheetSection | undefined): SectionPlan {
    const plan = this.plans.get(section ?? idOf(path)) ?? { path, section, items: [] };
    this.plans.set(section ?? idOf(path), plan);
    return plan;
  }

  private newPairs({ section, items }: SectionPlan): TextEdit[] {
    if (!section) return [];
    const { insertions, rest } = besideNeighbours(
      items,
      (item) => (Array.isArray(item) ? item : undefined),
      (item) => (Array.isArray(item) ? undefined : item),
    );
    const edits = insertions.map(({ anchor, side, items }) =>
      side === 'after'
        ? linesAfter(this.file, anchor, items.flat())
        : linesBefore(this.file, topOf(anchor), items.flat()),
    );
    if (rest.length === 0) return edits;
    const last = section.pairs.at(-1) ?? (section.end > 0 ? section : undefined);
    return [last ? linesAfter(this.file, last, rest.flat()) : this.atTop(rest.flat())];
  }

  private newSections(): TextEdit[] {
    const linesOf = ({ path, items }: SectionPlan): string[] => [
      this.notation.header(path),
      ...items.flatMap((item) => (Array.isArray(item) ? item : [])),
    ];
    const [top] = this.sheet.sections;
    const edits: TextEdit[] = [];
    let anchor: Pair | SheetSection | undefined = top?.pairs.at(-1);
    const first: string[] = [];
    for (const plan of this.plans.values()) {
      if (plan.section) anchor = plan.section === top ? anchor : (plan.section.pairs.at(-1) ?? plan.section);
      else if (anchor) edits.push(linesAfter(this.file, { ...anchor, start: 0 }, ['', ...linesOf(plan)]));
      else first.push('', ...linesOf(plan));
    }
    const isBelowPairs = top && this.plans.has(top) && this.sheet.sections.length === 1;
    return first.length > 0 ? [this.atTop(first.slice(isBelowPairs ? 0 : 1)), ...edits] : edits;
  }

  /** Above the first header, or else at the end of a file that holds nothing but comments. */
  private atTop(lines: readonly string[]): TextEdit {
    const { text, lineEnd } = this.file;
    const [, first] = this.sheet.sections;
    if (first) return linesBefore(this.file, topOf(first), [...lines, '']);
    return insertion(text.length, (/[^\r\n]$/.test(text) ? lineEnd : '') + lines.join(lineEnd) + lineEnd);
  }

  /** The pairs that go, and the headers of the sections that they leave empty. */
  private deleted(): Span[] {
    return this.sheet.sections.flatMap((section) => {
      const gone = section.pairs.filter((pair) => this.removed.has(pair));
      const braces = new Set(gone.map(({ start }) => start));
      if (section.pairs.some((pair) => braces.has(pair.start) && !this.removed.has(pair))) {
        throw new RangeError('it stands between braces with other keys');
      }
      const isEmptied = gone.length === section.pairs.length && gone.length > 0 && !this.plans.has(section);
      return [
        ...(isEmptied && section.end > 0 ? [withBlankLineAbove(this.sheet.text, section)] : []),
        ...gone.flatMap(withMarks),
      ];
    });
  }

  private spellingOf({ value }: Pair): string {
    return this.source.sheet?.text.slice(value.start, value.end) ?? '';
  }

  private withLineEnds(text: string): string {
    return text.replace(/\r?\n/g, this.file.lineEnd);
  }
}

/** The keys of a path that are left under a section, which may spell the same id with other dots. */
function keysUnder(section: readonly string[], path: readonly string[]): readonly string[] {
  const { length } = idOf(section);
  let count = 0;
  while (count < path.length - 1 && idOf(path.slice(0, count)).length < length) count++;
  return path.slice(count);
}

function separatorOf(sheet: Sheet | undefined): string | undefined {
  for (const { pairs } of sheet?.sections ?? []) {
    for (const { keyEnd, value, text } of pairs) {
      const separator = sheet?.text.slice(keyEnd, value.start) ?? '';
      if (text && /^ ?= ?$/.test(separator)) return separator;
    }
  }
  return undefined;
}

/** Where a block begins with its comments. A heading at the top of the file stays there. */
function topOf(block: Pair | SheetSection): number {
  const [first = block] = block.comments;
  return (first.start === 0 ? (block.comments.find(isMark) ?? block) : first).start;
}
