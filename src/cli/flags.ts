import yargs, { type Argv } from 'yargs';
import { ConfigurationError } from '../errors.js';
import { didYouMean } from '../text/suggest.js';

interface FlagTypes {
  switch: boolean;
  /** A switch for a stored setting: where it is not given, the setting decides. */
  toggle: boolean | undefined;
  /** The last one given counts. */
  text: string | undefined;
  /** Repeats, or takes a comma list. */
  list: readonly string[];
  /** Repeats; a comma is part of the value, as in a pattern. */
  repeated: readonly string[];
  /** A whole number, zero or more. */
  count: number | undefined;
}

/** The headings of help, in order. */
export const FLAG_GROUPS = {
  common: 'Common options',
  files: 'Files and streams',
  scope: 'Which entries, and how they are read',
  replacing: 'Replacing and marking',
  provider: 'Provider settings',
  wording: 'Wording',
  network: 'Network and cache',
  setup: 'Setup and listings',
  general: 'General',
} as const;

export interface Flag {
  readonly type: keyof FlagTypes;
  readonly help: string;
  /** Where help lists it: `common` by default. */
  readonly group?: keyof typeof FLAG_GROUPS;
  readonly short?: string;
  /** What the value is called in help, such as FILE. */
  readonly value?: string;
  readonly choices?: readonly string[];
  /** Offered by shell completion; unlike `choices`, they are not enforced. */
  readonly hints?: readonly string[];
  /** Its value may hold a key or a password, so no message repeats it. */
  readonly isSecret?: boolean;
}

/** The entry `dryRun` is the flag `--dry-run`, also spelt `--dry_run`. Declare tables `as const satisfies FlagTable`. */
export type FlagTable = Readonly<Record<string, Flag>>;

export type FlagValues<Table extends FlagTable> = {
  readonly [Name in keyof Table]: Table[Name] extends { type: 'text'; choices: readonly (infer Choice)[] }
    ? Choice | undefined
    : FlagTypes[Table[Name]['type']];
};

/** Puts the flags that name no group in this one, so that a flag added to the table has its place in help. */
export function inGroup<const Table extends FlagTable>(group: keyof typeof FLAG_GROUPS, table: Table): Table {
  return { ...table, ...Object.fromEntries(Object.entries(table).map(([name, flag]) => [name, { group, ...flag }])) };
}

/** Whether the command line set a flag's value. */
export const isGiven = (value: unknown): boolean =>
  Array.isArray(value) ? value.length > 0 : value !== undefined && value !== false;

export const flagName = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

export const takesValue = ({ type }: Flag): boolean => type !== 'switch' && type !== 'toggle';

/** The flag that `-t`, `--dry-run` or `--dry_run` names. */
export function findFlag(table: FlagTable, spelling: string): Flag | undefined {
  const dashed = spelling.replace(/(?<=[a-z])_/g, '-');
  return Object.entries(table).find(
    ([name, { short }]) => dashed === `--${flagName(name)}` || (short && dashed === `-${short}`),
  )?.[1];
}

/** A parser that neither prints nor exits. */
export const newParser = (): Argv => yargs([]).detectLocale(false).help(false).version(false).exitProcess(false);

export function parseFlags<Table extends FlagTable>(
  table: Table,
  argv: readonly string[],
): { flags: FlagValues<Table>; words: string[] } {
  const marked = markText(table, argv);
  const fault = marked.find((arg) => arg.fault)?.fault;
  if (fault) throw new ConfigurationError(fault);
  const flags = Object.entries(table).map(([name, flag]) => ({ ...flag, key: flagName(name) }));
  const parsed: Readonly<Record<string, unknown>> = newParser()
    .parserConfiguration({ 'camel-case-expansion': false, 'parse-positional-numbers': false })
    .string(flags.flatMap((flag) => (takesValue(flag) ? flag.key : [])))
    .boolean(flags.flatMap((flag) => (takesValue(flag) ? [] : flag.key)))
    .alias(Object.fromEntries(flags.flatMap(({ key, short }) => (short ? [[key, short]] : []))))
    .parseSync(marked.map(({ text }) => text));
  const values = Object.entries(table).map(([name, flag]) => [name, flagValue(name, flag, parsed[flagName(name)])]);
  return { flags: Object.fromEntries(values) as FlagValues<Table>, words: unmarked(parsed._) };
}

/** Where the first word that could name a subcommand stands, if there is one. */
export function firstWordIndex(table: FlagTable, argv: readonly string[]): number | undefined {
  const index = markText(table, argv).findIndex(({ isWord }) => isWord);
  return index < 0 ? undefined : index;
}

