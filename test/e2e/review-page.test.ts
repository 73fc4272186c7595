import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { accessibilityFaults, launchChromium } from '../support/browser.js';
import { run, start, until } from '../support/run.js';
import { scratch } from '../support/scratch.js';
import { json, team } from '../support/team.js';
import { needing } from '../support/tools.js';

const withChromium = needing('chromium', 'chromium', '--version');
const FR = 'locales/fr.json';
const eventually = (read) => expect.poll(read, { timeout: 20_000 });

let launched;
afterAll(async () => (await launched)?.close());

async function served(cwd, flags = ['--no-open'], env = {}) {
  const command = start('tranz-fill', ['review', '--web', ...flags], { cwd, env });
  await command.waitFor('http://');
  return { command, url: /http:\S+/.exec(command.output.stdout)[0] };
}

/** The page in a browser. The test fails if it asks any other address for anything, or breaks its own policy. */
async function opened(cwd) {
  const { command, url } = await served(cwd);
  launched ??= launchChromium();
  const page = await (await launched).newPage({ viewport: { width: 1280, height: 800 } });
  const faults = [];
  page.on('request', (sent) => sent.url().startsWith(url) || faults.push(sent.url()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Policy|Trusted/.test(message.text()) && faults.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  await page.locator('tr:focus').waitFor();
  return {
    page,
    command,
    row: (key) => page.locator('tbody tr', { has: page.locator('.key').getByText(key, { exact: true }) }),
    keys: () => page.locator('tbody .key').allTextContents(),
    hears: (text) => page.getByRole('status').filter({ hasText: text }).waitFor(),
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    async retype(text) {
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.insertText(text);
    },
  };
}

async function filled(texts, reply) {
  const project = team({ 'locales/en.json': json(texts) }, reply);
  await project.fill();
  return project;
}

describe('in a browser', { timeout: 180_000 }, () => {
  withChromium('a reviewer goes from a fill to approved files by keyboard alone', async () => {
    const cwd = scratch({
      'locales/en.json': json({
        title: 'The corner shop',
        welcome: 'Hello, {{name}}!',
        books_one: '{{count}} book',
        books_other: '{{count}} books',
        save: 'Save',
        keep: 'Save',
        store: 'Save',
        close: 'Close',
        open: 'Open',
      }),
    });
    const written = () => JSON.parse(readFileSync(join(cwd, 'locales/de.json'), 'utf8'));
    expect((await run('tranz-fill', ['-l', 'de', '-p', 'pseudo'], { cwd })).status).toBe(0);
    const drafts = written();
    const { page, command, row, press, retype, hears } = await opened(cwd);
    const isAt = (key) => row(key).and(page.locator(':focus')).waitFor();

    await press('r');
    await hears('Rejected 1 entry');
    expect(written()).not.toHaveProperty('title');
    await press('u');
    await hears('Undid');
    expect(written()).toEqual(drafts);
    await isAt('title');
    await press('a', 'e');

    await retype('Hallo, {{nom}}!');
    await page.getByText('{{nom}} is not in the source').waitFor();
    await press('Enter');
    await hears('Not saved');
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(written().welcome).toBe(drafts.welcome);
    await retype('Hallo, {{name}}!');
    await eventually(() => page.locator('.backdrop .placeholder').allTextContents()).toEqual(['{{name}}']);
    await press('Enter');

    await isAt('books');
    await press('Enter');
    await page.getByRole('textbox', { name: 'German translation, one, for 1' }).waitFor();
    await retype('{{count}} Buch');
    await press('Enter');
    await retype('{{count}} Bücher');
    await page.getByRole('complementary').getByText('2 Bücher').waitFor();
    await press('Enter');

    await isAt('save');
    await press('e');
    await retype('Speichern');
    await press('Enter');
    await page.getByRole('dialog').getByText('2 other entries have the same source').waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await press('Shift+Tab', 'Shift+Tab', 'Space', 'Tab', 'Tab', 'Enter');
    await row('keep').getByRole('button', { name: 'Undo' }).waitFor();

    await isAt('store');
    await press('x', 'j', 'x', 'Shift+A');
    await hears('Accepted 2 entries');
    await page.getByText('7 of 8 done').waitFor();
    await press('j', 'a');
    await page.getByText('All 8 done').waitFor();
    await page.getByRole('button', { name: 'Finish' }).press('Enter');
    await page.getByRole('dialog').waitFor();
    await press('Enter');
    await page.getByText('Your decisions are saved').waitFor();

    expect(await command.done).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Accepted 4, edited 4, rejected 0; 0 left.'),
    });
    expect(written()).toEqual({
      ...drafts,
      welcome: 'Hallo, {{name}}!',
      books_one: '{{count}} Buch',
      books_other: '{{count}} Bücher',
      save: 'Speichern',
      keep: 'Speichern',
    });
    expect((await run('tranz-fill', ['check', '--require-reviewed'], { cwd })).status).toBe(0);
  });

  withChromium('shows doubts first, what changed, comments, other locales and Arabic, and filters them', async () => {
    const source = (pay) => json({ pay, more: 'Read more', wait: 'Wait 30 days' });
    const project = team(
      {
        'locales/en.json': source('Pay now'),
        'locales/de.json': json({ wait: 'Warte 30 Tage' }),
        'locale/ar/LC_MESSAGES/app.po':
          'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n# tranz-fill: review (Stub)\n' +
          '#. On the first page\n#, fuzzy, c-format\nmsgid "Hello %s"\nmsgstr "مرحبا %s"\n',
      },
      (text) => ({ 'Pay now': 'Payer ici', 'Read more': 'Lire la suite', 'Wait 30 days': 'Attendez 3 jours' })[text],
    );
    project.git('init', '-q');
    await project.fill({ scope: { paths: [join(project.root, 'locales')] } });
    project.commit();
    project.write('locales/en.json', source('Pay later'));
    const { page, row, keys, press } = await opened(project.root);

    expect((await keys())[0]).toBe('wait');
    await page.getByRole('complementary').getByText('Warte 30 Tage').waitFor();
    await eventually(() => row('pay').locator('del, ins').allTextContents()).toEqual(['now', 'later']);
    await page.getByText('On the first page').waitFor();
    await page.locator('tbody [lang=ar][dir=rtl]').click();
    const direction = () => page.getByRole('textbox', { name: 'Arabic translation' }).getAttribute('dir');
    expect(await direction()).toBe('rtl');
    await page.getByRole('button', { name: 'Left to right' }).click();
    expect(await direction()).toBe('ltr');
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.setViewportSize({ width: 320, height: 640 });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
    expect(await accessibilityFaults(page)).toEqual([]);
    await press('Escape', '?');
    expect(await accessibilityFaults(page)).toEqual([]);
    await press('Escape');

    for (const [name, expected] of [
      ['Doubts', 'wait'],
      ['Stale', 'pay'],
    ]) {
      await page.getByRole('radio', { name }).click();
      await eventually(keys).toEqual([expected]);
    }
    await page.getByRole('radio', { name: 'To review' }).click();
    await page.getByRole('combobox', { name: 'Language' }).selectOption('Arabic');
    await eventually(() => page.locator('tbody .source .text').allTextContents()).toEqual(['Hello %s']);
    await page.getByRole('combobox', { name: 'Language' }).selectOption('All languages');
    await page.getByRole('combobox', { name: 'File' }).selectOption(FR);
    await eventually(() => page.locator('tbody tr').count()).toBe(3);
    await page.getByRole('searchbox').fill('read');
    await eventually(keys).toEqual(['more']);
    await page.reload();
    await eventually(keys).toEqual(['more']);
  });

  withChromium('saves quick keys across pages, and accepts all but the doubtful in one step', async () => {
    const texts = Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`k${n}`, `Shelf ${n}`]));
    const project = await filled(texts, (text) => text.replace('Shelf', 'Rayon').replace('99', '9'));
    const approved = async () =>
      Object.values(await project.status()).filter((it) => it.startsWith('translated')).length;
    const { page, press, hears } = await opened(project.root);
    await press('j', ...'a'.repeat(39));
    await page.getByText('41–80 of 100').waitFor();
    await page.getByText('39 of 100 done').waitFor();
    expect(await approved()).toBe(39);
    await press('Shift+A');
    await page.getByRole('dialog', { name: 'Accept 60 entries?' }).getByRole('button', { name: 'Accept' }).click();
    await hears('Accepted 60 entries');
    expect([await approved(), (await project.status()).k99]).toEqual([99, 'review Rayon 9']);
    await press('Control+z');
    await hears('Undid the decision on 60 entries');
    expect(await approved()).toBe(39);
  });

  withChromium('keeps both an edit on disk and what was typed, and says when nothing can be saved', async () => {
    const project = await filled({ save: 'Save', open: 'Open' });
    const { page, command, row, press, retype, hears } = await opened(project.root);
    await press('e');
    await retype('Garder');
    project.edit(FR, 'SAVE', 'Sauver');
    await press('Enter');
    await hears('Not saved: it was changed meanwhile');
    await row('save').getByText('Sauver').waitFor();
    expect(await page.getByRole('textbox').inputValue()).toBe('Garder');

    command.child.kill('SIGINT');
    expect(await command.done).toMatchObject({ status: 0, stderr: expect.not.stringContaining('Interrupted') });
    await row('open').getByRole('button', { name: 'Accept' }).click();
    await row('open').getByText('tranz-fill does not answer').waitFor();
    expect(await project.status()).toEqual({ save: 'translated Sauver', open: 'review OPEN' });
  });

  withChromium('inserts a placeholder, and adds a form to a plural as one text, by mouse', async () => {
    const project = await filled({ files: '{n, plural, one {# file} other {# files}}' });
    const { page, row, retype, hears } = await opened(project.root);
    await row('files').getByRole('button', { name: 'Edit' }).click();
    await retype('Fichier : ');
    await page.getByRole('button', { name: 'Insert #' }).click();
    await page.getByRole('button', { name: 'Edit as one text' }).click();
    await eventually(() => page.getByRole('textbox').count()).toBe(1);
    const whole = await page.getByRole('textbox').inputValue();
    expect(whole).toContain('{n, plural, one {Fichier : #}');
    await retype(whole.replace('one', '=0 {Aucun} one'));
    await page.getByRole('button', { name: 'Save' }).click();
    await hears('Corrected 1 entry');
    await row('files').getByText('=0 (0)').waitFor();
    expect(await project.status()).toEqual({ files: `translated ${whole.replace('one', '=0 {Aucun} one')}` });
  });

  withChromium('shows markup in a catalog as text', async () => {
    const markup = 'Look <img src="x" onerror="document.title = 1"></td><script>document.title = 2</script> here';
    const key = '<b id="key">"&amp;';
    const project = team({
      'locales/en.json': json({ [key]: markup, same: markup }),
      'locales/de.json': json({ [key]: markup }),
    });
    await project.fill();
    const { page, row, press, retype } = await opened(project.root);
    expect(await row(key).locator('.source .text').textContent()).toBe(markup);
    await eventually(() => page.locator('aside .language .text').textContent()).toBe(markup);
    await press('e');
    await retype(markup.replace('Look', 'Vois'));
    await press('Enter');
    await page.getByRole('dialog').getByText(markup.replace('Look', 'Vois')).waitFor();
    expect(await page.locator('body script, [onerror], #key').count()).toBe(0);
    expect(await page.title()).toMatch(/^Review /);
    expect(JSON.parse(project.read(FR))[key]).toBe(markup.replace('Look', 'Vois'));
  });
});

