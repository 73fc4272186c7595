import { statSync } from 'node:fs';
import { join } from 'node:path';
import { sameForms } from '../../catalogs/files/catalog-file.js';
import type { InputError } from '../../errors.js';
import { findDoubts } from '../../fill/doubts/doubts.js';
import { problemsWith } from '../../fill/problems.js';
import { openProject, type Project } from '../../fill/project/project.js';
import { snapshotLocale } from '../../fill/project/snapshot.js';
import type { TranslationUnit } from '../../fill/project/unit.js';
import { STATE_FOLDER } from '../../fill/state/state.js';
import type { Glossary } from '../../translator/glossary/glossary.js';
import { inReviewOrder } from '../order.js';
import { needsReview } from '../review.js';
import {
  type SavedVerdict,
  saveVerdicts,
  undoVerdicts,
  type Verdict,
  type VerdictResult,
  withSameSource,
} from '../verdicts.js';
import { detached, type ReviewItem } from './item.js';
import type { RowDecision, RowRef } from './protocol.js';
import { formsToSave } from './rows.js';

const STATE_AFTER = { accept: 'accepted', edit: 'edited', reject: 'rejected' } as const;
const CHANGED = 'it was changed meanwhile';

const placeOf = ({ target, source }: TranslationUnit): string => `${target.locale}\0${target.path}\0${source.entry.id}`;

/** The entries under review and the decisions on them, kept in step with the files. */
export class ReviewSession {
  /** By id, which is also the order of review. */
  readonly items: ReviewItem[] = [];
  errors: InputError[] = [];
  /** Counts the changes to items. */
  revision = 0;
  #stamps = '';
  #work: Promise<unknown> = Promise.resolve();

  constructor(
    readonly name: string,
    public project: Project,
    readonly glossary: Glossary | undefined,
  ) {
    this.#read();
  }

