import { ConfigurationError } from '../../errors.js';
import { findDoubts } from '../../fill/doubts/doubts.js';
import { problemsWith } from '../../fill/problems.js';
import type { TranslationUnit } from '../../fill/project/unit.js';
import { type Forms, SINGLE } from '../../messages/message.js';
import { inReviewOrder } from '../../review/order.js';
import { keyMatcher, saveVerdict, unitsToReview } from '../../review/review.js';
import { mayReject, type Verdict } from '../../review/verdicts.js';
import { printable } from '../../text/terminal.js';
import type { Glossary } from '../../translator/glossary/glossary.js';
import { ENGINE_FLAGS } from '../engine-flags.js';
import { command } from '../program.js';
import type { Shell } from '../shell.js';
import { KEY_FLAG, SCOPE_FLAGS } from './flags.js';
import { reportErrors } from './output.js';
import { formLabel, reviewCard } from './review-card.js';
import { reviewOnPage, WEB_FLAGS, wantsPage } from './review-web.js';
import { loadProject, projectGlossary, workspaceOf } from './workspace.js';

type Prompt = ReturnType<typeof import('inquirer').default.createPromptModule<never>>;

interface Session {
  readonly prompt: Prompt;
  readonly shell: Shell;
  readonly glossary: Glossary | undefined;
}

export default command({
  operands: '[PATH...]',
  summary: 'Accept, edit or reject machine text, one entry at a time',
  flags: { ...SCOPE_FLAGS, key: KEY_FLAG, glossary: ENGINE_FLAGS.glossary, ...WEB_FLAGS },
  async run(flags, words, shell) {
    const workspace = workspaceOf(flags, words, shell);
    const isOnPage = wantsPage(flags);
    const [project, errors] = await loadProject(workspace, shell);
    const glossary = await projectGlossary(workspace, project, flags.glossary);
    if (isOnPage) return reviewOnPage(workspace, project, glossary, flags, shell);
    const units = unitsToReview(project, flags.key.length > 0 ? keyMatcher(flags.key) : () => true, errors);
    const status = reportErrors(errors, 0, shell);
    if (units.length === 0) {
      shell.print('Nothing awaits review.');
      return status;
    }
    if (!shell.interactive) throw new ConfigurationError('review needs a terminal. In a script, use approve.');

    const { default: inquirer } = await import('inquirer');
    const prompt = inquirer.createPromptModule({ output: process.stderr, signal: shell.signal });
    const doubts = findDoubts(units, glossary);
    const saved = { accept: 0, edit: 0, reject: 0 };
    for (const [index, unit] of inReviewOrder(units, doubts).entries()) {
      const card = reviewCard(unit, `${index + 1}/${units.length}`, doubts.get(unit) ?? [], glossary, shell);
      for (const line of card) shell.print(line);
      const verdict = await judge(unit, { prompt, shell, glossary });
      if (verdict === 'quit') break;
      if (verdict === 'skip') continue;
      const reason = await saveVerdict(unit, verdict);
      if (reason) shell.warn(`Not saved: ${reason}.`);
      else saved[verdict.kind]++;
    }
    const left = units.length - saved.accept - saved.edit - saved.reject;
    shell.print(`\nAccepted ${saved.accept}, edited ${saved.edit}, rejected ${saved.reject}; ${left} left.`);
    return status;
  },
});

async function judge(unit: TranslationUnit, session: Session): Promise<Verdict | 'skip' | 'quit'> {
  const choices = [
    { name: 'Accept', value: 'accept', description: 'Clear its mark' },
    { name: 'Edit', value: 'edit', description: 'Correct it, and clear its mark' },
    ...(mayReject(unit) ? [{ name: 'Reject', value: 'reject', description: 'Make it missing again' }] : []),
    { name: 'Skip', value: 'skip', description: 'Leave it for later' },
    { name: 'Quit', value: 'quit', description: 'Your decisions so far are saved' },
  ];
  for (;;) {
    const { choice } = await session.prompt({ type: 'select', name: 'choice', message: 'Decision', choices });
    if (choice === 'skip' || choice === 'quit') return choice;
    if (choice !== 'edit') return { kind: choice === 'reject' ? 'reject' : 'accept' };
    const forms = await edit(unit, session);
    if (forms) return { kind: 'edit', forms };
  }
}

/** The forms as the person leaves them; undefined where they empty one, to go back. */
async function edit(unit: TranslationUnit, { prompt, glossary }: Session): Promise<Forms | undefined> {
  const forms = { ...unit.texts };
  const texts = [...Object.values(forms), ...Object.values(unit.source.message?.forms ?? {})];
  // The prompt has one line, so line breaks and tabs are typed as escapes.
  const isEscaped = texts.some((text) => /[\r\n\t]/.test(text));
  const typed = (text: string): string => printable(isEscaped ? escapeBreaks(text) : text);
  const meant = (text: string): string => (isEscaped ? unescapeBreaks(text) : text);
  const errorsIn = (candidate: Forms): string[] =>
    problemsWith(unit, candidate, undefined).flatMap(({ severity, message }) => (severity === 'error' ? message : []));
  const names = Object.keys(forms);
  for (const form of names) {
    // An error in a form still to come must not block this one.
    const tolerated = form === names.at(-1) ? [] : errorsIn(forms);
    const validate = (answer: string): true | string => {
      const errors = answer === '' ? [] : errorsIn({ ...forms, [form]: meant(answer) });
      const error = errors.find((message) => !tolerated.includes(message));
      return error === undefined || printable(`Not saved: ${error}. Correct it, or empty the line to go back.`);
    };
    const message = form === SINGLE ? unit.target.locale : formLabel(unit, form);
    const question = { type: 'input', name: 'answer', message, prefill: 'editable', validate } as const;
    const { answer } = await prompt({ ...question, default: typed(forms[form] ?? '') });
    if (answer === '') return undefined;
    forms[form] = meant(String(answer));
  }
  for (const { kind, message } of problemsWith(unit, forms, glossary)) {
    if (kind !== 'glossary') continue;
    const { sure } = await prompt({ type: 'confirm', name: 'sure', message: printable(`${message}. Save it anyway?`) });
    if (!sure) return undefined;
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
