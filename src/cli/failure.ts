import { ConfigurationError, InputError, systemCode, TranslateError, UnsupportedLanguageError } from '../errors.js';
import { ClosedPipe, Interruption, type Shell } from './shell.js';

export function exitStatus(error: unknown): number {
  if (error instanceof ClosedPipe) return 0;
  if (isInterruption(error)) return 130;
  if (error instanceof ConfigurationError || error instanceof InputError) return 2;
  if (error instanceof UnsupportedLanguageError) return 2;
  return error instanceof TranslateError ? 3 : 2;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function reportFailure(error: unknown, shell: Shell): void {
  shell.stopSpinner();
  if (error instanceof ClosedPipe) return;
  if (isInterruption(error)) {
    shell.notice('Interrupted.');
    return;
  }
  const message = messageOf(error);
  const foreseen = error instanceof TranslateError || systemCode(error) !== undefined;
  shell.error(foreseen ? message : `Unexpected fault: ${message}\nRun again with --verbose, and report it as a bug.`);
  if (error instanceof Error && error.stack) shell.trace(error.stack);
}

/** A prompt reads Ctrl-C as a key, so inquirer reports it with an error of its own. */
function isInterruption(error: unknown): boolean {
  return error instanceof Interruption || (error instanceof Error && error.name === 'ExitPromptError');
}
