import { PassThrough } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { mapInOrder } from '../../src/translator/stream.js';

async function collect(results, into = []) {
  for await (const result of results) into.push(result);
  return into;
}

it('keeps the order when later items finish first', async () => {
  const slowly = async (turns) => {
    for (let count = 0; count < turns; count++) await turn();
    return turns;
  };
  expect(await collect(mapInOrder([5, 1, 3, 0], slowly, 3))).toEqual([5, 1, 3, 0]);
});

it('yields while the input is still open, and can be left then', async () => {
  const input = new PassThrough({ objectMode: true });
  const results = mapInOrder(input, async (item) => item * 2);
  input.write(21);
  expect((await results.next()).value).toBe(42);
  expect((await results.return()).done).toBe(true);
});

it('reads no further than its window ahead of a slow consumer, and closes the input', async () => {
  const input = { read: 0, closed: false };
  function* endless() {
    try {
      for (;;) yield input.read++;
    } finally {
      input.closed = true;
    }
  }
  for await (const item of mapInOrder(endless(), async (same) => same, 10)) {
    await turn();
    expect(input.read).toBe(item + 10);
    if (item === 5) break;
  }
  await turn();
  expect(input.closed).toBe(true);
});

it.each(['map', 'input'])('a failure of the %s comes after the results before it', async (culprit) => {
  function* items() {
    yield* [1, 2];
    if (culprit === 'input') throw new Error(culprit);
    yield* [3, 4];
  }
  const seen = [];
  const map = (item) => (item > 2 ? Promise.reject(new Error(culprit)) : turn(item));
  await expect(collect(mapInOrder(items(), map), seen)).rejects.toThrow(culprit);
  expect(seen).toEqual([1, 2]);
});
