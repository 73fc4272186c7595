import { channel } from 'node:diagnostics_channel';
import { availableParallelism, totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import { NetworkError } from '../../../../errors.js';
import { optionName } from '../../../../option-names.js';
import type { BatchMessage, ResultMessage } from './protocol.js';
import { compileEngine } from './wasm.js';
import { workerPath } from './worker-path.js';

interface PoolJob {
  readonly batch: BatchMessage;
  readonly signal: AbortSignal;
  resolve(result: ResultMessage): void;
  reject(error: unknown): void;
}

interface Thread {
  readonly worker: Worker;
  loaded: readonly string[];
  job?: PoolJob | undefined;
  idleTimer?: NodeJS.Timeout;
}

/** Enough for a translation through English. */
const MODELS_A_THREAD = 2;
/** What a thread with two models of 50 MB takes. */
const THREAD_BYTES = 800e6;
const MOST_THREADS = 8;
/** A program that has stopped translating gets its memory back after this long. */
const IDLE_MS = 60_000;

/** One thread a core, within half of the machine's or the container's memory. */
export function threadLimit(cores = availableParallelism(), memory = usableMemory()): number {
  return Math.max(1, Math.min(cores, MOST_THREADS, Math.floor(memory / 2 / THREAD_BYTES)));
}

function usableMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/**
 * Worker threads that each hold an engine. They start as work needs them, and idle ones do not keep the process
 * alive. It is our own because general pools cannot send a job to the thread that has its model in memory.
 */
export class Pool {
  readonly #threads = new Set<Thread>();
  #queue: PoolJob[] = [];
  #compiled: Promise<object> | undefined;

  constructor(readonly size: number) {}

  /** After a failure the thread is replaced. Aborting the signal ends the thread too, if it has begun the batch. */
  async run(batch: BatchMessage, signal: AbortSignal): Promise<ResultMessage> {
    this.#compiled ??= compile();
    const compiled = await this.#compiled;
    signal.throwIfAborted();
    const onAbort = (): void => this.#dropAborted(compiled);
    signal.addEventListener('abort', onAbort);
    return new Promise<ResultMessage>((resolve, reject) => {
      this.#queue.push({ batch, signal, resolve, reject });
      this.#dispatch(compiled);
    }).finally(() => signal.removeEventListener('abort', onAbort));
  }

  /** Ends the threads. The caller aborts its batches first. */
  async close(): Promise<void> {
    await Promise.all([...this.#threads].map((thread) => this.#end(thread)));
  }

  /** Oldest first, but a thread stays with the models that it has while there is work for them. */
  #dispatch(compiled: object): void {
    for (let [oldest] = this.#queue; oldest; [oldest] = this.#queue) {
      const idle = [...this.#threads].filter(({ job }) => !job);
      const holderOf = ({ batch }: PoolJob) => idle.find(({ loaded }) => loaded.includes(batch.model.id));
      const job = (idle.length > 0 && this.#queue.find(holderOf)) || oldest;
      const thread = holderOf(job) ?? this.#withRoom(idle, compiled);
      if (!thread) return;
      this.#queue.splice(this.#queue.indexOf(job), 1);
      clearTimeout(thread.idleTimer);
      thread.job = job;
      thread.worker.ref();
      thread.worker.postMessage(job.batch);
    }
  }

  /** A full thread is replaced rather than emptied, as the engine keeps much of the memory of a model that it frees. */
  #withRoom(idle: readonly Thread[], compiled: object): Thread | undefined {
    const roomy = idle.find(({ loaded }) => loaded.length < MODELS_A_THREAD);
    if (roomy) return roomy;
    if (this.#threads.size >= this.size && idle[0]) void this.#end(idle[0]);
    return this.#threads.size < this.size ? this.#start(compiled) : undefined;
  }

  #start(compiled: object): Thread {
    // The program's own flags, such as --input-type, may not suit the worker.
    const worker = new Worker(workerPath(), { workerData: compiled, execArgv: [] });
    const thread: Thread = { worker, loaded: [] };
    this.#threads.add(thread);
    worker.on('message', (result: ResultMessage) => {
      thread.job?.resolve(result);
      thread.job = undefined;
      if ('blames' in result) void this.#end(thread);
      else if (this.#threads.has(thread)) {
        thread.loaded = result.loaded;
        thread.idleTimer = setTimeout(() => this.#end(thread), IDLE_MS).unref();
        worker.unref();
      }
      this.#dispatch(compiled);
    });
    worker.on('error', (error) => {
      thread.job?.reject(cannotRun(error));
      void this.#end(thread);
      this.#dispatch(compiled);
    });
    return thread;
  }

  #dropAborted(compiled: object): void {
    const running = [...this.#threads].filter(({ job }) => job?.signal.aborted);
    for (const job of [...this.#queue, ...running.map(({ job }) => job)]) {
      if (job?.signal.aborted) job.reject(job.signal.reason);
    }
    this.#queue = this.#queue.filter(({ signal }) => !signal.aborted);
    for (const thread of running) void this.#end(thread);
    this.#dispatch(compiled);
  }

  async #end(thread: Thread): Promise<void> {
    this.#threads.delete(thread);
    clearTimeout(thread.idleTimer);
    await thread.worker.terminate();
  }
}

async function compile(): Promise<object> {
  // The commands' launcher listens, as it turns V8's optimiser for WebAssembly off in runs that do not need it.
  channel('translate-cli:wasm').publish(undefined);
  try {
    return await compileEngine();
  } catch (error) {
    throw cannotRun(error);
  }
}

function cannotRun(error: unknown): NetworkError {
  const [cause] = String(error instanceof Error ? error.message : error).split('\n');
  return new NetworkError(
    `Bergamot's engine cannot run (${cause}). Check that memory is free and that the package is installed whole, or choose another provider with ${optionName('provider')}.`,
    false,
  );
}
