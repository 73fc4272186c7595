import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, ROOT } from '../../scripts/bundle.js';

/** Builds the package into a folder of this run's own. Under node_modules, it still finds the dependencies. */
export default async function build(project) {
  const cache = join(ROOT, 'node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'translate-e2e-'));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  try {
    for (const name of ['bin', 'package.json']) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
    await bundle(join(folder, 'dist'));
  } catch (error) {
    remove();
    throw error;
  }
  project.provide('packageFolder', folder);
  return remove;
}
