import { ConfigurationError } from '../errors.js';
import { didYouMean } from '../text/suggest.js';
import type { ProviderDefinition } from './provider.js';
import { apertium } from './services/apertium.js';
import { bergamot } from './services/bergamot.js';
import { deepl } from './services/deepl.js';
import { google } from './services/google.js';
import { libre } from './services/libre.js';
import { microsoft } from './services/microsoft.js';
import { mymemory } from './services/mymemory.js';
import { openai } from './services/openai.js';
import { pseudo } from './services/pseudo.js';
import { yandex } from './services/yandex.js';

export const PROVIDERS: readonly ProviderDefinition[] = [
  mymemory,
  microsoft,
  deepl,
  libre,
  yandex,
  google,
  openai,
  bergamot,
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
