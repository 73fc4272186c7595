/** Whether the caller has given up. An AbortSignal is one. */
export interface Cancellation {
  readonly aborted: boolean;
}

export const NEVER: Cancellation = { aborted: false };

/** Work that several callers wait for is cancelled only when all of them have given up. */
export class SharedCancellation implements Cancellation {
  #others: Set<Cancellation> | undefined;

  constructor(readonly first: Cancellation) {}

  add(other: Cancellation): void {
    if (this.first !== NEVER && other !== this.first) this.#others = (this.#others ?? new Set()).add(other);
  }

  get aborted(): boolean {
    return this.first.aborted && [...(this.#others ?? [])].every(({ aborted }) => aborted);
  }
}

/** Rejects calls when their signal aborts. All the calls with one signal share a listener, removed after the last. */
export class AbortRaces {
  readonly #waiting = new Map<AbortSignal, Set<(reason: unknown) => void>>();

  constructor(readonly onAbort: () => void) {}

  race<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
    return new Promise((resolve, reject) => {
      const rejects = this.#waiting.get(signal) ?? new Set();
      if (rejects.size === 0) signal.addEventListener('abort', this.#abort);
      this.#waiting.set(signal, rejects.add(reject));
      work.then(resolve, reject).then(() => {
        rejects.delete(reject);
        if (rejects.size > 0) return;
        this.#waiting.delete(signal);
        signal.removeEventListener('abort', this.#abort);
      });
    });
  }

  readonly #abort = (): void => {
    for (const [signal, rejects] of this.#waiting)
      if (signal.aborted) for (const reject of rejects) reject(signal.reason);
    this.onAbort();
  };
}
