import type { Argv } from 'yargs';
import { type Flag, type FlagTable, flagName } from './flags.js';

/** What help and completion know of a command. */
export interface Synopsis {
  /** The subcommand's word; for the main command, the program's name. */
  readonly name: string;
  /** As usage shows them, such as `[PATH...]`. */
  readonly operands: string;
  readonly summary: string;
  readonly flags: FlagTable;
  readonly examples?: readonly (readonly [command: string, meaning: string])[];
}

interface Synopses {
  readonly main: Synopsis;
  readonly subcommands?: readonly Synopsis[];
}

export async function helpText({ main, subcommands = [] }: Synopses, chosen: Synopsis): Promise<string> {
  const name = chosen === main ? main.name : `${main.name} ${chosen.name}`;
  const parser = withFlags(await newParser(main), chosen)
    .usage(`Usage: ${name} [options] ${chosen.operands}\n\n${chosen.summary}`)
    .wrap(Math.min(process.stdout.columns || 100, 120));
  if (chosen === main) for (const { name, summary } of subcommands) parser.command(name, summary);
  for (const [example, meaning] of chosen.examples ?? []) parser.example(example, meaning);
  return (await parser.getHelp()).trimEnd();
}

/** A script for the shell that $SHELL names. It calls the program back for each completion. */
export async function completionScript({ main }: Synopses): Promise<string> {
  let script = '';
  const parser = await newParser(main);
  parser.completion('completion').parseSync(['completion'], {}, (_error, _argv, output) => {
    script = output;
  });
  return script.replaceAll(`${main.name} completion >>`, `${main.name} --completion >>`).trimEnd();
}

/** `typed` starts with the program's name and ends with the word being completed. */
export function completions({ main, subcommands = [] }: Synopses, typed: readonly string[]): string[] {
  const [current = '', previous = ''] = typed.toReversed();
  const chosen = subcommands.find(({ name }) => typed.slice(0, -1).includes(name)) ?? main;
  const flags = Object.entries(chosen.flags);
  const [, pending] =
    flags.find(([name, { short }]) => [`--${flagName(name)}`, `-${short}`].includes(previous.replaceAll('_', '-'))) ??
    [];
  // No offer makes the shell complete a file name.
  let offers: readonly string[] = chosen === main && typed.length <= 2 ? subcommands.map(({ name }) => name) : [];
  if (pending && pending.type !== 'switch') offers = pending.choices ?? pending.hints ?? [];
  else if (current.startsWith('-')) offers = flags.map(([name]) => `--${flagName(name)}`);
  return offers.filter((offer) => offer.startsWith(current));
}

/** yargs costs more than a whole short run, so it is loaded for help and the completion script alone. */
async function newParser(main: Synopsis): Promise<Argv> {
  const { default: yargs } = await import('yargs');
  return yargs([]).scriptName(main.name).detectLocale(false).help(false).version(false).exitProcess(false);
}

function withFlags(parser: Argv, { flags }: Synopsis): Argv {
  for (const [name, flag] of Object.entries(flags)) {
    // The value's name is part of the option's, as yargs has no other place for it.
    const title = flag.type === 'switch' ? flagName(name) : `${flagName(name)} ${flag.value ?? 'VALUE'}`;
    parser.option(title, { describe: description(flag), ...(flag.short && { alias: flag.short }) });
  }
  return parser;
}

function description({ help, choices }: Flag): string {
  return choices ? `${help} (${choices.join(', ')})` : help;
}
