import { type IcuNode, isPlural, parseIcu } from './icu/parser.js';
import { branchFor, choicesIn, flatten, isExact, otherOf, schemeOf } from './icu/tree.js';
import { type Message, type PluralScheme, SINGLE } from './message.js';
import { cldrScheme } from './plurals/cldr.js';
import { findCount } from './plurals/counts.js';
import { partFor, pipeForms, pipeSyntaxOf, pluralParts, splitVue, vueCounts } from './plurals/pipe-message.js';
import { pipeScheme } from './plurals/pipe-rules.js';
import { intervalSamples, type PipePart, type PipeSyntax } from './plurals/pipes.js';
import { isSplit, overriddenCount, sourceForms } from './plurals/split-forms.js';
import { type Reading, readingOf } from './reading.js';
import type { Syntax } from './syntax.js';
import type { Piece, Token } from './tokens/pieces.js';
import { scan } from './tokens/scan.js';

interface Sample {
  readonly count: number;
  readonly text: string;
}

/** What the runtime shows for a count of each form, in rising order. Other placeholders stay as they are written. */
export function renderSamples(message: Message, locale: string, syntax: Syntax): readonly Sample[] {
  return samplesOf(message, locale, readingOf(message, syntax)).sort((a, b) => a.count - b.count);
}

function samplesOf(message: Message, locale: string, reading: Reading): Sample[] {
  if (isSplit(message)) return splitSamples(message, message.scheme ?? cldrScheme(locale), reading);
  const text = message.forms[SINGLE] ?? '';
  if (reading.grammar.icu) return icuSamples(parseIcu(text, reading).nodes ?? [], locale);
  if (reading.syntax === 'vue') return vueSamples(splitVue(text).map((form) => scan(form.trim(), reading)));
  const syntax = pipeSyntaxOf(reading);
  const parts = syntax && pluralParts(text, syntax);
  return parts ? pipeSamples(parts, locale, syntax, reading) : [];
}

function render(pieces: readonly Piece[], count: number, token: Token | undefined): Sample {
  const show = (piece: Piece): string =>
    typeof piece === 'string' ? piece : piece.id === token?.id ? String(count) : (piece.text ?? piece.raw);
  return { count, text: pieces.map(show).join('') };
}

/** The counts that are taken, and for each form the first that is not. */
function countsFor(scheme: PluralScheme, taken: readonly number[], offset = 0): number[] {
  const free = scheme.forms.map((form) => scheme.samples(form).find((count) => !taken.includes(count + offset)));
  return [...new Set([...taken, ...free.flatMap((count) => (count === undefined ? [] : [count + offset]))])];
}

function splitSamples(message: Message, scheme: PluralScheme, reading: Reading): Sample[] {
  const forms = sourceForms({ ...message, scheme }, (text) => scan(text, reading));
  const overridden = Object.keys(message.forms).flatMap((form) => overriddenCount(form, scheme.forms) ?? []);
  return countsFor(scheme, overridden)
    .filter((count) => overridden.includes(count) || message.forms[scheme.select(count)])
    .map((count) => render(forms.textFor(count), count, forms.count));
}

function pipeSamples(parts: readonly PipePart[], locale: string, syntax: PipeSyntax, reading: Reading): Sample[] {
  const forms = pipeForms(parts, locale, syntax, (text) => scan(text, reading));
  const explicit = parts.flatMap(({ interval }) => (interval ? intervalSamples(interval).slice(0, 1) : []));
  return countsFor(pipeScheme(locale, syntax), explicit)
    .filter((count) => partFor(parts, count, locale, syntax))
    .map((count) => render(forms.textFor(count), count, forms.count));
}

function vueSamples(forms: readonly (readonly Piece[])[]): Sample[] {
  if (forms.length < 2) return [];
  const token = findCount(forms.at(-1) ?? [], forms[forms.length > 2 ? 1 : 0] ?? []);
  return forms.slice(0, 3).map((pieces, index, used) => render(pieces, vueCounts(index, used.length)[0] ?? 0, token));
}

/** Every plural gets the same count, and every select its `other`. */
function icuSamples(nodes: readonly IcuNode[], locale: string): Sample[] {
  const plurals = choicesIn(nodes).filter(isPlural);
  const counts = plurals.flatMap((choice) => {
    const exact = choice.branches.filter(({ key }) => isExact(key)).map(({ key }) => Number(key.slice(1)));
    return countsFor(schemeOf(choice, locale), exact.filter(Number.isFinite), choice.offset);
  });
  const names = new Set(plurals.map(({ name }) => name));
  return [...new Set(counts)].map((count) => {
    const pieces = flatten(nodes, (choice) => (isPlural(choice) ? branchFor(choice, count, locale) : otherOf(choice)));
    const counted = pieces.map((piece) =>
      typeof piece !== 'string' && names.has(piece.name ?? '') ? String(count - (piece.offset ?? 0)) : piece,
    );
    return render(counted, count, undefined);
  });
}
