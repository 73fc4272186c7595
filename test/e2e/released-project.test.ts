import { cpSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { project } from '../support/project.js';

// Version 0.1.0 filled this project through the loopback service, and approved the keys `approved` and `Open`. Then
// some translations and source texts were edited. The two reports beside it are what that version printed.
const FIXTURE = new URL('../fixtures/released-project/', import.meta.url);
const released = (name) => JSON.parse(readFileSync(new URL(name, FIXTURE), 'utf8'));

async function releasedProject() {
  const p = await project({});
  cpSync(new URL('project', FIXTURE), p.cwd, { recursive: true });
  return p;
}

describe('a project that version 0.1.0 filled', () => {
  it('gets the same status and findings, and is not rewritten', async () => {
    const p = await releasedProject();
    const before = p.snapshot();
    expect(await p.report('status')).toEqual(released('status.json'));
    expect(await p.report('check', '--require-reviewed')).toEqual(released('check.json'));
    expect(p.snapshot()).toEqual(before);
  });

  it('has only its new entry and its stale machine text filled', async () => {
    const p = await releasedProject();
    const before = p.json('web/locales/pl.json');
    expect((await p.fill()).status).toBe(0);
    expect(p.sent().sort()).toEqual(['Close account', 'Free returns', 'New offer']);
    expect(p.json('web/locales/pl.json')).toEqual({ ...before, changed: 'FREE RETURNS', added: 'NEW OFFER' });
  });
});
