import { describe, expect } from 'vitest';
import { itInTerminal, KEYS, startInTerminal } from '../support/pty.js';
import { until } from '../support/run.js';
import { respond } from '../support/services/index.js';
import { served } from '../support/translate-cli.js';

// biome-ignore lint/suspicious/noControlCharactersInRegex: it starts a colour
const COLOUR = /\x1b\[[\d;]*m/;

describe('on a terminal', () => {
  itInTerminal('a missing target is asked for', async () => {
    const { place, requests } = await served('deepl', { to: '' });
    const terminal = startInTerminal('translate-cli', ['Hello'], place());
    await terminal.waitFor('Translate to');
    terminal.send(`de${KEYS.enter}`);
    const { status, text } = await terminal.done;
    expect([status, requests[0].to]).toEqual([0, 'DE']);
    expect(text).toContain('Translation: HELLO');
  });

  itInTerminal('a command with no text says how to give some, and does not wait', async () => {
    const { status, text, raw } = await startInTerminal('translate-cli', ['-t', 'fr']).done;
    expect(status).toBe(2);
    expect(text).toContain('Nothing to translate');
    expect(raw).toMatch(COLOUR);
  });

  itInTerminal('a spinner shows during a wait, without colour under NO_COLOR, and is wiped', async () => {
    const intercept = () => until(() => terminal.text().includes('Translating'));
    const { place } = await served('deepl', { intercept });
    const terminal = startInTerminal('translate-cli', ['-o', 'Hello'], place({ env: { NO_COLOR: '1' } }));
    const { status, raw } = await terminal.done;
    expect(status).toBe(0);
    expect(raw).not.toMatch(COLOUR);
    expect(raw.slice(raw.lastIndexOf('Translating'))).toMatch(/\[[02]?K.*HELLO\r\n$/s);
  });

  itInTerminal('Ctrl-C ends a wait', async () => {
    const { place } = await served('deepl', { intercept: () => true });
    const terminal = startInTerminal('translate-cli', ['Hello'], place());
    await terminal.waitFor('Translating');
    terminal.send(KEYS.ctrlC);
    const { status, text } = await terminal.done;
    expect(status).toBe(130);
    expect(text).toMatch(/Interrupted\.\n$/);
  });

  itInTerminal('the prompt translates each line, outlives a failure, has history, and ends on Ctrl-D', async () => {
    const { place } = await served('deepl', {
      intercept: ({ index }, response) => index === 1 && respond(response, 456, {}),
    });
    const terminal = startInTerminal('translate-cli', ['-i'], place());
    for (const [keys, answer] of [
      ['one', 'ONE'],
      ['two', 'quota'],
      [KEYS.up, 'TWO'],
    ]) {
      await terminal.waitFor('auto → fr> ');
      terminal.send(keys + KEYS.enter);
      await terminal.waitFor(answer);
    }
    await terminal.waitFor('fr> ');
    terminal.send(KEYS.ctrlD);
    expect((await terminal.done).status).toBe(0);
  });

  itInTerminal('the prompt switches and swaps languages, and outlives a wrong command', async () => {
    const { place, sent } = await served('deepl', { translate: (text, { from, to }) => `${text} ${from}-${to}` });
    const terminal = startInTerminal('translate-cli', ['-i'], place());
    for (const [prompt, keys, answer] of [
      ['auto → fr> ', ':swap', 'No source language is known yet'],
      ['auto → fr> ', ':help', ':to LANG'],
      ['auto → fr> ', 'zero', 'zero '],
      ['auto → fr> ', ':swap', ''],
      ['fr → en> ', ':to de,es', ''],
      ['fr → de,es> ', 'one', 'one FR-DE\none FR-ES'],
      ['fr → de,es> ', ':to german', 'Did you mean "de"?'],
      ['fr → de,es> ', ':sawp', 'Did you mean ":swap"?'],
      ['fr → de,es> ', ':from it', ''],
      ['it → de,es> ', ':swap', ''],
      ['de → it> ', ':) two', ':) two DE-IT'],
    ]) {
      await terminal.waitFor(prompt);
      terminal.send(keys + KEYS.enter);
      await terminal.waitFor('\n');
      await terminal.waitFor(answer);
    }
    await terminal.waitFor('it> ');
    terminal.send(KEYS.ctrlD);
    expect([(await terminal.done).status, sent()]).toEqual([0, ['zero', 'one', 'one', ':) two']]);
  });

  itInTerminal('Ctrl-C clears a half-typed line, wherever the cursor is', async () => {
    const { place, sent } = await served('deepl');
    const terminal = startInTerminal('translate-cli', ['-i'], place());
    await terminal.waitFor('fr> ');
    terminal.send(`oops\x1b[D${KEYS.ctrlC}right${KEYS.enter}`);
    await terminal.waitFor('RIGHT');
    await terminal.waitFor('fr> ');
    terminal.send(KEYS.ctrlD);
    expect([(await terminal.done).status, sent()]).toEqual([0, ['right']]);
  });

  itInTerminal('Ctrl-C on an empty line ends the prompt', async () => {
    const terminal = startInTerminal('translate-cli', ['-i'], (await served('deepl')).place());
    await terminal.waitFor('fr> ');
    terminal.send(KEYS.ctrlC);
    expect((await terminal.done).status).toBe(130);
  });
});
