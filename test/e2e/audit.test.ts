import { describe, expect, it } from 'vitest';
import { lostText } from '../../scripts/audit/bytes.js';
import { flawBySight } from '../../scripts/audit/judges.js';
import { mangle } from '../../scripts/audit/mangler.js';
import { trial } from '../../scripts/audit/trial.js';
import { ROOT } from '../../scripts/bundle.js';
import { project } from '../support/project.js';
import { built } from '../support/run.js';
import { scratch } from '../support/scratch.js';
import { respond } from '../support/services/index.js';

describe('the audit', () => {
  async function audit(serviceOptions) {
    const { flags } = await project({}, serviceOptions);
    const options = { sourceLocale: 'en', locales: ['es', 'ru'], providerFlags: flags };
    return trial(`${ROOT}examples/shop`, { ...options, launcher: built('bin/tranz-fill.js') });
  }

  it.each(['deepl', 'microsoft', 'mymemory'])(
    'passes the example through a %s that damages masks',
    async (provider) => {
      expect(await audit({ provider, translate: mangle })).toEqual({
        missing: 13,
        unfilled: [],
        broken: [],
        changed: [],
        isIdle: true,
        unread: [],
      });
    },
  );

  it('counts what a service refuses', async () => {
    const intercept = ({ texts }, response) =>
      texts.some((text) => text.includes('Sign in')) && respond(response, 400, {});
    expect((await audit({ intercept })).unfilled).toEqual([expect.stringContaining('Sign in')]);
  });

  it('tells lost bytes from a filled blank', () => {
    const folder = scratch({ before: 'a: ""\n# Note\n', filled: 'a: "Oui"\nb: Non\n# Note\n', spoilt: 'a: "Oui"\n' });
    expect(lostText(`${folder}/before`, `${folder}/filled`)).toEqual([]);
    expect(lostText(`${folder}/before`, `${folder}/spoilt`)).toEqual([expect.stringContaining('# Note')]);
  });

  it('sees a lost placeholder and a leftover mask', () => {
    const flaws = ['Salut {name}', 'Salut {nom}', 'Salut {name} [1]'].map((text) => flawBySight('Hi {name}', text));
    expect(flaws).toEqual([undefined, '{name} is lost', 'a mask is left in it']);
  });
});
