import { InputError } from '../../errors.js';

export function damaged(cause: string, line?: number): InputError {
  return new InputError(
    `the review state is damaged: ${cause}; restore it from version control, or delete the locale's files in .tranz to keep only the marks inside catalogs`,
    line,
  );
}
