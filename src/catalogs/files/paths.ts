import { relative, sep } from 'node:path';

/** With forward slashes on every system. */
export function slashed(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

/** From the working directory, with forward slashes. */
export function shownPath(path: string): string {
  return slashed(relative('.', path));
}
