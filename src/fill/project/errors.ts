import { InputError } from '../../errors.js';

/** Undefined where `read` throws an InputError, which is added to `errors`. */
export function collecting<T>(errors: InputError[], read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    return addError(errors, error);
  }
}

/** Adds an InputError to `errors` unless it is there already. Throws any other error. */
export function addError(errors: InputError[], error: unknown): undefined {
  if (!(error instanceof InputError)) throw error;
  if (!errors.some(({ message }) => message === error.message)) errors.push(error);
}
