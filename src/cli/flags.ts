import { parseArgs } from 'node:util';
import { ConfigurationError } from '../errors.js';
import { didYouMean } from '../text/suggest.js';

interface FlagTypes {
  switch: boolean;
  /** The last one given counts. */
  text: string | undefined;
  /** Repeats, or takes a comma list. */
  list: readonly string[];
  /** Repeats; a comma is part of the value, as in a pattern. */
  repeated: readonly string[];
  /** A whole number, zero or more. */
  count: number | undefined;
}

export interface Flag {
  readonly type: keyof FlagTypes;
  readonly help: string;
  readonly short?: string;
  /** What the value is called in help, such as FILE. */
  readonly value?: string;
  readonly choices?: readonly string[];
  /** Offered by shell completion; unlike `choices`, they are not enforced. */
  readonly hints?: readonly string[];
}

/** The entry `dryRun` is the flag `--dry-run`, also spelt `--dry_run`. Declare tables `as const satisfies FlagTable`. */
export type FlagTable = Readonly<Record<string, Flag>>;

export type FlagValues<Table extends FlagTable> = {
  readonly [Name in keyof Table]: Table[Name] extends { type: 'text'; choices: readonly (infer Choice)[] }
    ? Choice | undefined
    : FlagTypes[Table[Name]['type']];
};

export interface CommandLine<Table extends FlagTable> {
  readonly flags: FlagValues<Table>;
  readonly words: readonly string[];
}

type Token =
  | { readonly kind: 'word'; readonly index: number; readonly text: string; readonly literal: boolean }
  | { readonly kind: 'flag'; readonly spelling: string; readonly name?: string; readonly value?: string };

export function flagName(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

export function parseFlags<Table extends FlagTable>(table: Table, argv: readonly string[]): CommandLine<Table> {
  const given = new Map<string, string[]>();
  const words: string[] = [];
  for (const token of tokenize(table, argv)) {
    if (token.kind === 'word') {
      words.push(token.text);
      continue;
    }
    const { spelling, name, value } = token;
    const flag = name === undefined ? undefined : table[name];
    if (name === undefined || flag === undefined) throw unknownFlag(spelling, table);
    if (flag.type === 'switch' && value !== undefined) throw new ConfigurationError(`${spelling} takes no value.`);
    if (flag.type !== 'switch' && value === undefined) {
      throw new ConfigurationError(`${spelling} needs a value: ${spelling} ${flag.value ?? 'VALUE'}.`);
    }
    given.set(name, [...(given.get(name) ?? []), value ?? '']);
  }
  const values = Object.entries(table).map(([name, flag]) => [name, flagValue(name, flag, given.get(name) ?? [])]);
  return { flags: Object.fromEntries(values) as FlagValues<Table>, words };
}

/** Where the first word that could name a subcommand stands, if there is one. */
export function firstWordIndex(table: FlagTable, argv: readonly string[]): number | undefined {
  const word = tokenize(table, argv).find((token) => token.kind === 'word');
  return word?.literal ? undefined : word?.index;
}

function tokenize(table: FlagTable, argv: readonly string[]): Token[] {
  const names = new Map<string, string>();
  const options: Record<string, { type: 'string' | 'boolean'; short?: string }> = {};
  for (const [name, { type, short }] of Object.entries(table)) {
    for (const spelling of [flagName(name), flagName(name).replaceAll('-', '_')]) {
      names.set(`--${spelling}`, name);
      options[spelling] = { type: type === 'switch' ? 'boolean' : 'string', ...(short && { short }) };
    }
    if (short) names.set(`-${short}`, name);
  }
  // "-5" and "- item" cannot be flags. They are hidden from the tokenizer, which would split them into letters.
  const args = argv.map((arg) => (/^-[^a-z-]|^--[^a-z]/i.test(arg) ? 'word' : arg));
  const tokens: Token[] = [];
  let literal = false;
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    const { index } = token;
    if (token.kind === 'option-terminator') literal = true;
    else if (token.kind === 'positional') tokens.push({ kind: 'word', index, text: argv[index] ?? '', literal });
    else {
      const next = token.inlineValue === false ? argv[index + 1] : undefined;
      // In `-t -o` the value was forgotten; `-o` is not a language.
      const value = next === undefined ? token.value : names.has(next) ? undefined : next;
      tokens.push({ kind: 'flag', spelling: token.rawName, name: names.get(token.rawName), value });
    }
  }
  return tokens;
}

function flagValue(name: string, flag: Flag, given: readonly string[]): FlagTypes[keyof FlagTypes] {
  if (flag.type === 'switch') return given.length > 0;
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
  if (!/^\d{1,15}$/.test(last))
    throw new ConfigurationError(`--${flagName(name)} takes a whole number, not "${last}".`);
  return Number(last);
}

function unknownFlag(spelling: string, table: FlagTable): ConfigurationError {
  const known = Object.keys(table).map((name) => `--${flagName(name)}`);
  const dashed = spelling.replaceAll('_', '-');
  const related = known.find((flag) => dashed.length > 3 && (flag.startsWith(dashed) || dashed.startsWith(`${flag}-`)));
  const hint = related ? ` Did you mean "${related}"?` : dashed.length > 2 ? didYouMean(dashed, known) : '';
  return new ConfigurationError(
    `Unknown flag ${spelling}.${hint || ' See --help, or put -- before a word that starts with a dash.'}`,
  );
}
