import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { raceBergamot } from './bergamot.js';
import { type BenchFormat, messages, sentence, writeSource } from './catalogs.js';
import { DOCUMENTS } from './documents.js';
import { forkService, type Measure, measure, medians, ours, type Service, scratch } from './measure.js';
import { reviewOnPage } from './page.js';
import { streamLines } from './stream.js';

const MESSAGES = 5000;
const LOCALES = ['de', 'fr', 'es', 'it'];
const LATENCY_MS = 100;
const FLOOR_SECONDS = ((MESSAGES * LOCALES.length) / 50 / 8) * (LATENCY_MS / 1000);
const FORMATS: readonly BenchFormat[] = ['JSON', 'YAML', 'PO'];
const SECTIONS = 300;
const SHORT_ROUNDS = 15;

const [slow, instant] = await Promise.all([forkService(LATENCY_MS), forkService(0)]);
const BENCHMARKS: Readonly<Record<string, () => Promise<void>>> = {
  fill,
  idle,
  scale,
  documents,
  phrase,
  stream,
  apertium,
  bergamot,
  page,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
for (const name of chosen) {
  const benchmark = BENCHMARKS[name];
  if (!benchmark)
    throw new Error(`There is no benchmark "${name}". Choose from ${Object.keys(BENCHMARKS).join(', ')}.`);
  await benchmark();
}
process.exit();

async function fill(): Promise<void> {
  for (const format of FORMATS) {
    const [run] = await medians(3, () => freshFill(format, MESSAGES, slow));
    const { seconds, megabytes } = required(run);
    const ratio = seconds / FLOOR_SECONDS;
    const { requests } = JSON.parse(required(run).stdout);
    const figures = `${times(ratio)} the floor (${seconds.toFixed(2)} s, ${requests} requests), ${megabytes.toFixed(0)} MB`;
    row(`fill, ${format}`, figures, '1.3×, 170 MB', ratio <= 1.3 && megabytes <= 170);
  }
}

async function idle(): Promise<void> {
  for (const format of FORMATS) {
    const folder = scratch();
    writeSource(folder, format, MESSAGES);
    const run = (): Promise<Measure> => measure(ours('tranz-fill', fillArguments(instant)), folder);
    await run();
    const before = await instant.requests();
    const [ratio, figures] = await againstBareNode(run);
    const requests = (await instant.requests()) - before;
    row(`second run, ${format}`, `${figures}, ${requests} requests`, '8×, no request', ratio <= 8 && requests === 0);
  }
}

async function scale(): Promise<void> {
  const jobs = [MESSAGES, 10 * MESSAGES].map((count) => () => freshFill('JSON', count, instant));
  const [small, large] = await medians(3, ...jobs);
  const { seconds, megabytes } = required(large);
  const ratio = seconds / required(small).seconds;
  const figures = `${times(ratio)} the time (${seconds.toFixed(1)} s), ${megabytes.toFixed(0)} MB`;
  row('ten times the messages', figures, '12×, 1 GB', ratio <= 12 && megabytes <= 1000);
}

async function documents(): Promise<void> {
  for (const [format, write] of Object.entries(DOCUMENTS)) {
    const args = ['-f', 'en', '-t', 'de', '--format', format, ...instant.flags];
    const jobs = [SECTIONS, 10 * SECTIONS].map(
      (count) => () => measure(ours('translate-cli', args, true), scratch(), write(count)),
    );
    const [small, large] = await medians(3, ...jobs);
    const { seconds, megabytes } = required(large);
    const ratio = seconds / required(small).seconds;
    const size = `${(write(10 * SECTIONS).length / 1e6).toFixed(1)} MB of text`;
    row(
      `ten times the ${format}`,
      `${times(ratio)} the time (${seconds.toFixed(1)} s for ${size}), ${megabytes.toFixed(0)} MB`,
      '12×',
      ratio <= 12,
    );
  }
}

async function phrase(): Promise<void> {
  const folder = scratch();
  let index = 0;
  const [ratio, figures] = await againstBareNode(() =>
    measure(ours('translate-cli', ['-t', 'de', ...instant.flags, sentence(index++)]), folder),
  );
  row('one uncached phrase', figures, '3.3×', ratio <= 3.3);
}

async function stream(): Promise<void> {
  const quarter = await streamLines(250_000, instant);
  const { megabytes, isInOrder, readAhead } = await streamLines(1_000_000, instant);
  const memory = `${megabytes.toFixed(0)} MB (${quarter.megabytes.toFixed(0)} MB for a quarter)`;
  const figures = `${memory}, ${isInOrder ? 'in order' : 'OUT OF ORDER'}, ${readAhead} lines ahead of a stalled reader`;
  row(
    'a million lines',
    figures,
    'flat, in order',
    megabytes <= 1.2 * quarter.megabytes && isInOrder && readAhead < 50_000,
  );
}

async function apertium(): Promise<void> {
  if (spawnSync('apertium', ['-l']).status !== 0)
    return console.log('Apertium is not installed, so it is not measured.');
  const lines = `${messages('JSON', 1000).join('\n')}\n`;
  const fillOnce = (): Promise<Measure> => {
    const folder = scratch();
    writeSource(folder, 'JSON', 1000);
    return measure(ours('tranz-fill', ['-l', 'es', '-p', 'apertium']), folder);
  };
  const [bare, filled] = await medians(
    7,
    () => measure(['sh', '-c', 'cat | apertium -u eng-spa'], scratch(), lines),
    fillOnce,
  );
  const ratio = required(filled).seconds / required(bare).seconds;
  row(
    '1,000 messages, Apertium',
    `${times(ratio)} one call (${required(filled).seconds.toFixed(2)} s)`,
    '1.5×',
    ratio <= 1.5,
  );
}

async function bergamot(): Promise<void> {
  const count = Number(process.env.BERGAMOT_MESSAGES ?? 2000);
  const { bare, fill, words } = await raceBergamot(count);
  const ratio = bare.seconds / fill.seconds;
  const pace = `${(words / fill.seconds).toFixed(0)} words a second (${fill.seconds.toFixed(1)} s)`;
  const figures = `${times(ratio)} as fast as the bare engine, ${pace}, ${fill.megabytes.toFixed(0)} MB`;
  row(`${count.toLocaleString('en')} messages, Bergamot`, figures, '1.6× on two cores', ratio >= 1.6);
}

/** With no target files and an empty cache. */
async function freshFill(format: BenchFormat, count: number, service: Service): Promise<Measure> {
  const folder = scratch();
  writeSource(folder, format, count);
  const run = await measure(ours('tranz-fill', [...fillArguments(service), '--json'], true), folder, '', scratch());
  const { locales }: { locales: { filled: number }[] } = JSON.parse(run.stdout);
  if (locales.length !== LOCALES.length || locales.some(({ filled }) => filled !== count))
    throw new Error('the fill is not whole');
  return run;
}

async function page(): Promise<void> {
  for (const format of FORMATS) {
    const [steps, megabytes] = await reviewOnPage(format, 20_000);
    console.log(`Review page, ${format}: ${megabytes.toFixed(0)} MB`);
    for (const { name, seconds, cpuSeconds } of steps) {
      console.log(`  ${name.padEnd(24)}${seconds.toFixed(2)} s; the server computes for ${cpuSeconds.toFixed(2)} s`);
    }
  }
}

function fillArguments({ flags }: Service): string[] {
  return ['--locale', LOCALES.join(), '--concurrency', '8', ...flags];
}

async function againstBareNode(job: () => Promise<Measure>): Promise<[number, string]> {
  const [bare, run] = await medians(SHORT_ROUNDS, () => measure([process.execPath, '-e', '0'], '.'), job);
  const ratio = required(run).seconds / required(bare).seconds;
  return [ratio, `${times(ratio)} node -e 0 (${(required(run).seconds * 1000).toFixed(0)} ms)`];
}

function required(run: Measure | undefined): Measure {
  if (!run) throw new Error('a measurement is missing');
  return run;
}

function times(ratio: number): string {
  return `${ratio.toFixed(2)}×`;
}

function row(work: string, figures: string, target: string, isMet: boolean): void {
  console.log(`${work.padEnd(26)}${figures.padEnd(56)} target ${target}: ${isMet ? 'met' : 'MISSED'}`);
}
