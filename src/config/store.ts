import { existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname } from 'node:path';
import type Conf from 'conf';
import { InputError, systemCode } from '../errors.js';
import { type Ini, type IniFile, interpolated, parseIni, readIniFile, sectionNamed } from './ini.js';
import { changeIni, type IniChange } from './ini-edit.js';

/** By section and key, with `%` resolved. When stored, undefined removes an entry, and null turns it into a comment. */
type StoredValues = Record<string, Readonly<Record<string, string | null | undefined>>>;

/** One of the user's settings files. Its `sections` give the line of each value. */
export interface SettingsFile extends IniFile {
  readonly values: Readonly<StoredValues>;
}

/** Undefined where there is no such file. */
export function readSettings(path: string): SettingsFile | undefined {
  try {
    if (statSync(path).isFile()) {
      const { conf, lastRead } = openStore(path);
      return { values: conf.store, ...lastRead() };
    }
  } catch (error) {
    if (systemCode(error) === undefined) throw error;
  }
  // conf reads a file more than once, which a pipe does not allow. This also says why a file cannot be read.
  const file = readIniFile(path);
  return file && { values: valuesOf(file.sections), ...file };
}

/** Makes the changes and leaves every other line as it is. The file is replaced whole, readable by its owner alone. */
export function storeSettings(path: string, changes: readonly IniChange[]): void {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    const { conf } = openStore(existsSync(path) ? realpathSync(path) : path);
    const values = conf.store;
    for (const { section, key, value } of changes) {
      const name = sectionNamed(Object.keys(values), section);
      values[name] = { ...values[name], [key]: value };
    }
    conf.store = values;
  } catch (error) {
    const code = systemCode(error);
    if (code === undefined) throw error;
    throw new InputError(
      `cannot write these settings (${code}); check the folder, or use --config FILE`,
      undefined,
      path,
    );
  }
}

/** The settings as they would be read after `storeSettings`. Nothing is written. */
export function previewSettings(path: string, before: string, changes: readonly IniChange[]): SettingsFile {
  const text = changes.reduce(changeIni, before);
  const sections = parseIni(text, path);
  return { path, text, sections, values: valuesOf(sections) };
}

/** conf, with INI as its format. It saves by editing the text that it read, so comments and layout stay. */
function openStore(path: string): { conf: Conf<StoredValues>; lastRead(): IniFile } {
  // Loaded only where there are settings. A literal `require` is what the bundler follows; the other serves the source.
  const loaded: { default: typeof Conf } =
    typeof require === 'function' ? require('conf') : createRequire(import.meta.url)('conf');
  let file: IniFile = { path, text: '', sections: new Map() };
  const conf = new loaded.default<StoredValues>({
    cwd: dirname(path),
    configName: basename(path),
    fileExtension: '',
    configFileMode: 0o600,
    deserialize(text) {
      // conf takes every file for UTF-8, but PowerShell writes UTF-16.
      file = (/[\0\uFEFF\uFFFD]/.test(text) && readIniFile(path)) || { path, text, sections: parseIni(text, path) };
      return valuesOf(file.sections);
    },
    serialize(values) {
      const before = valuesOf(file.sections);
      return Object.entries(values)
        .flatMap(([section, entries]) => Object.entries(entries).map(([key, value]) => ({ section, key, value })))
        .filter(({ section, key, value }) => value !== before[section]?.[key])
        .reduce(changeIni, file.text);
    },
  });
  return { conf, lastRead: () => file };
}

function valuesOf(ini: Ini): StoredValues {
  const entriesOf = (name: string): StoredValues[string] =>
    Object.fromEntries([...(ini.get(name)?.keys() ?? [])].map((key) => [key, interpolated(ini, name, key)]));
  return Object.fromEntries([...ini.keys()].map((name) => [name, entriesOf(name)]));
}
