import { UnsupportedLanguageError } from '../errors.js';
import { languageOf, scriptOf } from '../locales/locales.js';
import type { Sentence } from '../messages/sentence.js';
import type { Provider, ProviderLimits, TextNote } from '../providers/provider.js';
import type { Cache } from './cache/cache.js';
import { Memory } from './cache/memory.js';
import type { EngineOptions, SentenceRequest, Translated } from './engine-contract.js';
import { honours } from './glossary/terms.js';
import { byLines, rewrap, unwrap } from './masking/line-breaks.js';
import { type Part, renderParts } from './masking/parts.js';
import { type Passage, toPassage, toSentence } from './masking/passage.js';
import type { Rendering, Unit } from './masking/unit.js';
import { Route } from './route.js';
import type { Item, Pair } from './scheduling/batches.js';
import type { Demand } from './scheduling/cancellation.js';
import { Scheduler } from './scheduling/scheduler.js';

const DEFAULT_LIMITS: ProviderLimits = { texts: 1, textSize: Infinity, requestSize: Infinity, concurrency: 4 };
const TIMEOUT_MS = 30_000;
/** The providers that take notes are language models, which write a batch word by word. */
const MODEL_TIMEOUT_MS = 120_000;

/** One provider of the chain, translating whole sentences. */
export class Link {
  readonly scheduler: Scheduler;
  readonly #memory: Memory;
  /** By the locales asked for, and by the provider's spelling of them, which several locales may share. */
  readonly #routes = new Map<string, Route | UnsupportedLanguageError | null>();

  constructor(
    readonly provider: Provider,
    readonly options: EngineOptions,
    cache: Cache | undefined,
    readonly notify: (message: string) => void,
  ) {
    this.#memory = new Memory(cache);
    this.scheduler = new Scheduler(provider, {
      concurrency: options.concurrency ?? (provider.limits ?? DEFAULT_LIMITS).concurrency,
      timeoutMs: Math.min(2 ** 31 - 1, options.timeoutMs ?? (provider.takesNotes ? MODEL_TIMEOUT_MS : TIMEOUT_MS)),
      onTrace: options.onTrace,
    });
  }

  /**
   * The first try gives the provider the most freedom: wrapped lines are joined, and glossary terms go as notes if it
   * takes them. Where that does not come out right, the `literal` try goes line by line with the terms masked.
   */
  translate(sentence: Sentence, errand: SentenceRequest, demand: Demand, literal = false): Promise<Translated> {
    const { name } = this.provider;
    const route = this.#route(errand);
    if (route instanceof Error) return Promise.reject(route);
    if (!route) {
      this.notify(`${name} does not tell ${errand.from} from ${errand.to}, so the text is unchanged.`);
      return Promise.resolve({ sentence, provider: name });
    }
    const { passage, parts, note } = this.#plan(sentence, errand, literal);
    let isSound = true;
    const render = (part: Unit): Promise<Rendering> => {
      const flat = unwrap(part);
      const rendering = route.render(flat, note, demand);
      if (flat === part) return rendering;
      return rendering.then((long) => {
        const wrapped = rewrap(part, long);
        isSound &&= wrapped !== undefined;
        return wrapped ?? long;
      });
    };
    return renderParts(parts, render).then((rendering) => {
      const { text, detected, alternatives, unchanged } = rendering;
      if (unchanged)
        this.notify(`${name} found text that is already in the target language (${errand.to}), and left it unchanged.`);
      else isSound &&= note?.terms?.every(([, target]) => honours(text, target)) ?? true;
      if (!isSound) return this.translate(sentence, errand, demand, true);
      return { sentence: toSentence(passage, rendering), provider: name, detected, alternatives };
    });
  }

  /** What `translate` would send; an error if this provider cannot take the languages. */
  foresee(sentence: Sentence, errand: SentenceRequest, seen: Set<string>): [Pair, Item][] | UnsupportedLanguageError {
    const route = this.#route(errand);
    if (!route || route instanceof Error) return route ?? [];
    const { parts, note } = this.#plan(sentence, errand, false);
    const items = parts.flatMap((part) => (part.sent ? [...route.foresee(unwrap(part), note, seen)] : []));
    return items.map((item) => [route.pair, item]);
  }

  #plan(
    sentence: Sentence,
    { to, key, comment }: SentenceRequest,
    literal: boolean,
  ): { passage: Passage; parts: Part[]; note?: TextNote | undefined } {
    const { takesNotes } = this.provider;
    const findTerms = this.options.glossary?.finder(to);
    const asNotes = takesNotes && !literal;
    const passage = toPassage(sentence, asNotes ? undefined : findTerms);
    const parts = byLines(passage, !literal);
    if (!takesNotes) return { passage, parts };
    const matches = asNotes ? (findTerms?.(passage.text) ?? []) : [];
    const terms = matches.length > 0 ? [...new Map(matches.map(({ source, target }) => [source, target]))] : undefined;
    return { passage, parts, note: key || comment || terms ? { key, comment, terms } : undefined };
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
    // One guess for a whole request would be wrong for any text in another language than its neighbours.
    const alone = from === undefined && provider.detection === 'batch';
    const spelt = `${from}\n${to}`;
    const twin = this.#routes.get(spelt);
    if (twin instanceof Route) return twin;
    const route = new Route(
      this.scheduler,
      { from, to, limits: alone ? { ...limits, texts: 1 } : limits },
      target,
      this.#memory,
    );
    this.#routes.set(spelt, route);
    return route;
  }
}
