import { TEXT_FORMATS } from '../../documents/formats.js';
import { USUAL_LOCALES } from '../../locales/locales.js';
import { ENGINE_FLAGS } from '../engine-flags.js';
import { type FlagTable, type FlagValues, inGroup } from '../flags.js';

export const TRANSLATE_FLAGS = {
  to: {
    type: 'list',
    short: 't',
    value: 'LANG[,LANG]',
    hints: USUAL_LOCALES,
    help: 'The language or languages to translate into',
  },
  from: {
    type: 'text',
    short: 'f',
    value: 'LANG',
    hints: ['auto', ...USUAL_LOCALES],
    help: "The text's language (default: autodetect)",
  },
  outputOnly: { type: 'switch', short: 'o', help: 'Print the translation alone' },
  input: { type: 'text', value: 'FILE', help: 'Translate this file' },
  output: {
    type: 'text',
    value: 'FILE',
    help: 'Write the result here; {locale} in the name gives a file for each language',
  },
  interactive: { type: 'switch', short: 'i', help: 'Translate each line typed at a prompt' },
  ...inGroup('files', {
    format: {
      type: 'text',
      value: 'FORMAT',
      hints: TEXT_FORMATS,
      help: `${TEXT_FORMATS.join(', ')} (default: by the extension of --input, or text)`,
    },
    protect: { type: 'repeated', value: 'REGEX', help: 'Keep what matches as it is' },
    encoding: { type: 'text', value: 'CHARSET', help: "The input's charset, if it is not UTF-8 or UTF-16" },
    paragraphs: { type: 'switch', help: 'Join hard-wrapped lines first' },
    stream: { type: 'switch', help: 'Print each line as soon as it is translated' },
    json: { type: 'switch', help: 'Print one JSON object a line' },
  }),
  ...ENGINE_FLAGS,
  ...inGroup('setup', {
    generateConfigFile: { type: 'switch', help: 'Store your defaults by answering a few questions' },
    listProviders: { type: 'switch', help: 'List the providers and what each needs' },
    listLanguages: { type: 'switch', help: "List the provider's languages" },
    usage: { type: 'switch', help: "Show how much of the provider's allowance is spent" },
  }),
} as const satisfies FlagTable;

export type TranslateFlags = FlagValues<typeof TRANSLATE_FLAGS>;
