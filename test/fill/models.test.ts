import { describe, expect, it } from 'vitest';
import { team } from '../support/team.js';

const message = (text: string, more = ''): string =>
  `<message><source>${text}</source>${more}<translation>x</translation></message>\n`;
const context = (name: string, ...messages: string[]): string =>
  `<context><name>${name}</name>\n${messages.join('')}</context>\n`;
const ts = (...contexts: string[]): string => `<TS version="2.1" language="ja">\n${contexts.join('')}</TS>\n`;

async function newQtLocale(model: string) {
  const project = team({ 'i18n/app_ja.ts': model });
  await project.fill({ scope: { locales: ['ja', 'lt'] } });
  expect(project.read('i18n/app_ja.ts')).toBe(model);
  return project.read('i18n/app_lt.ts');
}

describe('a new Qt locale', () => {
  it('leaves shortcuts of one key, and translates labels of the same words', async () => {
    const menu = ['Ctrl+A', 'Ctrl+B', 'Alt+C', 'P', 'Q', 'R', 'Space', 'Home', 'Insert'].map((text) => message(text));
    const dialog = [message('Left'), message('Delete', '<comment>Shortcut for dropping a row</comment>')];
    const text = await newQtLocale(ts(context('Menu', ...menu), context('Dialog', ...dialog)));
    expect(text.match(/(?<=unfinished">)[^<]+/g)).toEqual(['INSERT', 'LEFT']);
  });

  it('gets the plurals that its model has lost', async () => {
    const text = await newQtLocale(ts(context('Dock', message('%n boat(s)'), message('Name: %n'))));
    expect(text.match(/numerus="yes"/g)).toHaveLength(1);
    expect(text.match(/(?<=<numerusform>)[^<]+/g)).toEqual(['%n BOAT', '%n BOATS', '%n BOATS']);
  });
});

it('a new PO file gets the entries of the later of two English files', async () => {
  const now = Array.from({ length: 12 }, (_, index) => `Open door ${index}`);
  const po = (year: number, ids: string[]): string =>
    `msgid ""\nmsgstr ""\n"POT-Creation-Date: ${year}-01-01 00:00+0000\\n"\n` +
    ids.map((id) => `\nmsgid "${id}"\nmsgstr ""\n`).join('');
  const project = team({
    'po/en.po': po(2020, ['Old door']),
    'po/en_US.po': po(2022, now),
    'po/de.po': po(2022, now),
  });
  await project.fill();
  expect(project.read('po/fr.po').match(/(?<=^msgid ")[^"]+/gm)).toEqual(now);
});
