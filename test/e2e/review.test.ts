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

  itInTerminal('asks once about repeats, offers a correction to the same source, and undoes it all', async () => {
    const p = await project({ 'l/en.yml': 'a: Save\nb: Save\nc: Save\nd: Open\ne: Close\n' });
    await p.fill('-l', 'fr');
    const filled = p.read('l/fr.yml');
    const terminal = startInTerminal('tranz-fill', ['review'], p);
    const press = async (after, key) => {
      for (const text of after) await terminal.waitFor(text);
      terminal.send(key);
    };
    await press(['[1/5]', '2 more entries with this source and translation', 'Quit'], 'r');
    await terminal.waitFor('[4/5]');
    expect(p.read('l/fr.yml')).not.toContain('SAVE');
    await press(['Quit'], 'u');
    await press(['[1/5]', 'Quit'], 'o');
    await press(['[1/5]', 'Quit'], 's');
    await press(['[2/5]', 'Quit'], 'e');
    await press(['fr SAVE'], `${KEYS.ctrlU}Garder${KEYS.enter}`);
    await press(['"a": SAVE', '"c": SAVE', 'Use your text for 2 more entries', 'Yes'], 'y');
    await terminal.waitFor('[4/5]');
    expect(p.read('l/fr.yml').match(/Garder/g)).toHaveLength(3);
    await press(['Quit'], 'u');
    await terminal.waitFor('[2/5]');
    expect(p.read('l/fr.yml')).toBe(filled);
    // An Enter that follows a key accepts nothing.
    await press(['Quit'], `${KEYS.enter}q`);
    expect((await terminal.done).text).toContain('Accepted 0, edited 0, rejected 0; 5 left.');
  });

  itInTerminal('wraps at words, and takes a checked edit from $EDITOR', async () => {
    const long = `${'Seventeen letters '.repeat(8)}end`;
    const p = await project({
      'l/en.json': JSON.stringify({ a: long, n_one: '{{count}} file', n_other: '{{count}} files\nhere' }),
      'my editor.cjs': `const fs = require('fs'), path = process.argv[2], text = fs.readFileSync(path, 'utf8');
        fs.writeFileSync(path, text.includes('{{x}}') ? text.replace('{{x}}', 'déjà') : text.replace('HERE', '{{x}}'));`,
    });
    await p.fill('-l', 'de');
    const env = { ...p.env, VISUAL: undefined, EDITOR: `"${process.execPath}" "my editor.cjs"` };
    const terminal = startInTerminal('tranz-fill', ['review'], { ...p, env });
    await terminal.waitFor('Quit');
    expect(terminal.text()).toMatch(/\n {2}en {9}(Seventeen letters ){4}Seventeen\n {13}letters Seventeen/);
    for (const [key, shown] of [
      ['v', 'Nothing was changed.'],
      ['s', '[2/2]'],
      ['v', 'Not saved: '],
    ]) {
      terminal.send(key);
      await terminal.waitFor(shown);
      await terminal.waitFor('Quit');
    }
    terminal.send('v');
    expect((await terminal.done).text).toContain('Accepted 0, edited 1, rejected 0; 1 left.');
    expect(p.json('l/de.json')).toMatchObject({ n_one: '{{count}} FILE', n_other: '{{count}} FILES\ndéjà' });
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
