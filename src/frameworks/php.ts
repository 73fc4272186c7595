import { commonLayouts } from '../catalogs/discovery/layout.js';
import { i18nextSyntax } from '../messages/syntaxes/i18next.js';
import { icuSyntax } from '../messages/syntaxes/icu.js';
import { plainSyntax } from '../messages/syntaxes/plain.js';
import { symfonySyntax } from '../messages/syntaxes/symfony.js';
import type { Framework } from './framework.js';
import { keyAsText } from './key-as-text.js';
import { isOutside, OUTSIDE, sourceTextOf } from './source-code.js';

export const PHP_LAYOUTS = commonLayouts({
  extensions: ['php'],
  syntaxes: [plainSyntax, symfonySyntax, i18nextSyntax, icuSyntax],
  spelling: 'underscore',
});

const RETURNS = /(?:^|<\?php|;)[ \t]*return\s*(?:\[|array\b|\$\w+\s*;)/im;
const DECLARES = /^(?:(?:final|abstract|readonly)\s+)*(?:class|interface|trait|enum|function)\s/m;

/** PHP files that return an array of messages, as CodeIgniter 4, Kirby and Symfony have them. */
export const php: Framework = {
  name: 'PHP',
  layouts: PHP_LAYOUTS,
  whyPassedOver(set) {
    if (isOutside(set)) return OUTSIDE;
    const text = sourceTextOf(set);
    return text === '' || (RETURNS.test(text) && !DECLARES.test(text)) ? undefined : 'it does not return an array';
  },
};

const QUOTED_KEY = /^\s*(['"])(.+?)\1\s*=>/gm;

/** Arrays whose keys are the source's texts, as in `'Sign in' => 'Connexion'`, and which so have no source file. */
export const phpTexts: Framework = {
  ...php,
  recognises({ text }) {
    const keys = Array.from(text().matchAll(QUOTED_KEY), ([, , key = '']) => key);
    return RETURNS.test(text()) && keys.filter((key) => key.includes(' ')).length * 2 > keys.length;
  },
  textOfKey: keyAsText,
};
