import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { compiledFrom, formatOf, isEditable } from '../../src/catalogs/formats/registry.js';
import { scratch } from '../support/scratch.js';

it('tells formats that share an extension apart by content, and a new file by its model', () => {
  const formats = [
    { name: 'Qt', extensions: ['ts'], claims: (head) => head.includes('<TS') },
    { name: 'module', extensions: ['js', 'ts'] },
  ];
  const [qt, module, absent] = ['qt.ts', 'module.ts', 'absent.ts'].map((name) => join(scratch(), name));
  writeFileSync(qt, Buffer.from('\ufeff<TS version="2.1">', 'utf16le'));
  writeFileSync(module, 'export default {};');
  const nameOf = (path, model) => formatOf(path, model, formats)?.name;
  expect([nameOf(qt), nameOf(module), nameOf(absent, qt), nameOf(module, qt), nameOf('a.txt')]).toEqual([
    'Qt',
    'module',
    'Qt',
    'module',
    undefined,
  ]);
});

it('never edits a template or a compiled file', () => {
  expect(['a.po', 'a.pot', 'a.mo', 'a.json'].map(isEditable)).toEqual([true, false, false, true]);
  expect(['fr/a.mo', 'fr/a.pot'].map(compiledFrom)).toEqual(['fr/a.po', undefined]);
});
