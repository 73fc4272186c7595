import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { sentence } from './catalogs.js';
import { finish, launch, ours, type Service, scratch } from './measure.js';

export interface Streamed {
  readonly megabytes: number;
  readonly isInOrder: boolean;
  /** Lines taken from the input while nobody read the output. */
  readonly readAhead: number;
}

const STALL_MS = 3000;
const LINES_PER_CHUNK = 100;

/** Streams distinct lines, to a reader that starts late. */
export async function streamLines(count: number, service: Service): Promise<Streamed> {
  const args = ['--stream', '-f', 'en', '-t', 'de', '--concurrency', '8', ...service.flags];
  const child = launch(ours('translate-cli', args, true), scratch());
  const { stdin, stdout } = child;
  if (!stdin || !stdout) throw new Error('the command has no pipes');
  let written = 0;
  function* chunks(): Generator<string> {
    while (written < count) yield Array.from({ length: LINES_PER_CHUNK }, () => `${sentence(written++)}\n`).join('');
  }
  Readable.from(chunks()).pipe(stdin);
  const finished = finish(child);
  await sleep(STALL_MS);
  const readAhead = written;
  let read = 0;
  let isInOrder = true;
  for await (const line of createInterface({ input: stdout })) {
    if (line !== sentence(read++).toUpperCase()) isInOrder = false;
  }
  return { megabytes: await finished, isInOrder: isInOrder && read === count, readAhead };
}
