import { createInterface } from 'node:readline';
import { AuthenticationError, ConfigurationError, TranslateError } from '../../errors.js';
import type { Shell } from '../shell.js';
import type { Languages } from './languages.js';
import type { Render, TranslateText } from './results.js';

export interface PromptJob {
  readonly translateText: TranslateText;
  readonly render: Render;
  readonly languages: Languages;
  /** An engine that has failed stays stopped, so the next line needs a new one. */
  restart(): Promise<void>;
}

/** Translates each line typed, until Ctrl-D. A line that fails does not end the session. */
export async function runPrompt({ translateText, render, languages, restart }: PromptJob, shell: Shell): Promise<void> {
  shell.notice('Type a line to translate it. Ctrl-D ends.');
  const prompt = `${languages.from ?? 'auto'} → ${languages.targets.join(',')}> `;
  const reader = createInterface({ input: process.stdin, output: process.stderr, prompt, signal: shell.signal });
  let open = true;
  reader.on('close', () => {
    open = false;
  });
  // The terminal is in raw mode, where Ctrl-C is only a key.
  reader.on('SIGINT', () => process.emit('SIGINT'));
  reader.prompt();
  try {
    for await (const line of reader) {
      try {
        if (line.trim()) await shell.write(render(await translateText(line), '\n'));
      } catch (error) {
        const lasting = error instanceof ConfigurationError || error instanceof AuthenticationError;
        if (lasting || !(error instanceof TranslateError)) throw error;
        shell.error(error.message);
        await restart();
      }
      if (open) reader.prompt();
    }
    process.stderr.write('\n');
  } finally {
    reader.close();
  }
}
