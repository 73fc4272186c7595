import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { checkWording } from '../../src/translator/guards/check-wording.js';

const LEAST_CAUGHT = 0.95;

const [mozilla, mlqe] = process.argv.slice(2);
if (!mozilla || !mlqe) {
  console.error('Usage: npm run audit:runaways -- CLONE_OF_FIREFOX_TRANSLATIONS_MODELS CLONE_OF_MLQE_PE');
  process.exit(2);
}

const output = (program: string, args: string[], input?: Buffer): Buffer =>
  execFileSync(program, args, { input, maxBuffer: 2 ** 26 });

/** The source and the engine's output, as whole files. A name is `en-de/wmt22.bergamot-tiny` or `ne-en/train`. */
function filesOf(repository: string, name: string): Buffer[] {
  const [, from, to, set] = /^(\w+)-(\w+)\/([^.]+)/.exec(name) ?? [];
  if (repository === 'mozilla') {
    const paths = [`${from}-${to}/${set}.${from}`, `${name}.${to}`];
    return paths.map((path) => output('git', ['-C', mozilla, 'show', `HEAD:evaluation/${path}`]));
  }
  const archive = output('git', ['-C', mlqe, 'show', `HEAD:data/post-editing/${set}/${from}-${to}-${set}.tar.gz`]);
  return ['src', 'mt'].map((side) => output('tar', ['-xzO', '--wildcards', '--exclude=.*', `*.${side}`], archive));
}

const [, ...rows] = readFileSync(new URL('runaways.tsv', import.meta.url), 'utf8')
  .trim()
  .split('\n');
let caught = 0;
for (const [repository, name, line, label] of rows.map((row) => row.split('\t'))) {
  const [source, reply] = filesOf(repository, name).map((file) => String(file).split('\n')[Number(line) - 1].trim());
  if (checkWording(reply, source, { to: name.split(/[-/]/)[1] }) !== reply) caught++;
  else console.log(`Missed (${label}): ${source} => ${reply}`);
}
console.log(`Mended or refused: ${caught} of ${rows.length}.`);
process.exitCode = Number(caught / rows.length < LEAST_CAUGHT);
