import { RefusedTextError } from '../../src/errors.js';
import { fetchText } from '../../src/fill/fill.js';
import { problemsWith } from '../../src/fill/problems.js';
import { rulesOf, sourceFormFor, type TranslationUnit } from '../../src/fill/project/unit.js';
import { piecesOf } from '../../src/messages/icu/tree.js';
import type { Forms } from '../../src/messages/message.js';
import { readingOf, textOf } from '../../src/messages/reading.js';
import { joinSentence } from '../../src/messages/sentence.js';
import { tokensIn } from '../../src/messages/tokens/pieces.js';
import type { Provider } from '../../src/providers/provider.js';
import type { Engine } from '../../src/translator/engine.js';
import { chrF } from './chrf.js';

/** An entry that a person translated, with what the fill and the bare engine make of its source. */
export interface Comparison {
  readonly unit: TranslationUnit;
  /** Undefined where it was refused. */
  readonly fill: Forms | undefined;
  readonly raw: Forms | undefined;
}

export interface Score {
  readonly chrF: number;
  /** The share of the entries with placeholders or tags that keep them all. Undefined where there are none. */
  readonly intact: number | undefined;
  readonly unfilled: number;
}

/** The provider with nothing of ours but batching and retries: its words are not judged. */
export function bare(provider: Provider): Provider {
  const cacheScope = provider.cacheScope === undefined ? undefined : `raw ${provider.cacheScope}`;
  return { ...provider, cacheScope, isPseudo: true };
}

export async function compare(unit: TranslationUnit, fillEngine: Engine, rawEngine: Engine): Promise<Comparison> {
  const forms = Object.keys(unit.texts);
  const { from, to } = rulesOf(unit);
  const hidden = { ...unit, texts: {} };
  const filled = fetchText({ unit: hidden, forms, kind: 'translate' }, fillEngine).then((text) => text.forms);
  const raws = forms.map(async (form) => {
    const { sentence } = await rawEngine.translate([sourceFormFor(unit, form)], { from, to });
    return [form, joinSentence(sentence)];
  });
  const [fill, raw] = await Promise.all(
    [filled, Promise.all(raws).then(Object.fromEntries)].map((result) => result.catch(unlessRefused)),
  );
  return { unit, fill, raw };
}

function unlessRefused(error: unknown): undefined {
  if (error instanceof RefusedTextError) return undefined;
  throw error;
}

/** An entry that was refused scores as an empty text that lost its placeholders. */
export function score(comparisons: readonly Comparison[], side: 'fill' | 'raw'): Score {
  const pairs = comparisons.flatMap(({ unit, [side]: forms }) =>
    Object.entries(unit.texts).map(([form, theirs]) => [forms?.[form] ?? '', theirs] as const),
  );
  const marked = comparisons.filter(({ unit }) => hasPlaceholders(unit));
  const intact = marked.filter(
    ({ unit, [side]: forms }) =>
      forms && !problemsWith(unit, forms, undefined).some(({ severity }) => severity === 'error'),
  );
  return {
    chrF: chrF(pairs),
    intact: marked.length > 0 ? intact.length / marked.length : undefined,
    unfilled: comparisons.filter((comparison) => !comparison[side]).length,
  };
}

function hasPlaceholders(unit: TranslationUnit): boolean {
  const { message = { forms: {} } } = unit.source;
  const pieces = piecesOf(textOf(message), readingOf(message, rulesOf(unit).syntax));
  return tokensIn(pieces).some(({ kind }) => kind !== 'literal' && kind !== 'escape');
}
