import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { formatOfPath, type TextFormat } from '../src/documents/formats.js';
import { IncompleteDocumentError, Translator } from '../src/index.js';
import { appearanceOf, renderGfm, structureOf, translateAs } from '../test/documents/judge.js';
import { startService } from '../test/support/services/index.js';
import { mangle } from './audit/mangler.js';

interface Sample {
  readonly name: string;
  readonly format: TextFormat;
  readonly source: string;
}

const MOST_LISTED = 3;
const EXAMPLE = /^`{32} example.*\n((?:.*\n)*?)\.\n/gm;
const FRONT_MATTER = /^(---|\+\+\+)\r?\n\w+ ?[:=].*?\n\1\r?\n/s;
/** What a heading gains when its page links to it. */
const ADDED_ANCHOR = /(?<=<h[1-6][^<>]*>)<a id="[^"]*"><\/a>/g;

const { values, positionals: paths } = parseArgs({
  allowPositionals: true,
  options: { engine: { type: 'string', multiple: true } },
});
if (paths.length === 0) {
  console.error('Usage: npm run audit:documents -- [--engine same|capitals|deepl|mymemory|apertium] FILE...');
  process.exit(2);
}
const samples = paths.flatMap(samplesIn);
for (const engine of values.engine ?? ['same', 'capitals', 'deepl', 'mymemory', 'apertium']) {
  const service = ['deepl', 'mymemory'].includes(engine)
    ? await startService(engine, { translate: mangle })
    : undefined;
  const translate = translatorFor(engine, service?.url);
  const describe = engine === 'same' || engine === 'capitals' ? appearanceOf : structureOf;
  const results = await Promise.all(samples.map(async (sample) => ({ ...sample, ...(await translate(sample)) })));
  await service?.close();
  let [rewritten, changed, left] = [0, 0, 0];
  for (const { name, format, source, text, untranslated } of results) {
    left += untranslated.length;
    for (const { line, reason } of untranslated) console.log(`    ${name}:${line}: ${reason}`);
    if (text === source) continue;
    rewritten++;
    const [before, after] = [describe(render(format, source)), describe(render(format, text))];
    if (before.join('\0') === after.join('\0')) continue;
    changed++;
    console.log(`    ${name} differs:`, lacking(before, after), lacking(after, before));
  }
  console.log(`${engine}: ${samples.length} documents, ${rewritten} rewritten, ${changed} differ, ${left} blocks left`);
  if (changed > 0) process.exitCode = 1;
}

/** A Markdown file or a page is one sample. Any other file is a spec, and each of its examples is one. */
function samplesIn(path: string): Sample[] {
  const [name, format, source] = [basename(path), formatOfPath(path), readFileSync(path, 'utf8')];
  if (format) return [{ name, format, source }];
  return Array.from(source.matchAll(EXAMPLE), ([, example = ''], index) => ({
    name: `${name} example ${index + 1}`,
    format: 'markdown',
    source: example.replaceAll('→', '\t'),
  }));
}

/** `same` returns its input, and `capitals` has every block printed anew. A loopback service damages masks. */
function translatorFor(engine: string, baseUrl: string | undefined) {
  if (engine === 'capitals') return ({ format, source }: Sample) => translateAs(format, source);
  const same = {
    name: 'Same',
    local: true,
    limits: { texts: 50, textSize: 5000, requestSize: 50_000, concurrency: 2 },
    translate: async ({ texts }) => texts.map((text: string) => ({ text })),
  };
  const provider = engine === 'same' ? same : engine;
  const translator = new Translator({
    from: 'en',
    to: 'es',
    provider,
    baseUrl,
    ...(engine === 'deepl' && { secretAccessKey: 'audit' }),
    offline: true,
  });
  return ({ format, source }: Sample) =>
    translator.translate(source, { format }).then(
      (text) => ({ text, untranslated: [] }),
      (error) =>
        error instanceof IncompleteDocumentError
          ? { text: error.text, untranslated: error.untranslated }
          : Promise.reject(error),
    );
}

function render(format: TextFormat, text: string): string {
  return format === 'html' ? text : renderGfm(text.replace(FRONT_MATTER, '')).replace(ADDED_ANCHOR, '');
}

/** The first nodes of one rendering that the other has fewer of. */
function lacking(nodes: readonly string[], others: readonly string[]): string[] {
  const count = (all: readonly string[], node: string): number => all.filter((it) => it === node).length;
  return nodes.filter((node) => count(nodes, node) > count(others, node)).slice(0, MOST_LISTED);
}
