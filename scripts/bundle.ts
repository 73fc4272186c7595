import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const ENTRIES = {
  'translate-cli': 'src/cli/translate/main.ts',
  'tranz-fill': 'src/cli/fill/main.ts',
  index: 'src/index.ts',
  runtime: 'src/runtime/index.ts',
};

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly dependencies?: Record<string, string>;
}

const manifestIn = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** Replaces `outdir` with the bundles. `dependencies` stay outside them, and every other package goes in. */
export async function bundle(outdir: string, entryPoints: Record<string, string> = ENTRIES): Promise<void> {
  rmSync(outdir, { recursive: true, force: true });
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints,
    outdir,
    bundle: true,
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    // A package's ES modules can be bundled where its UMD build cannot.
    mainFields: ['module', 'main'],
    external: Object.keys(manifestIn(ROOT).dependencies ?? {}),
    // Bundled CommonJS packages load Node's own modules through `require`.
    banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
    legalComments: 'none',
    metafile: true,
    logLevel: 'warning',
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  writeFileSync(join(outdir, 'THIRD-PARTY-LICENSES.txt'), licences(inputs));
}

function licences(inputs: readonly string[]): string {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...folders].sort().map((relative) => {
    const folder = join(ROOT, relative);
    const { name, version, license } = manifestIn(folder);
    const texts = readdirSync(folder)
      .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
      .map((file) => readFileSync(join(folder, file), 'utf8').trim());
    return [`${name} ${version} (${license})`, ...texts].join('\n\n');
  });
  return `${['The files in this folder include the following packages.', ...notices].join(`\n\n${'-'.repeat(79)}\n\n`)}\n`;
}

export function existingEntries(): Record<string, string> {
  return Object.fromEntries(Object.entries(ENTRIES).filter(([, source]) => existsSync(join(ROOT, source))));
}
