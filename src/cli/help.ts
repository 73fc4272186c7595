import { FLAG_GROUPS, type Flag, type FlagTable, findFlag, flagName, newParser, takesValue } from './flags.js';

/** What help and completion know of a command. */
export interface Synopsis {
  /** As usage shows them, such as `[PATH...]`. */
  readonly operands: string;
  readonly summary: string;
  readonly flags: FlagTable;
  readonly examples?: readonly (readonly [command: string, meaning: string])[];
}

export async function helpText(
  name: string,
  { operands, summary, flags, examples = [] }: Synopsis,
  subcommands: readonly (readonly [name: string, summary: string])[],
): Promise<string> {
  const parser = newParser()
    .scriptName(name)
    .usage(`Usage: ${name} [options] ${operands}\n\n${summary}`)
    .wrap(Math.min(process.stdout.columns || 100, 120));
  for (const [group, heading] of Object.entries(FLAG_GROUPS)) {
    for (const [key, flag] of Object.entries(flags)) {
      if ((flag.group ?? 'common') !== group) continue;
      // The value's name is part of the option's, as yargs has no other place for it.
      const title = takesValue(flag) ? `${flagName(key)} ${flag.value ?? 'VALUE'}` : flagName(key);
      const describe = flag.choices ? `${flag.help} (${flag.choices.join(', ')})` : flag.help;
      parser.option(title, { describe, alias: flag.short ?? [], group: `${heading}:` });
    }
  }
  for (const [word, meaning] of subcommands) parser.command(word, meaning);
  // yargs would wrap an example, which could then not be copied.
  const shown = examples.map(([example, meaning]) => `\n  # ${meaning}\n  ${example}`).join('');
  return (await parser.getHelp()).trimEnd() + (shown && `\n\nExamples:${shown}`);
}

/** A script for the shell that $SHELL names. It calls the program back for each completion. */
export function completionScript(name: string): string {
  let script = '';
  newParser()
    .scriptName(name)
    .completion('completion')
    .parseSync(['completion'], {}, (_error, _argv, output) => {
      script = output;
    });
  return script.replaceAll(`${name} completion >>`, `${name} --completion >>`).trimEnd();
}

/** `typed` starts with the program's name and ends with the word being completed. With no offer, the shell offers files. */
export function completions(flags: FlagTable, subcommands: readonly string[], typed: readonly string[]): string[] {
  const [current = '', previous = '', earlier = ''] = typed.toReversed();
  // zsh gives `--to=f` as one word, and bash as three.
  const [assignment = '', assigned] = /^(--[^=]+)=/.exec(current) ?? [];
  const pending = findFlag(flags, assigned ?? (previous === '=' ? earlier : previous));
  let offers = typed.length <= 2 ? subcommands : [];
  if (pending && takesValue(pending))
    offers = valuesFor(pending, current.slice(assignment.length)).map((value) => assignment + value);
  else if (current.startsWith('-')) offers = Object.keys(flags).map((name) => `--${flagName(name)}`);
  return offers.filter((offer) => offer.startsWith(current));
}

/** In a list, the last item is completed: `fr,d` gives `fr,da` and `fr,de`. */
function valuesFor({ type, choices, hints }: Flag, typed: string): string[] {
  const settled = type === 'list' ? typed.slice(0, typed.lastIndexOf(',') + 1) : '';
  const taken = settled.split(',');
  return (choices ?? hints ?? []).filter((value) => !taken.includes(value)).map((value) => settled + value);
}
