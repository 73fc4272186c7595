import { figure } from './output.js';

/** Before this, the pace is mostly that of the cache and the first connection. */
const SETTLING_MS = 1000;

/** Gives the counts and the time left, for work that starts now. */
export function progressText(total: number, doneSoFar: () => number): () => string {
  const start = performance.now();
  return () => {
    const done = doneSoFar();
    const elapsed = performance.now() - start;
    const left = done > 0 && elapsed > SETTLING_MS ? `, ${duration(((total - done) * elapsed) / done)} left` : '';
    return `Translating ${figure(done)}/${figure(total)}${left}`;
  };
}

function duration(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  return seconds < 90 ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
}
