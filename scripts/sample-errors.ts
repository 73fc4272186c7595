import { createHash } from 'node:crypto';
import { basename, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ConfigurationError } from '../src/errors.js';
import { openProject } from '../src/fill/project/project.js';
import { snapshotLocale } from '../src/fill/project/snapshot.js';
import { rulesOf } from '../src/fill/project/unit.js';
import { checkProject } from '../src/review/check.js';
import { wholeFolder } from './scope.js';

// Draws a repeatable sample of the errors that `check` gives, each with its two texts, for someone to judge.

const { values, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    each: { type: 'string', default: '8' },
    total: { type: 'string', default: '200' },
    seed: { type: 'string', default: '13' },
  },
});
const [each, total] = [Number(values.each), Number(values.total)];
if (folders.length === 0 || !(each > 0 && total > 0)) {
  console.error('Usage: npm run audit:errors -- [--each 8] [--total 200] [--seed 13] FOLDER...');
  process.exit(2);
}

function draw<T>(items: readonly T[], count: number, nameOf: (item: T) => string): T[] {
  const ranks = new Map(
    items.map((it) => [
      it,
      createHash('sha1')
        .update(`${values.seed} ${nameOf(it)}`)
        .digest('hex'),
    ]),
  );
  return items.toSorted((a, b) => (ranks.get(a) ?? '').localeCompare(ranks.get(b) ?? '')).slice(0, count);
}

async function sampleOf(folder: string): Promise<{ place: string }[]> {
  const project = await openProject(wholeFolder(folder, 'en', []));
  // Without review state, `stale` is a fuzzy entry, which gettext treats as missing.
  const errors = checkProject(project, { requireReviewed: false, glossary: undefined }, [])
    .filter(({ severity, kind }) => severity === 'error' && kind !== 'missing' && kind !== 'stale')
    .map((error) => ({ ...error, place: `${basename(folder)}/${relative(folder, error.path)} ${error.key}` }));
  console.error(`${basename(folder)}: ${errors.length} errors`);
  const oneToAnEntry = [...new Map(errors.map((error) => [error.place, error])).values()];
  return draw(oneToAnEntry, each, ({ place }) => place).map(
    ({ place, path, locale = '', key, line, kind, message }) => {
      const targets = project.targets.get(locale)?.filter((target) => target.path === path) ?? [];
      const unit = snapshotLocale(targets, [])[0]?.units.find(
        ({ entry }) => entry?.key === key && entry?.line === line,
      );
      const texts = unit && { syntax: rulesOf(unit).syntax.name, source: unit.source.message?.forms, text: unit.texts };
      return { place, kind, message, ...texts };
    },
  );
}

const pool: { place: string }[] = [];
for (const folder of folders) {
  try {
    pool.push(...(await sampleOf(resolve(folder))));
  } catch (error) {
    if (!(error instanceof ConfigurationError)) throw error;
    console.error(`${basename(folder)}: ${error.message.split('\n', 1)[0]}`);
  }
}
for (const error of draw(pool, total, ({ place }) => `pool ${place}`)) console.log(JSON.stringify(error));
