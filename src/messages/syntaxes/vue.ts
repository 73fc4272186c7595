import { note } from '../check/mismatches.js';
import { stray, strayBrace } from '../check/syntax.js';
import { checkVariants, onlyModel, type Variant } from '../check/variants.js';
import { piecesOf } from '../icu/tree.js';
import type { Problem, Sample } from '../message.js';
import { looksPlural } from '../pipes/forms.js';
import { cldrScheme } from '../plurals/cldr.js';
import { commonestFirst, findCount, MAX_FORMS, modelFor } from '../plurals/counts.js';
import { renderSample } from '../plurals/samples.js';
import { formsWith } from '../plurals/split-forms.js';
import { defaultChoice, type VueRule, vueScheme } from '../plurals/vue.js';
import type { FormSpan, InnerPlurals, Job, Reading, Syntax } from '../syntax.js';
import { argumentsIn, type Piece } from '../tokens/pieces.js';
import { BRACED, FOREIGN, kept, PERCENT } from '../tokens/placeholders.js';
import { scan } from '../tokens/scan.js';
import { translatePieces } from '../translate/pieces.js';
import { countsOf } from '../translate/sample-numbers.js';

const AT_SIGN = kept('@', /@/);

export const hasPipePlural = (text: string): boolean =>
  text.includes('|') && looksPlural(splitVue(text), text.includes(' | '));

const VUE_PLURALS: InnerPlurals = {
  sign: /\|/,
  translate: translateVue,
  check: checkVue,
  samples: vueSamples,
  spans: vueSpans,
  isNested: (text) => text.includes('|'),
};

export const vueSyntax: Syntax = {
  name: 'vue',
  placeholders: [...PERCENT, ...FOREIGN, ...BRACED, AT_SIGN],
  singleBraces: true,
  forgivesMarkup: true,
  plurals: VUE_PLURALS,
  implicitCounts: ['{n}', '{count}'],
  checks: [strayBrace, stray(/^@$/, "an @ starts no link; write it as {'@'}")],
  recognizes: (text) =>
    /@(?:\.\w{1,20})?:[\w({]|\{'[^']{1,20}'\}/.test(text) || (hasPipePlural(text) && !/%[{\w]|\{\{/.test(text)),
  escape: (text) => text.replace(/[{}@|]/g, "{'$&'}"),
};

/** For an app that has rules of its own for the source's language or the target's. */
export function vueWith(from: VueRule | undefined, to: VueRule | undefined): Syntax {
  if (!from && !to) return vueSyntax;
  return { ...vueSyntax, plurals: { ...VUE_PLURALS, translate: (text, job) => translateByRule(text, from, to, job) } };
}

/** vue-i18n divides at every pipe outside a literal such as `{'|'}`. */
export function splitVue(text: string): string[] {
  return text.split(/(?<!\{ ?'[^'{}]{0,20})\||\|(?![^'{}]{0,20}' ?\})/);
}

/** The counts that vue-i18n's default rule shows each of so many forms for. */
function vueCounts(index: number, forms: number): number[] {
  if (index === forms - 1) return [2, 3, 4, 5, 6, 7, 8, 9, 11, 12];
  return forms === 2 ? [1] : index < 2 ? [index] : [];
}

/** Of three forms, the first is for zero. */
const singularOf = (forms: readonly (readonly Piece[])[]): readonly Piece[] => forms[forms.length > 2 ? 1 : 0] ?? [];

/** vue-i18n knows no language's rules until the app gives it some, so the source's forms are kept. */
async function translateVue(text: string, job: Job): Promise<string> {
  const forms = splitVue(text).map((form) => scan(form, job.writing));
  const count = forms.length > 1 ? findCount(forms.at(-1) ?? [], singularOf(forms)) : undefined;
  const translated = forms.map((pieces, index) => {
    const samples = count ? commonestFirst(vueCounts(index, forms.length), cldrScheme(job.to)) : [];
    return translatePieces(pieces, countsOf(count, samples), job);
  });
  return (await Promise.all(translated)).join('|');
}

async function translateByRule(
  text: string,
  from: VueRule | undefined,
  to: VueRule | undefined,
  job: Job,
): Promise<string> {
  const written = splitVue(text);
  const scheme = vueScheme(to, job.to, written.length) ?? (from && vueScheme(defaultChoice, job.to, written.length));
  // A sign between pipes, as in `Pipe (|)`, is no form.
  if (!scheme || !written.every((form) => /[\p{L}\p{N}]/u.test(form) || form.trim() === ''))
    return translateVue(text, job);
  const forms = written.map((form) => scan(form.trim(), job.writing));
  const last = forms.at(-1) ?? [];
  const formFor = (count: number): readonly Piece[] =>
    forms[from?.(count, forms.length) ?? defaultChoice(count, forms.length)] ?? last;
  const source = formsWith(formFor, formFor(100));
  const translated = scheme.forms.map((form) => {
    const { nodes, samples } = modelFor<Piece>(scheme.samples(form), source);
    return translatePieces(nodes, countsOf(source.count, commonestFirst(samples, cldrScheme(job.to))), job);
  });
  return (await Promise.all(translated)).map((form) => form.trim()).join(text.includes(' | ') ? ' | ' : '|');
}

/** An app may give vue-i18n any rule, so nothing is known of a form but that the last is the general one. */
function checkVue(original: string, text: string, reading: Reading): Problem[] {
  const originals = splitVue(original).map((form) => piecesOf(form, reading));
  if (originals.length > MAX_FORMS) return [];
  const general = originals.at(-1) ?? [];
  const texts = splitVue(text);
  const isPlural = originals.length > 1 || texts.length > 1;
  const models = isPlural ? formsWith(() => singularOf(originals), general) : onlyModel(general);
  const variants = texts.map((form, index): Variant => {
    const label = texts.length > 1 ? String(index + 1) : undefined;
    const counterpart = texts.length === originals.length ? originals[index] : originals[0];
    return index === texts.length - 1
      ? { text: form, label }
      : { text: form, label, isSmall: true, model: counterpart };
  });
  const problems = checkVariants(originals, models, variants, reading);
  if (originals.length === 1 && texts.length > 1 && argumentsIn(general).length === 0) {
    problems.push(
      note('plural', "a pipe divides this into plural forms; write {'|'} to show one", 'the forms may be meant'),
    );
  }
  return problems;
}

function vueSamples(text: string, _locale: string, reading: Reading): Sample[] {
  const forms = splitVue(text).map((form) => scan(form.trim(), reading));
  if (forms.length < 2) return [];
  const token = findCount(forms.at(-1) ?? [], singularOf(forms));
  return forms
    .slice(0, 3)
    .map((pieces, index, used) => renderSample(pieces, vueCounts(index, used.length)[0] ?? 0, token));
}

/** More than three forms need a rule of the app's own, so their counts are not known. */
function vueSpans(text: string, _locale: string, reading: Reading): FormSpan[] | undefined {
  const forms = splitVue(text);
  if (forms.length < 2) return undefined;
  let at = 0;
  return forms.map((form, index) => {
    const start = at + form.length - form.trimStart().length;
    at += form.length + 1;
    const counts = forms.length > 3 ? [] : vueCounts(index, forms.length);
    return { start, pieces: scan(form.trim(), reading), label: `form ${index + 1}`, counts };
  });
}
