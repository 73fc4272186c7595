import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { splitId } from '../catalogs/formats/po/entry.js';
import { ConfigurationError, TranslateError } from '../errors.js';
import { selectPipeForm, splitPipes } from '../messages/pipes/parser.js';
import { memoizeBounded } from '../text/memoize.js';
import { didYouMean } from '../text/suggest.js';
import { bestLocale } from './accept-language.js';
import { fallbackChain, localeKey } from './fallbacks.js';
import { flatten, type LoadedMessage } from './loaders.js';
import type { Loader, MessageTree } from './message-tree.js';
import { type MessageParameters, RUNTIMES, substitute } from './parameters.js';
import { MessageStore } from './store.js';

export interface MessageTranslatorOptions {
  /** Used where a call names none. */
  readonly locale: string;
  /** Tried in order, after the locale and its parents. */
  readonly fallbackLocales?: readonly string[] | undefined;
  /** Throw MissingMessageError where no locale has the message, or it has no form for the count. */
  readonly strict?: boolean | undefined;
  /** Look for changed files at every call. For development. */
  readonly reload?: boolean | undefined;
  /** Whose plural table and escapes to follow: Symfony's, by default, or python_translate's. */
  readonly syntax?: 'symfony' | 'tranz' | undefined;
}

export class MissingMessageError extends TranslateError {
  override name = 'MissingMessageError';
  constructor(
    message: string,
    readonly id: string,
    readonly domain: string,
    readonly locale: string,
  ) {
    super(message);
  }
}

/** Null as well as undefined skips an argument, as None does in python_translate. */
type Optional<T> = T | null | undefined;

/** A translator's look-ups, with a locale that never changes. The functions work apart from the object too. */
export interface BoundTranslator extends Readonly<Pick<MessageTranslator, 'trans' | 'transchoice' | 'getMessages'>> {
  readonly locale: string;
}

interface Found extends LoadedMessage {
  readonly locale: string;
}

const OPTIONS = ['locale', 'fallbackLocales', 'strict', 'reload', 'syntax'];
const DEFAULT_DOMAIN = 'messages';

/** Looks messages up in catalogs. It translates nothing itself, and sends nothing anywhere. */
export class MessageTranslator {
  /** Used where a call names none. */
  locale: string;
  readonly #fallbacks: readonly string[];
  readonly #strict: boolean;
  readonly #syntax: (typeof RUNTIMES)[keyof typeof RUNTIMES];
  readonly #store: MessageStore;
  readonly #chain = memoizeBounded((locale: string) => fallbackChain(localeKey(locale), this.#fallbacks));

  constructor(options: MessageTranslatorOptions) {
    const { locale, fallbackLocales = [], strict = false, reload = false, syntax = 'symfony', ...rest } = options ?? {};
    if (typeof options !== 'object' || !Array.isArray(fallbackLocales)) {
      throw new ConfigurationError("Give options such as { locale: 'fr', fallbackLocales: ['en'] }.");
    }
    const [unknown] = Object.keys(rest);
    if (unknown) throw new ConfigurationError(`Unknown option "${unknown}".${didYouMean(unknown, OPTIONS)}`);
    if (typeof strict !== 'boolean' || typeof reload !== 'boolean') {
      throw new ConfigurationError('The options "strict" and "reload" are true or false.');
    }
    if (!Object.hasOwn(RUNTIMES, syntax)) {
      throw new ConfigurationError(`Unknown syntax "${syntax}". Use symfony or tranz.`);
    }
    this.locale = locale;
    this.#fallbacks = fallbackLocales.map(localeKey);
    this.#strict = strict;
    this.#syntax = RUNTIMES[syntax];
    this.#store = new MessageStore(reload);
    this.#chain(locale);
  }

  /** Adds every catalog under a folder. Names give locale and domain. */
  addFolder(folder: string | URL): this {
    this.#store.addFolder(resolve(pathOf(folder)), this.#chain(this.locale));
    return this;
  }

  /** Adds one file (`yml`, `yaml`, `json`, `po`, `mo`), or a resource for a loader of your own. */
  addResource(format: string, resource: string | URL, locale: string, domain?: Optional<string>): this {
    const place = { locale: localeKey(locale), domain: domain ?? DEFAULT_DOMAIN };
    this.#store.addResource({ ...place, format, name: pathOf(resource), rootKey: false });
    return this;
  }

  addMessages(messages: MessageTree, locale: string, domain?: Optional<string>): this {
    this.#store.addTable(flatten(messages, 'addMessages'), localeKey(locale), domain ?? DEFAULT_DOMAIN);
    return this;
  }

  /** Serves the resources, and the files with this extension in folders, that are added afterwards. */
  addLoader(format: string, loader: Loader): this {
    this.#store.addLoader(format, loader);
    return this;
  }

