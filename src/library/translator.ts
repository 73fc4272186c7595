import { requireFormat } from '../documents/formats.js';
import { type FormatOptions, translateFormatted } from '../documents/formatted.js';
import { IncompleteDocumentError } from '../documents/incomplete.js';
import { ConfigurationError, InputError, RefusedTextError, UnsupportedLanguageError } from '../errors.js';
import { requireLocale } from '../locales/locales.js';
import { joinSentence, type Sentence } from '../messages/sentence.js';
import type { ProviderSettings } from '../providers/provider.js';
import { findProvider } from '../providers/registry.js';
import { Engine } from '../translator/engine.js';
import type { ChainLink, EngineOptions, SentenceResult } from '../translator/engine-contract.js';
import { readGlossary } from '../translator/glossary/glossary.js';
import { mapInOrder } from '../translator/stream.js';
import {
  ignoredByCall,
  ignoredByTranslator,
  type ProviderChoice,
  providersIn,
  type TextOptions,
  type TranslateOptions,
  type TranslatorOptions,
} from './options.js';

/** An engine never recovers from a failure or a fallback, so a long-lived Translator replaces it after either. */
interface EngineSession {
  readonly engine: Promise<Engine>;
  calls: number;
  fellBackAt?: number;
}

/** How long a fallback serves before the first provider of the chain gets another chance. */
const FALLBACK_MS = 300_000;

/** Translates text, messages and documents. Calls made close together share requests, and a repeated text is sent once. */
export class Translator {
  readonly #from: string | undefined;
  readonly #to: string;
  readonly #open: () => Promise<Engine>;
  readonly #preferred: string;
  readonly #textOptions: TextOptions;
  readonly #onNotice: (message: string) => void;
  readonly #told = new Set<string>();
  #session: EngineSession | undefined;

