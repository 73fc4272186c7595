import { SINGLE } from '../../../../messages/message.js';
import { groupBy } from '../../../../text/group.js';
import { MAX_DEPTH } from '../../../files/limits.js';
import { isEmptyNode, type Node } from '../nodes.js';
import { childId, type NodePlace, type Outline, textOf } from '../outline.js';
import type { SourceView } from '../source.js';

/** One key on the way to a value. */
export interface KeyStep {
  readonly key: string;
  readonly isIndex?: boolean | undefined;
  /** As the source spells it. `yes:` and `401:` are other keys to Ruby once they are quoted. */
  readonly spelling?: string | undefined;
  /** In the source, a dot joins it to the step before. */
  readonly joined?: boolean | undefined;
}

/** The deepest place that a file has on the way to a value, and the keys still to be made under it. */
export interface InsertionPoint {
  readonly place: NodePlace;
  readonly rest: readonly KeyStep[];
}

interface KeyStyle {
  readonly nests: boolean;
  /** The first parts of its dotted keys. */
  readonly prefixes: ReadonlySet<string>;
}

interface AliasView {
  readonly place: NodePlace;
  readonly merged: boolean;
}

export function idOfSteps(steps: readonly KeyStep[], dotted: boolean, from?: NodePlace): string {
  const start = from?.parent ? from.id : undefined;
  return steps.reduce((id, { key }) => childId(id, key, dotted), start) ?? '';
}

/** Finds where values go in one file. It caches the file's key styles and aliases. */
export class InsertionFinder {
  private readonly outline: Outline;
  private readonly keyStyles = new Map<Node | undefined, KeyStyle>();
  private views: Map<Node, AliasView[]> | undefined;

  constructor(private readonly root: NodePlace) {
    this.outline = root.outline;
  }

  /** Where the value goes, or why it has no place. `written` holds the ids of all values written with it. */
  pointFor(steps: readonly KeyStep[], source: SourceView, written?: ReadonlySet<string>): InsertionPoint | string {
    const isText = (id: string): boolean => {
      const entry = source.byId.get(id);
      return entry ? !entry.plural && !entry.textKey && this.outline.dotted : written?.has(id) === true;
    };
    const point = this.find(this.outline.dotted ? steps.flatMap(splitAtDots) : steps, isText);
    if (typeof point === 'string') return point;
    if (this.losesComment(point)) return `the brackets on line ${point.place.member.line} hold a comment; move it out`;
    if (!this.outline.tree.hasAliases) return point;
    return this.aliasAffected(point, source, written) ?? point;
  }

