import { sameForms } from '../catalogs/files/catalog-file.js';
import { staleForms, type TranslationUnit } from '../fill/project/unit.js';
import { groupBy } from '../text/group.js';
import { type SavedVerdict, saveVerdicts, undoVerdicts, type Verdict, withSameSource } from './verdicts.js';

export interface RefusedVerdict {
  readonly unit: TranslationUnit;
  readonly reason: string;
}

/** What one answer did: the units that it took off the queue, each with its verdict if one was saved. */
type AnswerEffect = Map<TranslationUnit, SavedVerdict | undefined>;

/** The units of a review that goes one question at a time, with the answers so far. */
export class ReviewQueue {
  readonly #units: readonly TranslationUnit[];
  readonly #bySource: ReadonlyMap<string, readonly TranslationUnit[]>;
  readonly #passed = new Set<TranslationUnit>();
  readonly #saved = new Map<TranslationUnit, SavedVerdict>();
  readonly #separate = new Set<TranslationUnit>();
  readonly #answers: AnswerEffect[] = [];

  constructor(units: readonly TranslationUnit[]) {
    this.#units = units;
    this.#bySource = groupBy(units, ({ source }) => source.hash);
  }

  /** Of the next unit, counted from 1. */
  get position(): number {
    return this.#passed.size + 1;
  }

  get mayUndo(): boolean {
    return this.#answers.length > 0;
  }

  count(kind: Verdict['kind']): number {
    return [...this.#saved.values()].filter(({ verdict }) => verdict.kind === kind).length;
  }

  /** The next unit, and then those that would look the same to the reviewer. One answer decides them all. */
  next(): [TranslationUnit, ...TranslationUnit[]] | undefined {
    const unit = this.#units.find((candidate) => !this.#passed.has(candidate));
    if (!unit) return undefined;
    if (this.#separate.has(unit) || unit.authors.person.length > 0) return [unit];
    const isRepeat = (other: TranslationUnit): boolean =>
      !this.#passed.has(other) &&
      sameForms(other.texts, unit.texts) &&
      other.source.entry.comment === unit.source.entry.comment &&
      staleForms(other).length === staleForms(unit).length;
    return [unit, ...this.withSameSource(unit).filter(isRepeat)];
  }

  /** The undecided units, skipped ones too, that a correction of this one would fit. */
  withSameSource(unit: TranslationUnit): TranslationUnit[] {
    const undecided = (this.#bySource.get(unit.source.hash) ?? []).filter((other) => !this.#saved.has(other));
    return withSameSource(unit, undecided);
  }

  /** From now on, each of these gets a question of its own. */
  separate(units: readonly TranslationUnit[]): void {
    for (const unit of units) this.#separate.add(unit);
  }

  skip(units: readonly TranslationUnit[]): void {
    this.#answers.push(new Map(units.map((unit) => [unit, undefined])));
    for (const unit of units) this.#passed.add(unit);
  }

  decide(units: readonly TranslationUnit[], verdict: Verdict): Promise<RefusedVerdict[]> {
    this.skip(units);
    return this.decideAlso(units, verdict);
  }

  /** Extends the last answer to more units, so that one undo takes all of it back. */
  async decideAlso(units: readonly TranslationUnit[], verdict: Verdict): Promise<RefusedVerdict[]> {
    const results = await saveVerdicts(units.map((unit) => ({ unit, verdict })));
    return units.flatMap((unit, index) => {
      const { saved, reason = '' } = results[index] ?? {};
      if (!saved) return { unit, reason };
      this.#answers.at(-1)?.set(unit, saved);
      this.#saved.set(unit, saved);
      this.#passed.add(unit);
      return [];
    });
  }

  /** Takes the last answer back, so that its question is the next one. */
  async undo(): Promise<RefusedVerdict[]> {
    const effect = [...(this.#answers.pop() ?? [])];
    const decided = effect.flatMap(([unit, saved]) => (saved ? { unit, saved } : []));
    const results = await undoVerdicts(decided.map(({ saved }) => saved));
    const refusals = decided.flatMap(({ unit }, index) => {
      const reason = results[index]?.reason;
      if (reason === undefined) this.#saved.delete(unit);
      return reason === undefined ? [] : { unit, reason };
    });
    // A unit that an earlier answer skipped stays skipped.
    const isSkipped = (unit: TranslationUnit): boolean => this.#answers.some((earlier) => earlier.has(unit));
    for (const [unit] of effect) if (!this.#saved.has(unit) && !isSkipped(unit)) this.#passed.delete(unit);
    return refusals;
  }
}
