import { rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { project } from '../support/project.js';
import { respond } from '../support/services/index.js';

const FILES = {
  'config/locales/en.yml': 'en:\n  a: Apple\n  b: Pear\n  c: Plum\n',
  'config/locales/fr.yml': 'fr:\n  a: Pomme\n',
  'config/locales/more.fr.yml': 'fr:\n  c: Prune\n',
};
const filled = async (p, ...flags) => (await p.report(...p.flags, ...flags)).locales[0].filled;

describe('a locale that the cache knows to be finished', () => {
  it.each([
    ['source', (p) => p.edit('config/locales/en.yml', 'Pear', 'Peas')],
    ['target', (p) => p.edit('config/locales/fr.yml', 'Pomme', '     ')],
    ['other file', (p) => rmSync(p.path('config/locales/more.fr.yml'))],
  ])('is filled again when its %s changes', async (_, change) => {
    const p = await project(FILES);
    expect([await filled(p), await filled(p)]).toEqual([1, 0]);
    change(p);
    expect(await filled(p)).toBe(1);
  });

  it('has its state read again when that changes', async () => {
    const p = await project(FILES);
    await p.fill();
    p.write('.tranz/fr.json', '{');
    expect((await p.fill()).status).toBe(2);
  });

  it('still reports its stale entries, and heeds a flag to replace them', async () => {
    const p = await project(FILES);
    await p.fill();
    p.edit('config/locales/en.yml', 'Apple', 'Green apple');
    for (const _ of [1, 2]) expect((await p.fill()).stderr).toContain('1 stale entry was left alone');
    expect(await filled(p, '--refresh-stale')).toBe(1);
  });
});

describe('a locale is not taken for finished', () => {
  it('after a dry run or a refusal', async () => {
    let refuses = true;
    const p = await project(FILES, { intercept: (_, response) => refuses && respond(response, 400, {}) });
    await p.fill('--dry-run');
    expect((await p.fill()).status).toBe(1);
    refuses = false;
    expect(await filled(p)).toBe(1);
  });

  it('when a person removed an entry during the run', async () => {
    let edit = () => p.edit('config/locales/fr.yml', ' Pomme', '');
    const p = await project(FILES, { intercept: () => void edit() });
    expect(await filled(p)).toBe(1);
    edit = () => {};
    expect(await filled(p)).toBe(1);
  });
});