  /** Empty brackets of the wrong kind are replaced, with all that is between them. */
  private losesComment({ place: { node }, rest: [next] }: InsertionPoint): boolean {
    if (node.kind === 'scalar' || !isEmptyNode(node) || (next && node.kind === (next.isIndex ? 'list' : 'map')))
      return false;
    return /[#/]/.test(this.outline.tree.text.slice(node.start, node.end));
  }

  private find(steps: readonly KeyStep[], isText: (id: string) => boolean): InsertionPoint | string {
    const { leaves, branches, dotted } = this.outline;
    const ids: string[] = [];
    for (const { key } of steps) ids.push(childId(ids.at(-1), key, dotted));
    const id = ids.at(-1) ?? '';
    const existing = leaves.get(id) ?? branches.get(id);
    if (existing && existing.node.kind !== 'scalar' && !isEmptyNode(existing.node)) {
      return `the file has a ${existing.node.kind} on line ${existing.member.line}, where the source has a text`;
    }
    if (existing?.merged && existing.parent) return { place: existing.parent, rest: [{ key: existing.member.key }] };
    if (existing) return { place: existing, rest: [] };

    let depth = steps.length - 1;
    let place: NodePlace | undefined;
    for (; depth > 0; depth--) {
      const prefix = ids[depth - 1] ?? '';
      place = branches.get(prefix);
      if (place) break;
      const leaf = leaves.get(prefix);
      // With dotted keys, `a` and `a.b` can both be texts.
      if (!leaf || (dotted && (steps[depth]?.joined || isText(prefix)))) continue;
      if (!isEmptyNode(leaf.node)) {
        const found = leaf.node.kind === 'scalar' && leaf.node.type === 'code' ? 'code' : 'a text';
        return `the file has ${found} on line ${leaf.member.line}, where the source has several`;
      }
      place = leaf.merged ? undefined : leaf;
      if (place) break;
    }
    place ??= this.root;
    const rest = steps.slice(depth);
    const kind = rest[0]?.isIndex ? 'list' : 'map';
    if (place.node.kind !== kind && !isEmptyNode(place.node)) {
      return `the file has a ${place.node.kind} on line ${place.member.line}, where the source has a ${kind}`;
    }
    if (!dotted || rest.length === 1) return { place, rest };
    const isTaken = (index: number): boolean => {
      const prefix = ids[depth + index] ?? '';
      return leaves.has(prefix) || isText(prefix);
    };
    return { place, rest: this.rejoin(rest, place, isTaken) };
  }

  /** Nests or joins the keys as the map does, else as the file does, else as the source does. */
  private rejoin(rest: readonly KeyStep[], place: NodePlace, isTaken: (index: number) => boolean): KeyStep[] {
    const near = this.keyStyleOf(place.node);
    const { nests, prefixes } = near.nests || near.prefixes.size > 0 ? near : this.keyStyleOf(undefined);
    const isFlat = (prefixes.size > 0 && !nests) || near.prefixes.has(rest[0]?.key ?? '');
    const isNested = nests && prefixes.size === 0;
    const steps: KeyStep[] = [];
    rest.forEach((step, index) => {
      const last = steps.at(-1);
      const joins =
        last && !last.isIndex && !step.isIndex && (isFlat || (step.joined && !isNested) || isTaken(index - 1));
      if (joins) steps[steps.length - 1] = { key: `${last.key}.${step.key}` };
      else steps.push(step);
    });
    return steps;
  }

  /** Of one map, or of the whole file. */
  private keyStyleOf(node: Node | undefined): KeyStyle {
    let style = this.keyStyles.get(node);
    if (!style) {
      const { leaves, branches } = this.outline;
      const all = node ? [] : [...leaves.values(), ...branches.values()].map(({ member }) => member);
      const members = node?.kind === 'map' ? node.members : all;
      const prefixes = members.flatMap(({ key }) => {
        const parts = splitAtDots({ key });
        return parts.length > 1 ? (parts[0]?.key ?? []) : [];
      });
      style = { nests: members.some(({ value }) => value.kind === 'map'), prefixes: new Set(prefixes) };
      this.keyStyles.set(node, style);
    }
    return style;
  }

  /** A value under an anchor shows wherever an alias does. That is right only where the source has it there too. */
  private aliasAffected(
    { place, rest }: InsertionPoint,
    source: SourceView,
    written?: ReadonlySet<string>,
  ): string | undefined {
    const { leaves, branches, merges, dotted } = this.outline;
    this.views ??= groupBy(
      [
        ...[this.root, ...leaves.values(), ...branches.values()].map((at) => ({
          node: at.node,
          place: at,
          merged: at.merged && at.node.kind === 'scalar',
        })),
        ...merges.map(({ node, into }) => ({ node, place: into, merged: true })),
      ],
      (view) => view.node,
    );
    const sourceText = (id: string): string | undefined =>
      textOf(source.outline?.leaves.get(id)) ?? source.byId.get(id)?.forms[SINGLE];
    const text = sourceText(idOfSteps(rest, dotted, place));
    const affected = this.views.get(place.node)?.find((view) => {
      const id = idOfSteps(rest, dotted, view.place);
      if (view.place === place || sourceText(id) === text) return false;
      if (!view.merged) return true;
      // A map's own key hides the one that it merges.
      const head = idOfSteps(rest.slice(0, 1), dotted, view.place);
      const isHidden = (leaves.get(head) ?? branches.get(head))?.merged === false;
      return !isHidden && !(written ? written.has(id) : sourceText(id) !== undefined);
    });
    if (!affected) return undefined;
    return `an alias shares its place with "${affected.place.id}", which would change too; write it by hand`;
  }
}

/** A keyword such as `blog.post.title` is a path. A sentence is not. */
function splitAtDots(step: KeyStep): KeyStep[] {
  const keys = step.key.split('.', MAX_DEPTH / 2);
  if (keys.length === 1 || keys.length === MAX_DEPTH / 2 || keys.includes('') || /\s/.test(step.key)) return [step];
  return keys.map((key, index) => ({ key, joined: index > 0 }));
}
