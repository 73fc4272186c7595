import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadSettings } from '../../src/config/settings.js';
import { readSettings, storeSettings } from '../../src/config/store.js';
import { scratch } from '../support/scratch.js';

// The released --generate-config-file wrote this, in two runs over a file with two comments and a timeout.
const RELEASED = readFileSync(new URL('fixtures/written-by-0.1.0.ini', import.meta.url), 'utf8');
const fileWith = (content) => join(scratch({ 'config.ini': content }), 'config.ini');

it.each([
  ['as written', RELEASED],
  ['with a byte-order mark', `\uFEFF${RELEASED}`],
  ['in UTF-16', Buffer.from(`\uFEFF${RELEASED}`, 'utf16le')],
])('opens the settings of the released version whole, %s, and does not touch them', (_name, content) => {
  const config = fileWith(content);
  expect(loadSettings({ config }, {})).toMatchObject({
    from: { text: 'en' },
    to: { text: 'fr,pt-BR' },
    engine: {
      timeoutMs: 45_000,
      chain: [
        { id: 'deepl', settings: { secretAccessKey: 'abc%def#1;x:fx' } },
        { id: 'libre', settings: { secretAccessKey: 'libre-key', baseUrl: 'http://127.0.0.1:5000/a%20b' } },
      ],
    },
    warnings: [],
  });
  expect(readFileSync(config)).toEqual(Buffer.from(content));
});

it('rewrites only the lines whose values change', () => {
  const path = fileWith(RELEASED);
  storeSettings(path, [
    { section: 'DEFAULT', key: 'timeout', value: '45' },
    { section: 'DEFAULT', key: 'from_lang', value: null },
    { section: 'LIBRE', key: 'secret_access_key', value: '5%' },
  ]);
  expect(readFileSync(path, 'utf8')).toBe(RELEASED.replace('from_lang', '# from_lang').replace('libre-key', '5%%'));
  expect(readSettings(path).values.libre.secret_access_key).toBe('5%');
});

it('lets a switch that is turned off override the stored setting', () => {
  const config = fileWith('[DEFAULT]\nprovider = deepl\npro = yes\n');
  const pro = (given) => loadSettings({ config, pro: given }, {}).engine.chain[0].settings.pro;
  expect([pro(undefined), pro(false)]).toEqual([true, false]);
});
