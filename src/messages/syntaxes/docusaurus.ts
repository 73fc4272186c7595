import { pipePlurals } from '../pipes/plurals.js';
import { positionalScheme } from '../plurals/positional.js';
import type { Syntax } from '../syntax.js';
import { lookalikes } from '../tokens/escaping.js';
import { COMMON, PIPES } from '../tokens/placeholders.js';

/** `{name}`, and the pipes of its `usePluralForm`. */
export const docusaurusSyntax: Syntax = {
  name: 'docusaurus',
  placeholders: [PIPES, ...COMMON],
  plurals: pipePlurals({ scheme: positionalScheme, count: /\{(?:count|readingTime)\}/, space: /\s/ }),
  keepsChoices: true,
  escape: (text) => lookalikes(text, /[{}|]/g),
};
