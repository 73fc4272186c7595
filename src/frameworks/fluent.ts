import { commonLayouts, DOMAIN, ending, LOCALE, SLOT } from '../catalogs/discovery/layout.js';
import { fluentSyntax } from '../messages/syntaxes/fluent.js';
import type { Framework } from './framework.js';

/** FreeMarker's templates have the same extension. */
const FREEMARKER = /<[#@][a-z-]|\[#[a-z]|\$\{\w|^\s*</;
/** `"availableLanguages": [...]`, or `locales = [...]` in l10n.toml. */
const LISTED = /(?:[lL]anguages|[lL]ocales)"?\s*[:=]\s*\[([^\]]*)/;

const FTL = { extensions: ['ftl'], syntaxes: [fluentSyntax], spelling: 'hyphen', unless: FREEMARKER } as const;

export const fluent: Framework = {
  name: 'Fluent',
  examples: ['{locale}/*.ftl'],
  layouts: [
    // Pontoon keeps the source in a folder `templates` beside the locales.
    {
      ...FTL,
      pattern: ending(`/(?:templates|${LOCALE})/${DOMAIN}`),
      addSlot: (stem) => stem.replace(/templates(?=\/[^/]*$)/, SLOT),
      doubtful: true,
      isCatalog: (files) => files.length > 1,
    },
    ...commonLayouts({ ...FTL, doubtful: false }),
    { ...FTL, common: true, pattern: ending(`/${LOCALE}/(?<domain>[^/]+(?:/[^/]+){3})`) },
  ],
  config: {
    // That of Rust's i18n-embed.
    files: ['i18n.toml'],
    read(text) {
      const setting = (name: string) => new RegExp(String.raw`^${name}\s*=\s*["'](.+?)["']`, 'm').exec(text)?.[1];
      const [folder, sourceLocale] = [setting('assets_dir'), setting('fallback_language')];
      return folder ? [{ path: `${folder}/{locale}/{domain}.ftl`, sourceLocale }] : [];
    },
  },
  mnemonics: ['&', '_'],
  localeLists: [{ name: 'the locales', file: /^(?:package\.json|l10n\.toml)$/, list: LISTED }],
};
