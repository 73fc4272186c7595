import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { type InputError, RefusedTextError, UnsupportedLanguageError } from '../errors.js';
import { canonicalLocale } from '../locales/locales.js';
import type { Forms } from '../messages/message.js';
import type { Sentence, TranslateSentence } from '../messages/sentence.js';
import { addedSyntaxFinder } from '../messages/translate/added-tokens.js';
import { completePlurals } from '../messages/translate/complete.js';
import { translateMessage } from '../messages/translate/translate.js';
import { leastSure } from '../providers/confidence.js';
import type { Engine } from '../translator/engine.js';
import type { Cost, SentenceRequest } from '../translator/engine-contract.js';
import type { LocalePlan } from './plan/plan.js';
import { type FillPolicy, type NewText, needsProvider, PSEUDO, type Task } from './plan/task.js';
import { rulesToWrite } from './project/app-plurals.js';
import { asWritten } from './project/script.js';
import type { Target } from './project/target.js';
import { rulesOf, translationOf } from './project/unit.js';
import { type LocaleResult, writeLocale } from './write/locale.js';

export interface FillResult {
  readonly locales: readonly LocaleResult[];
  readonly errors: readonly InputError[];
  readonly spent: Cost;
  /** Why tasks were left: one failure that stopped the run, or one for each language that the provider lacks. */
  readonly failures: readonly unknown[];
}

export interface FillWatcher {
  readonly signal: AbortSignal;
  onProgress(done: number): void;
}

export const NO_COST: Cost = { characters: 0, requests: 0 };
/** The most messages in progress. It bounds memory when many are duplicates, which never saturate the engine. */
const MOST_IN_PROGRESS = 6000;
/** Planning and writing block the event loop, so after this long they pause for as long, to let replies in. */
const PAUSE_MS = 20;

/** What the tasks would send. Each is translated with a stand-in that returns every sentence as it came. */
export async function estimate(tasks: readonly Task[], engine: Engine): Promise<Cost> {
  const work: [Sentence, SentenceRequest][] = [];
  for (const task of tasks.filter(needsProvider)) {
    const request = requestFor(task);
    await translateTask(task, async (sentence, counts) => {
      work.push([sentence, counts ? { ...request, counts } : request]);
      return sentence;
    }).catch((error: unknown) => {
      if (!(error instanceof RefusedTextError)) throw error;
    });
  }
  await engine.findModels(work.map(([, request]) => request));
  return engine.estimate(work);
}

/** Translates all locales through one engine, and writes each as soon as it is done. A failure keeps what was received. */
export async function runFill(
  plans: Iterable<LocalePlan> | AsyncIterable<LocalePlan>,
  policy: FillPolicy,
  openEngine: (root: string) => Promise<Engine>,
  watcher: FillWatcher,
): Promise<FillResult> {
  const errors: InputError[] = [];
  const failures = new Map<string, unknown>();
  const results: Promise<LocaleResult>[] = [];
  let engine: Engine | undefined;
  let started = 0;
  let done = 0;
  let resume = (): void => {};
  let pausedAt = 0;
  const pause = async (): Promise<void> => {
    if (started === done || performance.now() - pausedAt < PAUSE_MS) return;
    await sleep(PAUSE_MS);
    pausedAt = performance.now();
  };

  for await (const plan of plans) {
    const newTexts = new Map<Task, NewText>();
    const unfilled = [...plan.blocked];
    const running: Promise<void>[] = [];
    const settle = (): void => {
      watcher.onProgress(++done);
      resume();
    };
    for (const task of plan.tasks) {
      if (task.newText) newTexts.set(task, task.newText);
      if (task.newText || watcher.signal.aborted) continue;
      engine ??= await openEngine(task.unit.target.root);
      while (started - done >= MOST_IN_PROGRESS || (started > done && engine.isSaturated())) {
        await new Promise<void>((resolve) => (resume = resolve));
        await nextTurn(); // Lets the engine send its next request first.
      }
      started++;
      const succeed = (newText: NewText): void => {
        newTexts.set(task, newText);
        settle();
      };
      const fail = (error: unknown): void => {
        if (error instanceof RefusedTextError) unfilled.push({ unit: task.unit, reason: error.message });
        else failures.set(error instanceof UnsupportedLanguageError ? error.message : '', error);
        settle();
      };
      running.push(fetchText(task, engine).then(succeed, fail));
    }
    const result = Promise.all(running).then(() => writeLocale(plan, policy, newTexts, unfilled, errors, pause));
    result.catch(() => {}); // It is awaited below, once every locale has been started.
    results.push(result);
    if (engine?.isSaturated()) await pause();
  }
  await Promise.allSettled(results);
  const spent = engine?.spent() ?? NO_COST;
  return { locales: await Promise.all(results), errors, spent, failures: [...failures.values()] };
}

export async function fetchText(task: Task, engine: Engine): Promise<NewText> {
  const request = requestFor(task);
  let by = '';
  let confidence: number | undefined;
  let inPieces: boolean | undefined;
  const forms = await translateTask(task, async (sentence, counts) => {
    const translated = await engine.translate(sentence, counts ? { ...request, counts } : request);
    if (by !== PSEUDO) by = translated.provider || by;
    confidence = leastSure(confidence, translated.confidence);
    inPieces ||= translated.inPieces;
    return translated.sentence;
  });
  return { forms, by, confidence, inPieces };
}

function translateTask({ unit, forms, kind, kept }: Task, translate: TranslateSentence): Promise<Forms> {
  const { message = { forms: {} } } = unit.source;
  const rules = rulesToWrite(unit);
  if (kind === 'complete') return completePlurals(message, translationOf(unit), rules, translate);
  const keeping = kept ? { ...rules, protect: [...rules.protect, kept] } : rules;
  return translateMessage(message, { forms, scheme: unit.scheme }, keeping, translate);
}

function requestFor({ unit, examples }: Task): SentenceRequest {
  const { source, target } = unit;
  const { key, comment, context } = source.entry;
  const remarks = context && comment ? `${context}\n${comment}` : (context ?? comment);
  return {
    from: target.source.locale,
    to: asWritten(target.source.set, target.locale),
    key: source.isOwnText ? undefined : key,
    comment: remarks,
    examples,
    variety: varietyOf(target),
    syntaxIn: source.message && addedSyntaxFinder(source.message, rulesOf(unit)),
  };
}

/** Beside `pt-BR`, a project's `pt` is European, although some services take it for Brazilian. */
function varietyOf({ locale, scope, source }: Target): SentenceRequest['variety'] {
  if (locale !== 'pt') return undefined;
  const locales = [...source.set.files.map((file) => file.locale), ...scope.locales.map(canonicalLocale)];
  return locales.includes('pt-BR') ? { meant: 'pt-PT', other: 'pt-BR' } : undefined;
}
