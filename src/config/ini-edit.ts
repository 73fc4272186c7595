import { lineEndOf } from '../text/lines.js';
import { DEFAULT_SECTION, parseIni, sectionHeader, sectionNamed } from './ini.js';

export interface IniChange {
  readonly section: string;
  readonly key: string;
  /** One line. Undefined removes the entry, and null turns it into a comment. */
  readonly value: string | null | undefined;
}

/** Changes one entry, and leaves every other line as it is. */
export function changeIni(text: string, { section: wanted, key, value }: IniChange): string {
  const sections = parseIni(text);
  const name = sectionNamed(sections.keys(), wanted);
  const lines = text.split(/\r\n|\n|\r/);
  if (lines.at(-1) === '') lines.pop();
  const indentAt = (index: number): string => /^\s*/.exec(lines[index] ?? '')?.[0] ?? '';
  // configparser reads `%%` as `%`, and refuses a single one.
  const entryLines = typeof value === 'string' ? [`${key} = ${value.replaceAll('%', '%%')}`.trimEnd()] : [];
  const indented = (indent: string): string[] => entryLines.map((line) => indent + line);
  const existing = sections.get(name)?.get(key);
  const last = [...(sections.get(name)?.values() ?? [])].at(-1);
  const entries = [...sections.values()].flatMap((section) => [...section.values()]);
  const inValue = (index: number): boolean => entries.some(({ line, lastLine }) => line <= index && index < lastLine);
  const header = lines.findIndex((line, index) => sectionHeader(line.trim()) === name && !inValue(index));
  if (existing) {
    const start = existing.line - 1;
    const old = lines.slice(start, existing.lastLine);
    lines.splice(start, old.length, ...(value === null ? old.map((line) => `# ${line}`) : indented(indentAt(start))));
  } else if (entryLines.length === 0) return text;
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
