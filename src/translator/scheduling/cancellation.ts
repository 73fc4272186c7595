/** Whether anybody still waits for a piece of work. */
export interface Demand {
  readonly wanted: boolean;
}

export const ALWAYS: Demand = { wanted: true };

/** The demand for work that several callers share. */
export class SharedDemand implements Demand {
  #others: Set<Demand> | undefined;

  constructor(readonly first: Demand) {}

  add(demand: Demand): void {
    if (this.first === ALWAYS || demand === this.first) return;
    this.#others ??= new Set();
    this.#others.add(demand);
  }

  get wanted(): boolean {
    return this.first.wanted || [...(this.#others ?? [])].some(({ wanted }) => wanted);
  }
}

/** The calls that share one signal. They share one listener too, which is there only while a call is under way. */
export class SignalDemand implements Demand {
  readonly #rejects = new Set<(reason: unknown) => void>();

  constructor(
    readonly signal: AbortSignal,
    readonly onAbort: () => void,
  ) {}

  get wanted(): boolean {
    return !this.signal.aborted;
  }

  race<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#rejects.size === 0) this.signal.addEventListener('abort', this.#abort);
      this.#rejects.add(reject);
      work.then(resolve, reject).then(() => {
        this.#rejects.delete(reject);
        if (this.#rejects.size === 0) this.signal.removeEventListener('abort', this.#abort);
      });
    });
  }

  readonly #abort = (): void => {
    for (const reject of this.#rejects) reject(this.signal.reason);
    this.onAbort();
  };
}
