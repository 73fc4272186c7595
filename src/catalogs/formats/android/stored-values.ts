// An array may hold values that the code stores and compares, and is often left without `translatable`.

const STORED_NAME = /(?:(?:_v|V)alues?|(?:_k|K)eys|(?:^c|_c|C)odes|(?:_i|I)ds)(?:_list|_array)?$/;
const LABELS_NAME =
  /_?(?:entries|labels|names|titles|options|descriptions?|display|(?:human_?)?readable)(?:_list|_array)?$/i;
const IDENTIFIER = /^(?:[a-z\d][\w.:/+-]*|[A-Z\d_-]*|[A-Z][a-z]+[A-Z]\w*|@\S+)$/;
const PLAIN_KEY = /^[a-z\d-][\w.-]*$/;
const SNAKE_CASE = /^[A-Za-z\d.]+_[A-Za-z\d]\w*$/;
const LOCALE_TAG = /^(?:b\+)?[a-z]{2,3}(?:[-_+][A-Za-z\d]{2,4}){0,2}$/;
const LIST_OF_LOCALES = /lang|locale/i;

export const isNamedForValues = (name: string): boolean => STORED_NAME.test(name);

/** Judges by its name, its items and the file's other arrays, which `arrays` gives by name. */
export function holdsStoredValues(name: string, arrays: ReadonlyMap<string, readonly string[]>): boolean {
  const items = arrays.get(name) ?? [];
  const allMatch = (pattern: RegExp, texts = items): boolean => texts.every((text) => pattern.test(text));
  if (LIST_OF_LOCALES.test(name) && allMatch(LOCALE_TAG)) return true;
  const isNamed = isNamedForValues(name);
  if (allMatch(IDENTIFIER) && (isNamed || items.some((item) => SNAKE_CASE.test(item)))) return true;
  if (!isNamed && !allMatch(PLAIN_KEY)) return false;
  // Its labels are in an array of the same length: `sort` for `sort_values`, or `sort_labels` for either.
  const stem = name.replace(STORED_NAME, '');
  return [...arrays].some(
    ([other, labels]) =>
      other !== name &&
      labels.length === items.length &&
      other.replace(LABELS_NAME, '') === stem &&
      !allMatch(PLAIN_KEY, labels),
  );
}
