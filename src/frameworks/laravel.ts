import type { CatalogSet } from '../catalogs/discovery/catalog-set.js';
import type { Evidence } from '../catalogs/discovery/evidence.js';
import { SINGLE } from '../messages/message.js';
import { laravelSyntax } from '../messages/syntaxes/laravel.js';
import type { Framework } from './framework.js';
import { JSON_LAYOUTS } from './generic.js';
import { keyAsText } from './key-as-text.js';
import { PHP_LAYOUTS, php } from './php.js';

/** `lang/en.json`, but not a front end's `js/lang/en.json`. */
const CATALOG = /(?<![\\/]js)[\\/]lang[\\/][^\\/]+$/;
const COLON_NAME = /(?<![\w@:]):(?!true|false|null)[A-Za-z]/g;
const BRACED_NAME = /\{ ?[A-Za-z]/g;
const DEPENDENCY = /"(?:laravel|illuminate|filament|october|winter)\/[\w-]+"\s*:/;
/** The example that the framework's own `validation.php` comes with. */
const SAMPLE = 'custom.attribute-name.rule-name';

function signsIn({ text }: Evidence): { own: number; foreign: number } {
  const [own = 0, foreign = 0] = [COLON_NAME, BRACED_NAME].map((pattern) => text().match(pattern)?.length);
  return { own, foreign };
}

/** A file in `lang/vendor` wins over the package's own, so a new one would hide what the package's translators wrote. */
function whyLeftToPackage({ template, files }: CatalogSet): string | undefined {
  return template.includes('/lang/vendor/') && files.length === 1
    ? "it overrides a package's texts in one locale, and the package may have its own translations"
    : undefined;
}

/** `lang/fr.json`. Its keys are the source's texts, so most apps have no `en.json`. */
export const laravel: Framework = {
  name: 'Laravel',
  loadsOneFile: true,
  layouts: JSON_LAYOUTS,
  recognises(evidence) {
    if (!CATALOG.test(evidence.source.path)) return false;
    const { own, foreign } = signsIn(evidence);
    return own > foreign || (foreign === 0 && evidence.nearest('artisan') !== undefined);
  },
  syntaxes: [laravelSyntax],
  dialect: { rootKey: false, plurals: undefined },
  textOfKey: keyAsText,
};

/** `lang/fr/auth.php`, in an app or a package. */
export const laravelArrays: Framework = {
  ...php,
  name: 'Laravel',
  loadsOneFile: true,
  examples: ['lang/{locale}/*.php'],
  layouts: PHP_LAYOUTS,
  whyPassedOver: (set) => php.whyPassedOver?.(set) ?? whyLeftToPackage(set),
  recognises(evidence) {
    const { nearest, source } = evidence;
    if (nearest('artisan') !== undefined || DEPENDENCY.test(nearest('composer.json') ?? '')) return true;
    const { own, foreign } = signsIn(evidence);
    return own > foreign || (foreign === 0 && source.path.includes(`/lang/${source.spelling}/`));
  },
  syntaxes: [laravelSyntax],
  // The validator gives these to every message, and many languages say "this field" in place of the first.
  passedArguments: (_, { forms }, domain) =>
    /(?:^|\/)validation$/.test(domain) || /:attribute\b/i.test(forms[SINGLE] ?? '')
      ? [':attribute', ':input', ':index', ':position']
      : [],
  dialect: { untranslatable: ({ id }) => (id === SAMPLE ? 'omit' : undefined) },
};
