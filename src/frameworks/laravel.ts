import { laravelSyntax } from '../messages/syntaxes/laravel.js';
import type { Framework } from './framework.js';
import { JSON_LAYOUTS } from './generic.js';

/** `lang/en.json`, but not a front end's `js/lang/en.json`. */
const CATALOG = /(?<![\\/]js)[\\/]lang[\\/][^\\/]+$/;
const COLON_NAME = /(?<![\w@:]):(?!true|false|null)[A-Za-z]/g;
const BRACED_NAME = /\{ ?[A-Za-z]/g;

export const laravel: Framework = {
  name: 'Laravel',
  layouts: JSON_LAYOUTS,
  recognises({ source, text, nearest }) {
    if (!CATALOG.test(source.path)) return false;
    const [own = 0, foreign = 0] = [COLON_NAME, BRACED_NAME].map((pattern) => text().match(pattern)?.length);
    return own > foreign || (foreign === 0 && nearest('artisan') !== undefined);
  },
  syntaxes: [laravelSyntax],
  dialect: { rootKey: false, plurals: undefined },
};
