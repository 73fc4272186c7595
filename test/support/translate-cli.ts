import { onTestFinished } from 'vitest';
import { run, start } from './run.js';
import { scratch } from './scratch.js';
import { startService } from './services/index.js';

export const KEY = 'k3y-that-must-never-show:fx';

/**
 * translate-cli aimed at a loopback service, into French, in a home folder of its own that holds `files`.
 * All of that is set in the environment, so that flags override it.
 */
export async function served(id, { files, to = 'fr', ...options } = {}) {
  const service = await startService(id, { key: KEY, ...options });
  onTestFinished(service.close);
  const cwd = scratch(files);
  const env = {
    HOME: cwd,
    TRANSLATE_PROVIDER: id,
    TRANSLATE_TO_LANG: to,
    TRANSLATE_BASE_URL: service.url,
    TRANSLATE_SECRET_ACCESS_KEY: KEY,
    TRANSLATE_MODEL: 'small',
  };
  const place = (more = {}) => ({ cwd, ...more, env: { ...env, ...more.env } });
  return {
    ...service,
    cwd,
    place,
    sent: () => service.requests.flatMap(({ texts }) => texts),
    cli: (args, more) => run('translate-cli', args, place(more)),
    open: (args, more) => start('translate-cli', args, place(more)),
  };
}

/** What a run that succeeds and has nothing to remark on gives. */
export const printed = (stdout) => ({ status: 0, stdout, stderr: '' });
