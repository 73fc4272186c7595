import { statSync } from 'node:fs';

/** File times move in ticks, so a second change within one would leave them as they are. */
const TICK_MS = 20;

/** Differs once the file or folder at the path has changed. What is not a path never changes. */
export function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    const isSettled = Math.abs(Date.now() - ctimeMs) > TICK_MS;
    return `${ino} ${size} ${mtimeMs} ${ctimeMs} ${isSettled || performance.now()}`;
  } catch {
    return '';
  }
}
