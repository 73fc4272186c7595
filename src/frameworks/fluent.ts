import { commonLayouts, LOCALE } from '../catalogs/discovery/layout.js';
import { fluentSyntax } from '../messages/syntaxes/fluent.js';
import type { Framework } from './framework.js';
import { unlisted } from './listing.js';

/** FreeMarker's templates have the same extension. */
const FREEMARKER = /<[#@][a-z-]|\[#[a-z]|\$\{\w|^\s*</;
/** An item of a list such as `"availableLanguages": [...]`, or `locales = [...]` in l10n.toml. */
const LISTED = new RegExp(String.raw`"${LOCALE}"(?<=(?:[lL]anguages|[lL]ocales)"?\s*[:=]\s*\[[^\]]{0,5000})`, 'g');

export const fluent: Framework = {
  name: 'Fluent',
  examples: ['{locale}/*.ftl'],
  layouts: commonLayouts({
    extensions: ['ftl'],
    syntaxes: [fluentSyntax],
    spelling: 'hyphen',
    doubtful: false,
    unless: FREEMARKER,
  }),
  mnemonics: ['&', '_'],
  alsoNeeds(file) {
    const list = unlisted(file, /^(?:package\.json|l10n\.toml)$/, LISTED);
    return list && `Add ${file.spelling} to the locales in ${list}, or the app will not offer it.`;
  },
};
