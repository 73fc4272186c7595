import { type ChildProcess, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

export interface Measure {
  readonly seconds: number;
  readonly megabytes: number;
  readonly stdout: string;
}

export interface Service {
  readonly flags: readonly string[];
  requests(): Promise<number>;
}

const ROOT = mkdtempSync(join(tmpdir(), 'translate-bench-'));
process.on('exit', () => rmSync(ROOT, { recursive: true, force: true }));

const REPORT_PEAK = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

export const scratch = (): string => mkdtempSync(join(ROOT, 'run-'));

/** Node and its arguments for one of our commands. Weighing adds to start-up, so short runs go without. */
export function ours(command: string, args: readonly string[], weigh = false): string[] {
  const launcher = fileURLToPath(new URL(`../bin/${command}.js`, import.meta.url));
  return [process.execPath, ...(weigh ? ['--import', REPORT_PEAK] : []), launcher, ...args];
}

/** In a bare environment: NODE_EXTRA_CA_CERTS alone can double Node's start-up. */
export function launch([file = '', ...args]: readonly string[], cwd: string, home = cwd): ChildProcess {
  return spawn(file, args, {
    cwd,
    env: { PATH: process.env.PATH, HOME: home, TRANSLATE_OFFLINE: '1', LC_ALL: 'C.UTF-8' },
  });
}

/** Throws unless the command succeeds. Gives its peak memory, if it was weighed. */
export async function finish(child: ChildProcess): Promise<number> {
  const [stderr, [status]] = await Promise.all([child.stderr ? text(child.stderr) : '', once(child, 'close')]);
  if (status !== 0) throw new Error(`${child.spawnargs.join(' ')} ended with ${status}:\n${stderr}`);
  return (Number(/peak (\d+)/.exec(stderr)?.[1]) * 1024) / 1e6;
}

export async function measure(command: readonly string[], cwd: string, input = '', home = cwd): Promise<Measure> {
  const start = performance.now();
  const child = launch(command, cwd, home);
  child.stdin?.on('error', () => {}).end(input);
  const [stdout, megabytes] = await Promise.all([child.stdout ? text(child.stdout) : '', finish(child)]);
  return { seconds: (performance.now() - start) / 1000, megabytes, stdout };
}

/** The median time of each job, run in turns so that all meet the same noise, with its highest memory. */
export async function medians(rounds: number, ...jobs: (() => Promise<Measure>)[]): Promise<Measure[]> {
  const results = jobs.map((): Measure[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, job] of jobs.entries()) results[index]?.push(await job());
  }
  return results.map((all) => ({
    seconds: all.map(({ seconds }) => seconds).sort((a, b) => a - b)[rounds >> 1] ?? Number.NaN,
    megabytes: Math.max(...all.map(({ megabytes }) => megabytes)),
    stdout: all[0]?.stdout ?? '',
  }));
}

/** A DeepL-protocol service, which ends with this process. */
export async function forkService(latencyMs: number): Promise<Service> {
  const child = fork(new URL('service.ts', import.meta.url), [String(latencyMs)]);
  const [url] = await once(child, 'message');
  return {
    flags: ['-p', 'deepl', '--base-url', String(url), '--secret-access-key', 'benchmark'],
    async requests() {
      child.send('count');
      return Number((await once(child, 'message'))[0]);
    },
  };
}