/** Whether every flag in `argv` is one of the table's, and has the value that it needs. */
export const takesFlags = (table: FlagTable, argv: readonly string[]): boolean =>
  markText(table, argv).every(({ fault }) => !fault);

/** No argument can hold this character. */
const MARK = '\0';

const unmarked = (given: unknown): string[] => [given ?? []].flat().map((text) => String(text).replace(MARK, ''));

interface MarkedArgument {
  readonly text: string;
  readonly isWord?: boolean;
  readonly fault?: string;
}

/**
 * Puts a mark before each word and value, so that yargs takes it as text. It would otherwise give `true` to the switch
 * before it, and read `- item` and `-tfr` as runs of letters. With • for the mark,
 * `-o true "- item" -tfr --secret_access_key -k1` becomes `-o •true "•- item" -t=•fr --secret-access-key •-k1`.
 */
function markText(table: FlagTable, argv: readonly string[]): MarkedArgument[] {
  const letters = Object.values(table)
    .map((flag) => (takesValue(flag) ? '' : (flag.short ?? '')))
    .join('');
  const nameAndValue = new RegExp(`^(--[^=]+|-[${letters}]*[^=]?)(?:=(.*)|(.+))?$`, 's');
  let isValue = false;
  let isAfterFlags = false;
  return argv.map((arg, index) => {
    const isWord = !isValue && !isAfterFlags;
    isValue = false;
    if (isWord && arg === '--') isAfterFlags = true;
    else if (!isWord || !/^--?[a-z]/i.test(arg)) return { text: MARK + arg, isWord };
    if (isAfterFlags) return { text: arg };
    const [, typed = '', assigned, attached] = nameAndValue.exec(arg) ?? [];
    const value = assigned ?? attached;
    const text = typed.replaceAll('_', '-');
    const spelling = typed.startsWith('--') ? typed : `-${typed.at(-1)}`;
    const flag = findFlag(table, spelling);
    if (flag === undefined) {
      const negated = value === undefined && text.startsWith('--no-') && findFlag(table, `--${text.slice(5)}`);
      return negated && !takesValue(negated) ? { text } : { text, fault: unknownFlag(spelling, table) };
    }
    if (!takesValue(flag)) {
      const isValid = value === undefined || value === 'true' || value === 'false';
      return isValid
        ? { text: `${text}=${value ?? true}` }
        : { text, fault: `${spelling} takes no value but true or false.` };
    }
    if (value !== undefined) return { text: `${text}=${MARK}${value}` };
    const next = argv[index + 1];
    // In `-t -o` the value was forgotten; `-o` is not a language.
    isValue = next !== undefined && !findFlag(table, next);
    return isValue ? { text } : { text, fault: `${spelling} needs a value: ${spelling} ${flag.value ?? 'VALUE'}.` };
  });
}

function flagValue(name: string, flag: Flag, parsed: unknown): FlagTypes[keyof FlagTypes] {
  if (!takesValue(flag)) return flag.type === 'toggle' && parsed === undefined ? undefined : parsed === true;
  const given = unmarked(parsed);
  const values = flag.type === 'list' ? given.flatMap((list) => list.split(',').map((item) => item.trim())) : given;
  for (const value of values) {
    if (flag.choices && !flag.choices.includes(value)) {
      const hint = didYouMean(value, flag.choices);
      throw new ConfigurationError(`--${flagName(name)} takes ${flag.choices.join(', ')}; not "${value}".${hint}`);
    }
  }
  if (flag.type === 'list') return [...new Set(values.filter(Boolean))];
  if (flag.type === 'repeated') return values;
  const last = values.at(-1);
  if (flag.type === 'text' || last === undefined) return last;
  if (/^\d{1,15}$/.test(last)) return Number(last);
  throw new ConfigurationError(`--${flagName(name)} takes a whole number, not "${last}".`);
}

function unknownFlag(spelling: string, table: FlagTable): string {
  const known = Object.keys(table).map((name) => `--${flagName(name)}`);
  const dashed = spelling.replaceAll('_', '-');
  const longer = known.find((flag) => dashed.length > 3 && (flag.startsWith(dashed) || dashed.startsWith(`${flag}-`)));
  const hint = (dashed.length > 2 && didYouMean(dashed, known)) || (longer && ` Did you mean "${longer}"?`);
  return `Unknown flag ${spelling}.${hint || ' See --help, or put -- before a word that starts with a dash.'}`;
}
