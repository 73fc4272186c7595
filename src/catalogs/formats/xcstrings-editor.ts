import { type Forms, SINGLE } from '../../messages/message.js';
import type { Change } from '../format.js';
import { isVacant, type Member, memberAt, type Node, textAt } from './tree.js';
import { append, branchEdit, type Draft, grow, newPlan, type Plan, type Value } from './tree-plan.js';
import { membersOf, NEEDS_REVIEW, nodeAt, pathOfForm, type Unit } from './xcstrings-units.js';

/** One locale of a string catalog. */
export interface Localizations {
  readonly strings: ReadonlyMap<string, Member>;
  readonly units: ReadonlyMap<string, Unit>;
  /** The locale as a string's localizations spell it, or would. */
  spellingIn(string: Member): string;
}

/** Xcode refuses a text beside variations, and two kinds of variation side by side. */
export function obstacleIn(file: Localizations, unit: Unit): string | undefined {
  const string = file.strings.get(unit.name ?? unit.id);
  if (!string) return 'the catalog has no such string';
  const localization = nodeAt(string.value, 'localizations', file.spellingIn(string));
  const path = pathOfForm(file.units.get(unit.id) ?? unit, unit.plural ? 'other' : SINGLE);
  let node = localization;
  for (const [depth, key] of path.entries()) {
    const isKind = path[depth - 1] === 'variations';
    const rivals = membersOf(node).filter((member) => isKind || (SHAPES.includes(key) && SHAPES.includes(member.key)));
    const rival = memberAt(node, key) ? undefined : rivals.find(({ value }) => hasText(value));
    if (rival) return `the translation on line ${rival.line} varies in another way than the source does`;
    node = nodeAt(node, key);
  }
  const text = textAt(nodeAt(localization, 'stringUnit'), 'value');
  const isUnused = path[0] === 'substitutions' && text && !text.includes(`#@${path[1]}@`);
  return isUnused ? 'the translation does not use this substitution' : undefined;
}

export function planChanges(file: Localizations, changes: readonly Change[], source: readonly Unit[]): Plan {
  const models = new Map(source.map((unit) => [unit.id, unit]));
  const editor = new Editor();
  const byPosition = (a: Change, b: Change): number => (models.get(a.id)?.index ?? 0) - (models.get(b.id)?.index ?? 0);
  for (const change of changes.toSorted(byPosition)) {
    const model = models.get(change.id);
    const unit = file.units.get(change.id) ?? model;
    const string = unit && file.strings.get(unit.name ?? unit.id);
    if (!unit || !string) {
      if (change.kind === 'write') throw new RangeError('the catalog has no such string');
      continue;
    }
    const home = ['localizations', file.spellingIn(string)];
    const holderOf = (form: string): string[] => [...home, ...pathOfForm(unit, form)];

    const write = (forms: Forms, state: string): void => {
      const obstacle = obstacleIn(file, { ...unit, plural: SINGLE in forms ? undefined : 'cardinal' });
      if (obstacle) throw new RangeError(obstacle);
      for (const [form, value] of Object.entries(forms)) {
        const holder = holderOf(form);
        const slot = unit.index === undefined ? ['value'] : ['values', unit.index];
        editor.set(string, [...holder, 'state'], { type: 'text', value: state });
        editor.set(string, [...holder, ...slot], { type: 'text', value });
        // An empty text may stand where the variations now go.
        if (holder[home.length] === 'variations') editor.remove(string, [...home, 'stringUnit']);
      }
      for (const { key, value } of membersOf(model?.substitution)) {
        const path = [...home, ...(unit.path ?? []), key];
        if (value.kind === 'scalar' && !nodeAt(string.value, ...path)) editor.set(string, path, value);
      }
    };

    if (change.kind === 'write') write(change.forms, change.mark ? NEEDS_REVIEW : 'translated');
    else if (change.kind === 'copy') write(model?.forms ?? {}, 'translated');
    else if (change.kind === 'unmark') {
      for (const form in file.units.get(change.id)?.marks) {
        editor.set(string, [...holderOf(form), 'state'], { type: 'text', value: 'translated' });
      }
    } else {
      for (const form of change.kind === 'clear' ? change.forms : Object.keys(unit.forms)) {
        editor.remove(string, [...holderOf(form), ...(unit.index === undefined ? [] : ['values', `${unit.index}`])]);
      }
    }
  }
  return editor.finish();
}

