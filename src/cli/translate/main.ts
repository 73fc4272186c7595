import { statSync } from 'node:fs';
import { loadSettings } from '../../config/settings.js';
import { shellWord } from '../../text/terminal.js';
import { adoptSettings, emptyCache } from '../engine-setup.js';
import { command, runProgram } from '../program.js';
import type { Shell } from '../shell.js';
import { ignoredFlags, onlyClearsCache, refuseConflicts } from './combinations.js';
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
  if (!flags.generateConfigFile) refuseConflicts(flags, words);
  for (const warning of ignoredFlags(flags, words, shell.interactive)) shell.warn(warning);
  if (flags.generateConfigFile) return (await import('./wizard.js')).runWizard(flags, shell);
  if (flags.listProviders) return (await import('./listings.js')).listProviders(flags.json, shell);
  const settings = loadSettings(flags, process.env);
  adoptSettings(settings, shell);
  if (flags.clearCache) await emptyCache(settings, shell);
  if (flags.listLanguages) return (await import('./listings.js')).listLanguages(settings, flags.json, shell);
  if (flags.usage) return (await import('./listings.js')).showUsage(settings, flags.json, shell);
  if (onlyClearsCache(flags, words)) return true;
  const [word = ''] = words;
  if (words.length === 1 && isFile(word))
    shell.warn(`"${word}" is taken as the text itself. To translate that file, use --input ${shellWord(word)}.`);
  return translate(flags, words, settings, shell);
}

function isFile(word: string): boolean {
  try {
    return statSync(word).isFile();
  } catch {
    return false;
  }
}
