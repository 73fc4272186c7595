import { bananaSamples, checkBanana } from '../banana/check.js';
import { BANANA_TOKENS } from '../banana/tokens.js';
import { translateBanana } from '../banana/translate.js';
import type { Syntax } from '../syntax.js';
import { lookalikes } from '../tokens/escaping.js';

/** MediaWiki's messages, as it, banana-i18n and jquery.i18n read them. No escape works in all three. */
export const bananaSyntax: Syntax = {
  name: 'banana',
  placeholders: BANANA_TOKENS,
  keepsChoices: true,
  optionalTags: /^</,
  plurals: { sign: /\{\{/, translate: translateBanana, check: checkBanana, samples: bananaSamples },
  escape(text, _, { splitsAtPipes, inSource }) {
    // banana-i18n cannot parse a `$` or `<` that starts nothing.
    const safe = lookalikes(text, inSource('<') ? /[{}[\]|$]/g : /[{}[\]|$<]/g).replace(/'{2,}/g, '"');
    // Beside the marks of italic or bold, an apostrophe would join them.
    const apart = inSource("''") ? lookalikes(safe, /^'|'$/g) : safe;
    // A form that holds `2=` is taken for that count's.
    return splitsAtPipes ? apart.replace(/(?<=\d)=/g, ' =') : apart;
  },
  escapePercent: (text) => text,
};