  /** Runs `task` after those before it, with the items as they are on disk by then. */
  inTurn<T>(task: () => T | Promise<T>): Promise<T> {
    const result = this.#work.then(async () => {
      if (this.#stamps !== this.#stampFiles()) {
        this.project = await openProject(this.project.scope);
        this.#read();
      }
      return task();
    });
    this.#work = result.catch(() => {});
    return result;
  }

  async idle(): Promise<void> {
    await this.#work;
  }

  /** Gives, for each decision, the reason why it was not saved. */
  decide(decisions: readonly RowDecision[]): Promise<(string | undefined)[]> {
    return this.#save(
      decisions,
      (item, decision) => {
        const verdict = this.#verdictOf(item, decision);
        return typeof verdict === 'string' ? verdict : { unit: item.unit, verdict };
      },
      saveVerdicts,
      (item, saved) => {
        const before = detached(saved.before, item.unit);
        item.unit = detached(saved.after, item.unit);
        item.history.push({ verdict: saved.verdict, before, after: item.unit });
      },
    );
  }

  undo(rows: readonly RowRef[]): Promise<(string | undefined)[]> {
    return this.#save(
      rows,
      ({ history }) => history.at(-1) ?? 'there is nothing to undo',
      undoVerdicts,
      (item, saved) => {
        item.unit = detached(saved.after, item.unit);
        item.history.pop();
      },
    );
  }

  /** The unreviewed items that this one's text would fit. */
  withSameSource({ unit }: ReviewItem): ReviewItem[] {
    const open = this.items.filter(({ state }) => state === 'open');
    const units = open.map((item) => item.unit);
    const fitting = new Set(withSameSource(unit, units));
    return open.filter((item) => fitting.has(item.unit));
  }

  #asSeen({ id, revision }: RowRef): ReviewItem | undefined {
    const item = this.items[id];
    return item && item.revision <= revision ? item : undefined;
  }

  #verdictOf({ unit, state }: ReviewItem, { action }: RowDecision): Verdict | string {
    const isCorrection = action.kind === 'edit' && (state === 'accepted' || state === 'edited');
    if (state !== 'open' && !isCorrection) return state === 'elsewhere' ? CHANGED : 'it is decided already';
    if (action.kind === 'edit') {
      const forms = formsToSave(unit, action.edit);
      return typeof forms === 'string' ? forms : { kind: 'edit', forms };
    }
    if (action.kind === 'copy') {
      const model = this.#asSeen(action.from)?.unit;
      return model && withSameSource(model, [unit]).length > 0 ? { kind: 'edit', forms: model.texts } : CHANGED;
    }
    const problems = action.kind === 'accept' ? problemsWith(unit, unit.texts, undefined) : [];
    const error = problems.find(({ severity }) => severity === 'error');
    return error ? `${error.message}; correct it first` : action;
  }

  async #save<Ref extends RowRef, Step>(
    refs: readonly Ref[],
    prepare: (item: ReviewItem, ref: Ref) => Step | string,
    write: (steps: Step[]) => Promise<VerdictResult[]>,
    note: (item: ReviewItem, saved: SavedVerdict) => void,
  ): Promise<(string | undefined)[]> {
    const batch = new Map<ReviewItem, { readonly index: number; readonly step: Step }>();
    const refusals = refs.map((ref, index) => {
      const item = this.#asSeen(ref);
      if (!item || batch.has(item)) return CHANGED;
      const step = prepare(item, ref);
      if (typeof step === 'string') return step;
      batch.set(item, { index, step });
      return undefined;
    });
    const results = await write([...batch.values()].map(({ step }) => step));
    this.revision++;
    for (const [place, [item, { index }]] of [...batch].entries()) {
      const { saved, reason } = results[place] ?? { reason: CHANGED };
      refusals[index] = reason;
      if (!saved) continue;
      note(item, saved);
      const last = item.history.at(-1);
      item.state = last ? STATE_AFTER[last.verdict.kind] : 'open';
      item.revision = this.revision;
      item.words = undefined;
    }
    // A refusal may come of a change that the stamps did not show.
    this.#stamps = results.every(({ saved }) => saved) ? this.#stampFiles() : '';
    return refusals;
  }

  /** An item whose entry has changed gets a new revision, and can no longer be undone. */
  #read(): void {
    this.#stamps = this.#stampFiles();
    this.errors = [...this.project.errors];
    this.revision++;
    const units = [...this.project.targets.values()].flatMap((targets) =>
      snapshotLocale(targets, this.errors).flatMap((snapshot) => snapshot.units),
    );
    const due = new Set(units.filter(needsReview));
    const doubts = findDoubts([...due], this.glossary);
    const byPlace = new Map(this.items.length > 0 ? units.map((unit) => [placeOf(unit), unit]) : []);
    const { revision } = this;
    for (const item of this.items) {
      const unit = byPlace.get(placeOf(item.unit));
      // A file that is half saved or in conflict says nothing about its entries.
      if (!unit && this.errors.length > 0) continue;
      const isDue = unit !== undefined && due.delete(unit);
      const isSame = unit?.source.hash === item.unit.source.hash && sameForms(unit.texts, item.unit.texts);
      if (!isSame || isDue !== (item.state === 'open')) {
        Object.assign(item, { revision, state: isDue ? 'open' : 'elsewhere', history: [], words: undefined });
      }
      if (unit) item.unit = unit;
      if (isDue) item.doubts = doubts.get(unit) ?? [];
    }
    for (const unit of inReviewOrder([...due], doubts)) {
      const id = this.items.length;
      this.items.push({ id, revision, unit, state: 'open', doubts: doubts.get(unit) ?? [], history: [] });
    }
  }

  /** Differs once a catalog or the state has been written. */
  #stampFiles(): string {
    const { sources, targets } = this.project;
    const paths = new Set([
      ...sources.flatMap(({ file, textFile }) => [file.path, textFile?.path ?? file.path]),
      ...[...targets.values()].flat().flatMap(({ path, root }) => [path, join(root, STATE_FOLDER)]),
      ...this.project.errors.flatMap(({ path }) => path ?? []),
    ]);
    const stats = [...paths].map((path) => statSync(path, { throwIfNoEntry: false }));
    return stats.map((stat) => `${stat?.ctimeMs} ${stat?.mtimeMs} ${stat?.size}`).join();
  }
}
