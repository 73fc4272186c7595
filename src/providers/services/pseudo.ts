import { mapBetween } from '../markup.js';
import type { ProviderDefinition } from '../provider.js';

const name = 'Pseudo';

// All within Latin-1, so that the result fits catalogs in that charset too.
const PLAIN = 'aceinouyACDEINOUY';
const ACCENTED = 'àçéîñöûýÅÇÐÉÎÑÖÛÝ';
const ACCENTABLE = new RegExp(`[${PLAIN}]`, 'g');
const GROWTH = 0.3;
const MARKUP = /(<[^<>]*>|&#?\w+;)/;

export const pseudo: ProviderDefinition = {
  id: 'pseudo',
  name,
  summary: 'Accented, lengthened text for testing an interface; not a translation',
  settings: {},
  create: () => ({
    name,
    markup: 'xml',
    detection: 'text',
    local: true,
    isPseudo: true,
    limits: { texts: 1000, textSize: 1_000_000, requestSize: 1_000_000, concurrency: 1 },
    async translate({ texts, markup, signal }) {
      signal.throwIfAborted();
      return texts.map((text) => ({ text: disguise(text, markup) }));
    },
  }),
};

/** The guillemets show where an interface cuts a message short or glues two together. */
function disguise(text: string, markup: boolean): string {
  let length = 0;
  const accent = (words: string): string => {
    length += words.length;
    return words.replace(ACCENTABLE, (letter) => ACCENTED.charAt(PLAIN.indexOf(letter)));
  };
  const accented = markup ? mapBetween(text, MARKUP, accent) : accent(text);
  return `«${accented} ${'·'.repeat(Math.ceil(length * GROWTH) || 1)}»`;
}
