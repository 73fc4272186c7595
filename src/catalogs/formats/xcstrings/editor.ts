import { type Forms, SINGLE } from '../../../messages/message.js';
import type { Change } from '../../format.js';
import type { TreePlan } from '../tree/edit/plan.js';
import { type Member, memberAt, textAt } from '../tree/nodes.js';
import { hasText, PathEditor } from './paths.js';
import {
  ARGUMENT,
  argumentOf,
  isUnusedSubstitution,
  membersOf,
  NEEDS_REVIEW,
  nodeAt,
  pathOfForm,
  type StringUnit,
} from './units.js';

/** One locale of a string catalog. */
export interface Localizations {
  readonly strings: ReadonlyMap<string, Member>;
  readonly units: ReadonlyMap<string, StringUnit>;
  /** The locale as a string's localizations spell it, or would. */
  spellingIn(string: Member): string;
}

const SHAPES = ['stringUnit', 'stringSet', 'variations'];

/** Xcode refuses a text beside variations, and two kinds of variation side by side. */
export function obstacleIn(file: Localizations, unit: StringUnit): string | undefined {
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
  const isUnused = text && isUnusedSubstitution(path, text);
  return isUnused ? 'the translation does not use this substitution' : undefined;
}

export function planChanges(file: Localizations, changes: readonly Change[], source: readonly StringUnit[]): TreePlan {
  const models = new Map(source.map((unit) => [unit.id, unit]));
  const editor = new PathEditor();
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
      for (const [form, text] of Object.entries(forms)) {
        const value = text.replaceAll(argumentOf(unit.substitution), ARGUMENT);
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