  trans(
    id: string,
    params?: Optional<MessageParameters>,
    domain?: Optional<string>,
    locale?: Optional<string>,
  ): string {
    const place = [domain ?? DEFAULT_DOMAIN, locale ?? this.locale] as const;
    const found = this.#find(id, ...place);
    const text = found.find((message) => message.text)?.text ?? this.#lastResort(found, id, ...place);
    return substitute(text, params ?? {}, this.#syntax.placeholder);
  }

  /** The form for `number`, which is also the parameter `count` unless `params` has one. */
  transchoice(
    id: string,
    number: number,
    params?: Optional<MessageParameters>,
    domain?: Optional<string>,
    locale?: Optional<string>,
  ): string {
    const count = /^(number|bigint|string)$/.test(typeof number) && `${number}`.trim() ? Number(number) : Number.NaN;
    if (Number.isNaN(count))
      throw new ConfigurationError(`transchoice("${id}") needs a number as its second argument.`);
    const text = this.#choose(id, count, domain ?? DEFAULT_DOMAIN, locale ?? this.locale);
    return substitute(text, params ?? {}, this.#syntax.placeholder, number);
  }

  /** Every message that the locale can show, its fallbacks' included, by domain and id. */
  getMessages(locale?: Optional<string>): Record<string, Record<string, string>> {
    this.#store.refresh();
    const domains = new Map<string, Map<string, string>>();
    for (const key of this.#chain(locale ?? this.locale)) {
      for (const [domain, tables] of this.#store.domains(key) ?? []) {
        const texts = domains.get(domain) ?? new Map<string, string>();
        domains.set(domain, texts);
        for (const lazy of tables) {
          for (const [id, { text }] of lazy.read()) if (text !== undefined && !texts.get(id)) texts.set(id, text);
        }
      }
    }
    return Object.fromEntries([...domains].map(([domain, texts]) => [domain, Object.fromEntries(texts)]));
  }

  /** The locale that suits an Accept-Language header best: one with a catalog, a fallback, or else `locale`. */
  pickLocale(acceptLanguage: Optional<string>): string {
    if (typeof (acceptLanguage ?? '') !== 'string')
      throw new ConfigurationError(`pickLocale takes the header's text, as in request.headers['accept-language'].`);
    this.#store.refresh();
    const offered = new Set([localeKey(this.locale), ...this.#fallbacks, ...[...this.#store.locales()].sort()]);
    return bestLocale(acceptLanguage ?? '', [...offered]) ?? localeKey(this.locale);
  }

  /** For one request. It shares the catalogs and changes nothing, so requests in different locales can overlap. */
  forLocale(locale: string): BoundTranslator {
    const bound = localeKey(locale);
    return Object.freeze<BoundTranslator>({
      locale: bound,
      trans: (id, params, domain, other) => this.trans(id, params, domain, other ?? bound),
      transchoice: (id, number, params, domain, other) => this.transchoice(id, number, params, domain, other ?? bound),
      getMessages: (other) => this.getMessages(other ?? bound),
    });
  }

  #choose(id: string, count: number, domain: string, locale: string): string {
    const pipeForm = (text: string, supplier: string): string => {
      const form = selectPipeForm(text, count, supplier, this.#syntax.pipes);
      if (form !== undefined) return form;
      if (!this.#strict) {
        const parts = splitPipes(text, this.#syntax.pipes);
        return (parts.findLast((part) => !part.interval && part.text) ?? parts.at(-1))?.text ?? '';
      }
      const reason = `"${id}" in the domain "${domain}" has no form for ${count} in ${supplier}. Add one to "${text}".`;
      throw new MissingMessageError(reason, id, domain, locale);
    };
    const found = this.#find(id, domain, locale);
    for (const { text, plural, locale: supplier } of found) {
      const form = plural?.forms[plural.scheme.select(count)];
      if (form) return form;
      if (text && !plural) return pipeForm(text, supplier);
    }
    const text = this.#lastResort(found, id, domain, locale);
    const original = found.find(({ plural }) => plural)?.plural?.original;
    // With no translation, gettext shows its source texts; Symfony reads the id by the last fallback's rule.
    return original?.[count === 1 ? 'one' : 'other'] ?? pipeForm(text, this.#chain(locale).at(-1) ?? locale);
  }

  /** What the catalogs hold for the id, the best first, as far as the first that has all its text. */
  #find(id: string, domain: string, locale: string): Found[] {
    if (typeof id !== 'string') throw new ConfigurationError(`A message id is a string, not ${typeof id}.`);
    this.#store.refresh();
    const found: Found[] = [];
    for (const key of this.#chain(locale)) {
      for (const lazy of this.#store.domains(key)?.get(domain) ?? []) {
        const message = lazy.read().get(id);
        if (message) found.push({ text: message.text, plural: message.plural, locale: key });
        if (message?.text && !message.plural) return found;
      }
    }
    return found;
  }

  #lastResort(found: readonly Found[], id: string, domain: string, locale: string): string {
    if (found.some(({ text }) => text === '')) return '';
    if (!this.#strict) return splitId(id).msgid;
    const reason = `No message "${id}" in the domain "${domain}" for ${this.#chain(locale).join(', ')}. Add it to a catalog.`;
    throw new MissingMessageError(reason, id, domain, locale);
  }
}

function pathOf(location: string | URL): string {
  return location instanceof URL ? fileURLToPath(location) : location;
}
