import { RefusedTextError, UnsupportedLanguageError } from '../errors.js';
import { languageOf, scriptOf } from '../locales/locales.js';
import type { Sentence } from '../messages/sentence.js';
import type { Provider, ProviderLimits } from '../providers/provider.js';
import type { Cache } from './cache/cache.js';
import { TranslationMemory } from './cache/memory.js';
import { LanguageDetector } from './detect.js';
import type { EngineOptions, SentenceRequest, SentenceResult } from './engine-contract.js';
import { byLines } from './masking/line-breaks.js';
import { translateParts } from './masking/parts.js';
import { toSegment, toSentence } from './masking/sentences.js';
import { Route } from './route.js';
import type { QueuedText } from './scheduling/batches.js';
import { NEVER } from './scheduling/cancellation.js';
import { Scheduler } from './scheduling/scheduler.js';

const DEFAULT_LIMITS: ProviderLimits = { texts: 1, textSize: Infinity, requestSize: Infinity, concurrency: 4 };
const TIMEOUT_MS = 30_000;
/** The providers that take notes are language models, which are slower. */
const MODEL_TIMEOUT_MS = 120_000;

/** One provider of the chain, translating whole sentences. */
export class Link {
  readonly scheduler: Scheduler;
  readonly #memory: TranslationMemory;
  readonly #detector = new LanguageDetector();
  /** By the locales asked for, and by the provider's spelling of them, which several locales may share. */
  readonly #routes = new Map<string, Route | UnsupportedLanguageError | null>();

  constructor(
    readonly provider: Provider,
    readonly options: EngineOptions,
    cache: Cache | undefined,
    readonly notify: (message: string) => void,
  ) {
    this.#memory = new TranslationMemory(provider, cache);
    const usualTimeoutMs = provider.limits?.timeoutMs ?? (provider.takesNotes ? MODEL_TIMEOUT_MS : TIMEOUT_MS);
    this.scheduler = new Scheduler(provider, {
      concurrency: options.concurrency ?? (provider.limits ?? DEFAULT_LIMITS).concurrency,
      timeoutMs: Math.min(2 ** 31 - 1, options.timeoutMs ?? usualTimeoutMs),
      onTrace: options.onTrace,
    });
  }

  async translate(sentence: Sentence, request: SentenceRequest): Promise<SentenceResult> {
    const { name, local, detection, localModels } = this.provider;
    if (request.from === undefined && local && detection === 'none') return this.#detectAndTranslate(sentence, request);
    const route = this.#route(request);
    if (route instanceof Error) throw route;
    if (!route) {
      this.notify(`${name} does not tell ${request.from} from ${request.to}, so the text is unchanged.`);
      return { sentence, provider: name, unchanged: true };
    }
    if (localModels) route.model = await localModels.install(route.pair.from ?? '', route.pair.to);
    const { parts, contents, note } = this.#plan(sentence, request);
    const caller = { note, cancellation: request.signal ?? NEVER, syntaxIn: request.syntaxIn };
    const translation = await translateParts(parts, (part) => route.translate(part, caller));
    const { detected, alternatives, unchanged, confidence, assembled } = translation;
    if (unchanged) this.#notifyUnchanged(request);
    // The reply may have been fetched for a caller with another syntax.
    const added = request.syntaxIn?.(translation.text);
    if (added) throw new RefusedTextError(`the translation adds ${added}`);
    const inPieces = assembled === 'pieces' || undefined;
    return {
      sentence: toSentence(translation, contents),
      provider: name,
      detected,
      alternatives,
      confidence,
      unchanged,
      inPieces,
    };
  }

  async findModel(request: SentenceRequest): Promise<void> {
    const route = this.#route(request);
    if (route instanceof Route)
      route.model ??= await this.provider.localModels?.installed(route.pair.from ?? '', route.pair.to);
  }

  supports(request: SentenceRequest): boolean {
    return !(this.#route(request) instanceof Error);
  }

  /** What `translate` would send. */
  estimate(sentence: Sentence, request: SentenceRequest, seen: Set<string>): QueuedText[] {
    const route = this.#route(request);
    const { parts, note } = this.#plan(sentence, request);
    const caller = { note, cancellation: NEVER, syntaxIn: request.syntaxIn };
    return route instanceof Route ? parts.flatMap((part) => route.estimate(part, caller, seen)) : [];
  }

  async #detectAndTranslate(sentence: Sentence, request: SentenceRequest): Promise<SentenceResult> {
    const detected = await this.#detector.detect(sentence.filter((part) => typeof part === 'string').join(' '));
    if (detected !== languageOf(request.to) || scriptOf(detected) !== scriptOf(request.to)) {
      return { ...(await this.translate(sentence, { ...request, from: detected })), detected };
    }
    this.#notifyUnchanged(request);
    return { sentence, provider: this.provider.name, detected, unchanged: true };
  }

  #notifyUnchanged({ to }: SentenceRequest): void {
    this.notify(
      `${this.provider.name} found text that is already in the target language (${to}), and left it unchanged.`,
    );
  }

  /** The lines to translate, what their holes replace, and the note that goes with them. */
  #plan(sentence: Sentence, { to, key, comment }: SentenceRequest) {
    const { takesNotes } = this.provider;
    const findTerms = this.options.glossary?.finder(to);
    const [segment, contents] = toSegment(sentence, takesNotes ? undefined : findTerms);
    const matches = takesNotes ? (findTerms?.(segment.text) ?? []) : [];
    const terms = matches.length > 0 ? [...new Map(matches.map(({ source, target }) => [source, target]))] : undefined;
    const note = takesNotes && (key || comment || terms) ? { key, comment, terms } : undefined;
    return { parts: byLines(segment, true), contents, note };
  }

  /** Null where the provider has one name for both locales, so that there is nothing to ask. */
  #route({ from, to }: SentenceRequest): Route | UnsupportedLanguageError | null {
    const asked = `${from} ${to}`;
    let route = this.#routes.get(asked);
    if (route !== undefined) return route;
    try {
      route = this.#newRoute(from, to);
    } catch (error) {
      if (!(error instanceof UnsupportedLanguageError)) throw error;
      route = error;
    }
    this.#routes.set(asked, route);
    return route;
  }

  #newRoute(source: string | undefined, target: string): Route | null {
    const { provider } = this;
    if (source === undefined && provider.detection === 'none') {
      throw new UnsupportedLanguageError(
        `${provider.name} cannot detect the language of a text. Name it with --from, as in "-f en".`,
      );
    }
    const from = source && (provider.language?.(source, 'source') ?? source);
    const to = provider.language?.(target, 'target') ?? target;
    if (source && from === to && languageOf(source) === languageOf(target)) {
      if (scriptOf(source) === scriptOf(target)) return null;
      throw new UnsupportedLanguageError(
        `${provider.name} cannot turn ${source} into ${target}. Use another provider.`,
      );
    }
    const limits = provider.limits ?? DEFAULT_LIMITS;
    // A provider that detects one language for a whole request gets one text a request.
    const alone = from === undefined && provider.detection === 'batch';
    const spelt = `${from}\n${to}`;
    const twin = this.#routes.get(spelt);
    if (twin instanceof Route) return twin;
    const pair = { from, to, limits: alone ? { ...limits, texts: 1 } : limits };
    const route = new Route(this.scheduler, pair, target, this.#memory);
    this.#routes.set(spelt, route);
    return route;
  }
}
