import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../scripts/bundle.js';

const LAYERS =
  'index cli library config review fill documents extract runtime frameworks catalogs translator providers messages locales text locations option-names errors'.split(
    ' ',
  );
const depthOf = (path) => LAYERS.indexOf(path.split(/[/.]/)[0]);

const files = readdirSync(`${ROOT}src`, { recursive: true })
  .filter((path) => path.endsWith('.ts'))
  .map((path) => path.replaceAll('\\', '/'));
const matchesIn = (file, pattern) =>
  [...readFileSync(`${ROOT}src/${file}`, 'utf8').matchAll(pattern)].map(([, found]) => found);

/** Static, dynamic and type-only imports alike. */
const imports = new Map(
  files.map((file) => [
    file,
    matchesIn(file, /'(\.\.?\/[^']+)\.js'/g).map((path) => posix.join(posix.dirname(file), `${path}.ts`)),
  ]),
);

it('imports point down the layers', () => {
  const edges = [...imports].flatMap(([from, targets]) => targets.map((to) => [from, to]));
  expect(edges.length).toBeGreaterThan(files.length);
  expect(edges.filter(([from, to]) => depthOf(from) < 0 || depthOf(to) < depthOf(from))).toEqual([]);
});

it('imports form no cycle', () => {
  const cycles = [];
  const visited = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' > '));
    if (visited.has(file)) return;
    visited.add(file);
    for (const next of imports.get(file) ?? []) visit(next, [...path, file]);
  };
  for (const file of files) visit(file, []);
  expect(cycles).toEqual([]);
});

it('no type name is declared twice', () => {
  const declaration =
    /^ *(?:export |default |declare |abstract )*(?:(?:interface|class|enum) |type (?=\w+(?:<| =)))(\w+)/gm;
  const homes = new Map();
  for (const file of files) {
    for (const name of matchesIn(file, declaration)) homes.set(name, [...(homes.get(name) ?? []), file]);
  }
  expect(homes.get('Translator')).toContain('library/translator.ts');
  expect([...homes].filter(([, paths]) => paths.length > 1).map(([name, paths]) => `${name}: ${paths}`)).toEqual([]);
});
