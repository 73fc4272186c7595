import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { translatePhrase } from '../../src/documents/phrases.js';
import { RefusedTextError } from '../../src/errors.js';
import { readGlossary } from '../../src/translator/glossary/glossary.js';
import { scratch } from '../support/scratch.js';
import { fake, open } from './fixtures.js';

/** Answers from a table, and fails the test on any other text. */
const knowing = (replies, traits = {}) =>
  fake({ reply: (text) => replies[text] ?? expect.unreachable(`asked for ${text}`), ...traits });
const cached = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.log'))
    .map((name) => readFileSync(`${folder}/${name}`, 'utf8'))
    .join('');

describe('a reply', () => {
  it.each([
    ['es', 'Seldom', 'rara vez rara vez', 'rara vez'],
    ['de', 'Thank you.', 'Danke. Danke.', 'Danke.'],
    ['it', 'Good.', '- Bene. - Bene.', 'Bene.'],
    ['ar', 'Yeah.', 'نعم، نعم.', 'نعم.'],
    ['zh', 'Settings', '设置设置', '设置'],
    ['fr', 'Remove', 'Sure, here is the translation: Supprimer', 'Supprimer'],
    ['fr', 'Translate', 'Here’s the French translation:\n\n"Traduire"', 'Traduire'],
    ['fr', 'Remove', 'Voici la traduction : Supprimer', 'Supprimer'],
    ['fr', 'Remove', 'Sure! Supprimer', 'Supprimer'],
    ['fr', 'Remove', 'Supprimer\n\n(Note: a verb is assumed.)', 'Supprimer'],
    ['fr', 'Remove', '"Supprimer"', 'Supprimer'],
    ['fr', 'Remove', '« Supprimer »', 'Supprimer'],
    ['fr', 'Remove', '```\nSupprimer\n```', 'Supprimer'],
    ['fr', 'Remove', '**Supprimer**', 'Supprimer'],
    ['fr', 'Remove {a}', '"Supprimer [1]"', 'Supprimer {a}'],
    ['fr', 'Open "Notes" now', '"Ouvrir "Notes" vite"', 'Ouvrir "Notes" vite'],
    ['es', 'It is **very important** now', 'Es ** muy importante ** ahora', 'Es **muy importante** ahora'],
    ['es', 'It is **very important** now', 'Es* * muy importante * *ahora', 'Es **muy importante** ahora'],
    ['es', 'A *big* and ~~old~~ one', 'Uno * grande * y ~~ viejo ~~', 'Uno *grande* y ~~viejo~~'],
    ['fr', 'The water', 'L&#39;eau', "L'eau"],
    ['ar', 'Hello {a}', 'مرحبا \u2067[1]', 'مرحبا {a}'],
  ])('in %s to %j, %j, is mended to %j', async (to, text, reply, mended) => {
    const provider = fake({ reply: () => reply });
    expect(await open(provider).say(text, { to })).toBe(mended);
    expect(provider.requests).toHaveLength(1);
  });

  it.each([
    ['fr', 'Candy', 'Bonbon'],
    ['id', 'Children', 'Anak-anak'],
    ['vi', 'Parallel', 'Song song'],
    ['zh', 'Thanks', '谢谢'],
    ['ja', 'Various', 'いろいろ'],
    ['fr', 'Knock knock', 'Toc toc'],
    ['ru', 'No, no, no!', 'Нет, нет, нет!'],
    ['de', 'Enable or disable', 'Aktivieren oder deaktivieren'],
    ['fr', 'Translated by Ann', 'Traduction : Ann'],
    ['fr', 'Note that it is slow', 'Bon. Note: c’est lent'],
    ['fr', '"Yes"', '« Oui »'],
    ['fr', 'Yes or no', '"Oui" ou "non"'],
    ['en', 'Désolé, je ne peux pas venir.', "I'm sorry, I can't come."],
    ['fr', 'Press <any key> now', 'Appuyez sur <une touche>'],
    ['fr', 'If a < b', 'Si a < b'],
    ['fr', 'See <a title="Home" href="/">this', 'Voir <a title="Accueil" href="/">ceci'],
    ['de', 'Users and admins', 'Nutzer*innen und Admin*innen'],
    ['ja', 'Delete it?', '削除しますか。'],
    ['ar', 'Hello Ann', 'مرحبا \u2068Ann\u2069'],
    ['zh', 'Choose the folder where your files are kept.', '选择保存文件的文件夹。'],
  ])('in %s to %j, %j, is taken as it is', async (to, text, reply) => {
    expect(await open(knowing({ [text]: reply })).say(text, { from: 'xx', to })).toBe(reply);
  });

  it.each([
    ['Seldom', 'rara vez '.repeat(120), 'repeats itself'],
    ['Yes', 'Oui. Oui. Oui.', 'repeats itself'],
    ['Hello', 'Salut. Salut. Hello.', 'repeats itself'],
    ['The old town hall', 'La vieille vieille vieille mairie', 'repeats itself'],
    ['Okay', 'D’accord, mais je ne sais pas du tout ce que tu veux dire par là.', 'is far longer'],
    ['Choose the folder where the files of this project are kept.', 'Choisissez le', 'is cut short'],
    ['Remove', "I'm sorry, but I can't help with that.", "is a model's refusal"],
    ['Remove', '"Remove" translates to "Supprimer"', 'talks about the text'],
    ['What is your name?', 'Je suis un assistant.', 'answers the question'],
    ['Open', 'Ouvrir <svg/onload=alert(1)>', 'adds "<svg/onload=alert(1)>"'],
    ['Open', 'Ouvrir &lt;img src=x', 'adds "<img src=x"'],
    ['Press <any key>', 'Appuyez sur <script x>', 'adds "<script x>"'],
    ['Open', 'Ouvrir <!--', 'adds "<!--"'],
    ['Open', 'Ouvrir <%= 1', 'adds "<%= 1"'],
    ['Open', '[Ouvrir](javascript:a)', 'adds "]("'],
    ['Open', 'Ouvrir $t(a)', 'adds "$t("'],
  ])('to %j, %j, is asked for once more, refused, and not cached', async (text, reply, reason) => {
    const [provider, cacheDir] = [fake({ reply: () => reply, cacheScope: '' }), scratch()];
    const [error] = await open(provider, { cacheDir }).settle([text]);
    expect(error).toBeInstanceOf(RefusedTextError);
    expect(error.message).toContain(reason);
    expect(new Set(provider.sent()).size).toBe(2);
    expect(cached(cacheDir)).toBe('');
  });

  it('loses the alternatives that are bad', async () => {
    const { engine } = open(fake({ reply: () => ({ text: 'Ouvrir', alternatives: ['<img src=x>', '"Lancer"'] }) }));
    expect((await engine.translate(['Open'], { from: 'en', to: 'fr' })).alternatives).toEqual(['Lancer']);
  });
});

