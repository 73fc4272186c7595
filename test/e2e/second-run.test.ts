import { describe, expect, it } from 'vitest';
import { project } from '../support/project.js';
import { respond } from '../support/services/index.js';
import { needing } from '../support/tools.js';

const withApertium = needing('apertium-eng-spa', 'sh', '-c', 'apertium -l | grep -q eng-spa');

const FILES = {
  'config/locales/en.yml': 'en:\n  a: Apple\n  b: Pear\n  c: Plum\n',
  'config/locales/fr.yml': 'fr:\n  a: Pomme\n',
  'config/locales/more.fr.yml': 'fr:\n  c: Prune\n',
};
const filled = async (p, ...flags) => (await p.report(...p.flags, ...flags)).locales[0].filled;

describe('a second run fills what the first left', () => {
  withApertium('after a chain fell back to pseudo-localisation', async () => {
    const p = await project({ 'l/en.json': '{"a": "Apple"}' });
    expect((await p.report('-l', 'de', '-p', 'apertium,pseudo')).locales[0].providers).toEqual({ Pseudo: 1 });
    expect([await filled(p), p.json('l/de.json')]).toEqual([1, { a: 'APPLE' }]);
  });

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
