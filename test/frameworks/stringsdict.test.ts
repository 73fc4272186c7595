import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { inflected } from '../support/grammar.js';
import { needing, PYTHON } from '../support/tools.js';

const itWithPython = needing('python3', PYTHON, '-c', 'import plistlib');

const print = (value) =>
  typeof value === 'string'
    ? `<string>${value}</string>\n`
    : `<dict>\n${Object.entries(value)
        .map(([key, inner]) => `<key>${key}</key>\n${print(inner)}`)
        .join('')}</dict>\n`;
const plist = (messages) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<plist version="1.0">\n${print(messages)}</plist>\n`;
const plural = (forms) => ({
  NSStringFormatSpecTypeKey: 'NSStringPluralRuleType',
  NSStringFormatValueTypeKey: 'ld',
  ...forms,
});
const message = (format, variables) => ({ NSStringLocalizedFormatKey: format, ...variables });

function loaded(app, locale) {
  const script = 'import json, plistlib, sys; print(json.dumps(plistlib.load(open(sys.argv[1], "rb"))))';
  return JSON.parse(execFileSync(PYTHON, ['-c', script, join(app.root, `${locale}.lproj/L.stringsdict`)]));
}

const BOATS = { boats: message('%#@n@', { n: plural({ one: '%ld boat', other: '%ld boats' }) }) };

itWithPython("gives each variable the target's categories, and keeps widths", async () => {
  const source = {
    found: message('Found %#@a@ in %#@b@', {
      a: plural({ zero: 'no files', one: 'one file', other: '%ld files' }),
      b: plural({ one: '%ld folder', other: '%ld folders' }),
    }),
    hello: { NSStringVariableWidthRuleType: { 1: 'Hi', 20: 'Good day' } },
  };
  const app = await inflected({ 'en.lproj/L.stringsdict': plist(source) }, 'ru');
  const forms = (noun) =>
    Object.fromEntries(['one', 'few', 'many', 'other'].map((it) => [it, `%ld ${noun}/${it.toUpperCase()}`]));
  expect(loaded(app, 'ru')).toEqual({
    found: message('FOUND %#@a@ IN %#@b@', {
      a: plural({ zero: 'NO FILES', ...forms('FILE') }),
      b: plural(forms('FOLDER')),
    }),
    hello: { NSStringVariableWidthRuleType: { 1: 'HI', 20: 'GOOD DAY' } },
  });
  expect(await app.findings()).toEqual([]);
});

itWithPython("adds the forms that a person's plural lacks", async () => {
  const theirs = { one: '%ld лодка', many: '%ld лодок', other: '%ld лодки' };
  const target = plist({ boats: message('%#@n@', { n: plural(theirs) }) });
  const app = await inflected({ 'en.lproj/L.stringsdict': plist(BOATS), 'ru.lproj/L.stringsdict': target }, 'ru');
  expect(loaded(app, 'ru').boats.n).toEqual(plural({ ...theirs, few: '%ld BOAT/FEW' }));
});

it('leaves a translation that names its variable in its own way', async () => {
  const target = plist({ boats: message('%#@boote@', { boote: plural({ one: '%ld Boot', other: '%ld Boote' }) }) });
  const app = await inflected({ 'en.lproj/L.stringsdict': plist(BOATS), 'de.lproj/L.stringsdict': target }, 'de');
  expect(app.read('de.lproj/L.stringsdict')).toBe(target);
  expect(await app.findings()).toEqual([]);
});
