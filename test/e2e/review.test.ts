import { describe, expect, it } from 'vitest';
import { manyMessages, PO_HEADER, project } from '../support/project.js';
import { itInTerminal, KEYS, startInTerminal } from '../support/pty.js';
import { until } from '../support/run.js';

const ORDER = ['Accept', 'Edit', 'Reject', 'Skip', 'Quit'];

async function choose(terminal, card, choice) {
  await terminal.waitFor(card);
  await terminal.waitFor('Quit');
  terminal.send(KEYS.down.repeat(ORDER.indexOf(choice)) + KEYS.enter);
}

describe('review', () => {
  itInTerminal('accepts, edits, rejects and skips, and saves each decision at once', async () => {
    const p = await project({ 'l/en.yml': 'a: One\nb: "Hi %{name}"\nc: Three\nd: Four\ne: Five\n' });
    await p.fill('-l', 'fr');
    const terminal = startInTerminal('tranz-fill', ['review'], p);
    await choose(terminal, '[1/5] "a"', 'Accept');
    await choose(terminal, '[2/5] "b"', 'Edit');
    expect(p.read('l/fr.yml')).toMatch(/^a: "?ONE/);
    await terminal.waitFor('fr HI %{name}');
    terminal.send(`${KEYS.ctrlU}Salut${KEYS.enter}`);
    await terminal.waitFor('Not saved: %{name} is missing');
    terminal.send(`${KEYS.ctrlU}Salut %{name}${KEYS.enter}`);
    await choose(terminal, '[3/5]', 'Reject');
    await choose(terminal, '[4/5]', 'Skip');
    await choose(terminal, '[5/5]', 'Quit');
    expect(await terminal.done).toMatchObject({
      status: 0,
      text: expect.stringContaining('Accepted 1, edited 1, rejected 1; 2 left.'),
    });
    expect(p.read('l/fr.yml')).toContain('Salut %{name}');
    expect((await p.report('status')).locales[0]).toMatchObject({ translated: 2, awaitingReview: 2, missing: 1 });
  });

  itInTerminal('shows comments and plural forms for sample counts, and ends on Ctrl-C', async () => {
    const entry =
      '#. Shown in the inbox\n#, c-format\nmsgid "%d file"\nmsgid_plural "%d files"\nmsgstr[0] ""\nmsgstr[1] ""\n';
    const p = await project({ 'po/app.pot': `${PO_HEADER}\n${entry}` });
    await p.fill('-l', 'pl');
    const terminal = startInTerminal('tranz-fill', ['review'], p);
    await terminal.waitFor('Quit');
    expect(terminal.text()).toMatch(/Shown in the inbox[\s\S]*1 → 1 FILE\n[\s\S]*2 → 2 FILES\n[\s\S]*5 → 5 FILES/);
    terminal.send(KEYS.ctrlC);
    expect((await terminal.done).status).toBe(130);
  });

  it('points a script to approve', async () => {
    const p = await project({ 'l/en.json': '{"a": "One"}' });
    await p.fill('-l', 'fr');
    expect(await p.tranz('review')).toMatchObject({ status: 2, stderr: expect.stringContaining('approve') });
  });
});

itInTerminal('a terminal shows progress with the time left, and coverage bars', async () => {
  let isHeld = true;
  const intercept = async ({ index }) => index === 1 && (await until(() => !isHeld)) && false;
  const p = await project({ 'l/en.json': manyMessages(100) }, { intercept });
  const fill = startInTerminal('tranz-fill', [...p.flags, '-l', 'fr'], p);
  await fill.waitFor('Translating 50/100, ');
  await fill.waitFor(' s left');
  isHeld = false;
  await fill.done;
  expect((await startInTerminal('tranz-fill', ['status'], p).done).text).toMatch(/100% ▒{16}/);
});
