import { sameForms } from '../../../catalogs/files/catalog-file.js';
import { InputError } from '../../../errors.js';
import { findDoubts } from '../../../fill/doubts/doubts.js';
import { errorsIn, missedTerms } from '../../../fill/problems.js';
import type { TranslationUnit } from '../../../fill/project/unit.js';
import type { Forms } from '../../../messages/message.js';
import { inReviewOrder } from '../../../review/order.js';
import { type RefusedVerdict, ReviewQueue } from '../../../review/queue.js';
import { mayReject, type Verdict } from '../../../review/verdicts.js';
import { printable } from '../../../text/terminal.js';
import type { Glossary } from '../../../translator/glossary/glossary.js';
import type { Shell } from '../../shell.js';
import { counted, quoted } from '../reports/output.js';
import { KeyAsker } from './ask.js';
import { offerCard, reviewCard } from './card.js';
import { editInline } from './edit-inline.js';
import { editInEditor } from './editor.js';

interface TerminalSession {
  readonly queue: ReviewQueue;
  readonly asker: KeyAsker;
  readonly glossary: Glossary | undefined;
  readonly shell: Shell;
}

const CHOICES = [
  { key: 'a', name: 'Accept', value: 'accept' },
  { key: 'e', name: 'Edit', value: 'edit' },
  { key: 'r', name: 'Reject', value: 'reject' },
  { key: 's', name: 'Skip', value: 'skip' },
  { key: 'q', name: 'Quit', value: 'quit' },
  { key: 'v', name: 'Editor', value: 'editor' },
  { key: 'u', name: 'Undo', value: 'undo' },
  { key: 'o', name: 'One by one', value: 'separate' },
] as const;

/** Asks about each unit until all are decided or the reviewer quits. Each decision is saved at once. */
export async function reviewInTerminal(
  units: readonly TranslationUnit[],
  glossary: Glossary | undefined,
  shell: Shell,
): Promise<void> {
  const doubts = findDoubts(units, glossary);
  const queue = new ReviewQueue(inReviewOrder(units, doubts));
  const session = { queue, asker: new KeyAsker(shell), glossary, shell };
  const warn = (words: string, refusals: readonly RefusedVerdict[]): void => {
    for (const { unit, reason } of refusals) shell.warn(`${words}: ${reason} (${quoted(unit.source.entry.key)}).`);
  };
  for (let question = queue.next(); question; question = queue.next()) {
    const [unit, ...repeats] = question;
    const position = `${queue.position}/${units.length}`;
    for (const line of reviewCard(unit, repeats, position, doubts.get(unit) ?? [], glossary, shell)) shell.print(line);
    const answer = await judge(unit, repeats, session);
    if (answer === 'quit') break;
    if (answer === 'skip') queue.skip(question);
    else if (answer === 'separate') queue.separate(question);
    else if (answer === 'undo') warn('Not undone', await queue.undo());
    else {
      const refusals = await queue.decide(question, answer);
      warn('Not saved', refusals);
      if (answer.kind !== 'edit' || refusals.length === question.length) continue;
      const others = queue.withSameSource(unit);
      if (await wantsSpread(unit, others, session)) warn('Not saved', await queue.decideAlso(others, answer));
    }
  }
  const [accepted, edited, rejected] = [queue.count('accept'), queue.count('edit'), queue.count('reject')];
  const left = units.length - accepted - edited - rejected;
  shell.print(`\nAccepted ${accepted}, edited ${edited}, rejected ${rejected}; ${left} left.`);
}

async function judge(
  unit: TranslationUnit,
  repeats: readonly TranslationUnit[],
  session: TerminalSession,
): Promise<Verdict | 'skip' | 'quit' | 'undo' | 'separate'> {
  const { queue, asker, shell } = session;
  const offered: Readonly<Record<string, boolean>> = {
    reject: [unit, ...repeats].every(mayReject),
    undo: queue.mayUndo,
    separate: repeats.length > 0,
  };
  const choices = CHOICES.filter(({ value }) => offered[value] ?? true);
  // A correction that could not be saved is where the next try starts.
  let draft = unit.texts;
  for (;;) {
    const choice = (await asker.ask('Decision', choices)) ?? 'quit';
    if (choice === 'accept' || choice === 'reject') return { kind: choice };
    if (choice !== 'edit' && choice !== 'editor') return choice;
    const forms = choice === 'edit' ? await editInline(unit, draft, shell) : fromEditor(unit, draft, shell);
    if (!forms || Object.values(forms).includes('')) continue;
    // Closing the editor, or an Enter that followed the key out of habit, approves nothing.
    if ((choice === 'editor' || asker.wasByKey) && sameForms(forms, unit.texts)) shell.print('Nothing was changed.');
    else if (await mayBeSaved(unit, forms, session)) return { kind: 'edit', forms };
    draft = forms;
  }
}

function fromEditor(unit: TranslationUnit, draft: Forms, shell: Shell): Forms | undefined {
  try {
    return editInEditor(unit, draft);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    shell.warn(`Not saved: ${error.reason}.`);
    return undefined;
  }
}

async function mayBeSaved(unit: TranslationUnit, forms: Forms, session: TerminalSession): Promise<boolean> {
  const { asker, glossary, shell } = session;
  const errors = errorsIn(unit, forms);
  if (errors.length > 0) {
    shell.warn(`Not saved: ${errors.join('; ')}. Edit again to go on from your text.`);
    return false;
  }
  for (const miss of missedTerms(unit, forms, glossary)) {
    if (!(await asker.confirm(printable(`${miss}. Save it anyway?`), true))) return false;
  }
  return true;
}

async function wantsSpread(
  unit: TranslationUnit,
  others: readonly TranslationUnit[],
  { asker, shell }: TerminalSession,
): Promise<boolean> {
  if (others.length === 0) return false;
  for (const line of offerCard(unit, others, shell)) shell.print(line);
  return asker.confirm(
    `Use your text for ${counted(others.length, 'more entry', 'more entries')} with this source?`,
    false,
  );
}
