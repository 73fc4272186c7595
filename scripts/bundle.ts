import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, build, type Plugin } from 'esbuild';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const COMMANDS = { 'translate-cli': 'src/cli/translate/main.ts', 'tranz-fill': 'src/cli/fill/main.ts' };
export const LIBRARIES = { index: 'src/index.ts', runtime: 'src/runtime/index.ts' };

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly dependencies?: Record<string, string>;
}

const manifestIn = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** undici loads Node's HTTP/2 and TLS modules up front for a client that is seldom called. This defers them. */
const lazyHttp2: Plugin = {
  name: 'lazy-http2',
  setup(plugin) {
    plugin.onResolve({ filter: /^\.\/client-h2\.js$/, namespace: 'file' }, ({ path, importer }) => ({
      path,
      namespace: 'lazy',
      pluginData: dirname(importer),
    }));
    plugin.onLoad({ filter: /./, namespace: 'lazy' }, ({ path, pluginData }) => ({
      contents: `module.exports = (...args) => require('${path}')(...args);`,
      resolveDir: pluginData,
    }));
  },
};

/** Even unused, these would double what Node has to read to start a command, so each gets a file of its own. */
const LARGE_PACKAGES = ['undici', 'yaml', 'entities', 'saxes'];
const packageOf = (path: string): string => path.split('/')[0] ?? '';

function setAside(paths: Set<string>): Plugin {
  return {
    name: 'set-aside',
    setup(plugin) {
      plugin.onResolve({ filter: /^\w/ }, ({ path }) =>
        LARGE_PACKAGES.includes(packageOf(path)) ? { path, namespace: 'aside' } : undefined,
      );
      plugin.onResolve({ filter: /./, namespace: 'aside' }, ({ path }) => ({ path, external: true }));
      plugin.onLoad({ filter: /./, namespace: 'aside' }, ({ path }) => {
        paths.add(path);
        return { contents: `module.exports = require('./${packageOf(path)}.cjs')['${path}']();` };
      });
    },
  };
}

/** Replaces `outdir` with the bundles. `dependencies` stay outside them, and every other package goes in. */
export async function bundle(outdir: string): Promise<void> {
  rmSync(outdir, { recursive: true, force: true });
  const shared = {
    absWorkingDir: ROOT,
    outdir,
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    // A package's ES modules can be bundled where its UMD build cannot.
    mainFields: ['module', 'main'],
    external: Object.keys(manifestIn(ROOT).dependencies ?? {}),
    plugins: [lazyHttp2],
    legalComments: 'none',
    metafile: true,
    logLevel: 'warning',
  } satisfies BuildOptions;
  // One CommonJS file starts a quarter sooner than chunks of ES modules, and still runs a module only when it is needed.
  const commonJs = {
    ...shared,
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    minifyWhitespace: true,
    lineLimit: 120,
  } satisfies BuildOptions;
  const aside = new Set<string>();
  const results = await Promise.all([
    build({
      ...commonJs,
      entryPoints: COMMANDS,
      plugins: [setAside(aside)],
      define: { 'import.meta.url': 'bundleUrl' },
      banner: { js: "'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
    }),
    build({
      ...shared,
      entryPoints: LIBRARIES,
      format: 'esm',
      splitting: true,
      chunkNames: 'chunks/[name]-[hash]',
      // Bundled CommonJS packages load Node's own modules through `require`.
      banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
    }),
  ]);
  for (const name of LARGE_PACKAGES) {
    const paths = [...aside].filter((path) => packageOf(path) === name).sort();
    const contents = paths.map((path) => `exports['${path}'] = () => require('${path}');`).join('\n');
    const outfile = join(outdir, `${name}.cjs`);
    results.push(
      await build({ ...commonJs, stdin: { contents, resolveDir: ROOT }, outdir: undefined, outfile, minify: true }),
    );
  }
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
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
