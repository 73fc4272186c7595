import { SINGLE } from '../../../messages/message.js';
import type { Mask } from '../../../messages/sentence.js';
import { hexOf, SHORT_ESCAPES } from '../../../text/escapes.js';
import { groupBy } from '../../../text/group.js';
import { lineFinder } from '../../../text/lines.js';
import type { Codec, Entry } from '../../format.js';
import { providerOf, remarksOf } from '../pairs/layout.js';
import { sheetCatalog } from '../sections/editor.js';
import { entryOf, idOf, type Notation, type Pair, type SheetEntry } from '../sections/sheet.js';
import { CATEGORIES, GO_FIELDS } from '../tree/plurals.js';
import { viewOf } from '../tree/source.js';
import { parseToml } from './parser.js';

const quote = (text: string): string =>
  `"${text.replace(/["\\\p{Cc}]/gu, (sign) => SHORT_ESCAPES[sign] ?? `\\u${hexOf(sign)}`)}"`;
const key = (path: readonly string[]): string => path.map((it) => (/^[\w-]+$/.test(it) ? it : quote(it))).join('.');

const NOTATION: Notation = { comment: (words) => `# ${words}`, key, header: (path) => `[${key(path)}]`, value: quote };

const COUNT = /\.(?:Plural)?Count\b/;
/** go-i18n takes these names in any case. */
const FIELD = new RegExp(GO_FIELDS, 'i');
const fieldOf = ({ path }: Pair): string => path.at(-1)?.toLowerCase() ?? '';
const isForm = (pair: Pair): boolean => CATEGORIES.includes(fieldOf(pair));

export const toml: Codec = {
  create: () => '',
  read(text, { source }) {
    const sheet = parseToml(text);
    const lineAt = lineFinder(text);
    const models = source && viewOf(source).byId;
    const pairs = sheet.sections.flatMap((section) => section.pairs);
    const tables = groupBy(pairs, ({ path }) => idOf(path.slice(0, -1)));
    const isMessage = (id: string, fields: readonly Pair[]): boolean =>
      id !== '' &&
      (models?.has(id) || (fields.some(isForm) && !fields.some(({ path }) => models?.has(idOf(path))))) &&
      fields.every((pair) => pair.text !== undefined && (isForm(pair) || FIELD.test(fieldOf(pair))));
    const messages = new Set([...tables].flatMap(([id, fields]) => (isMessage(id, fields) ? [fields] : [])));
    const entries = pairs.flatMap((pair): SheetEntry[] => {
      const id = idOf(pair.path.slice(0, -1));
      const fields = tables.get(id);
      if (fields && messages.has(fields)) return fields[0] === pair ? [messageOf(fields, lineAt, models?.get(id))] : [];
      const entry = entryOf(pair, lineAt(pair.start));
      if (pair.text !== undefined) return [entry];
      const isList = text[pair.value.start] === '[';
      const forms = { [SINGLE]: text.slice(pair.value.start, pair.value.end) };
      return [{ ...entry, forms, untranslatable: isList ? 'omit' : 'copy', isOpaque: isList }];
    });
    return sheetCatalog(sheet, [...new Map(entries.map((entry) => [entry.id, entry])).values()], NOTATION);
  },
};

/** A table such as `[cats] one = "A cat" other = "Cats"`. With only `other` and no count, it is one plain text. */
function messageOf(fields: readonly [Pair, ...Pair[]], lineAt: (offset: number) => number, model?: Entry): SheetEntry {
  const [first] = fields;
  const table = first.path.slice(0, -1);
  const id = idOf(table);
  const own = fields.filter(isForm);
  const field = (name: string): string | undefined => fields.find((pair) => fieldOf(pair) === name)?.text;
  const isPlural =
    own.some((pair) => fieldOf(pair) !== 'other') || (model ? !!model.plural : COUNT.test(field('other') ?? ''));
  const pairs = Object.fromEntries(own.map((pair) => [isPlural ? fieldOf(pair) : SINGLE, pair]));
  const byForm = (read: (pair: Pair) => string | undefined): Record<string, string> =>
    Object.fromEntries(
      Object.entries(pairs).flatMap(([form, pair]) => (read(pair) === undefined ? [] : [[form, read(pair) ?? '']])),
    );
  const forms = byForm(({ text }) => text);
  const marks = byForm((pair) => (pair.text ? providerOf(pair) : undefined));
  const others = fields.filter((pair) => !isForm(pair));
  const isHeaded = idOf(first.section.path) === id;
  return {
    id,
    key: id,
    line: lineAt((own[0] ?? first).start),
    forms,
    plural: isPlural ? 'cardinal' : undefined,
    marks: Object.keys(marks).length > 0 ? marks : undefined,
    comment: field('description') ?? remarksOf(first) ?? (isHeaded ? remarksOf(first.section) : undefined),
    inline: actionsIn(Object.values(forms).join('\n'), field('leftdelim'), field('rightdelim')),
    pairs,
    table,
    others,
    needed: others.filter((pair) => /^id$|delim$/.test(fieldOf(pair))),
  };
}

/** The template actions of a message that has delimiters of its own, such as `<<.Name>>`. */
function actionsIn(text: string, left: string | undefined, right = '}}'): Mask[] | undefined {
  if (!left) return undefined;
  const closed = text
    .split(left)
    .slice(1)
    .filter((part) => part.includes(right));
  return closed.map((part) => ({ role: 'atom', raw: left + part.slice(0, part.indexOf(right)) + right }));
}
