import { join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { targetFile } from '../../src/catalogs/discovery/catalog-set.js';
import { discover } from '../../src/catalogs/discovery/discover.js';
import { FRAMEWORKS } from '../../src/frameworks/registry.js';
import { scratch } from '../support/scratch.js';

const own = { name: 'own', layouts: [], config: { files: ['own.d/settings'], read: (text) => [JSON.parse(text)] } };

function found(declaration, names, { path = '.', ...options } = {}) {
  const files = Object.fromEntries(names.map((name) => [name, '']));
  const folder = scratch({ ...files, '.git/HEAD': '', 'own.d/settings': JSON.stringify(declaration) });
  return discover([join(folder, path)], [own, ...FRAMEWORKS], { sourceLocale: 'en', ...options }).map((set) => [
    set.framework.name,
    set.sourceLocale,
    relative(folder, targetFile(set, 'fr', 'fr', set.files[0].path).path),
  ]);
}

it("believes a framework's settings on the place and the source locale, also from a folder below them", () => {
  const declaration = { path: '../web/copy/{locale}/{domain}.{locale}.json', sourceLocale: 'de' };
  const names = ['web/copy/de/shop.de.json', 'web/copy/en/shop.en.json'];
  const expected = [['own', 'de', 'web/copy/fr/shop.fr.json']];
  expect(found(declaration, names)).toEqual(expected);
  expect(found(declaration, names, { path: 'web/copy' })).toEqual(expected);
  expect(found(declaration, names, { isSourceGiven: true })[0][1]).toBe('en');
});

it('takes a declared source that has no locale in its path', () => {
  const declaration = { path: '../out/{locale}.json', source: '../base.json' };
  expect(found(declaration, ['base.json'])).toEqual([['own', 'en', 'out/fr.json']]);
});
