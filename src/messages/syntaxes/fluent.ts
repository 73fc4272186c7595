import { RefusedTextError } from '../../errors.js';
import { error } from '../check/mismatches.js';
import { printPattern } from '../fluent/package.js';
import { parseFluent, placeableToken } from '../fluent/parser.js';
import { checkNodes } from '../icu/check.js';
import { completeIcu, lackingCategories } from '../icu/complete.js';
import { type IcuNode, isChoice, isPlural } from '../icu/parser.js';
import { icuSamples } from '../icu/plurals.js';
import { translateNodes } from '../icu/translate.js';
import { branchNamed, choicesIn, flatten, otherOf, schemeOf } from '../icu/tree.js';
import type { Problem } from '../message.js';
import { joinSentence } from '../sentence.js';
import type { InnerPlurals, MessageRules, Reading, Syntax } from '../syntax.js';
import { rule } from '../tokens/placeholders.js';

const PLACEABLE = rule('{', /\{\s{0,99}((?:[^{}"]|"(?:[^"\\\n]|\\.){0,200}"){1,300})\}/, ([raw, inner = '']) =>
  placeableToken(raw, inner.trim()),
);

/** A translation's nodes. Where only fractions are `other`, as in Russian, the default variant stands for `many`. */
function nodesIn(text: string, locale: string, reading: Reading): IcuNode[] {
  const withMany = (node: IcuNode): IcuNode => {
    if (!isChoice(node)) return node;
    const branches = node.branches.map((branch) => ({ ...branch, nodes: branch.nodes.map(withMany) }));
    const other = branches.find(({ key }) => key === 'other');
    const isSpare = isPlural(node) && !schemeOf(node, locale).samples('other').some(Number.isInteger);
    if (other && isSpare && !branchNamed(node, 'many')) branches.push({ ...other, key: 'many' });
    return { ...node, branches };
  };
  return parseFluent(text, reading).nodes?.map(withMany) ?? [];
}

/** Each locale decides for itself on the attributes of its terms, and on the platform, so these are no arguments. */
function withoutPrivateChoices(nodes: readonly IcuNode[]): IcuNode[] {
  return nodes.flatMap((node): IcuNode[] => {
    if (!isChoice(node)) return [node];
    const branches = node.branches.map((branch) => ({ ...branch, nodes: withoutPrivateChoices(branch.nodes) }));
    if (node.name !== node.selector) return [{ ...node, branches }];
    return [...(branches.find(({ key }) => key === node.defaultKey)?.nodes ?? otherOf(node))];
  });
}

function check(original: string, text: string, reading: Reading, rules: MessageRules): Problem[] {
  const source = parseFluent(original, reading).nodes;
  const { fault } = parseFluent(text, reading);
  if (fault !== undefined) return [error('syntax', `not a valid message: ${fault}`)];
  if (!source) return [];
  const translated = withoutPrivateChoices(nodesIn(text, rules.to, reading));
  const references = new Set(
    flatten(source).flatMap((it) => (typeof it !== 'string' && it.kind === 'reference' ? it.id : [])),
  );
  // A locale may have terms of its own, and every selector has a default.
  const isHarmless = ({ placeholder, message }: Problem): boolean =>
    references.has(placeholder?.id ?? '') || /has no "other" branch|repeats a branch/.test(message);
  return checkNodes(withoutPrivateChoices(source), translated, reading, rules).map((problem) =>
    isHarmless(problem) ? { ...problem, severity: 'note' } : problem,
  );
}

const SELECTORS: InnerPlurals = {
  sign: /->[ \t]*\n/,
  translate(text, job) {
    const { nodes, fault } = parseFluent(text, job.writing);
    if (!nodes) throw new RefusedTextError(`the source is not valid Fluent: ${fault}`);
    return translateNodes(nodes, [], job);
  },
  check,
  samples: (text, locale, reading) => icuSamples(nodesIn(text, locale, reading), locale),
  forms(text) {
    const reading = { syntax: fluentSyntax, protect: [], inline: undefined };
    return text.includes('->') ? [joinSentence(flatten(parseFluent(text, reading).nodes ?? []))] : undefined;
  },
  lacksForms(original, text, reading, { to }) {
    const names = new Set(choicesIn(parseFluent(original, reading).nodes ?? []).map(({ name }) => name));
    return choicesIn(nodesIn(text, to, reading)).some(
      (choice) => names.has(choice.name) && lackingCategories(choice, to, reading).length > 0,
    );
  },
  complete: (original, text, job) =>
    completeIcu(parseFluent(original, job.writing).nodes ?? [], text, nodesIn(text, job.to, job.writing), job),
};

const printBranch = (key: string, text: string): string =>
  `[${key.replace(/^=/, '')}]${printPattern(text.trim() || '{ "" }', '        ')}`;

/** Project Fluent. A message's text is its pattern as written, without the indentation. */
export const fluentSyntax: Syntax = {
  name: 'fluent',
  placeholders: [PLACEABLE],
  reserved: /\n/,
  plurals: SELECTORS,
  escape: (text) => text.replace(/[{}]|(?<=\n {0,99})[[*.]/g, '{ "$&" }'),
  choices: {
    branch: printBranch,
    choice({ selector, defaultKey }, branches) {
      const lines = branches.map(([key, text]) => `   ${key === defaultKey ? '*' : ' '}${printBranch(key, text)}\n`);
      return `{ ${selector} ->\n${lines.join('')}}`;
    },
  },
};

/** A term's variables come from the messages of its own locale, so a translation may have any. */
export const fluentTermSyntax: Syntax = {
  ...fluentSyntax,
  plurals: { ...SELECTORS, check: (...both) => check(...both).filter(({ kind }) => kind === 'syntax') },
};
