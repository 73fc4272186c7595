import { SINGLE } from '../../../messages/message.js';
import { insertion, type Span, type TextEdit } from '../../../text/edits.js';
import type { Change, FileContext } from '../../format.js';
import { indentBefore, linesAfter, removals } from '../pairs/layout.js';
import { addAttributes, attributeEdits, contentEdits, entityEdits, indentUnit, namespacesFor } from '../xml/edits.js';
import { childrenOf, type XmlElement } from '../xml/parser.js';
import { type Content, printContent, splitInline, usesCdata } from '../xml/text.js';
import { readInline } from './inline.js';
import { placeUnits } from './placement.js';
import { defaultNamespace, printTarget, REVIEW_STATE, type Translation, type XliffStyle } from './printer.js';
import { isMarked, stateHolder, UNITS, type XliffDocument, type XliffEntry, type XliffSegment } from './units.js';

export interface XliffFile {
  readonly document: XliffDocument;
  readonly context: FileContext;
  readonly byId: ReadonlyMap<string, XliffEntry>;
}

export function obstacleTo({ document, byId }: XliffFile, model: XliffEntry): string | undefined {
  const own = byId.get(model.id);
  if (model.plural) return 'XLIFF has no plural forms';
  if (own?.untranslatable) return 'the unit has translate="no" here';
  if (own && !own.segment?.source) return 'the unit has no <source>; add one';
  if (!own && model.inline && model.segment && model.segment.document.version !== document.version) {
    return 'the source is in another version of XLIFF, whose inline elements do not fit here; convert the file';
  }
  const unit = model.segment?.unit;
  const isSplit = unit && unit !== model.segment?.holder && model.id.includes('#');
  const first = isSplit ? byId.get(model.id.replace(/#\d+$/, '')) : undefined;
  return !own && first ? 'the unit has fewer segments here than in the source; add them' : undefined;
}

export function editXliff(file: XliffFile, changes: readonly Change[], source: readonly XliffEntry[]): TextEdit[] {
  const { document, context, byId } = file;
  const origin = source[0]?.segment?.document;
  const style: XliffStyle = {
    context,
    charset: context.charset,
    lineEnd: document.lineEnd,
    version: document.version,
    prefix: document.root.name.slice(0, -document.root.local.length),
    indent: indentUnit(document) ?? indentUnit(origin) ?? '  ',
  };
  const models = new Map(source.map((entry) => [entry.id, entry]));
  const added = new Map<string, Translation>();
  const removed = new Set<Span>();
  const mayGo = removalGuard(document);
  const edits: TextEdit[] = [];

  for (const change of changes) {
    const [own, model] = [byId.get(change.id), models.get(change.id)];
    const segment = own?.segment;
    if (change.kind === 'write' || change.kind === 'copy') {
      const text = change.kind === 'write' ? change.forms[SINGLE] : model?.forms[SINGLE] || model?.original?.[SINGLE];
      const obstacle = model && obstacleTo(file, model);
      if (obstacle !== undefined || text === undefined) throw new RangeError(obstacle ?? 'XLIFF has no plural forms');
      const content = splitInline(text, [...(model?.inline ?? []), ...(own?.inline ?? [])], sourceContent(model));
      const asCdata = [model?.segment?.target, model?.segment?.source, segment?.target].some(usesCdata);
      const translation = {
        markup: printContent(content, asCdata, style),
        isMarked: change.kind === 'write' && !!change.mark,
      };
      if (segment) edits.push(...targetEdits(segment, translation, text === own.forms[SINGLE], style, origin));
      else added.set(change.id, translation);
    } else if (!segment) continue;
    else if (change.kind === 'unmark') edits.push(...(isMarked(segment) ? stateEdits(segment, 'final') : []));
    else if (change.kind === 'remove') removed.add(segment.unit);
    else if (!change.forms.includes(SINGLE)) continue;
    else if (context.dialect.dottedKeys && wouldShowKeyword(own, model) && mayGo(segment)) removed.add(segment.unit);
    else if (segment.target) {
      removed.add(segment.target);
      if (document.version === 2) edits.push(...stateEdits(segment, undefined));
    }
  }

  const unitOf = (id: string): XmlElement | undefined => {
    const unit = byId.get(id)?.segment?.unit;
    return unit && !removed.has(unit) ? unit : undefined;
  };
  const units = placeUnits({ document, style, source, added, unitOf });
  const all = [...edits, ...units, ...removals(document.text, [...removed])];
  return [...entityEdits(document, origin, all), ...all];
}

/** The source locale's text is its target where it has one. */
function sourceContent(model: XliffEntry | undefined): Content {
  const element = model?.forms[SINGLE] ? model.segment?.target : model?.segment?.source;
  return element && model?.segment ? readInline(model.segment.document, element) : [];
}

function targetEdits(
  segment: XliffSegment,
  translation: Translation,
  isSame: boolean,
  style: XliffStyle,
  origin?: XliffDocument,
): TextEdit[] {
  const { document, holder, target } = segment;
  const { markup } = translation;
  const state = translation.isMarked ? 'review' : stateHolder(segment)?.attributes.has('state') ? 'final' : undefined;
  const edits = stateEdits(segment, state);
  const scope = target ?? holder;
  const namespaces = defaultNamespace(style, scope, [markup]) + namespacesFor(markup, origin, scope);
  if (target)
    return isSame
      ? edits
      : [...addAttributes(target, namespaces), ...edits, ...contentEdits(segment.document, target, markup)];
  const above = childrenOf(holder, 'source', 'seg-source').at(-1);
  if (!above) throw new RangeError('the unit has no <source>');
  const printed = printTarget(translation, style, namespaces);
  const isOnOwnLine = indentBefore(document.text, above.start) !== undefined;
  return [...edits, isOnOwnLine ? linesAfter(document, above, [printed]) : insertion(above.end, printed)];
}

function stateEdits(segment: XliffSegment, state: 'review' | 'final' | undefined): TextEdit[] {
  const { document } = segment;
  const element = stateHolder(segment);
  // A subState belongs to its state, so it never outlives a change of it.
  const values = new Map<string, string | undefined>(
    state === 'review'
      ? REVIEW_STATE[document.version]
      : [
          ['state', state],
          ['subState', undefined],
        ],
  );
  return element ? [...values].flatMap(([name, value]) => attributeEdits(document, element, name, value)) : [];
}

/**
 * For a unit without a target Symfony shows `<source>`, which may be only a keyword. Then the unit itself has to go,
 * provided that it holds nothing that the source lacks.
 */
function wouldShowKeyword(own: XliffEntry, model: XliffEntry | undefined): boolean {
  const text = model?.forms[SINGLE];
  const isSourceText = !!text && text !== own.original?.[SINGLE] && text !== own.forms[SINGLE];
  return isSourceText && (own.comment === undefined || own.comment === model?.comment);
}

/** Counts the units that go: the schema of 2.0 wants one left in each `<file>`, and a unit goes only whole. */
function removalGuard({ version }: XliffDocument): (segment: XliffSegment) => boolean {
  const left = new Map<XmlElement, number>();
  return ({ unit }) => {
    if (version === 1) return childrenOf(unit, 'alt-trans').length === 0;
    if (!unit.parent || childrenOf(unit, 'segment').length > 1) return false;
    const count = left.get(unit.parent) ?? childrenOf(unit.parent, ...UNITS, 'group').length;
    left.set(unit.parent, count - 1);
    return count > 1;
  };
}
