import { about, brokenNesting, error, inventoryOf, missingTokens, note, strayTokens } from '../check/mismatches.js';
import type { Problem, Sample } from '../message.js';
import { positionalScheme } from '../plurals/positional.js';
import { countsFor, renderSample } from '../plurals/samples.js';
import type { Reading } from '../syntax.js';
import { withMarkup } from '../tokens/markup.js';
import { argument, type Piece } from '../tokens/pieces.js';
import {
  everyForm,
  formAt,
  generalForm,
  parseBanana,
  piecesIn,
  type WikiChoice,
  type WikiNode,
  wikiChoices,
} from './parser.js';

/** Each language uses the choices that it needs, with as many forms as it needs, so only what is shown is compared. */
export function checkBanana(original: string, text: string, reading: Reading): Problem[] {
  const [source, nodes] = [parseBanana(original, reading), parseBanana(text, reading)];
  if (!source) return [];
  if (!nodes) return [error('syntax', '{{ and }} are not paired')];
  const read = (list: readonly WikiNode[], pick: (choice: WikiChoice) => readonly WikiNode[]): readonly Piece[] =>
    withMarkup(piecesIn(list, pick), reading);
  const selectors = (list: readonly WikiNode[]): string[] =>
    wikiChoices(list).flatMap(({ head }) => head.raw.match(/\$\d+/g) ?? []);
  const allowed = inventoryOf([...selectors(source).map((id) => argument(id, id)), ...read(source, everyForm)]);
  const found = inventoryOf(read(nodes, everyForm));
  const general = read(source, generalForm);
  const required = [...inventoryOf(general).values()];
  const chosenBy = new Set(selectors(nodes));
  return [
    ...missingTokens(
      required.filter(({ id }) => !chosenBy.has(id)),
      found,
      allowed,
      reading,
    ),
    ...required
      .filter(({ id }) => chosenBy.has(id) && !found.has(id))
      .map((token) =>
        about(
          token,
          'lost',
          note('placeholder', `${token.raw} chooses a form, but is not shown`, 'the words may tell the number'),
        ),
      ),
    ...strayTokens(found, allowed, reading),
    ...brokenNesting(read(nodes, generalForm), [general], reading),
  ];
}

/** Every plural gets the same count. */
export function bananaSamples(text: string, locale: string, reading: Reading): Sample[] {
  const nodes = parseBanana(text, reading) ?? [];
  const plurals = wikiChoices(nodes).filter(({ head }) => head.type === 'plural');
  const id = plurals[0]?.head.name;
  if (id === undefined) return [];
  const scheme = positionalScheme(locale);
  const exact = plurals.flatMap(({ forms }) => forms.flatMap((form) => form.exact ?? []));
  return countsFor(scheme, exact).map((count) => {
    const pick = (choice: WikiChoice): readonly WikiNode[] =>
      choice.forms.find((form) => form.exact === count)?.nodes ??
      formAt(choice, choice.head.type === 'plural' ? Number(scheme.select(count)) : 0);
    return renderSample(piecesIn(nodes, pick), count, argument(id, id));
  });
}
