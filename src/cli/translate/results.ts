import type { PhraseResult } from '../../documents/phrases.js';
import { findProvider } from '../../providers/registry.js';
import { jsonLine } from '../../text/terminal.js';
import type { Shell } from '../shell.js';

const PSEUDO_NAME = findProvider('pseudo').name;

/** Lays out the results for one text, whose line ended with `end`. `framed` is the Python command's output for TEXT. */
export function render(
  results: readonly PhraseResult[],
  end: string,
  layout: 'framed' | 'plain' | 'json',
  shell: Shell,
): string {
  let output = '';
  for (const [index, result] of results.entries()) {
    const { text, translation, provider } = result;
    if (provider === PSEUDO_NAME && layout !== 'framed' && translation !== text) {
      shell.notice('This is pseudo-localisation, for testing a user interface. It is not a translation.');
    }
    if (layout === 'json') output += jsonLine(result);
    else if (layout === 'plain') output += translation + (end || (index < results.length - 1 ? '\n' : ''));
    else output += `\nTranslation: ${translation}\n${'-'.repeat(25)}\nTranslated by: ${provider}\n`;
  }
  return output;
}
