import { expect, it } from 'vitest';
import { project } from '../support/project.js';

it("fills an extension's manifest and bundle, under the names that VS Code loads", async () => {
  const app = await project({
    'package.json': '{"name": "boats"}',
    'package.nls.json': JSON.stringify({
      'cmd.open': '$(folder-opened) Open {0}',
      'view.empty': { message: 'See #boats.size#.\n[Add one](command:boats.add)', comment: ['A button'] },
    }),
    'l10n/bundle.l10n.json': JSON.stringify({ 'Dock/A verb': { message: 'Dock', comment: ['A verb'] } }),
  });
  const { status, stderr } = await app.fill('-l', 'pt-BR,zh-Hant');
  expect([status, stderr]).toEqual([0, expect.stringContaining('Add "l10n": "./l10n" to package.json')]);
  expect(app.json('package.nls.pt-br.json')).toEqual({
    'cmd.open': '$(folder-opened) OPEN {0}',
    'view.empty': 'SEE #boats.size#.\n[ADD ONE](command:boats.add)',
  });
  expect(app.json('l10n/bundle.l10n.zh-tw.json')).toEqual({ 'Dock/A verb': 'DOCK' });
});

it('takes the keys of a bundle with no source file from its translations', async () => {
  const app = await project({ 'l10n/bundle.l10n.de.json': '{"Saved {0}.": "{0} gespeichert."}' });
  await app.fill('-l', 'es');
  expect(app.json('l10n/bundle.l10n.es.json')).toEqual({ 'Saved {0}.': 'SAVED {0}.' });
});
