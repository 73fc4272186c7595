import { DOMAIN, ending, type Layout, SLOT } from '../catalogs/discovery/layout.js';
import { directionOf } from '../locales/locales.js';
import { dotnetSyntax } from '../messages/syntaxes/dotnet.js';
import type { Framework } from './framework.js';
import { unlisted, whyNoSource } from './listing.js';

const CULTURE = '(?<locale>[a-z]{2,3}(?:-[A-Za-z0-9]{2,9}){0,2})';
const PROJECT = /\.(?:cs|vb|fs|vcx)proj$/;

const RESOURCES: Omit<Layout, 'pattern' | 'extensions'> = {
  syntaxes: [dotnetSyntax],
  // The build knows a culture only with hyphens.
  spelling: (locale) => locale,
  aliases: new Map(Object.entries({ 'zh-CHS': 'zh-Hans', 'zh-CHT': 'zh-Hant' })),
};

/** .NET's satellite resources: `Resources.resx` and `Resources.fr.resx`. Windows Forms marks with `&`, and WPF with `_`. */
export const dotnet: Framework = {
  name: '.NET',
  examples: ['*.resx'],
  layouts: [
    {
      ...RESOURCES,
      extensions: ['resx'],
      pattern: ending(`/${DOMAIN}(?:\\.${CULTURE})?`),
      addSlot: (stem) => `${stem}.${SLOT}`,
    },
  ],
  mnemonics: ['&', '_'],
  whyPassedOver: whyNoSource,
  alsoNeeds(file) {
    // A project in the SDK's style includes every file by itself. An older one lists them, the neutral ones too.
    const project = unlisted(file, PROJECT, /<Project (?![^>]*\bSdk=)[^>]*\bxmlns=|\0()/g);
    return (
      project &&
      `Add the new .${file.spelling}.resx files to ${project} as EmbeddedResource items, or the build will leave them out.`
    );
  },
};

/** The properties that `x:Uid` can set from a string, and that XAML would fail to parse in another language. */
const XAML_SETTING =
  /\.(?:\w*(?:Width|Height|Alignment|Visibility|Uri|Source|Brush)|Margin|Padding|Font[A-Z]\w+|Glyph|Icon|Symbol|Key|Modifiers|Language|Orientation|TextWrapping|Foreground|Background)$/;
const isSetting = (key: string, text = ''): boolean =>
  XAML_SETTING.test(key) && (key.includes('.Font') || !/\p{L} \p{L}/u.test(text));

/** UWP and WinUI: `Strings/fr-FR/Resources.resw`. */
export const windowsApp: Framework = {
  name: 'Windows app',
  examples: ['{locale}/*.resw'],
  layouts: [`/(?:lang(?:uage)?-)?${CULTURE}/${DOMAIN}`, `/${DOMAIN}\\.lang(?:uage)?-${CULTURE}`].map((source) => ({
    ...RESOURCES,
    extensions: ['resw'],
    pattern: ending(source),
  })),
  dialect: {
    untranslatable: ({ key, forms }) =>
      key.endsWith('.FlowDirection') || isSetting(key, Object.values(forms)[0]) ? 'copy' : undefined,
  },
  localeFact: (key, _, locale) =>
    key.endsWith('.FlowDirection') && directionOf(locale) === 'rtl' ? 'RightToLeft' : undefined,
  alsoNeeds(file) {
    const project = unlisted(file, PROJECT, new RegExp(String.raw`<PRIResource Include="[^"*]*\\${CULTURE}\\`, 'g'));
    return (
      project &&
      `Add the new ${file.spelling} files to ${project} as PRIResource items, or the build will leave them out.`
    );
  },
};
