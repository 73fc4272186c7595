import { basename } from 'node:path';
import { commonLayouts, DOMAIN, ending, type Layout, LOCALE, SLOT } from '../catalogs/discovery/layout.js';
import { OTHER_XAML, XAML } from '../catalogs/formats/xaml/format.js';
import { dotnetNamedSyntax, dotnetSyntax } from '../messages/syntaxes/dotnet.js';
import type { Framework } from './framework.js';
import { unlisted } from './listing.js';

const DICTIONARIES: Omit<Layout, 'pattern'> = {
  extensions: XAML.extensions,
  syntaxes: [dotnetSyntax, dotnetNamedSyntax],
  spelling: 'hyphen',
  unless: OTHER_XAML,
  isCatalog: (files) => files.length > 1,
};

/** Apps that merge a dictionary of strings for each locale, in WPF or Avalonia. */
export const wpf: Framework = {
  name: 'WPF',
  loadsOneFile: true,
  examples: ['{locale}.xaml'],
  layouts: [
    ...commonLayouts(DICTIONARIES),
    {
      ...DICTIONARIES,
      common: true,
      doubtful: true,
      pattern: ending(`/${DOMAIN}(?:\\.${LOCALE})?`),
      addSlot: (stem) => `${stem}.${SLOT}`,
    },
  ],
  mnemonics: ['_'],
  whyPassedOver: ({ files }) =>
    files.every(({ locale }) => locale === undefined) ? 'no locale has it, so it holds values for the code' : undefined,
  alsoNeeds(file, template, _, source) {
    const name = basename(template).replace(/[^\w\0]/g, '\\$&');
    if (!name.includes(SLOT)) return undefined;
    // An app that lists only the source's file loads the others by name.
    const other = `(?!${source.spelling}\\b)${LOCALE}`;
    const item = new RegExp(String.raw`[/\\"]${name.replace(SLOT, other)}\.a?xaml"`, 'g');
    const list = unlisted(file, /^App\.a?xaml$/, item) ?? unlisted(file, /\.(?:cs|vb)proj$/, item);
    return list && `Add ${basename(file.path)} to ${list}, or the app will not have it.`;
  },
};
