// Stands in for the engine's `worker-path.ts` in tests that run from source, with no built package.
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from '../../../scripts/bundle.js';

// Under node_modules, it still finds the engine.
const outfile = join(ROOT, 'node_modules/.cache/bergamot-worker.mjs');
const entryPoints = [join(ROOT, 'src/providers/services/bergamot/engine/worker.ts')];
buildSync({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm' });

export const workerPath = (): string => outfile;
