import { createRequire } from 'node:module';
import type * as Fluent from '@fluent/syntax';

let loaded: typeof Fluent | undefined;

/** Fluent's parser, loaded on first use. The bundler includes a literal `require`; the other serves unbundled source. */
export function fluentPackage(): typeof Fluent {
  loaded ??=
    typeof require === 'function' ? require('@fluent/syntax') : createRequire(import.meta.url)('@fluent/syntax');
  return loaded as typeof Fluent;
}

/** A pattern as it stands after `=` or a variant's key. One of several lines starts on the next line, indented. */
export function printPattern(text: string, indent: string): string {
  const isBlock = text.includes('\n') && !/^[[*.]/.test(text);
  return (isBlock ? `\n${text}` : ` ${text}`).replace(/\n(?=[^\n])/g, `\n${indent}`);
}
