import type { Shell } from '../shell.js';
import { figure } from './output.js';

export interface Progress {
  advance(done: number): void;
  stop(): void;
}

const REDRAW_MS = 100;
/** Before this, the pace is mostly that of the cache and the first connection. */
const SETTLING_MS = 1000;

/** Counts and time left, on a terminal. */
export function showProgress(total: number, shell: Shell): Progress {
  const start = performance.now();
  const text = (done: number): string => {
    const elapsed = performance.now() - start;
    const left = done > 0 && elapsed > SETTLING_MS ? `, ${duration(((total - done) * elapsed) / done)} left` : '';
    return `Translating ${figure(done)}/${figure(total)}${left}`;
  };
  const spinner = shell.spinner(text(0));
  let latest = 0;
  const timer = setInterval(() => spinner.update(text(latest)), REDRAW_MS).unref();
  return {
    advance(done) {
      latest = done;
    },
    stop() {
      clearInterval(timer);
      spinner.stop();
    },
  };
}

function duration(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  return seconds < 90 ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
}
