import type { Codec } from '../../format.js';
import { catalogOf, readTree } from '../tree/catalog.js';
import { idListCatalog } from '../tree/id-list.js';
import { parseJson } from './parser.js';
import { printJson } from './printer.js';

export const json: Codec = {
  read(text, context) {
    const tree = parseJson(text);
    return idListCatalog(tree, context, printJson) ?? catalogOf(readTree(tree, context), printJson);
  },
  // The first entry brings the root key and the source's indentation with it.
  create: () => '{}\n',
};
