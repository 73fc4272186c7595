import { exitStatus, reportFailure } from './failure.js';
import { type FlagTable, type FlagValues, firstWordIndex, parseFlags } from './flags.js';
import { completionScript, completions, helpText, type Synopsis } from './help.js';
import { Shell } from './shell.js';
import { packageVersion } from './version.js';

export interface CommandSpec<Table extends FlagTable> extends Synopsis {
  readonly flags: Table;
  /** Gives the exit status: 0, or 1 for findings. Failures are thrown. */
  run(flags: FlagValues<Table>, words: readonly string[], shell: Shell): Promise<number>;
}

export type Command = CommandSpec<FlagTable>;

export interface Program {
  readonly main: Command;
  readonly subcommands?: readonly Command[];
  /** The name that `--version` prints, if it is not the main command's. */
  readonly versionName?: string;
}

/** Every command takes these. */
const PROGRAM_FLAGS = {
  verbose: { type: 'switch', help: 'Show each request, and the stack trace of an error' },
  completion: { type: 'switch', help: 'Print a completion script for bash or zsh' },
  version: { type: 'switch', help: 'Show the version' },
  help: { type: 'switch', short: 'h', help: 'Show this help' },
} as const satisfies FlagTable;

/** Types `run` by the command's own flags. */
export function command<const Table extends FlagTable>(spec: CommandSpec<Table>): Command {
  return { ...spec, flags: { ...spec.flags, ...PROGRAM_FLAGS } };
}

/** Runs the command that `argv` names, reports its failure if it fails, and ends the process. */
export async function runProgram(program: Program, argv: readonly string[]): Promise<void> {
  const shell = new Shell(program.main.name);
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
    if (shell.signal.aborted) status = exitStatus(shell.signal.reason) || status;
    if (shell.signal.aborted) reportFailure(shell.signal.reason, shell);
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
  if (argv[0] === '--get-yargs-completions') {
    for (const line of completions(program, argv.slice(1))) shell.print(line);
    return 0;
  }
  const [chosen, rest] = chooseCommand(program, argv);
  const { flags, words } = parseFlags(chosen.flags, rest);
  const switches: Readonly<Record<string, unknown>> = flags;
  shell.verbose = switches.verbose === true;
  if (switches.help) shell.print(await helpText(program, chosen));
  else if (switches.completion) shell.print(await completionScript(program));
  else if (switches.version) shell.print(`${program.versionName ?? program.main.name}, version ${packageVersion()}`);
  else return chosen.run(flags, words, shell);
  return 0;
}

function chooseCommand({ main, subcommands = [] }: Program, argv: readonly string[]): [Command, readonly string[]] {
  for (const subcommand of subcommands) {
    if (!argv.includes(subcommand.name)) continue;
    const index = firstWordIndex({ ...main.flags, ...subcommand.flags }, argv);
    if (index !== undefined && argv[index] === subcommand.name) return [subcommand, argv.toSpliced(index, 1)];
  }
  return [main, argv];
}
