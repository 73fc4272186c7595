import { createRequire } from 'node:module';

/** The built `worker.ts`, which `imports` in package.json names. */
export function workerPath(): string {
  return createRequire(import.meta.url).resolve('#bergamot-worker');
}
