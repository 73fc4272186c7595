import { once } from 'node:events';
import { basename } from 'node:path';
import { ConfigurationError } from '../../../errors.js';
import type { Project } from '../../../fill/project/project.js';
import type { Glossary } from '../../../translator/glossary/glossary.js';
import type { FlagTable, FlagValues } from '../../flags.js';
import type { Shell } from '../../shell.js';
import { counted, reportErrors } from '../reports/output.js';
import type { Workspace } from '../workspace.js';

export const WEB_FLAGS = {
  web: { type: 'switch', help: 'Review on a page in the browser, served to this computer only' },
  port: { type: 'count', value: 'N', help: "The page's port (default: any free one)" },
  noOpen: { type: 'switch', help: "Print the page's address without opening a browser" },
} as const satisfies FlagTable;

type WebFlags = FlagValues<typeof WEB_FLAGS>;

const LAST_PORT = 65_535;

export function wantsPage({ web, port, noOpen }: WebFlags): boolean {
  if (!web && (noOpen || port !== undefined)) {
    throw new ConfigurationError(`${noOpen ? '--no-open' : '--port'} is for the review page; add --web.`);
  }
  if ((port ?? 0) > LAST_PORT) throw new ConfigurationError(`--port takes a number up to ${LAST_PORT}.`);
  return web;
}

/** Serves the page until the reviewer finishes there, or the command is interrupted. */
export async function reviewOnPage(
  workspace: Workspace,
  project: Project,
  glossary: Glossary | undefined,
  { port = 0, noOpen }: WebFlags,
  shell: Shell,
): Promise<number> {
  const { ReviewSession } = await import('../../../review/page/session.js');
  const { servePage } = await import('../../../review/page/server.js');
  const session = new ReviewSession(basename(workspace.root), project, glossary);
  const status = reportErrors(session.errors, 0, shell);
  if (session.items.length === 0) {
    shell.print('Nothing awaits review.');
    return status;
  }
  const page = await servePage(session, port, (error) => shell.warn(`The review page failed: ${error}`));
  shell.print(`${counted(session.items.length, 'entry awaits', 'entries await')} review at ${page.url}`);
  shell.notice('Each decision is saved at once. To stop, choose Finish on the page, or press Ctrl-C.');
  if (!noOpen) openBrowser(page.url, () => shell.notice('No browser could be started. Open that address yourself.'));
  shell.endsByInterruption = true;
  if (!shell.signal.aborted) await Promise.race([page.finished, once(shell.signal, 'abort')]);
  await page.close();
  const count = (state: string): number => session.items.filter((item) => item.state === state).length;
  shell.print(
    `Accepted ${count('accepted')}, edited ${count('edited')}, rejected ${count('rejected')}; ${count('open')} left.`,
  );
  return status;
}

const OPENERS: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

function openBrowser(url: string, onFailure: () => void): void {
  const [program = 'xdg-open', ...args] = OPENERS[process.platform] ?? [];
  // Detached, so that Ctrl-C here does not close a browser that this started.
  process
    .getBuiltinModule('node:child_process')
    .spawn(program, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', onFailure)
    .on('exit', (status) => status !== 0 && onFailure())
    .unref();
}
