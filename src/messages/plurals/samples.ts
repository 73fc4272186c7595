import type { PluralScheme, Sample } from '../message.js';
import type { Piece, Token } from '../tokens/pieces.js';

const SAMPLES_PER_FORM = 8;
const LARGE_COUNTS = [1000, 2000, 3000, 10_000, 100_000, 1_000_000, 2_000_000, 3_000_000];
const FRACTIONS = [1.5, 2.5, 3.5, 4.5, 0.5, 1.1, 2.1];

/** A scheme whose samples are found by trying counts, on first use. */
export function sampledScheme(forms: readonly string[], select: (count: number) => string): PluralScheme {
  let samples: Map<string, number[]> | undefined;
  return {
    forms,
    select,
    samples(form) {
      samples ??= findSamples(forms, select);
      return samples.get(form) ?? [];
    },
  };
}

/** The names of the forms of a scheme that counts them from 0. */
export function indexedForms(count: number): string[] {
  return Array.from({ length: count }, (_, index) => String(index));
}

function findSamples(forms: readonly string[], select: (count: number) => string): Map<string, number[]> {
  const samples = new Map(forms.map((form): [string, number[]] => [form, []]));
  const offer = (count: number): void => {
    const found = samples.get(select(count));
    if (found && found.length < SAMPLES_PER_FORM) found.push(count);
  };
  // Where 1 shares its form with 2, a sentence about one thing would be a poor model for that form.
  const oneIsPlural = select(1) === select(2);
  for (let count = oneIsPlural ? 2 : 1; count <= 900; count++) offer(count);
  LARGE_COUNTS.forEach(offer);
  if (oneIsPlural) samples.get(select(1))?.push(1);
  samples.get(select(0))?.push(0);
  for (const [form, found] of samples) {
    if (found.length === 0) found.push(...FRACTIONS.filter((count) => select(count) === form));
  }
  return samples;
}

export function renderSample(pieces: readonly Piece[], count: number, token: Token | undefined): Sample {
  const show = (piece: Piece): string =>
    typeof piece === 'string' ? piece : piece.id === token?.id ? String(count) : (piece.text ?? piece.raw);
  return { count, text: pieces.map(show).join('') };
}

/** The counts that are taken, and for each form the first that is not. */
export function countsFor(scheme: PluralScheme, taken: readonly number[], offset = 0): number[] {
  const free = scheme.forms.map((form) => scheme.samples(form).find((count) => !taken.includes(count + offset)));
  return [...new Set([...taken, ...free.flatMap((count) => (count === undefined ? [] : [count + offset]))])];
}
