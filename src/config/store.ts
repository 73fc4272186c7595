import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { InputError, systemCode } from '../errors.js';
import { lineEndOf } from '../text/lines.js';
import { DEFAULT_SECTION, parseIni, readIniFile, sectionHeader } from './ini.js';

export interface SettingChange {
  readonly section: string;
  readonly key: string;
  /** One line. No value removes the entry. */
  readonly value: string | undefined;
  readonly keepAsComment?: boolean;
}

/** Makes the changes and leaves every other line as it is. The file is replaced whole, readable by its owner alone. */
export async function storeSettings(path: string, changes: readonly SettingChange[]): Promise<void> {
  const { default: Conf } = await import('conf');
  const text = readIniFile(path)?.text ?? '';
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    const target = existsSync(path) ? realpathSync(path) : path;
    // conf stores an object, which has no room for comments; so its one value is the list of changes to the text.
    const conf = new Conf<{ changes?: readonly SettingChange[] }>({
      cwd: dirname(target),
      configName: basename(target),
      fileExtension: '',
      configFileMode: 0o600,
      deserialize: () => ({}),
      serialize: (store) => (store.changes ?? []).reduce(changeIni, text),
    });
    conf.set({ changes });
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

export function changeIni(text: string, { section: wanted, key, value, keepAsComment }: SettingChange): string {
  const sections = parseIni(text);
  const name = [...sections.keys()].find((known) => known.trim().toLowerCase() === wanted.toLowerCase()) ?? wanted;
  const lines = text.split(/\r\n|\n|\r/);
  if (lines.at(-1) === '') lines.pop();
  const indentAt = (index: number): string => /^\s*/.exec(lines[index] ?? '')?.[0] ?? '';
  // configparser reads `%%` as `%`, and refuses a single one.
  const entryLines = value === undefined ? [] : [`${key} = ${value.replaceAll('%', '%%')}`.trimEnd()];
  const indented = (indent: string): string[] => entryLines.map((line) => indent + line);
  const existing = sections.get(name)?.get(key);
  const last = [...(sections.get(name)?.values() ?? [])].at(-1);
  const entries = [...sections.values()].flatMap((section) => [...section.values()]);
  const inValue = (index: number): boolean => entries.some(({ line, lastLine }) => line <= index && index < lastLine);
  const header = lines.findIndex((line, index) => sectionHeader(line.trim()) === name && !inValue(index));
  if (existing) {
    const start = existing.line - 1;
    const old = lines.slice(start, existing.lastLine);
    lines.splice(start, old.length, ...(keepAsComment ? old.map((line) => `# ${line}`) : indented(indentAt(start))));
  } else if (value === undefined) return text;
  // Indented like its neighbour, as a deeper line would continue the value above it.
  else if (last) lines.splice(last.lastLine, 0, ...indented(indentAt(last.line - 1)));
  else if (header >= 0) {
    const next = lines.findIndex((line, index) => index > header && /^\s*[^\s#;]/.test(line));
    lines.splice(header + 1, 0, ...indented(indentAt(next)));
  } else lines.push(...(lines.at(-1)?.trim() ? [''] : []), `[${name}]`, ...entryLines);

  // configparser needs a header above the first entry.
  const first = lines.findIndex((line) => /^\s*[^\s#;]/.test(line));
  if (first >= 0 && sectionHeader(lines[first]?.trim() ?? '') === undefined)
    lines.splice(first, 0, `[${DEFAULT_SECTION}]`);
  return lines.map((line) => line + lineEndOf(text)).join('');
}
