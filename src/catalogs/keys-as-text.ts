// Where the source has no text for a key, some runtimes show the key. It is then the text, unless it is an id.

/** `blog.post.delete`, `nav_home`, `ERROR_TITLE`, `saveButton`, `NSCameraUsageDescription`, `cart.count %lld`. */
const KEYWORD = /^(?:[\w-]+(?:[._:]+[\w-]+)+|[a-z]+(?:[A-Z]\w*)+|(?:NS|CF|UI)[A-Z][a-z]\w+)(?: %[\d$l]*[@dif])*$/;
/** `iCloud`, `eBook`, `macOS`. */
const NAME = /^(?:[ie][A-Z][a-z]+|[a-z]+OS)(?: |$)/;
const TOKEN = /^[\w-]+$/;
const WORD = /^(?:[A-Z]?[a-z]+(?:-[A-Za-z][a-z]*)*|[A-Z]+)$/;
const SENTENCE = /^\s*(?:\S+\s+){3}\S/;

export const isKeyword = (key: string): boolean => KEYWORD.test(key) && !NAME.test(key);

export interface TranslatedKey {
  readonly key: string;
  /** In any other language. */
  readonly translation: string;
}

/**
 * The ids that only their file gives away. Where most keys are keywords, or one token that stands for a sentence,
 * `x7Kq2b` is an id too, and `Cancel` is text unless it stands for a sentence.
 */
export function hiddenIds(file: readonly TranslatedKey[]): Set<string> {
  const standsForMore = ({ key, translation }: TranslatedKey): boolean => TOKEN.test(key) && SENTENCE.test(translation);
  const suspects = file.filter((it) => TOKEN.test(it.key) && (standsForMore(it) || !WORD.test(it.key)));
  if (suspects.length === 0) return new Set();
  const isOfIds = file.filter((it) => standsForMore(it) || isKeyword(it.key)).length * 2 > file.length;
  return new Set(isOfIds ? suspects.flatMap(({ key, translation }) => (key === translation ? [] : key)) : []);
}

/** Xcode's comment on a storyboard's string: `Class = "NSMenuItem"; title = "Open"; ObjectID = "a1b-2c-3d4";`. */
const STORYBOARD_TEXT = /Class = "\w+"; [^=]{1,200} = "(.*)"; ObjectID = "/s;

export const storyboardText = (comment = ''): string | undefined =>
  STORYBOARD_TEXT.exec(comment)?.[1]?.replace(/\\([n"\\])/g, (_, sign) => (sign === 'n' ? '\n' : sign));
