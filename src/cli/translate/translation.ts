import type { Settings } from '../../config/settings.js';
import { TextInput } from '../../documents/input.js';
import { type LineTranslation, streamLines, translateAllLines } from '../../documents/lines.js';
import { OutputFile } from '../../documents/output-file.js';
import { paragraphs } from '../../documents/paragraphs.js';
import { translatePhrase } from '../../documents/phrases.js';
import { ConfigurationError } from '../../errors.js';
import { findProvider } from '../../providers/registry.js';
import { UTF8 } from '../../text/encoding.js';
import { openEngine, openGlossary } from '../engine-setup.js';
import type { Shell } from '../shell.js';
import type { TranslateFlags } from './flags.js';
import { chooseLanguages } from './languages.js';
import { render } from './results.js';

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
  const file = flags.output && flags.output !== '-' ? new OutputFile(flags.output) : undefined;
  const layout = flags.json ? 'json' : hasText && !flags.outputOnly ? 'framed' : 'plain';
  const glossary = await openGlossary(settings, languages.from);
  const firstProvider = findProvider(settings.engine.chain[0]?.id ?? '').name;
  let engine = await openEngine(settings, shell, { glossary });
  const input = new TextInput(flags.input, flags.encoding);
  const translated = async (text: string, end = '\n'): Promise<string> =>
    render(await translatePhrase(engine, text, languages, firstProvider), end, layout, shell);
  const write = async (text: string): Promise<void> => {
    shell.stopSpinner();
    return file ? file.write(text, flags.json ? UTF8 : input.encoding) : shell.write(text);
  };
  try {
    if (hasText) {
      shell.spin(() => 'Translating');
      await write(await translated(words.join(' ')));
    } else if (flags.interactive && shell.interactive) {
      // An engine that has failed stays stopped, so the next line needs a new one.
      const restart = async (): Promise<void> => {
        await engine.close();
        engine = await openEngine(settings, shell, { glossary });
      };
      await (await import('./prompt.js')).runPrompt(languages, translated, restart, shell);
    } else {
      const lastEnd = !file && shell.terminal ? '\n' : '';
      const lines: LineTranslation = {
        name: input.name,
        lines: flags.paragraphs ? paragraphs(input.lines(shell.signal)) : input.lines(shell.signal),
        translate: ({ text, end }) => translated(text, end || lastEnd),
      };
      if (flags.stream || flags.interactive) await streamLines(lines, write);
      else await write(await translateAllLines(lines, (progress) => shell.spin(() => `Translating: ${progress()}`)));
    }
    shell.signal.throwIfAborted();
    file?.commit();
  } finally {
    await engine.close();
  }
}
