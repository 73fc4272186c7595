export interface ProviderLimits {
  /** Texts in one request. */
  readonly texts: number;
  /** Size of one text, and of all the texts of a request, as `measure` counts. */
  readonly textSize: number;
  readonly requestSize: number;
  /** Defaults to the string's length. */
  readonly measure?: (text: string) => number;
  /** Requests in flight, unless the user asks for another number. */
  readonly concurrency: number;
  /** How long a reply may take, unless the user gives another time. */
  readonly timeoutMs?: number;
  /** The server may be too slow for a full request, so one that times out is halved. */
  readonly mayBeSlow?: boolean;
}

export type TextPair = readonly [source: string, target: string];

/** What is known about a text, for providers that can use it. It is data, never instructions. */
export interface TextNote {
  readonly key?: string | undefined;
  readonly comment?: string | undefined;
  /** Glossary terms in the text, each with the translation that it must get. */
  readonly terms?: readonly TextPair[] | undefined;
  /** What each mask stands for, such as `%(city)s`, in the order of their numbers. */
  readonly placeholders?: readonly string[] | undefined;
  /** For a plural form, some of the counts that it is shown for. */
  readonly counts?: readonly number[] | undefined;
  /** People's translations of similar texts, the closest first. */
  readonly examples?: readonly TextPair[] | undefined;
}

/** What a service says that a request has cost. */
export interface Bill {
  readonly characters?: number | undefined;
  readonly inputTokens?: number | undefined;
  readonly outputTokens?: number | undefined;
}

export interface ProviderRequest {
  readonly texts: readonly string[];
  /** As `language` spelt them. No `from` asks the provider to detect it. */
  readonly from?: string | undefined;
  readonly to: string;
  /** The texts are in the provider's `markup`, with `&`, `<` and `>` escaped. Otherwise they are plain text. */
  readonly markup: boolean;
  /** One for each text, where the provider `takesNotes`. One that `seesTerms` gets the terms. */
  readonly notes?: readonly (TextNote | undefined)[] | undefined;
  /** What all the texts are about, where the provider `takesContext` or `takesNotes`. */
  readonly context?: string | undefined;
  /** Every translated term for these languages, where the provider `seesTerms`. */
  readonly glossary?: readonly TextPair[] | undefined;
  /** Counts the request as paid for, even if its reply turns out to be useless. */
  readonly onBill?: ((bill: Bill) => void) | undefined;
  readonly signal: AbortSignal;
}

export interface ProviderReply {
  /** Plain text for a plain request, and markup for a markup request. */
  readonly text: string;
  readonly detected?: string | undefined;
  readonly alternatives?: readonly string[] | undefined;
  /** The text was already in the target language, and is handed back as it came. */
  readonly unchanged?: boolean | undefined;
  /** How sure the engine is, from 0 to 1. It only orders drafts for review. */
  readonly confidence?: number | undefined;
}

export interface Language {
  readonly code: string;
  readonly name: string;
  /** The models into and out of the language, where the provider has `localModels`. */
  readonly models?: readonly { readonly pair: string; readonly installed: boolean }[];
}

/** For an engine that runs model files. Languages are spelt as in a request, and an id becomes part of cache keys. */
export interface LocalModels {
  /** Gets the models for two languages ready, outside any request's time limit, and gives their id. */
  install(from: string, to: string): Promise<string>;
  /** The same id without a download; empty if a model is lacking. */
  installed(from: string, to: string): Promise<string>;
  /** Frees the models. Downloads under way reject with the reason. */
  close(reason: unknown): Promise<void>;
}

export interface Usage {
  readonly characters: number;
  readonly limit?: number | undefined;
}

/**
 * A translation engine. It sends one request and says what an error means, by throwing one of this package's
 * errors. It never loops, sleeps, caches or splits: the Translator does that for every provider.
 */
