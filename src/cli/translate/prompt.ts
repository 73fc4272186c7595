import { createInterface } from 'node:readline';
import type { Languages } from '../../documents/phrases.js';
import { AuthenticationError, ConfigurationError, TranslateError } from '../../errors.js';
import { didYouMean } from '../../text/suggest.js';
import type { Shell } from '../shell.js';
import { sourceLocale, targetLocales } from './languages.js';

interface PromptSession {
  translate(text: string): Promise<string>;
  /** The language of the last line translated, if it is known. */
  lastSource(): string | undefined;
  /** Opens a new engine. One that has failed stays stopped, and its glossary depends on the languages. */
  restart(languages: Languages): Promise<void>;
}

const COMMANDS = [':to', ':from', ':swap', ':help'];
const USAGE = ':to LANG, :from LANG and :swap change the languages. Ctrl-D ends.';

/** Translates each line typed, until Ctrl-D. A line that fails does not end the session. */
export async function runPrompt(initial: Languages, session: PromptSession, shell: Shell): Promise<void> {
  shell.notice(`Type a line to translate it. ${USAGE}`);
  let languages = initial;
  const reader = createInterface({ input: process.stdin, output: process.stderr, signal: shell.signal });
  let open = true;
  reader.on('close', () => {
    open = false;
  });
  // The terminal is in raw mode, where Ctrl-C is only a key.
  reader.on('SIGINT', () => {
    if (reader.line === '') process.emit('SIGINT');
    else for (const name of ['e', 'u']) reader.write(null, { ctrl: true, name });
  });
  const prompt = (): void => {
    reader.setPrompt(`${languages.from ?? 'auto'} → ${languages.targets.join(',')}> `);
    if (open) reader.prompt();
  };
  prompt();
  try {
    for await (const line of reader) {
      const [, command, value = ''] = /^(:[a-z]+)(?:\s+(.*))?$/.exec(line.trimEnd()) ?? [];
      try {
        if (command === ':help') process.stderr.write(`${USAGE}\n`);
        else if (command) {
          const next = changed(languages, command, value, session.lastSource());
          await session.restart(next);
          languages = next;
        } else if (line.trim()) await shell.write(await session.translate(line));
      } catch (error) {
        const lasting = !command && (error instanceof ConfigurationError || error instanceof AuthenticationError);
        if (lasting || !(error instanceof TranslateError)) throw error;
        shell.error(error.message);
        if (!command) await session.restart(languages);
      }
      prompt();
    }
    process.stderr.write('\n');
  } finally {
    reader.close();
  }
}

function changed({ from, targets }: Languages, command: string, value: string, detected?: string): Languages {
  if (command === ':to') return { from, targets: targetLocales(value) };
  if (command === ':from' && value) return { from: sourceLocale(value), targets };
  if (command === ':swap' && !value) {
    const source = from ?? detected;
    if (source) return { from: targets[0], targets: targetLocales(source) };
    throw new ConfigurationError('No source language is known yet. Name one, as in ":from en", or translate a line.');
  }
  const hint = COMMANDS.includes(command) ? '' : didYouMean(command, COMMANDS);
  throw new ConfigurationError(`Not a command.${hint} ${USAGE} To translate such a line, start it with a space.`);
}
