import { ConfigurationError } from '../errors.js';
import { didYouMean } from '../text/suggest.js';
import { apertium } from './apertium.js';
import { deepl } from './deepl.js';
import { google } from './google.js';
import { libre } from './libre.js';
import { microsoft } from './microsoft.js';
import { mymemory } from './mymemory.js';
import { openai } from './openai.js';
import type { ProviderDefinition } from './provider.js';
import { pseudo } from './pseudo.js';
import { yandex } from './yandex.js';

export const PROVIDERS: readonly ProviderDefinition[] = [
  mymemory,
  microsoft,
  deepl,
  libre,
  yandex,
  google,
  openai,
  apertium,
  pseudo,
];

export function findProvider(id: string): ProviderDefinition {
  const wanted = id.trim().toLowerCase();
  const found = PROVIDERS.find((definition) => definition.id === wanted);
  if (found) return found;
  const ids = PROVIDERS.map((definition) => definition.id);
  // "libretranslate" is far from "libre" by edits, but plainly means it.
  const meant = ids.find((known) => wanted.startsWith(known));
  const hint = didYouMean(meant ?? wanted, ids);
  throw new ConfigurationError(`Unknown provider "${id}".${hint} Choose from ${ids.join(', ')}.`);
}
