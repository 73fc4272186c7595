import { errorsIn } from '../../../fill/problems.js';
import type { TranslationUnit } from '../../../fill/project/unit.js';
import { type Forms, SINGLE } from '../../../messages/message.js';
import { formLabel } from '../../../review/describe.js';
import { printable } from '../../../text/terminal.js';
import type { Shell } from '../../shell.js';

/** The forms as the person leaves them; undefined where they empty one, to go back. */
export async function editInline(unit: TranslationUnit, draft: Forms, shell: Shell): Promise<Forms | undefined> {
  const { default: inquirer } = await import('inquirer');
  const prompt = inquirer.createPromptModule({ output: process.stderr, signal: shell.signal });
  const forms = { ...draft };
  const texts = [...Object.values(forms), ...Object.values(unit.source.message?.forms ?? {})];
  // The prompt has one line, so line breaks and tabs are typed as escapes.
  const isEscaped = texts.some((text) => /[\r\n\t]/.test(text));
  const typed = (text: string): string => printable(isEscaped ? escapeBreaks(text) : text);
  const meant = (text: string): string => (isEscaped ? unescapeBreaks(text) : text);
  const names = Object.keys(forms);
  for (const form of names) {
    // An error in a form still to come must not block this one.
    const tolerated = form === names.at(-1) ? [] : errorsIn(unit, forms);
    const validate = (answer: string): true | string => {
      const errors = answer === '' ? [] : errorsIn(unit, { ...forms, [form]: meant(answer) });
      const error = errors.find((message) => !tolerated.includes(message));
      return error === undefined || printable(`Not saved: ${error}. Correct it, or empty the line to go back.`);
    };
    const message = form === SINGLE ? unit.target.locale : formLabel(unit, form);
    const question = { type: 'input', name: 'answer', message, prefill: 'editable', validate } as const;
    const { answer } = await prompt({ ...question, default: typed(forms[form] ?? '') });
    if (answer === '') return undefined;
    forms[form] = meant(String(answer));
  }
  return forms;
}

const BREAKS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '\\': '\\' };

function escapeBreaks(text: string): string {
  return text.replace(/[\n\r\t\\]/g, (character) => JSON.stringify(character).slice(1, -1));
}

function unescapeBreaks(text: string): string {
  return text.replace(/\\([nrt\\])/g, (_, letter: string) => BREAKS[letter] ?? letter);
}
