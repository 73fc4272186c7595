import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../scripts/bundle.js';

const LAYERS =
  'index cli config review fill documents extract runtime frameworks catalogs translator providers messages locales text errors'.split(
    ' ',
  );
const depthOf = (path) => LAYERS.indexOf(path.split(/[/.]/)[0]);

it('imports point down the layers', () => {
  const files = readdirSync(`${ROOT}src`, { recursive: true }).filter((path) => path.endsWith('.ts'));
  const imports = files.flatMap((file) =>
    [...readFileSync(`${ROOT}src/${file}`, 'utf8').matchAll(/'(\.\.?\/[^']+\.js)'/g)].map(([, path]) => [
      file,
      posix.join(posix.dirname(file), path),
    ]),
  );
  expect(imports.length).toBeGreaterThan(files.length);
  expect(imports.filter(([from, to]) => depthOf(from) < 0 || depthOf(to) < depthOf(from))).toEqual([]);
});
