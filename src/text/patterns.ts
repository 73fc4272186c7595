import { ConfigurationError } from '../errors.js';

/** Compiles what `--protect` or tranz.ini gives. */
export function protectPattern(source: string): RegExp {
  let reason = '';
  // Unicode mode is needed for \p{L}, but refuses the bare braces that placeholder patterns often have.
  for (const flags of ['gu', 'g']) {
    try {
      return new RegExp(source, flags);
    } catch (error) {
      reason = error instanceof Error ? error.message.slice(error.message.lastIndexOf(': ') + 2) : '';
    }
  }
  throw new ConfigurationError(`"${source}" is not a regular expression: ${reason}.`);
}
