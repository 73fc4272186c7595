import type { TextEdit } from '../../../text/edits.js';
import { besideNeighbours } from '../pairs/layout.js';
import { append, insertBeside, type Lines } from '../xml/edits.js';
import { childrenOf, type XmlElement } from '../xml/parser.js';
import { freeId, printContainer, printPlainUnit, printUnit, type Translation, type XliffStyle } from './printer.js';
import { CONTAINERS, UNITS, unitsIn, type XliffDocument, type XliffEntry } from './units.js';

export interface Additions {
  readonly document: XliffDocument;
  readonly style: XliffStyle;
  readonly source: readonly XliffEntry[];
  /** By entry id. */
  readonly added: ReadonlyMap<string, Translation>;
  /** The unit that holds this entry, where the file has one and keeps it. */
  unitOf(id: string): XmlElement | undefined;
}

/** Adds the units that the file lacks, each beside its neighbours in the source. */
export function placeUnits(additions: Additions): TextEdit[] {
  const { document, source, added } = additions;
  if (added.size === 0) return [];
  const taken = new Set(unitsIn(document.root).map((unit) => unit.attributes.get('id') ?? ''));
  const origin = source[0]?.segment?.document;
  const modelled = new Set(
    source.filter(({ segment }) => segment?.document.version === document.version).map(({ id }) => id),
  );
  const others = new Map([...added].filter(([id]) => !modelled.has(id)));
  return [
    ...(origin && others.size < added.size ? mirror(additions, origin, taken) : []),
    ...(others.size > 0 ? plainUnits({ ...additions, added: others }, taken) : []),
  ];
}

/** Follows the source's files and groups, and makes those that are needed and absent. */
function mirror(
  { document, style, source, added, unitOf }: Additions,
  origin: XliffDocument,
  taken: Set<string>,
): TextEdit[] {
  const counterparts = new Map<XmlElement, XmlElement>();
  const translations = new Map<XmlElement, Translation>();
  const keys = new Map<XmlElement, string>();
  for (const { id, segment } of source) {
    const [counterpart, translation] = [unitOf(id), added.get(id)];
    if (segment && counterpart) counterparts.set(segment.unit, counterpart);
    if (!segment || !translation) continue;
    translations.set(segment.holder, translation);
    keys.set(segment.unit, id);
  }
  const sole = origin.files.size === 1 ? [...document.files.values()][0] : undefined;
  const files = new Map(Array.from(origin.files, ([name, file]) => [file, document.files.get(name) ?? sole]));
  const groupsIn = new Map<XmlElement, Map<string | undefined, XmlElement>>();
  const edits: TextEdit[][] = [];

  const print = (model: XmlElement, scope: XmlElement): Lines | undefined => {
    if (!UNITS.includes(model.local)) {
      const inner = membersOf(model).flatMap((member) => print(member, scope) ?? []);
      return inner.length === 0 ? undefined : printContainer(model, inner, style, origin, scope);
    }
    const key = keys.get(model);
    if (key === undefined) return undefined;
    const own = model.attributes.get('id') ?? '';
    const id = style.context.dialect.dottedKeys ? freeId(own, key, taken, style.version) : own;
    return printUnit({ document: origin, unit: model }, id, translations, style, scope);
  };

  const merge = (model: XmlElement, home: XmlElement): void => {
    const groups = groupsIn.get(home) ?? new Map(childrenOf(home, 'body', 'group').map((one) => [nameOf(one), one]));
    groupsIn.set(home, groups);
    const homeOf = (member: XmlElement): XmlElement | undefined => {
      const named = member.local === 'file' ? files.get(member) : groups.get(nameOf(member) ?? '');
      if (named) return named;
      // The file may group its units otherwise than the source does.
      const holder = counterparts.get(unitsIn(member).find((unit) => counterparts.has(unit)) ?? member)?.parent;
      return member.local === 'file' ? fileOf(holder) : holder;
    };
    const members = membersOf(model);
    const homes = new Map(members.map((member) => [member, UNITS.includes(member.local) ? undefined : homeOf(member)]));
    const { insertions, rest } = besideNeighbours(
      members,
      (member) => (homes.get(member) || counterparts.has(member) ? undefined : print(member, home)),
      (member) => counterparts.get(member) ?? (homes.get(member)?.parent === home ? homes.get(member) : undefined),
    );
    edits.push(insertions.map((insertion) => insertBeside(document, insertion)));
    for (const [member, inner] of homes) if (inner) merge(member, inner);
    edits.push(append(document, home, rest.flat(), style.indent));
  };
  merge(origin.root, document.root);
  return edits.flat();
}

function plainUnits({ document, style, source, added, unitOf }: Additions, taken: Set<string>): TextEdit[] {
  const models = new Map(source.map((entry) => [entry.id, entry]));
  const print = (key: string): Lines | undefined => {
    const translation = added.get(key);
    const id = translation && style.context.dialect.dottedKeys ? freeId(key, key, taken, style.version) : key;
    return translation && printPlainUnit(key, models.get(key), id, translation, style);
  };
  const { insertions, rest } = besideNeighbours(new Set([...models.keys(), ...added.keys()]), print, unitOf);
  const [file] = document.files.values();
  const home = file && document.version === 1 ? childrenOf(file, 'body')[0] : file;
  if (!home) throw new RangeError(`it has no ${file ? '<body>' : '<file>'} element`);
  const edits = insertions.map((insertion) => insertBeside(document, insertion));
  return [...edits, ...append(document, home, rest.flat(), style.indent)];
}

function membersOf(container: XmlElement): XmlElement[] {
  return childrenOf(container, ...UNITS, ...CONTAINERS);
}

function nameOf({ local, attributes }: XmlElement): string | undefined {
  return local === 'body' ? '<body>' : (attributes.get('id') ?? attributes.get('resname'));
}

function fileOf(element: XmlElement | undefined): XmlElement | undefined {
  return !element || element.local === 'file' ? element : fileOf(element.parent);
}
