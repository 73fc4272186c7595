import { ConfigurationError } from '../errors.js';
import { didYouMean } from '../text/suggest.js';
import type { ProviderSettings } from './provider.js';

type Formality = 'more' | 'less';

const LEVELS = new Map<string, Formality | undefined>([
  ['more', 'more'],
  ['less', 'less'],
  ['formal', 'more'],
  ['informal', 'less'],
  ['prefer_more', 'more'],
  ['prefer_less', 'less'],
  ['default', undefined],
]);

export function formalityIn({ formality }: ProviderSettings): Formality | undefined {
  const level = formality?.trim().toLowerCase() || 'default';
  if (LEVELS.has(level)) return LEVELS.get(level);
  throw new ConfigurationError(
    `Unknown formality "${formality}".${didYouMean(level, LEVELS.keys())} Use more or less.`,
  );
}
