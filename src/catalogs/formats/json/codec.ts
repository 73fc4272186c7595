import type { Codec } from '../../format.js';
import { catalogOf, readTree } from '../tree/catalog.js';
import { parseJson } from './parser.js';
import { printJson } from './printer.js';

export const json: Codec = {
  read: (text, context) => catalogOf(readTree(parseJson(text), context), printJson),
  // The first entry brings the root key and the source's indentation with it.
  create: () => '{}\n',
};
