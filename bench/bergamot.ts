import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { writeModels } from '../test/support/bergamot/mirror.js';
import { generateModel, PRODUCTION } from '../test/support/bergamot/model.js';
import { type Measure, measure, medians, ours, scratch } from './measure.js';

const WORDS = Array.from({ length: 600 }, (_, index) => `w${index.toString(36)}`);
/** In words. Most messages of an interface are short, and a few are long. */
const LENGTHS = [2, 2, 2, 3, 3, 3, 4, 4, 5, 5, 6, 7, 8, 9, 10, 12, 14, 17, 22, 30];

/** A fill and the bare engine, on the same messages and a generated model with production-sized layers. */
export async function raceBergamot(count: number): Promise<{ bare: Measure; fill: Measure; words: number }> {
  const model = generateModel(Object.fromEntries(WORDS.map((word) => [word, `${word}e`])), { layers: PRODUCTION });
  const models = writeModels(scratch(), { 'en-fr': model });
  const messages = distinctMessages(count);
  // The bare engine gets the number that the fill sends for a placeholder, so that both have the same tokens.
  const masked = (texts: readonly string[]): string[] => texts.map((text) => text.replace('{{name}}', '27'));
  const expected = masked(messages).map((text) => text.replace(/w\w+/g, '$&e'));
  const verify = (who: string, translations: readonly string[]): void => {
    if (!isDeepStrictEqual(masked(translations), expected)) throw new Error(`${who} did not translate every word`);
  };

  async function runBare(): Promise<Measure> {
    const script = fileURLToPath(new URL('bare-bergamot.ts', import.meta.url));
    const command = [process.execPath, '--import', import.meta.resolve('tsx'), script, join(models, 'en-fr')];
    const run = await measure(command, scratch(), JSON.stringify(masked(messages)));
    const { seconds, translations } = JSON.parse(run.stdout);
    verify('the bare engine', translations);
    return { ...run, seconds };
  }

  async function runFill(): Promise<Measure> {
    const folder = scratch();
    mkdirSync(join(folder, 'locales'));
    const catalog = Object.fromEntries(messages.map((text, index) => [`key${index}`, text]));
    writeFileSync(join(folder, 'locales/en.json'), JSON.stringify(catalog, undefined, 2));
    const command = ours('tranz-fill', ['-l', 'fr', '-p', 'bergamot', '--model', models], true);
    const run = await measure(command, folder, '', scratch());
    verify('the fill', Object.values(JSON.parse(readFileSync(join(folder, 'locales/fr.json'), 'utf8'))));
    return run;
  }

  const [bare, fill] = await medians(3, runBare, runFill);
  if (!bare || !fill) throw new Error('a measurement is missing');
  return { bare, fill, words: messages.join(' ').split(' ').length };
}

/** Single sentences with no repeats, so that the fill saves nothing by sending a text once. A quarter have a placeholder. */
function distinctMessages(count: number): string[] {
  let seed = 1;
  const pick = <Choice>(choices: readonly Choice[]): Choice | undefined => {
    seed = (seed * 48271) % 2147483647;
    return choices[seed % choices.length];
  };
  const messages = new Set<string>();
  while (messages.size < count) {
    const words = Array.from({ length: pick(LENGTHS) ?? 0 }, () => pick(WORDS));
    if (messages.size % 4 === 0) words.splice(1, 0, '{{name}}');
    messages.add(words.join(' '));
  }
  return [...messages];
}
