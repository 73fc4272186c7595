import { basename, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { doubtsAbout } from '../src/fill/doubts/doubts.js';
import { Defect } from '../src/translator/guards/defect.js';
import { peoplesTranslations } from './people.js';
import { replay } from './replay/replies.js';

const MOST_GUARDED = 0.001;
const MOST_DOUBTED = 0.05;

const { values, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: { 'source-locale': { type: 'string', default: 'en' }, list: { type: 'boolean' } },
});
if (folders.length === 0) {
  console.error('Usage: npm run audit:guards -- [--source-locale en] [--list] FOLDER...');
  process.exit(2);
}

const total = newTally();
const locales = new Set<string>();
const reasons = new Map<string, number>();
printRow('Project', 'Entries', 'Replayed', 'Refused', 'Altered', 'Doubted');
for (const folder of folders) {
  const tally = newTally();
  for (const [locale, units] of await peoplesTranslations(resolve(folder), values['source-locale'], [])) {
    if (units.length > 0) locales.add(locale);
    const doubts = doubtsAbout(
      units.map((unit) => ({ unit, forms: unit.texts })),
      undefined,
    );
    tally.entries += units.length;
    tally.doubted += doubts.size;
    for (const unit of units) {
      for (const { kind } of doubts.get(unit) ?? [])
        note(`doubt: ${kind}`, locale, unit.source.message?.forms, unit.texts);
      const replies = await replay(unit);
      if (!replies) continue;
      tally.replayed++;
      const changed = replies.find(({ reply, outcome }) => outcome !== reply);
      if (!changed) continue;
      const { source, reply, outcome } = changed;
      tally[outcome instanceof Defect ? 'refused' : 'altered']++;
      const reason = outcome instanceof Defect ? `refused: ${outcome.reason.replace(/ ".*/, ' …')}` : 'altered';
      note(reason, locale, source, reply, outcome);
    }
  }
  report(basename(folder), tally);
  for (const field in total) total[field] += tally[field];
}
report('All', total);
const [guarded, doubted] = [(total.refused + total.altered) / total.replayed, total.doubted / total.entries];
console.log(`\n${locales.size} locales. Refused or altered: ${percent(guarded)}. Doubted: ${percent(doubted)}.`);
for (const [reason, count] of [...reasons].sort()) console.log(`${String(count).padStart(7)}  ${reason}`);
process.exitCode = Number(!(guarded <= MOST_GUARDED && doubted <= MOST_DOUBTED));

function newTally() {
  return { entries: 0, replayed: 0, refused: 0, altered: 0, doubted: 0 };
}

function note(reason: string, locale: string, ...texts: unknown[]): void {
  reasons.set(reason, (reasons.get(reason) ?? 0) + 1);
  if (values.list) console.log(`    ${reason} (${locale}) ${JSON.stringify(texts).replaceAll('\\u0000', '_')}`);
}

function percent(share: number): string {
  return `${(share * 100).toFixed(3)}%`;
}

function report(name: string, tally: typeof total): void {
  printRow(name, ...Object.values(tally));
}

function printRow(name: string, ...cells: readonly (string | number)[]): void {
  console.log(name.padEnd(30) + cells.map((cell) => String(cell).padStart(10)).join(''));
}
