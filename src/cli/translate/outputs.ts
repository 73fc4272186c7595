import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { DocumentFormat } from '../../documents/formats.js';
import type { TextInput } from '../../documents/input.js';
import { OutputFile } from '../../documents/output-file.js';
import { type Encoding, encodeText, UTF8 } from '../../text/encoding.js';
import { printable } from '../../text/terminal.js';
import type { Shell } from '../shell.js';
import type { TranslateFlags } from './flags.js';

const LOCALE = '{locale}';

/** Where the translations into some of the targets go. */
export interface TranslationOutput {
  readonly targets: readonly string[];
  /** Absent for standard output. */
  readonly file: OutputFile | undefined;
  /** Known once the input's first line is read. */
  encoding(): Encoding;
  write(text: string): Promise<void>;
}

export const isPerLocale = (path: string | undefined): boolean => path?.includes(LOCALE) ?? false;

/** One output for all the targets, or one for each if the name holds `{locale}`. */
export function openOutputs(
  { output: name, json }: TranslateFlags,
  targets: readonly string[],
  input: TextInput,
  format: DocumentFormat | undefined,
  shell: Shell,
): TranslationOutput[] {
  const open = (languages: readonly string[], path?: string): TranslationOutput => {
    const file = path === undefined ? undefined : new OutputFile(path);
    // A page may name its charset, and must then be in it even where it is piped.
    const keepsEncoding = !json && (file || (format?.declaredCharset && !shell.terminal));
    const encoding = (): Encoding => (keepsEncoding ? input.encoding : UTF8);
    const write = async (text: string): Promise<void> => {
      if (file) file.write(text, encoding());
      else if (keepsEncoding) await shell.write(encodeText(text, encoding()));
      else await shell.write(format && shell.terminal ? printable(text) : text);
    };
    return { targets: languages, file, encoding, write };
  };
  if (!name || name === '-') return [open(targets)];
  if (!isPerLocale(name)) return [open(targets, name)];
  return [...new Set(targets)].map((target) => {
    const path = name.replaceAll(LOCALE, target);
    if (isPerLocale(dirname(name))) mkdirSync(dirname(path), { recursive: true });
    return open([target], path);
  });
}
