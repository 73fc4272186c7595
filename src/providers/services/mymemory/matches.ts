import { numberAt, textAt } from '../../http/json.js';
import type { ProviderReply } from '../../provider.js';

interface Match {
  readonly segment: string;
  readonly translation: string;
  readonly machine: boolean;
  readonly unrated: boolean;
}

const ENTITY = /&#?\w{1,32};/g;

/**
 * MyMemory puts a crowd entry for a similar sentence above its machine translation of this one.
 * Here an entry for this very text comes first, then the machine's, and one for another sentence never.
 */
export async function chooseMatch(
  source: string,
  best: string,
  entries: readonly unknown[],
): Promise<ProviderReply | undefined> {
  const matches = entries.map(readMatch).filter(({ translation }) => translation !== '');
  const wanted = source.trim();
  const alike = ({ segment }: Match): boolean => gist(segment) === gist(wanted);
  const bestMatch = matches.find(({ translation }) => translation === best.trim());
  const exact = matches.find(({ segment, unrated }) => segment === wanted && !unrated);
  const machine = matches.find((match) => match.machine);
  // An entry that repeats its source is more often untranslated than right.
  const chosen =
    (exact?.translation === wanted ? machine : undefined) ?? exact ?? machine ?? (bestMatch && matches.find(alike));
  const text = chosen?.translation ?? (bestMatch?.segment ? '' : best.trim());
  if (text === '') return undefined;

  const offered = [text, ...matches.map(({ translation }) => translation)];
  const decode = await entityDecoder(source, offered);
  const [, ...alternatives] = new Set(offered.map(decode));
  return { text: decode(text), ...(alternatives.length > 0 && { alternatives }) };
}

function readMatch(entry: unknown): Match {
  return {
    segment: textAt(entry, 'segment')?.trim() ?? '',
    translation: textAt(entry, 'translation')?.trim() ?? '',
    machine: textAt(entry, 'created-by') === 'MT!',
    unrated: numberAt(entry, 'quality') === 0,
  };
}

function gist(text: string): string {
  return text.toLowerCase().replace(/[\s\p{P}]/gu, '');
}

/** Entries may hold entities such as `&#39;`. One that the source has too is the user's own text. */
async function entityDecoder(source: string, texts: readonly string[]): Promise<(text: string) => string> {
  if (!texts.some((text) => text.search(ENTITY) >= 0)) return (text) => text;
  const { decodeHTMLStrict } = await import('entities/decode');
  return (text) => text.replace(ENTITY, (entity) => (source.includes(entity) ? entity : decodeHTMLStrict(entity)));
}
