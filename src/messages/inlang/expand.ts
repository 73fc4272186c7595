import { groupBy } from '../../text/group.js';
import { modelFor, shows } from '../plurals/counts.js';
import type { Reading } from '../syntax.js';
import { argumentsIn, type Piece } from '../tokens/pieces.js';
import { scan } from '../tokens/scan.js';
import type { Count } from '../translate/sample-numbers.js';
import {
  ANY,
  conditionOn,
  exactCount,
  keyOf,
  type MatchMessage,
  type MatchVariant,
  type PluralSelector,
} from './variants.js';

/** A variant that the target needs, and what it is translated from. */
export interface WantedVariant {
  readonly conditions: MatchVariant['conditions'];
  readonly pieces: readonly Piece[];
  readonly counts: readonly Count[];
  /** Only millions or fractions take it. */
  readonly isRare: boolean;
}

type ReadVariant = MatchVariant & WantedVariant;
type Locales = { readonly from: string; readonly to: string };

/** The source's variants, with the target's categories for each plural selector. Other conditions stay as they are. */
export function wantedVariants(source: MatchMessage, reading: Reading, locales: Locales): readonly WantedVariant[] {
  let variants = source.variants.map(
    (variant): ReadVariant => ({ ...variant, pieces: scan(variant.text, reading), counts: [], isRare: false }),
  );
  for (const plural of source.plurals) {
    const rest = ({ conditions }: MatchVariant): string => keyOf(new Map(conditions).set(plural.name, ANY));
    variants = [...groupBy(variants, rest).values()].flatMap((group) => withCategories(group, plural, locales));
  }
  return variants;
}

/** `group` differs only in this selector: `one` and `other` give Russian's `one`, `few`, `many` and `other`. */
function withCategories(group: readonly ReadVariant[], plural: PluralSelector, { from, to }: Locales): ReadVariant[] {
  const named = (key: string): ReadVariant | undefined => group.find((it) => conditionOn(it, plural.name) === key);
  const general = named('other') ?? named(ANY);
  const [first] = group;
  if (!first || exactCount(first, plural) !== undefined) return [...group];
  const variantFor = (n: number): ReadVariant | undefined => named(plural.scheme(from).select(n)) ?? general;
  const last = general ?? first;
  const count = argumentsIn(last.pieces).find(({ name }) => plural.aliases.includes(name ?? ''));
  const forms = {
    textFor: (n: number) => (variantFor(n) ?? last).pieces,
    general: last.pieces,
    count,
    showsCount: (pieces: readonly Piece[]) => count !== undefined && shows(pieces, count.id),
  };
  const scheme = plural.scheme(to);
  return scheme.forms.flatMap((category) => {
    const all = scheme.samples(category);
    // The source leaves these counts to a variant with fewer conditions, and so does the target.
    if (!general && !variantFor(all[0] ?? 2)) return [];
    const { nodes, samples } = modelFor<Piece>(all, forms);
    const key = category === 'other' && named(ANY) ? ANY : category;
    return {
      ...last,
      conditions: new Map(last.conditions).set(plural.name, key),
      pieces: nodes,
      counts: count ? [...last.counts, { id: count.id, samples }] : last.counts,
      isRare: last.isRare || all.every((n) => n >= 1e6 || !Number.isInteger(n)),
    };
  });
}
