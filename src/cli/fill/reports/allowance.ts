import type { Settings } from '../../../config/settings.js';
import { findProvider, PROVIDERS } from '../../../providers/registry.js';
import { flagName } from '../../flags.js';
import type { Shell } from '../../shell.js';
import { FILL_FLAGS, type FillFlags } from '../flags.js';
import { figure } from './output.js';

/** Undefined unless the provider that will serve has a daily allowance. */
export function allowanceWarning(
  { engine: { chain, offline } }: Settings,
  flags: FillFlags,
  words: readonly string[],
  shell: Shell,
): ((characters: number) => void) | undefined {
  const [first] = chain;
  if (!first || (offline && chain.length > 1 && first.settings.baseUrl === undefined)) return undefined;
  const provider = findProvider(first.id);
  const allowance = provider.dailyAllowance?.(first.settings);
  if (allowance === undefined) return undefined;
  return (characters) => {
    if (characters <= allowance) return;
    shell.warn(
      `This job is ${figure(characters)} characters, and ${provider.name}'s free allowance is ${figure(allowance)} a day. ` +
        `Each run keeps what it gets. To finish sooner, ${first.settings.email ? '' : 'give --email or '}choose another provider with -p.\n` +
        `Bergamot runs on this machine, with no key and no limit: ${withBergamot(flags, words)}`,
    );
  };
}

/** The command line of the same job, without the flags that were meant for its provider or for this run alone. */
function withBergamot(flags: FillFlags, words: readonly string[]): string {
  const providerSettings = PROVIDERS.flatMap(({ settings }) => Object.keys(settings));
  const leftOut = [...providerSettings, 'provider', 'concurrency', 'timeout', 'dryRun', 'clearCache'];
  const given = Object.entries(flags).filter(([name]) => Object.hasOwn(FILL_FLAGS, name) && !leftOut.includes(name));
  const options = given.flatMap(([name, value]) =>
    [value].flat().flatMap((one) => {
      if (one === undefined || one === false) return [];
      const flag = `--${flagName(name)}`;
      return one === true ? flag : flag + (String(one).startsWith('-') ? '=' : ' ') + quoted(String(one));
    }),
  );
  const paths = words.map((word) => quoted(word.startsWith('-') ? `./${word}` : word));
  return ['tranz-fill', ...paths, ...options, '-p bergamot'].join(' ');
}

function quoted(word: string): string {
  if (process.platform === 'win32') return /^[\w./:\\-]+$/.test(word) ? word : `"${word.replaceAll('"', '""')}"`;
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