describe('a second try', () => {
  const SAVED = 'Saved 🎉 You can close this tab now.';
  const whole = { 'Saved [1] You can close this tab now.': 'Enregistré [1] Vous pouvez fermer cet onglet.' };
  const WHOLE = 'Enregistré 🎉 Vous pouvez fermer cet onglet.';

  it.each([
    ['as a sentence', 'Seldom', { Seldom: 'peu '.repeat(99), 'Seldom.': 'Rarement.' }, 'Rarement'],
    ['in lower case', 'Why?', { 'Why?': 'Parce que.', 'why?': 'pourquoi ?' }, 'Pourquoi ?'],
    ['with an emoji masked that was dropped', SAVED, { ...whole, [SAVED]: WHOLE.replace('🎉 ', '') }, WHOLE],
    ['with an emoji masked that ended the reply', SAVED, { ...whole, [SAVED]: 'Enregistré 🎉' }, WHOLE],
    [
      'with emphasis masked as a pair',
      'Tell {a} **now** please',
      { 'Tell [1] **now** please': 'Dites à [1] **vite', 'Tell [1] [2]now[3] please': 'Dites [2] vite [3] à [1]' },
      'Dites **vite** à {a}',
    ],
    [
      'sentence by sentence',
      'It is done. You can close this tab now.',
      {
        'It is done. You can close this tab now.': 'Tout est fait.',
        'It is done.': 'Tout est fait.',
        'You can close this tab now.': 'Fermez cet onglet.',
      },
      'Tout est fait. Fermez cet onglet.',
    ],
    ['without shouting', 'SAVE', { SAVE: 'SAVE', save: 'enregistrer' }, 'ENREGISTRER'],
    ['without title case', 'Save Draft', { 'Save Draft': 'Save Draft', 'save draft': 'garder' }, 'Garder'],
    ['and keeps a name', 'Acme Drive', { 'Acme Drive': 'Acme Drive', 'acme drive': 'lecteur acme' }, 'Acme Drive'],
  ])('goes %s, and is not paid for twice', async (_, text, replies, expected) => {
    const [provider, cacheDir] = [knowing(replies, { cacheScope: '' }), scratch()];
    expect(await open(provider, { cacheDir }).say(text)).toBe(expected);
    expect(await open(provider, { cacheDir }).say(text)).toBe(expected);
    expect(provider.sent().toSorted()).toEqual(Object.keys(replies).toSorted());
  });

  it('masks a term that a model ignored, and the first reply is not cached', async () => {
    const glossary = await readGlossary(`${scratch({ 'terms.csv': 'en,fr\nbasket,panier\n' })}/terms.csv`);
    const replies = { 'Your basket': 'Votre corbeille', 'Your [1]': 'Votre [1]' };
    const [provider, cacheDir] = [knowing(replies, { takesNotes: true, cacheScope: '' }), scratch()];
    for (const _ of [1, 2])
      expect(await open(provider, { cacheDir, glossary }).say('Your basket')).toBe('Votre panier');
    expect(provider.sent()).toEqual(Object.keys(replies));
    expect(cached(cacheDir)).not.toContain('corbeille');
  });
});

it('bad replies that the first release cached are mended or asked for again', async () => {
  // Written by release 0.1.0: "rara vez" 120 times, "A menudo, a menudo", an added <svg>, and a sound "Cerrar".
  const files = JSON.parse(readFileSync(new URL('released-bad-cache.json', import.meta.url), 'utf8'));
  const provider = knowing({ 'Seldom.': 'Rara vez.', 'Open.': 'Abrir.' }, { cacheScope: '' });
  const { all } = open(provider, { cacheDir: scratch(files) });
  expect(await all(['Seldom', 'Often', 'Open', 'Close'], { to: 'es' })).toEqual([
    'Rara vez',
    'A menudo',
    'Abrir',
    'Cerrar',
  ]);
});

describe('a phrase that stays as it was', () => {
  it.each([
    ['en', 'text', 'Good morning', [/^The source and the target are both en/]],
    ['fr', 'text', 'Good morning', [/^Fake sent text back unchanged for fr/]],
    ['fr', 'message', 'Good morning {name}', [/^Fake sent text back unchanged for fr/]],
    ['fr', 'text', '42', []],
  ])('into %s as %s, %j, gives %s', async (to, format, text, expected) => {
    const { engine, notices } = open(fake({ reply: (same) => same }));
    const [result] = await translatePhrase(engine, text, { from: 'en', targets: [to] }, 'Fake', { format });
    expect(result.translation).toBe(text);
    expect(notices).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });
});
