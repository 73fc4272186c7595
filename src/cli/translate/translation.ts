import type { Settings } from '../../config/settings.js';
import { ConfigurationError } from '../../errors.js';
import { UTF8 } from '../../text/encoding.js';
import { openEngine, openGlossary } from '../engine-setup.js';
import type { Shell } from '../shell.js';
import type { TranslateFlags } from './flags.js';
import { chooseLanguages } from './languages.js';
import { type Layout, renderer, textTranslator } from './results.js';

/** Translates the words given, or else what is typed, piped or in a file. */
export async function translate(
  flags: TranslateFlags,
  words: readonly string[],
  settings: Settings,
  shell: Shell,
): Promise<void> {
  const hasText = words.length > 0;
  if (!hasText && !flags.input && !flags.interactive && !flags.stream && process.stdin.isTTY) {
    throw new ConfigurationError(
      'Nothing to translate. Give TEXT, --input FILE or --interactive, or pipe text in; see --help.',
    );
  }
  const languages = await chooseLanguages(settings, shell);
  const file =
    flags.output && flags.output !== '-' ? new (await import('./output-file.js')).OutputFile(flags.output) : undefined;
  const layout: Layout = flags.json ? 'json' : hasText && !flags.outputOnly ? 'framed' : 'plain';
  const render = renderer(layout, shell);
  const glossary = await openGlossary(settings, languages.from);
  let engine = await openEngine(settings, shell, { glossary });
  const translateText = textTranslator((sentence, errand) => engine.translate(sentence, errand), languages, settings);
  const restart = async (): Promise<void> => {
    await engine.close();
    engine = await openEngine(settings, shell, { glossary });
  };
  try {
    if (hasText) {
      const spinner = shell.spinner('Translating');
      const output = render(await translateText(words.join(' ')), '\n');
      spinner.stop();
      if (file) file.write(output, UTF8);
      else await shell.write(output);
    } else if (flags.interactive && shell.interactive) {
      await (await import('./prompt.js')).runPrompt({ translateText, render, languages, restart }, shell);
    } else {
      await (await import('./lines.js')).translateLines({ translateText, render, file }, flags, shell);
    }
    shell.signal.throwIfAborted();
    file?.commit();
  } finally {
    await engine.close();
  }
}
