import { NetworkError } from '../../errors.js';
import { canonicalLocale, languageOf, localeName } from '../../locales/locales.js';
import { optionName } from '../../option-names.js';
import type { Language, ProviderReply, ProviderRequest } from '../provider.js';

export function strangeReply(name: string): NetworkError {
  return new NetworkError(
    `${name} sent JSON that is not the answer expected. Try again, or check ${optionName('baseUrl')}.`,
  );
}

/** One reply for each text. A list of another length cannot be matched to the texts, so none of it is used. */
export function readReplies(
  name: string,
  { texts, from, to }: ProviderRequest,
  items: readonly unknown[] | undefined,
  read: (item: unknown, index: number) => readonly [text: string | undefined, detected: string | undefined],
): ProviderReply[] {
  if (items === undefined) throw strangeReply(name);
  if (items.length !== texts.length) {
    throw new NetworkError(
      `${name} sent a reply of the wrong length (${items.length} for ${texts.length} sent). Try again, or check ${optionName('baseUrl')}.`,
    );
  }
  return items.map((item, index) => {
    const [text, guess] = read(item, index);
    if (text === undefined) throw strangeReply(name);
    const detected = from === undefined && guess ? canonicalLocale(guess) : undefined;
    if (detected === undefined) return { text };
    const unchanged = text === texts[index] && languageOf(detected) === languageOf(to.toLowerCase());
    return unchanged ? { text, detected, unchanged } : { text, detected };
  });
}

export function readLanguages<Item>(
  name: string,
  items: readonly Item[] | undefined,
  read: (item: Item) => readonly [code: string | undefined, name: string | undefined],
): Language[] {
  const languages = (items ?? []).flatMap((item) => {
    const [spelling, label] = read(item);
    if (!spelling) return [];
    const code = canonicalLocale(spelling);
    return { code: code ?? spelling, name: label || (code && localeName(code)) || spelling };
  });
  if (languages.length === 0) throw strangeReply(name);
  return languages.sort((a, b) => (a.code < b.code ? -1 : 1));
}
