/** Enough to keep eight requests of a hundred texts in flight. */
const DEFAULT_WINDOW = 1024;

/**
 * Maps items concurrently and yields the results in order, each as soon as it is ready, even while the input is silent.
 * No more than `window` items are read ahead of the consumer. A failure is thrown in its place in the order.
 */
export async function* mapInOrder<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  map: (item: Item) => Promise<Result>,
  window: number = DEFAULT_WINDOW,
  signal?: AbortSignal,
): AsyncGenerator<Result, void, undefined> {
  const results = new Map<number, Promise<Result>>();
  let read = 0;
  let isReading = true;
  let isWanted = true;
  let wakeConsumer: (() => void) | undefined;
  let wakeReader: (() => void) | undefined;
  const add = (result: Promise<Result>): void => {
    // A failure is thrown later, when the consumer reaches this result.
    result.catch(() => {});
    results.set(read++, result);
    wakeConsumer?.();
  };
  const readAll = async (): Promise<void> => {
    try {
      for await (const item of items) {
        if (isWanted) add(map(item));
        if (isWanted && results.size >= window) await new Promise<void>((resolve) => (wakeReader = resolve));
        if (!isWanted) break;
      }
    } catch (error) {
      add(Promise.reject(error));
    }
    isReading = false;
    wakeConsumer?.();
  };
  const onAbort = (): void => wakeConsumer?.();

  signal?.addEventListener('abort', onAbort);
  void readAll();
  try {
    for (let next = 0; isReading || next < read; ) {
      signal?.throwIfAborted();
      const result = results.get(next);
      if (result) {
        yield await result;
        results.delete(next++);
        wakeReader?.();
        wakeReader = undefined;
      } else {
        await new Promise<void>((resolve) => (wakeConsumer = resolve));
        wakeConsumer = undefined;
      }
    }
  } finally {
    signal?.removeEventListener('abort', onAbort);
    // The reader closes the input. It is not waited for, as the input may stay silent for ever.
    isWanted = false;
    wakeReader?.();
  }
}