describe('the server', () => {
  /** Connects to the page's own port, whatever the headers say. */
  async function send(url, path, headers = {}, body = undefined) {
    const { hostname, port } = new URL(url);
    const sent = request({ hostname, port, path, headers, method: body === undefined ? 'GET' : 'POST' });
    const [response] = await once(sent.end(body), 'response');
    return { status: response.statusCode, headers: response.headers, text: (await response.toArray()).join('') };
  }

  it('needs the token, its own Host and its own Origin, and refuses malformed calls', async () => {
    const project = await filled({ save: 'Save' });
    const [{ url }, other] = await Promise.all([served(project.root), served(project.root)]);
    const { origin, pathname, port } = new URL(url);
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{24}\/$/);
    const accept = json({ decisions: [{ id: 0, revision: 1, action: { kind: 'accept' } }] });
    const decide = `${pathname}decide`;
    const foreign = `shop.invalid:${port}`;
    for (const [status, ...call] of [
      [403, '/'],
      [403, '/main.js'],
      [403, pathname, { host: foreign }],
      [403, '/decide', { origin }, accept],
      [403, `${new URL(other.url).pathname}decide`, { origin }, accept],
      [403, decide, {}, accept],
      [403, decide, { origin: 'null' }, accept],
      [403, decide, { origin: new URL(other.url).origin }, accept],
      [403, decide, { host: foreign, origin: `http://${foreign}` }, accept],
      [404, decide],
      [404, `${pathname}../tranz-fill/main.cjs`],
      [404, `${pathname}constructor`, { origin }, '{}'],
      [400, decide, { origin }, '{'],
      [400, decide, { origin }, 'null'],
      [400, decide, { origin }, accept.replace('accept', 'delete')],
      [400, `${pathname}others`, { origin }, '{"id":7}'],
    ]) {
      expect([call, (await send(url, ...call)).status]).toEqual([call, status]);
    }
    expect(await project.status()).toEqual({ save: 'review SAVE' });
    expect((await send(url, pathname)).headers['content-security-policy']).toMatch(/^default-src 'none'; /);
    expect((await send(url, decide, { origin }, accept)).status).toBe(200);
    expect(await project.status()).toEqual({ save: 'translated SAVE' });
  });

  it('says what is wrong with its flags, and when nothing awaits review', async () => {
    const project = await filled({ save: 'Save' });
    const review = (...flags) => run('tranz-fill', ['review', ...flags], { cwd: project.root });
    const busy = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => busy.close());
    await once(busy, 'listening');
    for (const [flags, message] of [
      [['--web', '--no-open', '--port', String(busy.address().port)], /Port \d+ is in use/],
      [['--web', '--port', '70000'], /up to 65535/],
      [['--port', '8000'], /add --web/],
    ]) {
      expect(await review(...flags)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    }
    await project.approve();
    expect(await review('--web')).toMatchObject({ status: 0, stdout: 'Nothing awaits review.\n' });
  });

  it.runIf(process.platform === 'linux')('opens a browser, or says that it could not', async () => {
    const { root } = await filled({ save: 'Save' });
    const PATH = scratch();
    await (await served(root, [], { PATH })).command.waitFor('No browser could be started', 'stderr');
    const note = join(PATH, 'opened');
    writeFileSync(join(PATH, 'xdg-open'), `#!/bin/sh\necho "$1" > '${note}'\n`, { mode: 0o755 });
    const { url } = await served(root, [], { PATH });
    await until(() => existsSync(note) && readFileSync(note, 'utf8') === `${url}\n`);
  });
});