const SHAPES = ['stringUnit', 'stringSet', 'variations'];
/** They only describe their siblings, and go when those do. */
const DESCRIPTIVE = ['argNum', 'formatSpecifier', 'state'];

function hasText(node: Node): boolean {
  if (node.kind !== 'map') return node.kind !== 'alias' && !isVacant(node);
  return node.members.some(({ key, value }) => key !== 'state' && hasText(value));
}

/** Sets and removes values by path. New keys go in alphabetical order, as Xcode keeps them. */
class Editor {
  private readonly plan = newPlan();
  private readonly additions = new Map<Member, Draft>();
  private readonly removals: Member[][] = [];

  set(from: Member, path: readonly (string | number)[], value: Value): void {
    const chain = chainOf(from, path);
    const owner = chain.at(-1) ?? from;
    const rest = path.slice(chain.length - 1).map((key) => ({ key: String(key), isIndex: typeof key === 'number' }));
    const node = owner.value;
    const isBranch = node.kind === (rest[0]?.isIndex ? 'list' : 'map') && rest.length > 0;
    if (!isBranch && (rest.length > 0 || node.kind !== 'scalar') && hasText(node)) {
      throw new RangeError(`line ${owner.line} is not as Xcode writes it`);
    }
    const drafts = isBranch ? this.additions : this.plan.replaced;
    const draft = drafts.get(owner) ?? { step: { key: owner.key } };
    drafts.set(owner, draft);
    grow(draft, rest, value, node.kind === 'list' ? node.members.length : 0);
  }

  remove(from: Member, path: readonly string[]): void {
    const chain = chainOf(from, path);
    if (chain.length > path.length) this.removals.push(chain);
  }

  finish(): Plan {
    const gone = new Set(this.removals.flatMap((chain) => chain.slice(-1)));
    const isEmptied = ({ value }: Member): boolean =>
      (value.kind === 'map' || value.kind === 'list') &&
      value.members.every((member) => gone.has(member) || DESCRIPTIVE.includes(member.key));
    for (const chain of this.removals) {
      for (const member of chain.slice(1, -1).reverse()) {
        if (!this.additions.has(member) && isEmptied(member)) gone.add(member);
      }
    }
    for (const chain of this.removals) {
      const depth = chain.findIndex((member) => gone.has(member));
      const [owner, member] = [chain[depth - 1], chain[depth]];
      if (member && owner && 'members' in owner.value) branchEdit(this.plan, owner, owner.value).removed.add(member);
    }
    for (const [owner, added] of this.additions) {
      if (!('members' in owner.value)) continue;
      const edit = branchEdit(this.plan, owner, owner.value);
      for (const draft of sorted(added).children?.values() ?? []) {
        const { key, isIndex } = draft.step;
        const next = isIndex ? undefined : owner.value.members.find((member) => member.key > key && !gone.has(member));
        if (next) append(edit.before, next, draft);
        else edit.last.push(draft);
      }
    }
    for (const draft of this.plan.replaced.values()) sorted(draft);
    return this.plan;
  }
}

/** `from`, and the members along the path for as far as the file has them. */
function chainOf(from: Member, path: readonly (string | number)[]): Member[] {
  const chain = [from];
  for (const key of path) {
    const node = chain.at(-1)?.value;
    const next = node?.kind === 'list' ? node.members[Number(key)] : memberAt(node, String(key));
    if (!next) break;
    chain.push(next);
  }
  return chain;
}

function sorted(draft: Draft): Draft {
  if (!draft.children) return draft;
  const children = [...draft.children.values()].map(sorted);
  if (!children[0]?.step.isIndex) children.sort((a, b) => (a.step.key < b.step.key ? -1 : 1));
  draft.children = new Map(children.map((child) => [child.step.key, child]));
  return draft;
}
