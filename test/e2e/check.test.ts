import { describe, expect, it } from 'vitest';
import { manyMessages, project } from '../support/project.js';
import { json } from '../support/team.js';

it('an empty source text is skipped, and the fill says so', async () => {
  const p = await project({ 'i18n/en.json': json({ a: 'Open', later: '', list: ['', 'Two'] }) });
  const { stderr } = await p.fill('-l', 'es');
  expect(p.json('i18n/es.json')).toEqual({ a: 'OPEN', list: ['', 'TWO'] });
  expect(stderr).toContain('i18n/en.json:3: "later" is empty in the source');
});

describe('check', () => {
  const files = {
    'i18n/en.json': json({ ...JSON.parse(manyMessages(30)), hi: 'Hi {name}' }),
    'i18n/fr.json': json({ hi: 'Salut', old: 'Vieux' }),
  };

  it('lists every finding in a pipe, and ends with a tally', async () => {
    const lines = (await (await project(files)).tranz('check')).stdout.trimEnd().split('\n');
    expect(lines.slice(32)).toEqual([
      'Errors by kind: 30 missing, 1 placeholder',
      'Notes by kind: 1 obsolete',
      '31 errors, 1 note.',
    ]);
  });

  it('reports and fails on the chosen kinds alone', async () => {
    const p = await project(files);
    expect(await p.report('check', '--only', 'placeholder')).toMatchObject({ errors: 1, notes: 0 });
    expect((await p.tranz('check', '--skip', 'missing,placeholder')).status).toBe(0);
    p.write('i18n/de.json', '{');
    expect((await p.tranz('check', '--only', 'markup')).status).toBe(2);
  });

  it.each([
    ['--only=placeholders', '"placeholder"'],
    ['--only=unused', 'needs --sources'],
    ['--skip=unreadable', '--exclude'],
  ])('refuses %s', async (flag, remedy) => {
    expect(await (await project(files)).tranz('check', flag)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(remedy),
    });
  });
});
