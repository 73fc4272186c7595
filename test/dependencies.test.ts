import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { packageOf, ROOT } from '../scripts/bundle.js';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const dependencies = Object.keys(manifest.dependencies);
const devDependencies = Object.keys(manifest.devDependencies);

const IMPORT =
  /(?:^(?:import|export|\})[^'\n]*\bfrom |^import |\bimport\(|\b(?:require|meta)\.resolve\(|\brequire\(|\.url\)(?:\.resolve)?\()'([@a-z][^']*)'/gm;
const TYPE_IMPORT = /^(?:import|export) type [^;]*;|\btypeof import\([^)]*\)/gm;

function sources(...folders) {
  return folders.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((path) => /(?<!\.d)\.[cm]?[jt]s$/.test(path))
      .map((path) => readFileSync(join(ROOT, folder, path), 'utf8')),
  );
}

function packagesIn(texts) {
  const specifiers = texts.flatMap((text) => [...text.matchAll(IMPORT)].map(([, specifier]) => specifier));
  const names = specifiers.filter((specifier) => !isBuiltin(specifier)).map(packageOf);
  return [...new Set(names)].filter((name) => name !== manifest.name).sort();
}

it('declares as dependencies exactly the packages that src/ runs', () => {
  expect(packagesIn(sources('src').map((text) => text.replace(TYPE_IMPORT, '')))).toEqual(dependencies.toSorted());
});

it('declares the packages whose types src/ uses', () => {
  expect([...dependencies, ...devDependencies]).toEqual(expect.arrayContaining(packagesIn(sources('src'))));
});

it('has no development package that nothing uses', () => {
  const imported = packagesIn(sources('src', 'test', 'scripts', 'bench'));
  const hasCommand = (name) => JSON.parse(readFileSync(join(ROOT, 'node_modules', name, 'package.json'), 'utf8')).bin;
  const isUsed = (name) => ['node', ...imported].includes(name.replace('@types/', '')) || hasCommand(name);
  expect(devDependencies.filter((name) => !isUsed(name))).toEqual([]);
});
