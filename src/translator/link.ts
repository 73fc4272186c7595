import { RefusedTextError, UnsupportedLanguageError } from '../errors.js';
import { languageOf, scriptOf } from '../locales/locales.js';
import type { Sentence } from '../messages/sentence.js';
import { advice, optionName } from '../option-names.js';
import type { Provider, ProviderLimits, TextPair } from '../providers/provider.js';
import { type Briefing, brief, formerBriefings, forParts } from './briefing.js';
import type { Cache } from './cache/cache.js';
import { TranslationMemory } from './cache/memory.js';
import { LanguageDetector } from './detect.js';
import type { EngineOptions, SentenceRequest, SentenceResult } from './engine-contract.js';
import type { Caller } from './fetcher.js';
import { honours } from './glossary/terms.js';
import { translateParts } from './masking/parts.js';
import type { Segment, SegmentTranslation } from './masking/segment.js';
import { toSentence } from './masking/sentences.js';
import { Route } from './route.js';
import type { QueuedText } from './scheduling/batches.js';
import { NEVER } from './scheduling/cancellation.js';
import { Scheduler } from './scheduling/scheduler.js';

const DEFAULT_LIMITS: ProviderLimits = { texts: 1, textSize: Infinity, requestSize: Infinity, concurrency: 4 };
const TIMEOUT_MS = 30_000;
/** The providers that take notes are language models, which are slower. */
const MODEL_TIMEOUT_MS = 120_000;

/** A briefing, with the translation of each part where a cache of the first release has them all. */
type Plan = Briefing & { readonly cached?: ReadonlyMap<Segment, SegmentTranslation> };

/** One provider of the chain, translating whole sentences. */
export class Link {
  readonly scheduler: Scheduler;
  readonly #memory: TranslationMemory;
  readonly #formerMemory: TranslationMemory | undefined;
  readonly #detector = new LanguageDetector();
  /** By the locales asked for, and by the provider's spelling of them, which several locales may share. */
  readonly #routes = new Map<string, Route | UnsupportedLanguageError | null>();

  constructor(
    readonly provider: Provider,
    readonly options: EngineOptions,
    cache: Cache | undefined,
    readonly notify: (message: string) => void,
  ) {
    const { name, cacheScope, formerCacheScope, takesContext, takesNotes } = provider;
    const context = takesContext || takesNotes ? options.context?.trim() || undefined : undefined;
    const scope = context && cacheScope !== undefined ? JSON.stringify([cacheScope, context]) : cacheScope;
    this.#memory = new TranslationMemory({ name, cacheScope: scope }, cache);
    if (cache && !cache.isNew && formerCacheScope !== undefined && !context)
      this.#formerMemory = new TranslationMemory({ name, cacheScope: formerCacheScope }, cache);
    const usualTimeoutMs = provider.limits?.timeoutMs ?? (provider.takesNotes ? MODEL_TIMEOUT_MS : TIMEOUT_MS);
    this.scheduler = new Scheduler(provider, {
      concurrency: options.concurrency ?? (provider.limits ?? DEFAULT_LIMITS).concurrency,
      timeoutMs: Math.min(2 ** 31 - 1, options.timeoutMs ?? usualTimeoutMs),
      context,
      onNotice: notify,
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
    const plan = this.#plan(sentence, request, route);
    const { parts, contents, cached } = plan;
    const callerFor = callersOf(plan, request);
    const translation = await translateParts(parts, (part) => {
      const known = cached?.get(part);
      return known ? Promise.resolve(known) : route.translate(part, callerFor(part));
    });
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
    if (!(route instanceof Route)) return [];
    const plan = this.#plan(sentence, request, route);
    const callerFor = callersOf(plan, { ...request, examples: undefined });
    return plan.cached ? [] : plan.parts.flatMap((part) => route.estimate(part, callerFor(part), seen));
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

  /** What the first release cached still serves, although it was fetched with a plainer request. */
  #plan(sentence: Sentence, request: SentenceRequest, route: Route): Plan {
    const { provider } = this;
    const { to } = request;
    const findTerms = this.options.glossary?.finder(to);
    const briefing = brief(sentence, request, provider, findTerms, route.pair.glossary !== undefined);
    if (!findTerms && !this.#formerMemory) return briefing;
    const terms = findTerms?.(sentence.filter((part) => typeof part === 'string').join('\0')) ?? [];
    const isKeyedAnew = terms.length > 0 && provider.formerCacheScope === undefined;
    const memory = isKeyedAnew ? this.#memory : this.#formerMemory;
    if (!memory) return briefing;
    for (const former of formerBriefings(sentence, request, provider, findTerms)) {
      const cached = route.recallAll(former.parts, callersOf(former, request), memory);
      if (!cached) continue;
      // It did not know plurals as terms, so it may have another word for one.
      const text = Array.from(cached.values(), (translation) => translation.text).join(' ');
      const missesPlural = terms.some((term) => term.singular && !honours(text, term, to));
      const hasNewer = route.recallAll(briefing.parts, callersOf(briefing, request), this.#memory);
      return missesPlural || hasNewer ? briefing : { ...former, cached };
    }
    return briefing;
  }

  /** Null where the provider has one name for both locales, so that there is nothing to ask. */
  #route({ from, to, variety }: SentenceRequest): Route | UnsupportedLanguageError | null {
    const asked = `${from} ${to} ${variety?.meant}`;
    let route = this.#routes.get(asked);
    if (route !== undefined) return route;
    try {
      route = this.#newRoute(from, to, variety);
    } catch (error) {
      if (!(error instanceof UnsupportedLanguageError)) throw error;
      route = error;
    }
    this.#routes.set(asked, route);
    return route;
  }

  #newRoute(source: string | undefined, target: string, variety: SentenceRequest['variety']): Route | null {
    const { provider } = this;
    if (source === undefined && provider.detection === 'none') {
      throw new UnsupportedLanguageError(
        `${provider.name} cannot detect the language of a text. Name it with ${optionName('from')}, as in ${advice({ command: '"-f en"', library: '{ from: "en" }' })}.`,
      );
    }
    const from = source && (provider.language?.(source, 'source') ?? source);
    const spell = (locale: string): string => provider.language?.(locale, 'target') ?? locale;
    const to = spell(variety && spell(target) === spell(variety.other) ? variety.meant : target);
    if (source && from === to && languageOf(source) === languageOf(target)) {
      if (scriptOf(source) === scriptOf(target)) return null;
      throw new UnsupportedLanguageError(
        `${provider.name} cannot turn ${source} into ${target}. Use another provider.`,
      );
    }
    const limits = provider.limits ?? DEFAULT_LIMITS;
    // A provider that detects one language for a whole request gets one text a request.
    const alone = from === undefined && provider.detection === 'batch';
    const terms = provider.seesTerms?.(from, to) ? this.options.glossary?.terms(target) : undefined;
    const glossary = terms?.flatMap(({ source, target }): TextPair[] => (source === target ? [] : [[source, target]]));
    const spelt = `${from}\n${to}\n${JSON.stringify(glossary)}`;
    const twin = this.#routes.get(spelt);
    if (twin instanceof Route) return twin;
    const pair = { from, to, glossary, limits: alone ? { ...limits, texts: 1 } : limits };
    const route = new Route(this.scheduler, pair, target, this.#memory);
    this.#routes.set(spelt, route);
    return route;
  }
}

function callersOf({ parts, note }: Briefing, request: SentenceRequest): (part: Segment) => Caller {
  const { signal = NEVER, syntaxIn, examples } = request;
  return forParts(parts, { note, cancellation: signal, syntaxIn, examples });
}
