import { spawnSync } from 'node:child_process';
import { basename, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { openProject } from '../src/fill/project/project.js';
import { startService } from '../test/support/services/index.js';
import { absentJudges } from './audit/judges.js';
import { mangle } from './audit/mangler.js';
import { type Trial, trial } from './audit/trial.js';
import { wholeFolder } from './scope.js';

const LEAST_FILLED = 0.995;
const MOST_LISTED = 10;
/** Between them they have plural forms that English lacks; the first that a project does not have is its new locale. */
const NEW_LOCALES = ['uk', 'cs', 'sl', 'lt', 'he'];

const { values, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: { 'source-locale': { type: 'string', default: 'en' }, engine: { type: 'string', multiple: true } },
});
if (folders.length === 0) {
  console.error(
    'Usage: npm run audit:fill -- [--source-locale en] [--engine deepl|mymemory|microsoft|apertium] FOLDER...',
  );
  process.exit(2);
}
const sourceLocale = values['source-locale'];
const hasApertium = spawnSync('apertium', ['-l']).status === 0;
const engines = values.engine ?? ['deepl', 'mymemory', ...(hasApertium ? ['apertium'] : [])];
if (!hasApertium) console.error('Apertium is not installed, so it is left out.');

printRow('Project', 'Engine', 'Missing', 'Filled', 'Broken', 'Changed', 'Second run');
const totals = new Map<string, Trial[]>();
let hasFailed = false;
for (const folder of folders.map((path) => resolve(path))) {
  for (const engine of engines) {
    try {
      const result = await audit(folder, engine);
      totals.set(engine, [...(totals.get(engine) ?? []), result]);
      if (!report(basename(folder), engine, [result])) hasFailed = true;
      for (const line of [...result.broken, ...result.changed, ...result.unfilled, ...result.unread].slice(
        0,
        MOST_LISTED,
      ))
        console.log(`    ${line}`);
    } catch (error) {
      hasFailed = true;
      console.log(`${basename(folder)}, ${engine}: ${error instanceof Error ? error.message : error}`);
    }
  }
}
if (folders.length > 1) for (const [engine, results] of totals) report('All', engine, results);
if (absentJudges.size > 0) console.error(`Not judged from outside, for want of: ${[...absentJudges].join(', ')}.`);
process.exitCode = Number(hasFailed);

/** Apertium translates into the languages that it has; any other engine is a loopback service that damages masks. */
async function audit(folder: string, engine: string): Promise<Trial> {
  if (engine === 'apertium')
    return trial(folder, { sourceLocale, locales: ['es', 'fr'], providerFlags: ['-p', engine] });
  const scope = wholeFolder(folder, sourceLocale, []);
  const existing = [...(await openProject(scope)).targets.keys()];
  const locales = [...existing, ...NEW_LOCALES.filter((locale) => !existing.includes(locale)).slice(0, 1)];
  const service = await startService(engine, { translate: mangle });
  const providerFlags = ['-p', engine, '--base-url', service.url, '--secret-access-key', 'audit', '--concurrency', '8'];
  return trial(folder, { sourceLocale, locales, providerFlags }).finally(service.close);
}

function report(name: string, engine: string, results: readonly Trial[]): boolean {
  const sum = (count: (result: Trial) => number): number => results.reduce((total, result) => total + count(result), 0);
  const missing = sum((result) => result.missing);
  const isAllUnread = missing === 0 && sum(({ unread }) => unread.length) > 0;
  const filled = missing === 0 ? Number(!isAllUnread) : 1 - sum(({ unfilled }) => unfilled.length) / missing;
  const [broken, changed] = [sum((result) => result.broken.length), sum((result) => result.changed.length)];
  const isIdle = results.every((result) => result.isIdle);
  printRow(
    name,
    engine,
    missing,
    `${(Math.floor(filled * 10_000) / 100).toFixed(2)}%`,
    broken,
    changed,
    isIdle ? 'idle' : 'NOT IDLE',
  );
  return filled >= LEAST_FILLED && broken + changed === 0 && isIdle;
}

function printRow(name: string, engine: string, ...cells: readonly (string | number)[]): void {
  console.log(name.padEnd(30) + engine.padEnd(10) + cells.map((cell) => String(cell).padStart(11)).join(''));
}
