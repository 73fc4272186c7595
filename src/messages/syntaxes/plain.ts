import type { Syntax } from '../syntax.js';
import { lookalikes } from '../tokens/escaping.js';
import { COMMON, named, PRINTF_SIGN, PYTHON_NAME_SIGN } from '../tokens/placeholders.js';

/** Underscore's and Lodash's `<%= count %>`. Other code in such brackets is only kept. */
const TEMPLATE_COUNT = named('<', '<%[=-] {0,9}(count) {0,9}%>', () => '<%= count %>');

/** For catalogs that show no sign of another syntax. Their runtime may still be ICU or vue-i18n. */
export const plainSyntax: Syntax = {
  name: 'plain',
  placeholders: [TEMPLATE_COUNT, ...COMMON],
  reserved: /\|/,
  mayBeIcu: true,
  recognizes: (text) => PRINTF_SIGN.test(text) || PYTHON_NAME_SIGN.test(text),
  escape(text, next, { inSource }) {
    const safe = lookalikes(text, inSource('|') ? /[{}]/g : /[{}|]/g);
    // ICU would read this apostrophe as a quote, and other runtimes would show both if it were doubled.
    return /^[{<]/.test(next) && !inSource("'{") && !inSource("'<") ? lookalikes(safe, /'$/g) : safe;
  },
};
