import { expect, it } from 'vitest';
import { LanguageDetector } from '../../src/translator/detect.js';

/** The language of each text in turn, or `?` where the user is asked. */
async function detect(...texts) {
  const detector = new LanguageDetector();
  const found = [];
  for (const text of texts)
    found.push(await detector.detect(text).catch(({ message }) => /"from"/.test(message) && '?'));
  return found.join(' ');
}

it.each([
  ['Good morning', 'en'],
  ['Bonjour tout le monde, comment allez-vous ?', 'fr'],
  ['Die Datei konnte nicht gespeichert werden.', 'de'],
  ['Не удалось сохранить файл, потому что на диске закончилось место. Попробуйте ещё раз.', 'ru'],
  ['ファイルを保存できませんでした', 'ja'],
  ['안녕하세요', 'ko'],
])('is sure of "%s"', async (text, language) => {
  expect(await detect(text)).toBe(language);
});

it.each(['Password', 'Description', 'Subtitle', 'Elk', 'Toggle dark mode', 'Hola mundo', 'OK'])(
  'asks rather than guess wrongly at "%s"',
  async (text) => {
    expect(await detect(text)).toBe('?');
  },
);

it('gives a short line the language of the lines before it, unless it reads as another', async () => {
  const english = 'The book is on the table and I like it';
  expect(await detect(english, 'OK', 'Save', 'Cancel', 'Hello world', 'Hola a todos')).toBe('en en en en en ?');
  expect(await detect(english, 'Die Datei konnte nicht gespeichert werden.', 'OK')).toBe('en de de');
});
