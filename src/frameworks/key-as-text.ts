import type { Entry } from '../catalogs/format.js';
import { isKeyword } from '../catalogs/keys-as-text.js';

/** A framework's `textOfKey` where the runtime shows the key itself. An id is nothing to translate from. */
export const keyAsText = ({ key, isKeyAnId }: Entry): string | undefined =>
  isKeyAnId || isKeyword(key) ? undefined : key;
