import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export type BenchFormat = 'JSON' | 'YAML' | 'PO';

const SUBJECTS = ['Your order', 'The report', 'This page', 'A new message', 'The last backup', 'Your account'];
const PREDICATES = ['is ready to download', 'could not be saved', 'was sent to the team', 'needs your attention'];
const KEYS_PER_GROUP = 50;

/** Distinct sentences. */
export function sentence(index: number): string {
  return `${SUBJECTS[index % SUBJECTS.length]} number ${index} ${PREDICATES[index % PREDICATES.length]}.`;
}

/** One message in four has a placeholder. */
export function messages(format: BenchFormat, count: number): string[] {
  const placeholder = { JSON: '{{name}}', YAML: '%{name}', PO: '%(name)s' }[format];
  return Array.from({ length: count }, (_, i) => (i % 4 ? sentence(i) : `Hello ${placeholder}. ${sentence(i)}`));
}

export function writeSource(folder: string, format: BenchFormat, count: number): void {
  const texts = messages(format, count);
  const groups: Record<string, Record<string, string>> = {};
  for (const [index, text] of texts.entries()) {
    const name = `group${Math.floor(index / KEYS_PER_GROUP)}`;
    groups[name] = { ...groups[name], [`key${index}`]: text };
  }
  const write = (path: string, lines: readonly string[]): void => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), `${lines.join('\n')}\n`);
  };
  if (format === 'JSON') write('locales/en.json', [JSON.stringify(groups, undefined, 2)]);
  else if (format === 'YAML') {
    const lines = Object.entries(groups).flatMap(([name, group]) => [
      `  ${name}:`,
      ...Object.entries(group).map(([key, text]) => `    ${key}: "${text}"`),
    ]);
    write('config/locales/en.yml', ['en:', ...lines]);
  } else {
    const entries = texts.map(
      (text, i) => `\n#: app.py:${i}\n${i % 4 ? '' : '#, python-format\n'}msgid "${text}"\nmsgstr ""`,
    );
    write('locale/messages.pot', ['msgid ""', 'msgstr "Content-Type: text/plain; charset=UTF-8\\n"', ...entries]);
  }
}
