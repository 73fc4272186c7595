import { basename, resolve } from 'node:path';
import { peoplesTranslations } from '../scripts/people.js';
import { ENGINE_FLAGS } from '../src/cli/engine-flags.js';
import { openGlossary } from '../src/cli/engine-setup.js';
import { parseFlags } from '../src/cli/flags.js';
import { loadSettings } from '../src/config/settings.js';
import { ConfigurationError, TranslateError } from '../src/errors.js';
import { requireLocale } from '../src/locales/locales.js';
import { createTransport } from '../src/providers/http/transport.js';
import { findProvider } from '../src/providers/registry.js';
import { Engine } from '../src/translator/engine.js';
import { bare, type Comparison, compare, score } from './quality/compare.js';

const USAGE = `Usage: npm run bench:quality -- --provider NAME --locale LOCALE [--source-locale en] [--sample N] FOLDER...
It takes the provider flags of tranz-fill, such as --model and --base-url. --sample scores at most N entries a folder.`;

const FLAGS = {
  ...ENGINE_FLAGS,
  locale: { type: 'list', short: 'l', value: 'LOCALE', help: '' },
  sourceLocale: { type: 'text', value: 'LOCALE', help: '' },
  sample: { type: 'text', value: 'N', help: '' },
} as const;

let secrets: readonly string[] = [];
const tell = (message: string): void =>
  console.error(secrets.reduce((text, secret) => text.replaceAll(secret, '***'), message));

await main().catch((error: unknown) => {
  if (!(error instanceof TranslateError)) throw error;
  tell(error.message);
  process.exitCode = 2;
});

async function main(): Promise<void> {
  const { flags, words: folders } = parseFlags(FLAGS, process.argv.slice(2));
  const sample = Number(flags.sample ?? Infinity);
  if (folders.length === 0 || flags.locale.length === 0 || flags.provider.length !== 1 || !(sample >= 1))
    throw new ConfigurationError(USAGE);
  const from = requireLocale(flags.sourceLocale ?? 'en');
  const settings = loadSettings(flags, process.env);
  secrets = settings.secrets;
  const options = { ...settings.engine, onNotice: tell };
  const [link] = options.chain;
  const transport = createTransport();
  const provider = findProvider(link.id).create(link.settings, transport, options);
  const fill = new Engine({ ...options, chain: [provider], glossary: await openGlossary(settings, from) });
  const raw = new Engine({ ...options, chain: [bare(provider)] });
  try {
    printRow('Project', 'Locale', 'Entries', 'Fill chrF', 'Raw chrF', 'Fill intact', 'Raw intact', 'Unfilled');
    const all: Comparison[][] = [];
    for (const folder of folders) {
      // npm starts a script in the package's folder.
      const path = resolve(process.env.INIT_CWD ?? '.', folder);
      for (const [locale, units] of await peoplesTranslations(path, from, flags.locale)) {
        const step = Math.max(1, Math.ceil(units.length / sample));
        const chosen = units.filter((_, index) => index % step === 0);
        if (chosen.length === 0) continue;
        const comparisons = await Promise.all(chosen.map((unit) => compare(unit, fill, raw)));
        report(basename(path), locale, comparisons);
        all.push(comparisons);
      }
    }
    if (all.length === 0)
      throw new ConfigurationError(`No translation by a person into ${flags.locale.join(' or ')} was found.`);
    if (all.length > 1) report('All', '', all.flat());
    console.log(`Characters sent: ${fill.spent().characters} for the fill, ${raw.spent().characters} raw.`);
  } finally {
    await Promise.all([fill.close(), raw.close(), transport.close()]);
  }
}

function report(name: string, locale: string, comparisons: readonly Comparison[]): void {
  const [fill, raw] = [score(comparisons, 'fill'), score(comparisons, 'raw')];
  const shares = [fill, raw].map(({ intact }) => (intact === undefined ? '-' : `${Math.floor(intact * 1000) / 10}%`));
  printRow(name, locale, comparisons.length, fill.chrF.toFixed(2), raw.chrF.toFixed(2), ...shares, fill.unfilled);
}

function printRow(name: string, ...cells: readonly (string | number)[]): void {
  console.log(name.padEnd(24) + cells.map((cell) => String(cell).padStart(12)).join(''));
}
