import type { Settings } from '../../config/settings.js';
import { documentFormat } from '../../documents/formats.js';
import { TextInput } from '../../documents/input.js';
import { type LineTranslation, streamLines, translateAllLines } from '../../documents/lines.js';
import { paragraphs } from '../../documents/paragraphs.js';
import { AUTODETECT, type Languages, translatePhrase } from '../../documents/phrases.js';
import { ConfigurationError } from '../../errors.js';
import { findProvider } from '../../providers/registry.js';
import { protectPattern } from '../../text/patterns.js';
import type { Engine } from '../../translator/engine.js';
import { openEngine, openGlossary } from '../engine-setup.js';
import type { Shell } from '../shell.js';
import { chooseFormat } from './combinations.js';
import type { TranslateFlags } from './flags.js';
import { chooseLanguages } from './languages.js';
import { openOutputs } from './outputs.js';
import { render } from './results.js';

/** Translates the words given, or else what is typed, piped or in a file. False if part of a document is left. */
export async function translate(
  flags: TranslateFlags,
  words: readonly string[],
  settings: Settings,
  shell: Shell,
): Promise<boolean> {
  const hasText = words.length > 0;
  if (!hasText && !flags.input && !flags.interactive && !flags.stream && process.stdin.isTTY) {
    throw new ConfigurationError(
      'Nothing to translate. Give TEXT, --input FILE or --interactive, or pipe text in; see --help.',
    );
  }
  const protect = flags.protect.map(protectPattern);
  let languages = await chooseLanguages(settings, shell);
  const [formatName, warning] = chooseFormat(flags, hasText, languages.targets, protect);
  if (warning) shell.warn(warning);
  const reading = { format: formatName, protect };
  const format = documentFormat(formatName);
  const isDocument = format !== undefined && !hasText && !flags.interactive;
  const input = new TextInput(flags.input, flags.encoding, format);
  let outputs = openOutputs(flags, languages.targets, input, format, shell);
  const layout = flags.json ? 'json' : hasText && !flags.outputOnly ? 'framed' : 'plain';
  const firstProvider = findProvider(settings.engine.chain[0]?.id ?? '').name;
  const engineFor = async ({ from, targets }: Languages): Promise<Engine> =>
    openEngine(settings, shell, { glossary: await openGlossary(settings, from, targets) });
  let engine = await engineFor(languages);
  let isWhole = true;
  let lastSource: string | undefined;
  /** One text for each output. */
  const translated = (text: string, end = '\n'): Promise<string[]> =>
    Promise.all(
      outputs.map(async ({ targets, encoding }) => {
        const options = { ...reading, charset: encoding().charset };
        const results = await translatePhrase(engine, text, { from: languages.from, targets }, firstProvider, options);
        for (const { from, to, untranslated = [] } of results) {
          if (from !== AUTODETECT) lastSource = from;
          isWhole &&= untranslated.length === 0;
          for (const { line, reason } of untranslated)
            shell.warn(`${hasText ? 'line ' : `${input.name}:`}${line}: not translated into ${to}: ${reason}`);
        }
        return render(results, end, layout, shell);
      }),
    );
  const write = async (texts: readonly string[]): Promise<void> => {
    shell.stopSpinner();
    for (const [index, output] of outputs.entries()) await output.write(texts[index] ?? '');
  };
  const lastEnd = !outputs[0]?.file && shell.terminal ? '\n' : '';
  try {
    if (hasText) {
      shell.spin(() => 'Translating');
      await write(await translated(words.join(' ')));
    } else if (isDocument) {
      const text = await input.whole(shell.signal);
      shell.spin(() => 'Translating');
      await write(await translated(text, text.endsWith('\n') ? '' : lastEnd).catch((error) => input.blame(error)));
    } else if (flags.interactive && shell.interactive) {
      const restart = async (next: Languages): Promise<void> => {
        const fresh = await engineFor(next);
        await engine.close();
        [engine, languages, outputs] = [fresh, next, openOutputs(flags, next.targets, input, format, shell)];
      };
      const answer = async (text: string): Promise<string> => (await translated(text)).join('');
      const { runPrompt } = await import('./prompt.js');
      await runPrompt(languages, { translate: answer, lastSource: () => lastSource, restart }, shell);
    } else {
      const lines: LineTranslation = {
        name: input.name,
        lines: flags.paragraphs ? paragraphs(input.lines(shell.signal)) : input.lines(shell.signal),
        translate: ({ text, end }) => translated(text, end || lastEnd),
      };
      if (flags.stream || flags.interactive) await streamLines(lines, write);
      else await write(await translateAllLines(lines, (progress) => shell.spin(() => `Translating: ${progress()}`)));
    }
    shell.signal.throwIfAborted();
    for (const { file } of outputs) file?.commit();
    return isWhole;
  } finally {
    await engine.close();
  }
}
