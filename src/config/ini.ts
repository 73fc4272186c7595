import { readFileSync } from 'node:fs';
import { InputError, systemCode } from '../errors.js';
import { decodeText, sniffEncoding } from '../text/encoding.js';

export const DEFAULT_SECTION = 'DEFAULT';

export interface IniEntry {
  /** As written: `%` is not yet interpolated. The lines of a long value are joined with LF. */
  readonly value: string;
  /** Its first and last lines, counted from 1. */
  readonly line: number;
  readonly lastLine: number;
}

/** Keys are in lower case. A section holds only its own entries, not those of `[DEFAULT]`. */
export type IniSection = ReadonlyMap<string, IniEntry>;

/** Section names keep their case and order. */
export type Ini = ReadonlyMap<string, IniSection>;

export interface IniFile {
  readonly path: string;
  readonly text: string;
  readonly sections: Ini;
}

/** Reads as Python's configparser does, except that entries above the first header count as `[DEFAULT]`. */
export function parseIni(text: string, path?: string): Ini {
  const sections = new Map<string, Map<string, IniEntry>>();
  const open = (name: string): Map<string, IniEntry> => {
    const entries = sections.get(name) ?? new Map();
    sections.set(name, entries);
    return entries;
  };
  let section: Map<string, IniEntry> | undefined;
  let entry: { value: string; line: number; lastLine: number } | undefined;
  let entryIndent = 0;
  let blankLines = 0;
  for (const [index, raw] of text.split(/\r\n|\n|\r/).entries()) {
    const line = index + 1;
    const content = raw.trim();
    if (content === '') blankLines++;
    if (content === '' || content.startsWith('#') || content.startsWith(';')) continue;
    const indent = raw.length - raw.trimStart().length;
    const header = sectionHeader(content);
    if (entry && indent > entryIndent) {
      entry.value += '\n'.repeat(blankLines + 1) + content;
      entry.lastLine = line;
    } else if (header !== undefined) {
      if (header !== DEFAULT_SECTION && sections.has(header)) {
        throw new InputError(`[${header}] appears twice; join the two sections`, line, path);
      }
      section = open(header);
      entry = undefined;
    } else {
      const delimiter = content.search(/[=:]/);
      // The line is not quoted, as it may hold a key.
      if (delimiter < 1) throw new InputError('expected "name = value" or "[section]"; mend this line', line, path);
      const key = content.slice(0, delimiter).trimEnd().toLowerCase();
      section ??= open(DEFAULT_SECTION);
      const earlier = section.get(key);
      if (earlier) throw new InputError(`line ${earlier.line} already sets this; remove one of them`, line, path);
      entry = { value: content.slice(delimiter + 1).trimStart(), line, lastLine: line };
      section.set(key, entry);
      entryIndent = indent;
    }
    blankLines = 0;
  }
  return sections;
}

/** The name in a trimmed line, if it is a section's header. */
export function sectionHeader(content: string): string | undefined {
  const end = content.lastIndexOf(']');
  return content.startsWith('[') && end > 1 ? content.slice(1, end) : undefined;
}

export const isSameSection = (name: string, other: string): boolean =>
  name.trim().toLowerCase() === other.toLowerCase();

/** The spelling that a section already has, if it has one. */
export function sectionNamed(names: Iterable<string>, wanted: string): string {
  return [...names].find((name) => isSameSection(name, wanted)) ?? wanted;
}

/** Undefined where there is no such file. */
export function readIniFile(path: string): IniFile | undefined {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const code = systemCode(error);
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    const remedy = code === 'EISDIR' ? 'it is a folder; name a file' : 'check its permissions';
    throw new InputError(`cannot read these settings (${code}); ${remedy}`, undefined, path);
  }
  const text = decodeIni(bytes, path);
  const sections = parseIni(text, path);
  // A comment in some old code page does no harm; a value in one would be misread.
  for (const section of sections.values()) {
    for (const { value, line } of section.values()) {
      if (value.includes('\uFFFD')) throw new InputError('not valid UTF-8; save the file as UTF-8', line, path);
    }
  }
  return { path, text, sections };
}

function decodeIni(bytes: Buffer, path: string): string {
  if (sniffEncoding(bytes) === undefined) return bytes.toString('utf8');
  try {
    return decodeText(bytes).text;
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, error.line, path) : error;
  }
}

/** configparser's limit on values that refer to values. */
const INTERPOLATION_DEPTH = 10;
const LONGEST_VALUE = 65_536;

/** Resolves `%%` and `%(name)s` as configparser does. Any other `%`, which it would refuse, stands for itself. */
export function interpolated(ini: Ini, section: string, key: string): string | undefined {
  const find = (name: string): IniEntry | undefined =>
    ini.get(section)?.get(name) ?? ini.get(DEFAULT_SECTION)?.get(name);
  let budget = LONGEST_VALUE;
  const expand = (value: string, depth: number): string =>
    value.replace(/%%|%\(([^()]+)\)s/g, (found, name: string | undefined) => {
      if (name === undefined) return '%';
      const other = depth < INTERPOLATION_DEPTH && budget > 0 ? find(name.toLowerCase())?.value : undefined;
      budget -= (other?.length ?? 0) + 1;
      return other === undefined ? found : expand(other, depth + 1);
    });
  const entry = find(key);
  return entry && expand(entry.value, 1);
}
