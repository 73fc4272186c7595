import { describe, expect, it } from 'vitest';
import { isSetting, isTranslatable } from '../../src/messages/translatable.js';
import { messageOf, rulesFor, sentFor } from './engines.js';

describe('a value for a program to read', () => {
  it.each([
    'kind=shed,ref=garden/tools:old',
    'tap=hose0\nmode=drip',
    'seeds:/srv/seeds:ro',
    'garden:latest',
    '81/tcp, 444/udp',
    'localhost',
    'help/beds_en.hs',
    'qW3rTy7uIoPaS9dFgHjK',
    'garden bed add-new --name bed12 --owner {owner}',
  ])('is copied: %s', (text) => {
    expect(isTranslatable(messageOf(text), rulesFor('plain'))).toBe(false);
  });

  it.each([
    'and/or',
    'km/h',
    'Note:text',
    'e.g.',
    '1st',
    'key=value',
    'width:height',
    'Yes/No.',
    'Runs on localhost',
    'use --force to dig',
    'cannot combine --wet with --dry',
    'option --wet requires --hose',
  ])('is not seen in %s', (text) => {
    expect(isTranslatable(messageOf(text), rulesFor('plain'))).toBe(true);
  });

  it('may be a relative path, if its key says so', () => {
    expect(isSetting('export.path', messageOf('Documents/garden'))).toBe(true);
    expect(isSetting('export.label', messageOf('Documents/garden'))).toBe(false);
    expect(isSetting('filePath', messageOf('File/path'))).toBe(false);
  });
});

describe('a literal in a sentence', () => {
  it.each([
    ['qt', 'Use ⟦\\newbed⟧ or ⟦\\dig*[deep]⟧ here'],
    ['qt', 'Say yes\\no, or stop.\\nthen go'],
    ['plain', 'Pass "⟦-i⟧" or "⟦-vvv⟧" to it'],
    ['banana', 'Open ⟦"Special:Beds"⟧, Note:text'],
    ['plain', 'Join ⟦social.kitchen-garden.de⟧ today'],
    ['plain', "Try '⟦git pull⟧' first"],
  ])('is masked in %s: %s', async (syntax, expected) => {
    expect(await sentFor(expected.replace(/[⟦⟧]/g, ''), syntax)).toEqual([expected]);
  });

  it("is masked between MessageFormat's doubled apostrophes", async () => {
    expect((await sentFor("Try ''git pull'' first", 'messageformat')).join()).toContain('⟦git pull⟧');
  });

  it('is a lower-case term of a list in wikitext', async () => {
    const sent = (await sentFor('Filters:\n;wet:Beds with water.\n;Dry beds:The others.', 'banana')).join();
    expect(sent.replace(/⟦.*?⟧/g, '')).not.toContain('wet');
    expect(sent.replace(/⟦.*?⟧/g, '')).toContain('Dry beds');
  });
});