export interface Provider {
  /** Shown to people, and written in review marks. */
  readonly name: string;
  /** One reply for each text, in order. */
  translate(request: ProviderRequest): Promise<readonly ProviderReply[]>;
  /** Defaults to one text a request, of any size, four requests at a time. */
  readonly limits?: ProviderLimits | undefined;
  /** The kind of tags that the engine carries through a translation. */
  readonly markup?: 'html' | 'xml' | undefined;
  /** The engine's spelling of a BCP 47 locale; throws UnsupportedLanguageError. Defaults to the locale itself. */
  language?(locale: string, role: 'source' | 'target'): string;
  /** `batch`: the engine makes one guess for a whole request. `none`: it needs a source language, which is detected for it if it is `local`. */
  readonly detection?: 'text' | 'batch' | 'none' | undefined;
  readonly takesNotes?: boolean | undefined;
  /** It gets the user's `context`. A comment joins that, so its text shares a request only with those of the same comment. */
  readonly takesContext?: boolean | undefined;
  /** Terms stay in the text, and are masked only after a reply that misses one: it has glossaries, or costs nothing. */
  seesTerms?(from: string | undefined, to: string): boolean;
  /** The characters that a text is billed as. Defaults to its length. */
  billed?(text: string, markup: boolean, note: TextNote | undefined): number;
  /** Its replies are test patterns and no language, so their wording is not judged. */
  readonly isPseudo?: boolean | undefined;
  /** The endpoint and every option that changes a result, never a key. Without it nothing is cached. */
  readonly cacheScope?: string | undefined;
  /** The scope in which the first release cached its replies to plainer requests, if that was another. They still serve. */
  readonly formerCacheScope?: string | undefined;
  /** It runs on this machine or at a loopback address. */
  readonly local?: boolean | undefined;
  readonly localModels?: LocalModels | undefined;
  languages?(signal: AbortSignal): Promise<readonly Language[]>;
  usage?(signal: AbortSignal): Promise<Usage>;
}

/** What a user can set for a built-in provider. */
export interface ProviderSettings {
  readonly secretAccessKey?: string | undefined;
  readonly baseUrl?: string | undefined;
  readonly region?: string | undefined;
  readonly email?: string | undefined;
  readonly pro?: boolean | undefined;
  readonly folderId?: string | undefined;
  readonly isIam?: boolean | undefined;
  readonly model?: string | undefined;
  readonly formality?: string | undefined;
}

export interface HttpRequest {
  readonly method: 'GET' | 'POST' | 'DELETE';
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string | undefined;
  readonly signal: AbortSignal;
}

export interface HttpResponse {
  readonly status: number;
  /** Names in lower case. */
  readonly headers: Readonly<Record<string, string | undefined>>;
  readonly body: string;
}

/** Sends one request and reads the whole response. It follows no redirect. */
export type Transport = (request: HttpRequest) => Promise<HttpResponse>;

export interface DownloadProgress {
  readonly name: string;
  /** In bytes. */
  readonly received: number;
  readonly total: number | undefined;
}

/** What a run tells a provider that has `localModels`. */
export interface ProviderHost {
  /** The folder that holds `models/`, whether or not translations are cached. */
  readonly dataDir?: string | undefined;
  readonly offline?: boolean | undefined;
  readonly concurrency?: number | undefined;
  readonly timeoutMs?: number | undefined;
  /** Things the user should hear once: a fallback, an ignored option, a download. */
  readonly onNotice?: ((message: string) => void) | undefined;
  /** Called with nothing once the download has ended. */
  readonly onDownload?: ((progress: DownloadProgress | undefined) => void) | undefined;
}

/** A built-in provider, as the wizard, the listings and the settings know it. */
export interface ProviderDefinition {
  /** What `--provider` takes. */
  readonly id: string;
  readonly name: string;
  readonly summary: string;
  /** The settings that it uses, in the order in which the wizard asks for them. */
  readonly settings: Readonly<Partial<Record<keyof ProviderSettings, 'required' | 'optional'>>>;
  /** Where a user gets a key. */
  readonly keySource?: string;
  /** Its `model` is the path of a folder, not a name. */
  readonly modelIsFolder?: boolean;
  /** It learns terms and tone from examples. */
  readonly isLanguageModel?: boolean;
  /** It has only these models, so any other `model` is meant for another provider. */
  readonly models?: readonly string[];
  /** The variable in which the service's own tools look for a key, the one that redirects them, and its own addresses. */
  readonly usualKey?: { readonly variable: string; readonly urlVariable: string; readonly origins: readonly string[] };
  /** Characters a day that the service translates for free, where a job can run into that. */
  dailyAllowance?(settings: ProviderSettings): number | undefined;
  /** Does no I/O and needs no key, so that a dry run can ask for limits and spellings. */
  create(settings: ProviderSettings, transport: Transport, host?: ProviderHost): Provider;
}
