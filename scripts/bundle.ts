import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, build, type Plugin, transform } from 'esbuild';
import { type Plugin as RolldownPlugin, build as rolldown } from 'rolldown';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const COMMANDS = { 'translate-cli': 'src/cli/translate/main.ts', 'tranz-fill': 'src/cli/fill/main.ts' };
export const LIBRARIES = { index: 'src/index.ts', runtime: 'src/runtime/index.ts' };
/** The commands and the library both find these through `imports` in package.json. */
const WORKERS = { 'bergamot-worker': 'src/providers/services/bergamot/engine/worker.ts' };
/** What the browser loads, found in the same way. */
const REVIEW_PAGE = ['src/review/page/client/main.ts', 'src/review/page/assets/*'];

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
}

const manifestIn = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/**
 * The packages that a short run waits for. The commands get a copy of each as one file in dist/packages/, which Node
 * loads several times sooner. Every other package is loaded from node_modules, where it finds its own workers and assets.
 */
const COPIED = ['conf', 'entities', 'ignore', 'saxes', 'undici', 'yaml', 'yargs'];

/** Modules that a copied package imports at once but seldom calls, and the function that it takes from each. */
const DEFERRED: Readonly<Record<string, string>> = {
  // undici: loads Node's HTTP/2 and TLS.
  './client-h2.js': 'module.exports',
  // yargs: these lay out help, and load Unicode tables to do so.
  cliui: 'default',
  'string-width': 'default',
  // conf: once loaded, it ends the process at Ctrl-C, before a fill could save its work.
  atomically: 'writeFileSync',
};

/** conf's schemas and migrations, which we do not use, are nine tenths of its size. */
const LEFT_OUT = /^(ajv|ajv-formats|semver)(\/|$)/;

const trimPackages: Plugin = {
  name: 'trim-packages',
  setup(plugin) {
    plugin.onResolve({ filter: /./, namespace: 'file' }, ({ path, importer, resolveDir }) => {
      if (Object.hasOwn(DEFERRED, path))
        return { path, namespace: 'deferred', suffix: `?${packageAt(importer)}`, pluginData: resolveDir };
      return LEFT_OUT.test(path) && packageAt(importer) === 'conf' ? { path, namespace: 'left-out' } : undefined;
    });
    plugin.onLoad({ filter: /./, namespace: 'left-out' }, () => ({ contents: 'module.exports = {};' }));
    plugin.onLoad({ filter: /./, namespace: 'deferred' }, ({ path, pluginData }) => {
      const name = DEFERRED[path];
      const contents =
        name === 'module.exports'
          ? `module.exports = (...args) => require('${path}')(...args);`
          : `const call = (...args) => require('${path}').${name}(...args); export { call as ${name} };`;
      return { contents, resolveDir: pluginData };
    });
  },
};

/** `@scope/name/file.js` is in the package `@scope/name`. */
export const packageOf = (specifier: string): string => /^(@[^/]+\/)?[^/]*/.exec(specifier)?.[0] ?? '';
const packageAt = (file: string): string => packageOf(file.replaceAll('\\', '/').split('node_modules/').at(-1) ?? '');

const COPY = '\0copy:';

/** Points the imports of copied packages at their copies, adds each such import to `used`, and leaves other packages out. */
function useCopies(used: Set<string>): RolldownPlugin {
  return {
    name: 'use-copies',
    resolveId: {
      filter: { id: /^[@\w]|^\.\.\/packages\// },
      handler(id, importer) {
        if (!importer) return undefined;
        return COPIED.includes(packageOf(id)) ? `${COPY}${id}.cjs` : { id, external: true };
      },
    },
    load: {
      filter: { id: new RegExp(`^${COPY}`) },
      handler(id) {
        const path = id.slice(COPY.length, -'.cjs'.length);
        used.add(path);
        // Imported from an ES module, a CommonJS module is its own default export.
        return `const found = require('../packages/${packageOf(path)}.cjs')['${path}']();
          module.exports = found.__esModule && found.default ? Object.assign(found.default, found) : found;`;
      },
    },
  };
}

/** V8 looks up the `\p{L}` of each regex literal as it reads a file. Written as `new RegExp`, only those that run do. */
const quickToCompile: RolldownPlugin = {
  name: 'quick-to-compile',
  async renderChunk(code) {
    const supported = { 'regexp-unicode-property-escapes': false };
    return (await transform(code, { supported, minifyWhitespace: true, lineLimit: 120, legalComments: 'none' })).code;
  },
};

/**
 * A command is CommonJS, which starts a quarter sooner than ES modules, in one chunk for each `import()`, so that a run
 * compiles only what it needs. esbuild cannot split CommonJS.
 */
function bundleCommand(entry: string, dir: string, used: Set<string>): Promise<unknown> {
  return rolldown({
    cwd: ROOT,
    input: { main: join(ROOT, entry) },
    platform: 'node',
    preserveEntrySignatures: 'allow-extension',
    transform: { target: 'node20.19' },
    plugins: [useCopies(used), quickToCompile],
    checks: { ineffectiveDynamicImport: false },
    output: {
      dir,
      format: 'cjs',
      strict: true,
      minify: false,
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name].cjs',
    },
  });
}

/** Replaces `outdir` with the library entries, the commands, the review page, and the commands' copies of packages. */
export async function bundle(outdir: string): Promise<void> {
  rmSync(outdir, { recursive: true, force: true });
  const shared = {
    absWorkingDir: ROOT,
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    legalComments: 'none',
    logLevel: 'warning',
  } satisfies BuildOptions;
  const commonJs = {
    ...shared,
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    minifyWhitespace: true,
    lineLimit: 120,
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
  } satisfies BuildOptions;
  const used = new Set<string>();
  await Promise.all([
    ...Object.entries(COMMANDS).map(([name, entry]) => bundleCommand(entry, join(outdir, name), used)),
    build({
      ...shared,
      outdir: join(outdir, 'review-page'),
      entryPoints: REVIEW_PAGE,
      entryNames: '[name]',
      platform: 'browser',
      target: ['chrome111', 'firefox115', 'safari16.4'],
      format: 'esm',
      loader: { '.html': 'copy', '.svg': 'copy' },
    }),
    build({ ...shared, outdir, entryPoints: WORKERS, packages: 'external', format: 'esm' }),
    build({
      ...shared,
      outdir,
      entryPoints: LIBRARIES,
      packages: 'external',
      format: 'esm',
      splitting: true,
      chunkNames: 'chunks/[name]-[hash]',
      // For packages that are loaded on first use by synchronous code.
      banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
    }),
  ]);
  const copies = await Promise.all(
    COPIED.map((name) => {
      const paths = [...used].filter((path) => packageOf(path) === name).sort();
      const contents = paths.map((path) => `exports['${path}'] = () => require('${path}');`).join('\n');
      return build({
        ...commonJs,
        stdin: { contents, resolveDir: ROOT },
        outfile: join(outdir, 'packages', `${name}.cjs`),
        plugins: [trimPackages],
        minify: true,
        metafile: true,
      });
    }),
  );
  const inputs = copies.flatMap(({ metafile }) => Object.keys(metafile.inputs));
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
  return `${['The files in packages/ include the following packages.', ...notices].join(`\n\n${'-'.repeat(79)}\n\n`)}\n`;
}
