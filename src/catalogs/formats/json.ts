import type { Format } from '../format.js';
import { parseJson } from './json/parser.js';
import { printJson } from './json/printer.js';
import { catalogOf, readTree } from './tree/catalog.js';

/** JSON catalogs, flat or nested: i18next, FormatJS, vue-i18n, browser extensions, Symfony and django_translate. */
export const json: Format = {
  marksInFile: false,
  read: (text, context) => catalogOf(readTree(parseJson(text), context), printJson),
  // The first entry brings the root key and the source's indentation with it.
  create: () => '{}\n',
};
