import type { RowDecision, RowOutcome, RowRef } from '../protocol.js';
import { call, messageOf } from './api.js';
import { entries } from './dom.js';
import { changed, complain, loadPage, say, shownRows, store } from './store.js';

const STATE_AFTER = { accept: 'accepted', reject: 'rejected', edit: 'edited', copy: 'edited' } as const;
const DONE = { accepted: 'Accepted', rejected: 'Rejected', edited: 'Corrected' };

/** The rows of each step that Undo takes back, the latest last. */
let steps: (readonly number[])[] = [];
/** The revision that this page's own last write gave each row. */
const revisions = new Map<number, number>();

let queue: Promise<unknown> = Promise.resolve();
/** Decisions that are made while a save is under way go together in the next one. */
let next: { readonly decisions: RowDecision[]; readonly outcomes: Promise<readonly RowOutcome[]> } | undefined;

function inTurn<T>(task: () => Promise<T>): Promise<T> {
  const result = queue.then(task);
  queue = result.catch(() => {});
  return result;
}

export const mayUndo = (): boolean => steps.length > 0 || store.saving.size > 0;

export const allSaved = (): Promise<unknown> => queue;

/** A row as this page last knew it. */
export function refTo(id: number): RowRef {
  const shown = shownRows().find((row) => row.id === id)?.revision ?? store.list?.revision ?? 0;
  return { id, revision: Math.max(shown, revisions.get(id) ?? 0) };
}

/** Shows the decisions at once and saves them, as one step for Undo. */
export async function decide(decisions: readonly RowDecision[]): Promise<readonly RowOutcome[]> {
  const [first] = decisions;
  if (!first) return [];
  for (const { id, action } of decisions) store.saving.set(id, STATE_AFTER[action.kind]);
  if (!next) {
    const batch: RowDecision[] = [];
    const outcomes = inTurn(() => {
      if (next?.decisions === batch) next = undefined;
      return send(batch, call('decide', { decisions: batch }), 'add');
    });
    next = { decisions: batch, outcomes };
  }
  const start = next.decisions.length;
  for (const decision of decisions) next.decisions.push(decision);
  const answer = next.outcomes;
  changed();
  const outcomes = (await answer).slice(start, start + decisions.length);
  const saved = outcomes.filter(({ refusal }) => !refusal).map(({ id }) => id);
  if (saved.length > 0) steps.push(saved);
  report(DONE[STATE_AFTER[first.action.kind]], outcomes);
  return outcomes;
}

/** Takes back the last decision on one row, or else the last step. Gives the first row that it was about. */
export function undo(only?: number): Promise<number | undefined> {
  next = undefined;
  return inTurn(async () => {
    const index = steps.findLastIndex((step) => only === undefined || step.includes(only));
    const ids = only === undefined ? (steps[index] ?? []) : [only];
    if (ids.length === 0) return void say('There is nothing to undo.');
    const rows = ids.map(refTo);
    for (const id of ids) store.saving.set(id, 'open');
    changed();
    const outcomes = await send(rows, call('undo', { rows }), 'delete');
    const rest = only === undefined ? [] : (steps[index]?.filter((id) => id !== only) ?? []);
    steps = steps.flatMap((step, at) => (at !== index ? [step] : rest.length > 0 ? [rest] : []));
    report('Undid the decision on', outcomes);
    return ids[0];
  });
}

/** Where there is no answer, every row is refused with the reason. */
async function send(
  rows: readonly RowRef[],
  request: Promise<{ readonly outcomes: readonly RowOutcome[] }>,
  effect: 'add' | 'delete',
): Promise<readonly RowOutcome[]> {
  const outcomes: readonly RowOutcome[] = await request.then(
    (reply) => reply.outcomes,
    (error: unknown) => rows.map((row) => ({ ...row, refusal: messageOf(error) })),
  );
  for (const { id, revision, refusal } of outcomes) {
    if (refusal) store.refusals.set(id, refusal);
    else {
      store.refusals.delete(id);
      store.decided[effect](id);
      revisions.set(id, revision);
    }
  }
  await loadPage().catch(complain);
  for (const { id } of rows) {
    store.saving.delete(id);
    store.selected.delete(id);
  }
  return outcomes;
}

function report(done: string, outcomes: readonly RowOutcome[]): void {
  const refused = outcomes.filter(({ refusal }) => refusal);
  const saved = outcomes.length - refused.length;
  const reason = `${refused[0]?.refusal?.replace(/\.$/, '')}.`;
  if (refused.length === 0) say(`${done} ${entries(saved)}.`);
  else if (outcomes.length === 1) say(`Not saved: ${reason}`, true);
  else say(`${done} ${entries(saved)}. Not saved: ${entries(refused.length)}, the first because ${reason}`, true);
}
