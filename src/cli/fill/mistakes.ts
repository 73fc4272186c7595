import { existsSync } from 'node:fs';
import { canonicalLocale } from '../../locales/locales.js';
import { nearestWord } from '../../text/suggest.js';
import { shellWord } from '../../text/terminal.js';
import { type FlagTable, findFlag, flagName, isGiven, parseFlags, takesValue } from '../flags.js';

/** The flags of translate-cli and of other tools, each with the one that does its work here. */
const FOREIGN_FLAGS = {
  to: { type: 'list', short: 't', help: '', meant: 'locale' },
  target: { type: 'list', help: '', meant: 'locale' },
  lang: { type: 'list', help: '', meant: 'locale' },
  language: { type: 'list', help: '', meant: 'locale' },
  from: { type: 'text', short: 'f', help: '', meant: 'sourceLocale' },
} as const;

/** Words that other tools have as subcommands. */
const SWITCH_WORDS = ['help', 'version', 'completion'];

const isLocaleList = (word: string): boolean => word.split(',').every((item) => canonicalLocale(item) !== undefined);

/**
 * Says what is wrong with a command line that shows a known mistake, and gives the whole command that was meant:
 * `tranz-fill stauts fr --json` suggests `tranz-fill status --locale fr --json`.
 */
export function explainMistake(
  title: string,
  table: FlagTable,
  argv: readonly string[],
  subcommands: readonly string[],
): string | undefined {
  const foreign = Object.entries(FOREIGN_FLAGS).filter(([name, { meant }]) => meant in table && !(name in table));
  const parsed = tryParsing({ ...table, ...Object.fromEntries(foreign) }, argv);
  if (!parsed) return undefined;
  const values: Record<string, unknown> = { ...parsed.flags };
  const faults: string[] = [];
  const add = (name: string, value: unknown): void => {
    values[name] = [values[name] ?? [], value].flat();
  };
  for (const [name, flag] of foreign) {
    if (!isGiven(values[name])) continue;
    const typed = argv.map((arg) => /^--[^=]+|^-./.exec(arg)?.[0] ?? '').find((arg) => findFlag({ [name]: flag }, arg));
    faults.push(`Unknown flag ${typed ?? `--${name}`}.`);
    add(flag.meant, values[name]);
  }
  const command = title.split(' ');
  const paths: string[] = [];
  for (const word of parsed.words) {
    const isFirst = command.length === 1 && paths.length === 0;
    const subcommand = isFirst && nearestWord(word, subcommands);
    if (existsSync(word)) paths.push(word);
    else if (SWITCH_WORDS.includes(word)) values[word] = true;
    else if ('locale' in table && isLocaleList(word)) add('locale', word);
    else if (subcommand) command.push(subcommand);
    else if (!(isFirst && word === 'fill')) return undefined;
    if (!existsSync(word)) faults.push(`${word}: no such file or folder.`);
  }
  if (faults.length === 0) return undefined;
  return `${faults[0]} Did you mean "${[...command, ...spelt(table, values), ...paths.map(shellWord)].join(' ')}"?`;
}

function tryParsing(table: FlagTable, argv: readonly string[]): ReturnType<typeof parseFlags> | undefined {
  try {
    return parseFlags(table, argv);
  } catch {
    return undefined;
  }
}

function spelt(table: FlagTable, values: Readonly<Record<string, unknown>>): string[] {
  return Object.entries(table).flatMap(([name, flag]) => {
    const [value, spelling] = [values[name], `--${flagName(name)}`];
    if (flag.type === 'toggle' && value === false) return `${spelling}=false`;
    if (!isGiven(value)) return [];
    if (!takesValue(flag)) return spelling;
    const texts = flag.type === 'list' ? [String(value)] : [value].flat().map(String);
    return texts.map((text) => `${spelling} ${flag.isSecret ? flag.value : shellWord(text)}`);
  });
}
