import { SINGLE } from '../../../messages/message.js';
import { appleSyntax } from '../../../messages/syntaxes/apple.js';
import { groupBy } from '../../../text/group.js';
import type { Entry, Messages } from '../../format.js';
import { providerOf, remarksOf } from '../pairs/layout.js';
import { textOf, type XmlDocument } from '../xml/parser.js';
import { type PlistPair, stringIn } from './plist.js';

export interface StringsdictEntry extends Entry {
  /** The keys that lead to its string, or to the dictionary of its plural forms. */
  readonly path?: readonly string[] | undefined;
}

export interface StringsdictMessages extends Messages {
  readonly entries: readonly StringsdictEntry[];
  readonly top?: PlistPair | undefined;
  readonly document?: XmlDocument | undefined;
}

export const CATEGORIES: readonly string[] = ['zero', 'one', 'two', 'few', 'many', 'other'];
const RULE_TYPE = 'NSStringFormatSpecTypeKey';
/** They say what kind of rule a dictionary is, and are the same in every language. */
export const SETTINGS: readonly string[] = [RULE_TYPE, 'NSStringFormatValueTypeKey'];
const FORMAT = 'NSStringLocalizedFormatKey';
const VARIABLE = /%(?:(\d+)\$)?#@(\w+)@/g;

/** `%d` in a variable's text is that variable's argument. Numbering it `%1$d` is right only for the first. */
const LATER_VARIABLE = { ...appleSyntax, numbersArguments: false };

/**
 * A message is a format, such as `%#@files@ in %#@folders@`, and a plural for each variable. Each is an entry, and
 * together they are a list, since a format is of no use without its variables.
 */
export function entriesOf(document: XmlDocument, top: PlistPair, source: Messages | undefined): StringsdictEntry[] {
  const models = groupBy(source?.entries ?? [], ({ key }) => key);
  return [...(top.pairs ?? [])].flatMap(([key, message]) => {
    const entries = entriesIn(document, message, [key], remarksOf(message));
    const format = stringIn(message, FORMAT);
    if (!format) return entries;
    const [first] = format.matchAll(VARIABLE);
    const isFirst = first && (first[1] ? first[1] === '1' : first.index === format.indexOf('%'));
    const firstId = isFirst ? `${key}/${first[2]}` : undefined;
    const read = entries.map((it) => (it.plural && it.id !== firstId ? { ...it, syntax: LATER_VARIABLE } : it));
    return source ? withOwnVariables(read, models.get(key) ?? []) : read;
  });
}

/** A translation may name its variables differently, or have fewer. Those that differ are neither missing nor obsolete. */
function withOwnVariables(own: readonly StringsdictEntry[], models: readonly Entry[]): StringsdictEntry[] {
  if (models.length === 0) return [...own];
  const texts = own.flatMap(({ forms }) => Object.values(forms)).join('\n');
  const used = new Set(Array.from(texts.matchAll(VARIABLE), ([, , name]) => `${own[0]?.key}/${name}`));
  const isIn = (list: readonly Entry[], { id }: Entry): boolean => list.some((entry) => entry.id === id);
  const unused = models.filter((model) => model.plural && !used.has(model.id) && !isIn(own, model));
  return [
    ...own.map((entry): StringsdictEntry => (isIn(models, entry) ? entry : { ...entry, untranslatable: 'omit' })),
    ...unused.map(({ id, key, line, list }): Entry => ({ id, key, line, list, forms: {}, untranslatable: 'omit' })),
  ];
}

function entriesIn(
  document: XmlDocument,
  pair: PlistPair,
  path: readonly [string, ...string[]],
  comment: string | undefined,
): StringsdictEntry[] {
  const isPlural = stringIn(pair, RULE_TYPE) === 'NSStringPluralRuleType';
  const children = [...(pair.pairs ?? [])].filter(([name]) => !SETTINGS.includes(name));
  if (pair.pairs && !isPlural) {
    return children.flatMap(([name, child]) => entriesIn(document, child, [...path, name], comment));
  }
  const slots = isPlural ? children.filter(([name]) => CATEGORIES.includes(name)) : [[SINGLE, pair] as const];
  if (slots.some(([, { value }]) => value.name !== 'string')) return [];
  const marks = slots.flatMap(([form, slot]) => {
    const provider = textOf(slot.value) === '' ? undefined : providerOf(slot);
    return provider === undefined ? [] : [[form, provider] as const];
  });
  const [key] = path;
  return [
    {
      id: path.join('/'),
      key,
      list: key,
      path,
      line: document.lineAt(pair.start),
      forms: Object.fromEntries(slots.map(([form, { value }]) => [form, textOf(value)])),
      plural: isPlural ? 'cardinal' : undefined,
      marks: marks.length > 0 ? Object.fromEntries(marks) : undefined,
      comment,
    },
  ];
}