  constructor(options: TranslatorOptions) {
    if (typeof options?.to !== 'string')
      throw new ConfigurationError('No target language. Pass one, as in { to: "fr" }.');
    const { from, offline, concurrency, timeoutMs, cacheDir, glossary, context, transport, onNotice } = options;
    if (context !== undefined && typeof context !== 'string')
      throw new ConfigurationError('The option "context" must be a string.');
    if (concurrency !== undefined && !(Number.isInteger(concurrency) && concurrency > 0)) {
      throw new ConfigurationError('The option "concurrency" must be a whole number above 0.');
    }
    if (timeoutMs !== undefined && !(timeoutMs > 0))
      throw new ConfigurationError('The option "timeoutMs" must be a number above 0.');
    this.#to = requireLocale(options.to);
    this.#from = from === undefined || /^auto(detect)?$/i.test(from) ? undefined : requireLocale(from);
    this.#textOptions = { format: options.format, protect: options.protect };
    this.#formatOptions({});
    const chain = chainOf(options);
    this.#onNotice = onNotice ?? ((message) => process.emitWarning(message, 'TranslateWarning'));
    this.#tellIgnored(ignoredByTranslator(options));
    const settings: EngineOptions = {
      chain,
      offline,
      concurrency,
      timeoutMs,
      cacheDir,
      dataDir: cacheDir,
      context,
      transport,
      onNotice,
    };
    const [first] = chain;
    this.#preferred = 'translate' in first ? first.name : findProvider(first.id).name;
    this.#open = async () =>
      new Engine({
        ...settings,
        glossary: glossary === undefined ? undefined : await readGlossary(glossary, this.#from, [this.#to]),
      });
  }

  /** Rejects with IncompleteDocumentError, which holds the rest, if some blocks of a document cannot be translated. */
  async translate(text: string, options: TranslateOptions = {}): Promise<string> {
    if (typeof text !== 'string')
      throw new InputError(`only a string can be translated, not ${text === null ? 'null' : typeof text}`);
    this.#tellIgnored(ignoredByCall(options));
    const { signal } = options;
    const reading = this.#formatOptions(options);
    if (reading.format === 'text')
      return joinSentence((await this.#translateSentence([text], this.#from, signal)).sentence);
    signal?.throwIfAborted();
    const result = await translateFormatted(text, { ...reading, from: this.#from, to: this.#to }, (sentence, from) =>
      this.#translateSentence(sentence, from, signal),
    );
    if (result.untranslated.length > 0) throw new IncompleteDocumentError(result.text, result.untranslated);
    return result.text;
  }

  #tellIgnored(notices: readonly string[]): void {
    for (const notice of notices) {
      if (!this.#told.has(notice)) this.#onNotice(notice);
      this.#told.add(notice);
    }
  }

  #formatOptions({
    format = this.#textOptions.format,
    protect = this.#textOptions.protect ?? [],
  }: TextOptions): FormatOptions {
    if (!Array.isArray(protect) || !protect.every((pattern) => pattern instanceof RegExp))
      throw new ConfigurationError('The option "protect" must be a list of regular expressions.');
    const patterns = protect.map(({ source, flags }) => new RegExp(source, `${flags.replace(/[gy]/g, '')}g`));
    return { format: requireFormat(format, patterns), protect: patterns };
  }

  async #translateSentence(
    source: Sentence,
    from: string | undefined,
    signal: AbortSignal | undefined,
  ): Promise<SentenceResult> {
    this.#session ??= { engine: this.#open(), calls: 0 };
    const session = this.#session;
    session.calls++;
    let engine: Engine | undefined;
    try {
      engine = await session.engine;
      const result = await engine.translate(source, { from, to: this.#to, signal });
      if (result.provider !== this.#preferred) {
        session.fellBackAt ??= Date.now();
        if (Date.now() - session.fellBackAt > FALLBACK_MS) this.#retire(session);
      }
      return result;
    } catch (error) {
      const isLocal = error instanceof RefusedTextError || error instanceof UnsupportedLanguageError || signal?.aborted;
      if (!isLocal) this.#retire(session);
      throw error;
    } finally {
      if (--session.calls === 0 && this.#session !== session) await engine?.close();
    }
  }

  /** The translations, in the order of the texts. */
  async translateMany(texts: Iterable<string>, options: TranslateOptions = {}): Promise<string[]> {
    options.signal?.throwIfAborted();
    return Promise.all(Array.from(several(texts), (text) => this.translate(text, options)));
  }

  /** Yields each translation as soon as it and those before it are ready, reading only a bounded way ahead. */
  async *stream(
    texts: Iterable<string> | AsyncIterable<string>,
    given: TranslateOptions = {},
  ): AsyncGenerator<string, void, undefined> {
    this.#tellIgnored(ignoredByCall(given));
    const { signal, format, protect } = given;
    const controller = new AbortController();
    const abort = (): void => controller.abort(signal?.reason);
    signal?.throwIfAborted();
    signal?.addEventListener('abort', abort);
    const options = { format, protect, signal: controller.signal };
    try {
      yield* mapInOrder(several(texts), (text) => this.translate(text, options), undefined, controller.signal);
    } finally {
      signal?.removeEventListener('abort', abort);
      // Cancels the texts that were read ahead, once the consumer has left.
      controller.abort();
    }
  }

  #retire(session: EngineSession): void {
    if (this.#session === session) this.#session = undefined;
  }
}

/** A string is iterable too, and would be translated letter by letter. */
function several<Texts>(texts: Texts): Texts {
  if (typeof texts === 'string') throw new InputError('expected a list of texts; use translate() for a single one');
  return texts;
}

function chainOf(options: TranslatorOptions): [ChainLink, ...ChainLink[]] {
  const [first, ...rest] = providersIn(options);
  return [linkOf(first, options), ...rest.map((choice) => linkOf(choice, {}))];
}

function linkOf(choice: ProviderChoice | undefined, settings: ProviderSettings): ChainLink {
  const link = typeof choice === 'string' ? { id: choice } : choice;
  if (typeof link === 'object' && link !== null) {
    if ('translate' in link && typeof link.translate === 'function' && typeof link.name === 'string') return link;
    if ('id' in link) return { id: findProvider(link.id).id, settings: { ...settings, ...link } };
  }
  throw new ConfigurationError(
    'A provider is an id such as "deepl", or an object with a name and a translate function.',
  );
}
