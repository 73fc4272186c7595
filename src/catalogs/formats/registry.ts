import { readHead } from '../files/safe-write.js';
import type { Format } from '../format.js';
import { ANDROID } from './android/format.js';
import { ARB } from './arb/format.js';
import { FLUENT } from './fluent/format.js';
import { INI } from './ini/format.js';
import { JAVASCRIPT } from './javascript/format.js';
import { JSON_FORMAT } from './json/format.js';
import { MO } from './mo/format.js';
import { PHP } from './php/format.js';
import { PO, POT } from './po/format.js';
import { PROPERTIES } from './properties/format.js';
import { QT } from './qt/format.js';
import { RESX } from './resx/format.js';
import { GROOVY_VIEW, JELLY_VIEW } from './stapler/format.js';
import { STRINGS } from './strings/format.js';
import { STRINGSDICT } from './stringsdict/format.js';
import { TOML } from './toml/format.js';
import { XAML } from './xaml/format.js';
import { XCSTRINGS } from './xcstrings/format.js';
import { XLIFF } from './xliff/format.js';
import { YAML } from './yaml/format.js';

/** Of formats that share an extension, the first that claims a file reads it. */
export const FORMATS: readonly Format[] = [
  YAML,
  JSON_FORMAT,
  PO,
  POT,
  MO,
  XLIFF,
  ANDROID,
  STRINGS,
  XCSTRINGS,
  ARB,
  PROPERTIES,
  JELLY_VIEW,
  GROOVY_VIEW,
  FLUENT,
  STRINGSDICT,
  RESX,
  XAML,
  QT,
  JAVASCRIPT,
  PHP,
  TOML,
  INI,
];

export function extensionOf(path: string): string {
  return path.slice(path.lastIndexOf('.') + 1);
}

/** Whether some format has this extension. It reads no file. */
export function hasCatalogExtension(path: string): boolean {
  const extension = extensionOf(path);
  return FORMATS.some(({ extensions }) => extensions.includes(extension));
}

/**
 * A file's format, by its extension and, for a format with `claims`, by how the file starts.
 * A file that is empty or not on disk yet is judged by `model`, the file that it is made from.
 */
export function formatOf(path: string, model = path, formats = FORMATS): Format | undefined {
  const extension = extensionOf(path);
  return formats.find(
    ({ extensions, claims }) =>
      extensions.includes(extension) && (!claims || claims(readHead(path) || readHead(model))),
  );
}

/** Templates and compiled files are read, never edited. */
export function isEditable(path: string): boolean {
  return !formatOf(path)?.editedAs;
}

/** The file that a compiled one is made from: `fr.po` for `fr.mo`. */
export function compiledFrom(path: string): string | undefined {
  const format = formatOf(path);
  return format?.compiled ? path.slice(0, -extensionOf(path).length) + format.editedAs?.extensions[0] : undefined;
}
