import type { Entry } from '../catalogs/format.js';

/** `blog.post.delete`, `nav_home`, `ERROR_TITLE`, `saveButton`, `NSCameraUsageDescription`. */
const KEYWORD = /^(?:[\w-]+(?:[._:]+[\w-]+)+|[a-z]+(?:[A-Z]\w*)+|(?:NS|CF|UI)[A-Z][a-z]\w+)$/;

/** A framework's `textOfKey` where the runtime shows the key itself. A keyword is nothing to translate from. */
export const keyAsText = ({ key }: Entry): string | undefined => (KEYWORD.test(key) ? undefined : key);
