import type { Sentence } from '../messages/sentence.js';
import type {
  Provider,
  ProviderHost,
  ProviderReply,
  ProviderSettings,
  TextPair,
  Transport,
} from '../providers/provider.js';
import type { Glossary } from './glossary/glossary.js';

/** A built-in provider with its own settings, or the caller's own provider. */
export type ChainLink = { readonly id: string; readonly settings: ProviderSettings } | Provider;

export interface EngineOptions extends ProviderHost {
  /** Tried in order: a quota, an outage or an unsupported language moves on to the next. */
  readonly chain: readonly ChainLink[];
  /** No folder, no disk cache. */
  readonly cacheDir?: string | undefined;
  readonly glossary?: Glossary | undefined;
  /** What the product is, its audience and its tone, for the providers that can use that. */
  readonly context?: string | undefined;
  readonly transport?: Transport | undefined;
  /** Ends all work: what waits or is in flight rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** Each request and retry, for `--verbose`. */
  readonly onTrace?: ((message: string) => void) | undefined;
}

export interface SentenceRequest {
  /** Canonical locales. No `from` asks for detection. */
  readonly from?: string | undefined;
  readonly to: string;
  /** The variety that `to` means here. It is asked for where the provider would take `to` for the other one. */
  readonly variety?: { readonly meant: string; readonly other: string } | undefined;
  /** Passed to providers that can use them; for the rest they change nothing, and do not defeat deduplication. */
  readonly key?: string | undefined;
  readonly comment?: string | undefined;
  readonly counts?: readonly number[] | undefined;
  /** Finds people's translations of texts like this one. They are no part of a cache key. */
  readonly examples?: ((text: string) => readonly TextPair[]) | undefined;
  /** Finds what the caller's syntax would act on in a reply, even once it is escaped. Such a reply is refused. */
  readonly syntaxIn?: ((text: string) => string | undefined) | undefined;
  readonly signal?: AbortSignal | undefined;
}

export interface SentenceResult extends Pick<ProviderReply, 'detected' | 'alternatives' | 'confidence' | 'unchanged'> {
  readonly sentence: Sentence;
  /** The `name` of the provider that served. */
  readonly provider: string;
  /** The provider could carry no mask, so the words between the masks were translated separately. */
  readonly inPieces?: boolean | undefined;
}

export interface Cost {
  /** As the provider bills them. For a language model, those of the texts alone. */
  readonly characters: number;
  readonly requests: number;
  /** As a language model's server counted them, instructions and notes included. */
  readonly tokens?: { readonly input: number; readonly output: number };
}
