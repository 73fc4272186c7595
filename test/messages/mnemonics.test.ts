import { expect, it } from 'vitest';
import { detectMnemonics } from '../../src/messages/mnemonics/find.js';
import { translateMessage } from '../../src/messages/translate/translate.js';
import { answering, filled } from '../support/fill-in-process.js';
import { po } from '../support/project.js';
import { messageOf, rulesFor } from './engines.js';

const mnemonics = detectMnemonics(['_Open', '&Close', 'Line numbers', 'The user'], ['&', '_']);

it.each([
  ['Pr_int', 'Print', 'es', 'Imprimir', '_Imprimir'],
  ['Close Win_dow', 'Close Window', 'es', 'Cerrar ventana', '_Cerrar ventana'],
  ['Save _As…', 'Save As…', 'de', 'Datei ablegen…', 'Datei _ablegen…'],
  ['Line num_bers', 'Line numbers', 'fr', 'Numéros', '_Numéros'],
  ['E&xit', 'Exit', 'ru', 'Выход', '&Выход'],
  ['_Print…', 'Print…', 'ja', '印刷…', '印刷(_P)…'],
  ['&Name:', 'Name:', 'zh', '名称：', '名称(&N)：'],
  ['_Edit', 'Edit', 'fr', 'Ça va', 'Ç_a va'],
  ['Cut && &Paste', 'Cut & Paste', 'de', 'Kopie & Paste', 'Kopie && &Paste'],
  ['Cut & paste', 'Cut & paste', 'de', 'Hin & her', 'Hin & her'],
  ['Open Q&A', 'Open Q&A', 'de', 'Q&A öffnen', 'Q&A öffnen'],
  ['Be _very calm_', 'Be _very calm_', 'de', 'Sei _sehr ruhig_', 'Sei _sehr ruhig_'],
])('sends %s as %s, and in %s writes %s as %s', async (label, plain, to, reply, written) => {
  const engine = async (sentence) => {
    expect(sentence).toEqual([plain]);
    return [reply];
  };
  const rules = { ...rulesFor('plain', to), mnemonics };
  expect(await translateMessage(messageOf(label), { forms: [''] }, rules, engine)).toEqual({ '': written });
});

it.each([
  ['_Delete %s', '%s _löschen', (mask) => [mask, ' löschen']],
  ['_Set user_id', 'user_id _setzen', (mask) => [mask, ' setzen']],
])('keeps the marker of %s out of what is masked', async (label, written, reply) => {
  const engine = async (sentence) => reply(sentence.find((part) => typeof part !== 'string'));
  const rules = { ...rulesFor('printf', 'de'), mnemonics };
  expect(await translateMessage(messageOf(label), { forms: [''] }, rules, engine)).toEqual({ '': written });
});

it('finds none in a catalog that only has names, addresses and emphasis', () => {
  const texts = ['Set user_id', 'Terms&Conditions', 'a?b=1&page=2', 'Tom &amp; Jerry', '_Very important_', 'User_id'];
  expect(detectMnemonics(texts, ['&', '_'])).toBeUndefined();
});

it('takes a label from its id, and not from a regional translation that lacks the marker', async () => {
  const provider = answering((text) => ({ Color: 'Couleur' })[text]);
  const app = await filled({ 'po/en_GB.po': po(['_Color', 'Colour']), 'po/fr.po': po(['_Color']) }, 'fr', provider);
  expect(app.read('po/fr.po')).toContain('msgstr "_Couleur"');
});

it('applies to gettext catalogs, and not to JSON', async () => {
  const provider = answering((text) => ({ Print: 'Imprimir', Open: 'Abrir' })[text] ?? text);
  const files = { 'po/es.po': po(['Pr_int'], ['_Open']), 'locales/en.json': '{"a": "_Save", "b": "_Quit"}' };
  const app = await filled(files, 'es', provider);
  expect(app.read('po/es.po')).toMatch(/msgstr "_Imprimir".*msgstr "_Abrir"/s);
  expect(provider.sent).toContain('_Save');
});
