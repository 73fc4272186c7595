import { loadSettings } from '../../config/settings.js';
import { ConfigurationError } from '../../errors.js';
import { adoptSettings, emptyCache } from '../engine-setup.js';
import { flagName } from '../flags.js';
import { command, runProgram } from '../program.js';
import type { Shell } from '../shell.js';
import { TRANSLATE_FLAGS, type TranslateFlags } from './flags.js';
import { translate } from './translation.js';

const translateCli = command({
  operands: '[TEXT...]',
  summary: 'Translates TEXT, a file or standard input.',
  flags: TRANSLATE_FLAGS,
  examples: [
    ['translate-cli -t zh This is a pen.', 'a phrase'],
    ['translate-cli -t fr --input notes.txt', 'a file, line by line'],
    ['translate-cli -t fr,de --input a.md --output a.{locale}.md', 'a document'],
    ['translate-cli -t de -p deepl,mymemory Hello', 'MyMemory if DeepL fails'],
  ],
  async run(flags, words, shell) {
    const isWhole = await perform(flags, words, shell);
    return isWhole === false ? 1 : 0;
  },
});

export function main(argv: string[]): Promise<void> {
  return runProgram({ name: 'translate-cli', main: translateCli, versionName: 'translate' }, argv);
}

/** False if part of a document stays untranslated. */
async function perform(flags: TranslateFlags, words: readonly string[], shell: Shell): Promise<unknown> {
  if (flags.generateConfigFile) return (await import('./wizard.js')).runWizard(flags, shell);
  refuseConflicts(flags, words);
  if (flags.listProviders) return (await import('./listings.js')).listProviders(flags.json, shell);
  const settings = loadSettings(flags, process.env);
  adoptSettings(settings, shell);
  if (flags.clearCache) await emptyCache(settings, shell);
  if (flags.listLanguages) return (await import('./listings.js')).listLanguages(settings, flags.json, shell);
  if (flags.usage) return (await import('./listings.js')).showUsage(settings, flags.json, shell);
  const asksForWork = words.length > 0 || flags.to.length > 0 || flags.input || flags.interactive || flags.stream;
  return asksForWork || !flags.clearCache ? translate(flags, words, settings, shell) : true;
}

function refuseConflicts(flags: TranslateFlags, words: readonly string[]): void {
  const given = (...names: (keyof TranslateFlags)[]): string[] =>
    names.filter((name) => flags[name]).map((name) => `--${flagName(name)}`);
  const jobs = [
    ...given('listProviders', 'listLanguages', 'usage', 'interactive', 'input'),
    ...(words.length > 0 ? ['TEXT'] : []),
  ];
  for (const [one, other] of [jobs, given('interactive', 'output'), given('interactive', 'paragraphs')]) {
    if (other) throw new ConfigurationError(`${one} and ${other} cannot be used together; leave one out.`);
  }
}
