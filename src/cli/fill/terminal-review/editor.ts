import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readBytes } from '../../../catalogs/files/safe-write.js';
import { InputError } from '../../../errors.js';
import { sourceFormFor, type TranslationUnit } from '../../../fill/project/unit.js';
import { type Forms, SINGLE } from '../../../messages/message.js';
import { formLabel } from '../../../review/describe.js';
import { decodeText } from '../../../text/encoding.js';
import { withBreaksOf, withEdgesOf } from '../../../text/white-space.js';
import { quoted } from '../reports/output.js';
import { listed } from './card.js';

const END = '#### Edit the text above, and keep the lines that start with ####. All below is ignored.';

/** The forms as the person saves them in their editor. Throws an InputError where there are none to take. */
export function editInEditor(unit: TranslationUnit, draft: Forms): Forms {
  const folder = mkdtempSync(join(tmpdir(), 'tranz-fill-'));
  const path = join(folder, `${unit.target.locale}.txt`);
  const written = Buffer.from(editorText(unit, draft));
  let isKept = false;
  try {
    writeFileSync(path, written);
    runEditor(path);
    return formsInEditorText(unit, draft, decodeText(readBytes(path) ?? written).text);
  } catch (error) {
    isKept = readBytes(path)?.equals(written) === false;
    throw isKept && error instanceof InputError ? new InputError(`${error.reason}. Your text is in ${path}`) : error;
  } finally {
    if (!isKept) rmSync(folder, { recursive: true, force: true });
  }
}

/** As in git, the variable is a command line, such as `code --wait`. */
function runEditor(path: string): void {
  const isWindows = process.platform === 'win32';
  const editor = process.env.VISUAL || process.env.EDITOR || (isWindows ? 'notepad' : 'vi');
  const { status } = isWindows
    ? spawnSync(`${editor} "${path}"`, { stdio: 'inherit', shell: true })
    : spawnSync('/bin/sh', ['-c', `${editor} "$@"`, 'sh', path], { stdio: ['inherit', process.stderr, 'inherit'] });
  if (status !== 0) throw new InputError(`the editor "${editor}" failed; VISUAL or EDITOR names the one to use`);
}

const heading = (unit: TranslationUnit, form: string): string => `#### ${formLabel(unit, form)}`;

function editorText(unit: TranslationUnit, draft: Forms): string {
  const { key, context, comment } = unit.source.entry;
  const lines = [
    ...Object.entries(draft).flatMap(([form, text]) => (form === SINGLE ? [text] : [heading(unit, form), text])),
    END,
    `Key: ${quoted(key)}`,
    ...(context ? [`Context: ${context}`] : []),
    ...(comment ? [`Comment: ${comment}`] : []),
    `Source (${unit.target.source.locale}):`,
    ...listed(unit.source.message?.forms ?? {}),
  ];
  return `${lines.join('\n').replace(/\r\n?/g, '\n')}\n`;
}

function formsInEditorText(unit: TranslationUnit, draft: Forms, text: string): Forms {
  const lines = text.split(/\r\n|\n|\r/);
  const names = Object.keys(draft);
  const marks = [...names.map((form) => (form === SINGLE ? undefined : heading(unit, form))), END];
  const places = marks.map((mark) => (mark === undefined ? -1 : lines.findIndex((line) => line.trim() === mark)));
  const lost = marks.find((mark, index) => mark !== undefined && (places[index] ?? -1) <= (places[index - 1] ?? -1));
  if (lost) throw new InputError(`the line "${lost}" was changed, moved or removed`);
  return Object.fromEntries(
    names.map((form, index) => {
      const before = draft[form] ?? '';
      const edited = lines.slice((places[index] ?? -1) + 1, places[index + 1]).join('\n');
      return [form, withEdgesOf(before, sourceFormFor(unit, form), withBreaksOf(before, edited))];
    }),
  );
}
