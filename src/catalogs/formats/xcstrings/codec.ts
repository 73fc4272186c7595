import { InputError } from '../../../errors.js';
import { canonicalLocale } from '../../../locales/locales.js';
import { SINGLE } from '../../../messages/message.js';
import { appleSyntax } from '../../../messages/syntaxes/apple.js';
import { groupBy } from '../../../text/group.js';
import type { Catalog, Codec, FileContext } from '../../format.js';
import { hiddenIds, isKeyword, storyboardText } from '../../keys-as-text.js';
import { parseJson } from '../json/parser.js';
import { printJson } from '../json/printer.js';
import { type Member, memberAt, type Tree, textAt } from '../tree/nodes.js';
import { type Localizations, obstacleIn, planChanges } from './editor.js';
import { isUnusedSubstitution, membersOf, nodeAt, type StringUnit, unitsOf } from './units.js';

interface StringCatalog {
  readonly tree: Tree;
  readonly sourceLanguage: string;
  readonly strings: ReadonlyMap<string, Member>;
  /** As the file spells them. */
  readonly locales: readonly string[];
}

export const xcstrings: Codec = {
  read,
  create: ({ spelling }) =>
    `{\n  "sourceLanguage" : ${JSON.stringify(spelling)},\n  "strings" : {\n\n  },\n  "version" : "1.0"\n}`,
  locales(text) {
    const { sourceLanguage, locales } = parse(text);
    return { source: sourceLanguage, all: locales };
  },
};

/** The same text is read once for each of its locales. */
let latest: StringCatalog | undefined;

function parse(text: string): StringCatalog {
  if (latest?.tree.text === text) return latest;
  const tree = parseJson(text);
  const sourceLanguage = textAt(tree.top.value, 'sourceLanguage');
  const table = nodeAt(tree.top.value, 'strings');
  if (!sourceLanguage || table?.kind !== 'map') {
    throw new InputError('is not a string catalog: it needs "sourceLanguage" and "strings"', 1);
  }
  const strings = new Map(table.members.map((member) => [member.key, member]));
  const locales = new Set([sourceLanguage]);
  for (const { value } of strings.values()) {
    for (const { key } of membersOf(nodeAt(value, 'localizations'))) locales.add(key);
  }
  latest = { tree, sourceLanguage, strings, locales: [...locales] };
  return latest;
}

/** The text of each string that the source language has no unit for. It is empty where the key is a mere id. */
function impliedTexts({ strings, sourceLanguage }: StringCatalog): Map<string, string> {
  const unworded = [...strings.values()].flatMap(({ key, value }) => {
    const localizations = nodeAt(value, 'localizations');
    const own = memberAt(localizations, sourceLanguage);
    if (membersOf(own?.value).length > 0) return [];
    const translation = textAt(nodeAt(membersOf(localizations)[0]?.value, 'stringUnit'), 'value') ?? '';
    return { key, translation, quoted: storyboardText(textAt(value, 'comment')) };
  });
  const ids = hiddenIds(unworded.filter(({ quoted }) => quoted === undefined));
  return new Map(unworded.map(({ key, quoted }) => [key, quoted ?? (ids.has(key) || isKeyword(key) ? '' : key)]));
}

function read(text: string, { locale, spelling, charset, source }: FileContext): Catalog {
  const parsed = parse(text);
  const { tree, sourceLanguage, strings, locales } = parsed;
  const spellings = locales.filter((name) => name === spelling || canonicalLocale(name) === locale);
  const spellingIn = ({ value }: Member): string =>
    spellings.find((name) => nodeAt(value, 'localizations', name)) ?? spellings[0] ?? spelling;
  const isSource = spellings.includes(sourceLanguage);
  const implied = isSource ? impliedTexts(parsed) : undefined;
  const models = groupBy<StringUnit, string | undefined>(source?.entries ?? [], (unit) => unit.name);

  const entries = [...strings.values()].flatMap((string): StringUnit[] => {
    const { key, value, line } = string;
    const localization = memberAt(nodeAt(value, 'localizations'), spellingIn(string));
    const units = localization ? unitsOf(key, localization) : [];
    if (!isSource) return withOwnSubstitutions(models.get(key) ?? [], alignedWith(models.get(key) ?? [], units));
    if (units.every((unit) => unit.substitution)) {
      const forms = { [SINGLE]: (units.length === 0 ? implied?.get(key) : undefined) ?? key };
      units.unshift({ id: key, key, name: key, line, forms, syntax: appleSyntax });
    }
    const flag = nodeAt(value, 'shouldTranslate');
    const isRetired = textAt(value, 'extractionState') === 'stale';
    const isLeftOut = (flag?.kind === 'scalar' && flag.value === 'false') || isRetired;
    return units.map((unit) => ({
      ...unit,
      comment: textAt(value, 'comment'),
      untranslatable: isLeftOut || key === '' ? 'omit' : undefined,
      isRetired: isRetired || undefined,
      // A text is broken without its substitutions, and a device's variation without the others.
      list: units.length > 1 ? key : undefined,
    }));
  });

  const file: Localizations = { strings, spellingIn, units: new Map(entries.map((unit) => [unit.id, unit])) };
  return {
    entries,
    obstacle: (entry) => obstacleIn(file, entry),
    edit: (changes, from) => printJson(planChanges(file, changes, from.entries), tree, undefined, charset),
  };
}

/** Each language names its substitutions as it likes, or needs none. */
function withOwnSubstitutions(models: readonly StringUnit[], units: StringUnit[]): StringUnit[] {
  const whole = units.find((unit) => unit.id === unit.name && unit.forms[SINGLE] && !unit.marks);
  if (!whole) return units;
  const text = whole.forms[SINGLE] ?? '';
  const isIn = (list: readonly StringUnit[], { id }: StringUnit): boolean => list.some((unit) => unit.id === id);
  const unused = models.filter((model) => isUnusedSubstitution(model.path ?? [], text) && !isIn(units, model));
  return [
    ...units.map(
      (unit): StringUnit => (unit.substitution && !isIn(models, unit) ? { ...unit, untranslatable: 'omit' } : unit),
    ),
    ...unused.map(({ id, key }): StringUnit => ({ id, key, line: whole.line, forms: {}, untranslatable: 'omit' })),
  ];
}

/** Each language chooses whether to vary by device, so a single text is matched with the `other` device variation. */
function alignedWith(models: readonly StringUnit[], units: readonly StringUnit[]): StringUnit[] {
  const deviceOf = ({ path }: StringUnit): string | undefined => (path?.[1] === 'device' ? path[2] : undefined);
  const hasText = (unit: StringUnit): boolean => Object.values(unit.forms).some(Boolean);
  const whole = units.find((unit) => unit.id === unit.name && hasText(unit));
  const variants = models.filter(deviceOf);
  if (whole && variants.length > 0) {
    return [...variants.map(({ id, key }) => ({ ...whole, id, key })), ...units.filter((unit) => unit !== whole)];
  }
  const model = models.find((unit) => unit.id === unit.name);
  const fallback = units.find((unit) => deviceOf(unit) === 'other') ?? units.find(deviceOf);
  return units.map((unit) => (model && unit === fallback ? { ...unit, id: model.id, key: model.key } : unit));
}
