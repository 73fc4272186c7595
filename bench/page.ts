import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { launchChromium } from '../test/support/browser.js';
import { type BenchFormat, writeSource } from './catalogs.js';
import { finish, launch, measure, ours, scratch } from './measure.js';

export interface PageStep {
  readonly name: string;
  readonly seconds: number;
  /** The server's processor time, which a busy machine changes far less. */
  readonly cpuSeconds: number;
}

const REPEATS = 5;

/** Reviews one filled catalog in Chromium. Needs Linux, for the server's processor time. */
export async function reviewOnPage(format: BenchFormat, count: number): Promise<[PageStep[], megabytes: number]> {
  const folder = scratch();
  writeSource(folder, format, count);
  await measure(ours('tranz-fill', ['-l', 'fr', '-p', 'pseudo']), folder);
  const browser = await launchChromium();
  const page = await browser.newPage();
  page.setDefaultTimeout(300_000);
  const server = launch(ours('tranz-fill', ['review', '--web', '--no-open'], true), folder);
  const ended = finish(server);
  const cpu = (): number => {
    const fields = readFileSync(`/proc/${server.pid}/stat`, 'utf8').split(' ');
    return (Number(fields[13]) + Number(fields[14])) / 100;
  };
  const steps: PageStep[] = [];
  const step = async (name: string, rounds: number, work: (round: number) => Promise<unknown>): Promise<void> => {
    const runs: PageStep[] = [];
    for (let round = 1; round <= rounds; round++) {
      const [start, used] = [performance.now(), cpu()];
      await work(round);
      runs.push({ name, seconds: (performance.now() - start) / 1000, cpuSeconds: cpu() - used });
    }
    steps.push(...runs.sort((a, b) => a.seconds - b.seconds).slice(rounds >> 1, (rounds >> 1) + 1));
  };
  // Playwright's own waiting looks less and less often.
  const shows = (id: string, text: string): Promise<unknown> =>
    page.evaluate(`new Promise((done) => {
      const look = () => (document.getElementById('${id}')?.checkVisibility() &&
        document.getElementById('${id}').textContent.includes('${text}') ? done() : requestAnimationFrame(look));
      look();
    })`);
  try {
    let url = '';
    await step('start', 1, async () => {
      url = /http:\S+/.exec(String(await once(server.stdout ?? server, 'data')))?.[0] ?? '';
    });
    await step('first rows', REPEATS, () =>
      page.goto(url, { waitUntil: 'commit' }).then(() => shows('notice', 'Press')),
    );
    await step('save', REPEATS, (round) => page.keyboard.press('a').then(() => shows('tally', `${round} of`)));
    await step('search', 1, () => page.fill('#search', 'no such words').then(() => shows('empty', 'No entries')));
    await page.fill('#search', '').then(() => shows('range', 'of'));
    await page.click('#accept-many');
    await step('accept all', 1, () => page.keyboard.press('Enter').then(() => shows('tally', 'All')));
    await page.click('[data-command=finish]');
    await page.keyboard.press('Enter');
    return [steps, await ended];
  } finally {
    server.kill();
    await browser.close();
  }
}
