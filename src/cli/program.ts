import { createRequire } from 'node:module';
import { ConfigurationError } from '../errors.js';
import { nameFlagsInMessages } from '../option-names.js';
import { exitStatus, reportFailure } from './failure.js';
import { type FlagTable, type FlagValues, firstWordIndex, inGroup, parseFlags, takesFlags } from './flags.js';
import { completionScript, completions, helpText, type Synopsis } from './help.js';
import { Shell } from './shell.js';

export interface CommandSpec<Table extends FlagTable> extends Synopsis {
  readonly flags: Table;
  /** Gives the exit status: 0, or 1 for findings. Failures are thrown. */
  run(flags: FlagValues<Table>, words: readonly string[], shell: Shell): Promise<number>;
}

export type Command = CommandSpec<FlagTable>;

export interface Program {
  readonly name: string;
  readonly main: Command;
  /** Each is loaded only when its word is on the command line. */
  readonly subcommands?: Readonly<Record<string, () => Promise<{ default: Command }>>>;
  /** Whether a subcommand's word is meant for the main command after all, where that takes the flags given. */
  isOperand?(word: string): boolean;
  /** A better message for a command line that was refused, if it shows a known mistake. */
  explain?(title: string, flags: FlagTable, argv: readonly string[]): Promise<string | undefined>;
  /** The name that `--version` prints, if it is another. */
  readonly versionName?: string;
}

/** Every command takes these. */
const PROGRAM_FLAGS = inGroup('general', {
  verbose: { type: 'switch', help: 'Show each request, and the stack trace of an error' },
  completion: { type: 'switch', help: 'Print a completion script for bash or zsh' },
  version: { type: 'switch', help: 'Show the version' },
  help: { type: 'switch', short: 'h', help: 'Show this help' },
});

/** Types `run` by the command's own flags. */
export function command<const Table extends FlagTable>(spec: CommandSpec<Table>): Command {
  return { ...spec, flags: { ...spec.flags, ...PROGRAM_FLAGS } };
}

/** Runs the command that `argv` names, reports its failure if it fails, and ends the process. */
export async function runProgram(program: Program, argv: readonly string[]): Promise<void> {
  nameFlagsInMessages();
  const shell = new Shell(program.name);
  const crash = (error: Error): void => {
    reportFailure(error, shell);
    process.exit(exitStatus(error));
  };
  process.on('uncaughtException', crash);
  // A command that waits for something that can no longer happen must not pass for done.
  process.on('beforeExit', () => crash(new Error('the command stopped before it was done.')));
  let status: number;
  try {
    status = await dispatch(program, argv, shell);
    await shell.flush();
    if (shell.signal.aborted && !shell.endsByInterruption) {
      reportFailure(shell.signal.reason, shell);
      status = exitStatus(shell.signal.reason) || status;
    }
  } catch (error) {
    const cause: unknown = shell.signal.aborted ? shell.signal.reason : error;
    reportFailure(cause, shell);
    status = exitStatus(cause);
  }
  await shell.flush();
  // Open input and idle connections would otherwise keep the process alive.
  process.exit(status);
}

async function dispatch(program: Program, argv: readonly string[], shell: Shell): Promise<number> {
  const { main, subcommands = {} } = program;
  if (argv[0] === '--get-yargs-completions') {
    const load = Object.entries(subcommands).find(([word]) => argv.slice(1, -1).includes(word))?.[1];
    const { flags } = load ? (await load()).default : main;
    for (const line of completions(flags, Object.keys(subcommands), argv.slice(1))) shell.print(line);
    return 0;
  }
  const [title, chosen, rest] = await chooseCommand(program, argv);
  try {
    return await runCommand(program, title, chosen, rest, shell);
  } catch (error) {
    const explanation = error instanceof ConfigurationError && (await program.explain?.(title, chosen.flags, rest));
    throw explanation ? new ConfigurationError(explanation) : error;
  }
}

async function runCommand(
  program: Program,
  title: string,
  chosen: Command,
  argv: readonly string[],
  shell: Shell,
): Promise<number> {
  const { name, main, subcommands = {} } = program;
  const { flags, words } = parseFlags(chosen.flags, argv);
  const switches: Readonly<Record<string, unknown>> = flags;
  shell.verbose = switches.verbose === true;
  if (switches.help) {
    const listed = Object.entries(chosen === main ? subcommands : {});
    const summaries = listed.map(async ([word, load]) => [word, (await load()).default.summary] as const);
    shell.print(await helpText(title, chosen, await Promise.all(summaries)));
  } else if (switches.completion) shell.print(completionScript(name));
  else if (switches.version) shell.print(`${program.versionName ?? name}, version ${packageVersion()}`);
  else return chosen.run(flags, words, shell);
  return 0;
}

/** The command that `argv` names, its title in help, and its own arguments. */
export async function chooseCommand(
  { name, main, subcommands = {}, isOperand }: Program,
  argv: readonly string[],
): Promise<[title: string, command: Command, argv: readonly string[]]> {
  for (const [word, load] of Object.entries(subcommands)) {
    if (!argv.includes(word)) continue;
    const subcommand = (await load()).default;
    const index = firstWordIndex({ ...main.flags, ...subcommand.flags }, argv);
    if (index === undefined || argv[index] !== word) continue;
    if (takesFlags(main.flags, argv) && isOperand?.(word)) continue;
    return [`${name} ${word}`, subcommand, argv.toSpliced(index, 1)];
  }
  return [name, main, argv];
}

function packageVersion(): string {
  // By the package's own name, which resolves alike from the source and from the bundle.
  return createRequire(import.meta.url)('translate-cli/package.json').version;
}
