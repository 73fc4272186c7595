import { cpSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { project } from '../support/project.js';
import { killedAfter } from '../support/run.js';

// Version 0.1.0 filled this project through the loopback service, and approved the keys `approved` and `Open`. Then
// some translations and source texts were edited. The two reports beside it are what that version printed.
const FIXTURE = new URL('../fixtures/released-project/', import.meta.url);
const released = (name) => JSON.parse(readFileSync(new URL(name, FIXTURE), 'utf8'));

async function releasedProject() {
  const p = await project({});
  cpSync(new URL('project', FIXTURE), p.cwd, { recursive: true });
  return p;
}

/** Later versions add fields, and notes about doubtful text. */
async function expectAsReleased(p) {
  expect(await p.report('status')).toMatchObject(released('status.json'));
  const { errors, findings } = await p.report('check', '--require-reviewed');
  const expected = released('check.json');
  expect([errors, findings.filter(({ kind }) => kind !== 'doubt')]).toEqual([expected.errors, expected.findings]);
}

/** A fill that has nothing to translate, and only records the edits. */
const RECORD_ONLY = ['--key', 'title'];

describe('a project that version 0.1.0 filled', () => {
  it('gets the same status and findings, and is not rewritten', async () => {
    const p = await releasedProject();
    const before = p.snapshot();
    await expectAsReleased(p);
    await p.fill('--dry-run');
    expect(p.snapshot()).toEqual(before);
  });

  it('is migrated by the first write, which says so', async () => {
    const p = await releasedProject();
    expect((await p.fill(...RECORD_ONLY)).stderr).toMatch(/format 2.*upgrade/);
    expect(p.json('.tranz/pl.json')).toEqual({ version: 2 });
    await expectAsReleased(p);
  });

  it.each([1, 2, 3])('reads the same if the migration is killed after file %i, and then finishes it', async (step) => {
    const p = await releasedProject();
    expect((await killedAfter(step, [...p.flags, ...RECORD_ONLY], p)).status).toBe(null);
    await expectAsReleased(p);
    await p.fill(...RECORD_ONLY);
    expect(p.json('.tranz/pl.json')).toEqual({ version: 2 });
    await expectAsReleased(p);
  });

  it('has only its new entry and its stale machine text filled', async () => {
    const p = await releasedProject();
    const before = p.json('web/locales/pl.json');
    expect((await p.fill()).status).toBe(0);
    expect(p.sent().sort()).toEqual(['Close account', 'Free returns', 'New offer']);
    expect(p.json('web/locales/pl.json')).toEqual({ ...before, changed: 'FREE RETURNS', added: 'NEW OFFER' });
  });
});
