import { RefusedTextError } from '../../errors.js';
import type { Sample } from '../message.js';
import { countsFor, renderSample } from '../plurals/samples.js';
import type { InnerPlurals, Reading } from '../syntax.js';
import { scan } from '../tokens/scan.js';
import { translatePieces } from '../translate/pieces.js';
import { checkIcu } from './check.js';
import { completeIcu, lackingCategories } from './complete.js';
import { ICU_CHOICE, type IcuNode, isChoice, isPlural, parseIcu } from './parser.js';
import { choiceSpans } from './spans.js';
import { translateNodes } from './translate.js';
import { branchFor, choicesIn, flatten, isExact, otherOf, schemeOf, withoutIcu } from './tree.js';

const nodesOf = (text: string, reading: Reading): IcuNode[] => parseIcu(text, reading).nodes ?? [];

export const ICU_PLURALS: InnerPlurals = {
  sign: ICU_CHOICE,
  translate(text, job) {
    const { nodes, fault } = parseIcu(text, job.writing);
    if (nodes) return translateNodes(nodes, [], job);
    if (ICU_CHOICE.test(text)) throw new RefusedTextError(`the source is not valid ICU: ${fault}`);
    const writing = withoutIcu(job.writing);
    return translatePieces(scan(text, writing), [], { ...job, writing });
  },
  check: checkIcu,
  samples: (text, locale, reading) => icuSamples(nodesOf(text, reading), locale),
  spans: (text, locale, reading) =>
    choiceSpans(nodesOf(text, reading), text, locale, ({ type }, { key, start }) =>
      // The branches of Java's `choice` have no braces.
      type === 'choice' ? { start: start + key.length, closer: 0 } : { start: text.indexOf('{', start) + 1, closer: 1 },
    ),
  isNested: (text, reading) => parseIcu(text, reading).nodes?.some(isChoice) ?? true,
  lacksForms(original, text, reading, { to }) {
    const names = new Set(choicesIn(nodesOf(original, reading)).map(({ name }) => name));
    return choicesIn(nodesOf(text, reading)).some(
      (choice) => names.has(choice.name) && lackingCategories(choice, to, reading).length > 0,
    );
  },
  complete: (original, text, job) => completeIcu(nodesOf(original, job.writing), text, nodesOf(text, job.writing), job),
};

/** Every plural gets the same count, and every select its `other`. */
export function icuSamples(nodes: readonly IcuNode[], locale: string): Sample[] {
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
    return renderSample(counted, count, undefined);
  });
}
