import { SINGLE } from '../../../messages/message.js';
import { appleSyntax, substitutionSyntax } from '../../../messages/syntaxes/apple.js';
import type { Entry } from '../../format.js';
import { type Member, memberAt, type Node, textAt } from '../tree/nodes.js';

/** One translatable part of a string in one locale: its text, its text for a device, or a substitution. */
export interface StringUnit extends Entry {
  /** The key under `strings`. */
  readonly name?: string | undefined;
  /** From the localization to the object that holds the text or its plural variations. */
  readonly path?: readonly string[] | undefined;
  /** Of a substitution: its object, whose `argNum` and `formatSpecifier` every locale needs. */
  readonly substitution?: Node | undefined;
  /** Of one phrase in a `stringSet`: its position. */
  readonly index?: number | undefined;
}

export const ARGUMENT = '%arg';
export const NEEDS_REVIEW = 'needs_review';

/** Of duplicate keys, the last. */
export function membersOf(node: Node | undefined): Member[] {
  return node?.kind === 'map' ? [...new Map(node.members.map((member) => [member.key, member])).values()] : [];
}

export function nodeAt(node: Node | undefined, ...path: string[]): Node | undefined {
  return path.reduce((at, key) => memberAt(at, key)?.value, node);
}

/** The keys from a unit's object to the `stringUnit` or `stringSet` of one form. */
export function pathOfForm(unit: StringUnit, form: string): string[] {
  const own = unit.index === undefined ? 'stringUnit' : 'stringSet';
  return [...(unit.path ?? []), ...(form === SINGLE ? [] : ['variations', 'plural', form]), own];
}

/** Whether the path is that of a substitution which the text does not refer to. */
export function isUnusedSubstitution([kind, name]: readonly string[], text: string): boolean {
  return kind === 'substitutions' && !text.includes(`#@${name}@`);
}

/** What Xcode compiles a substitution's `%arg` to. Texts are read in that form, so that the count is known as one. */
export function argumentOf(substitution: Node | undefined): string {
  const specifier = textAt(substitution, 'formatSpecifier');
  const number = nodeAt(substitution, 'argNum');
  if (!specifier) return ARGUMENT;
  return number?.kind === 'scalar' ? `%${number.value}$${specifier}` : `%${specifier}`;
}

/** Which argument a substitution shows: the one that it names, or else the one at its place in the text. */
function numberOf({ key, value }: Member, text: string): number {
  const named = nodeAt(value, 'argNum');
  const number =
    named?.kind === 'scalar'
      ? Number(named.value)
      : text
          .split(`#@${key}@`)[0]
          ?.match(/%%?/g)
          ?.filter((it) => it === '%').length;
  return number !== undefined && number >= 1 && number < 100 ? number : 1;
}

/** The units of one localization. Their ids are those that Xcode gives them when it exports XLIFF. */
export function unitsOf(name: string, holder: Member, path: readonly string[] = []): StringUnit[] {
  const node = holder.value;
  const idOf = (...more: string[]): string => {
    const parts = [...path.filter((key) => key !== 'variations'), ...more];
    return parts.length === 0 ? name : `${name}|==|${parts.join('.')}`;
  };
  const base = { id: idOf(), key: idOf(), name, path, line: holder.line, syntax: appleSyntax } as const;
  const units: StringUnit[] = [];

  const cases = membersOf(nodeAt(node, 'variations', 'plural'));
  const isPlural = cases.length > 0 && !cases.some(({ value }) => memberAt(value, 'variations'));
  const holders = isPlural ? cases : memberAt(node, 'stringUnit') ? [{ key: SINGLE, value: node }] : [];
  if (holders.length > 0) {
    const texts = holders.map(({ key, value }) => [key, nodeAt(value, 'stringUnit')] as const);
    const marked = texts.filter(([, unit]) => textAt(unit, 'state') === NEEDS_REVIEW);
    const substitution = path.at(-2) === 'substitutions' ? node : undefined;
    const textOf = (unit: Node | undefined): string =>
      (textAt(unit, 'value') ?? '').split(ARGUMENT).join(argumentOf(substitution));
    units.push({
      ...base,
      forms: Object.fromEntries(texts.map(([form, unit]) => [form, textOf(unit)])),
      marks: marked.length > 0 ? Object.fromEntries(marked.map(([form]) => [form, ''])) : undefined,
      plural: isPlural ? 'cardinal' : undefined,
      substitution,
    });
  }

  const phrases = nodeAt(node, 'stringSet', 'values');
  const marks = textAt(nodeAt(node, 'stringSet'), 'state') === NEEDS_REVIEW ? { [SINGLE]: '' } : undefined;
  for (const [index, { value, line }] of phrases?.kind === 'list' ? phrases.members.entries() : []) {
    const id = index === 0 ? idOf() : idOf(`values.${index}`);
    units.push({
      ...base,
      id,
      key: id,
      line,
      index,
      marks,
      forms: { [SINGLE]: value.kind === 'scalar' ? value.value : '' },
    });
  }

  for (const kind of membersOf(nodeAt(node, 'variations'))) {
    if (kind.key === 'plural' && isPlural) continue;
    for (const variant of membersOf(kind.value)) {
      units.push(...unitsOf(name, variant, [...path, 'variations', kind.key, variant.key]));
    }
  }
  for (const substitution of membersOf(nodeAt(node, 'substitutions'))) {
    const syntax = substitutionSyntax(numberOf(substitution, units[0]?.forms[SINGLE] ?? ''));
    const own = unitsOf(name, substitution, [...path, 'substitutions', substitution.key]);
    units.push(...own.map((unit) => ({ ...unit, syntax })));
  }
  return units;
}
