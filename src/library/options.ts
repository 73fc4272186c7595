import type { TextFormat } from '../documents/formats.js';
import type { Provider, ProviderSettings, Transport } from '../providers/provider.js';
import { findProvider } from '../providers/registry.js';
import { didYouMean } from '../text/suggest.js';

/** A built-in provider's id, the same with settings of its own, or the caller's own provider. */
export type ProviderChoice = string | ({ readonly id: string } & ProviderSettings) | Provider;

/** How a text is read. Given to a call, these take the place of the translator's own. */
export interface TextOptions {
  /** `text` by default. `message` protects placeholders; the others are formats of documents. */
  readonly format?: TextFormat | undefined;
  /** What matches is kept as it is. With no `format`, this asks for `message`. */
  readonly protect?: readonly RegExp[] | undefined;
}

interface LastingOptions extends ProviderSettings, TextOptions {
  readonly to: string;
  /** Detected where it is left out, or is `auto` or `autodetect`. */
  readonly from?: string | undefined;
  /** `mymemory` by default. A list is a fallback chain, and the settings beside it belong to its first provider. */
  readonly provider?: ProviderChoice | readonly ProviderChoice[] | undefined;
  /** Use only providers that run on this machine or at a loopback address. */
  readonly offline?: boolean | undefined;
  /** Requests in flight. */
  readonly concurrency?: number | undefined;
  /** How long to wait for one reply. */
  readonly timeoutMs?: number | undefined;
  /** A folder in which translations are kept between runs. Without it nothing is written to disk. */
  readonly cacheDir?: string | undefined;
  /** The path of a CSV or TSV file. */
  readonly glossary?: string | undefined;
  /** What the product is, its audience and its tone, for the providers that can use that. */
  readonly context?: string | undefined;
  readonly transport?: Transport | undefined;
  /** Told of a fallback, of text left unchanged, of an ignored option, and of a cache that cannot be written. */
  readonly onNotice?: ((message: string) => void) | undefined;
}

interface CallOptions extends TextOptions {
  readonly signal?: AbortSignal | undefined;
}

/** The compiler finds a surplus property only in a literal. This refuses the other's options in a variable too. */
type Without<Other, Own> = { readonly [Name in Exclude<keyof Other, keyof Own>]?: undefined };

export interface TranslatorOptions extends LastingOptions, Without<CallOptions, LastingOptions> {}
export interface TranslateOptions extends CallOptions, Without<LastingOptions, CallOptions> {}

/** The compiler makes sure that each list is whole. */
const namesOf = <Options>(names: Record<keyof Options, 0>): string[] => Object.keys(names);

const SETTINGS = namesOf<ProviderSettings>({
  secretAccessKey: 0,
  baseUrl: 0,
  region: 0,
  email: 0,
  pro: 0,
  folderId: 0,
  isIam: 0,
  model: 0,
  formality: 0,
});
const OF_CALL = namesOf<CallOptions>({ format: 0, protect: 0, signal: 0 });
const OF_TRANSLATOR = [
  ...SETTINGS,
  ...namesOf<Omit<LastingOptions, keyof ProviderSettings>>({
    to: 0,
    from: 0,
    provider: 0,
    format: 0,
    protect: 0,
    offline: 0,
    concurrency: 0,
    timeoutMs: 0,
    cacheDir: 0,
    glossary: 0,
    context: 0,
    transport: 0,
    onNotice: 0,
  }),
];

export const providersIn = ({ provider }: TranslatorOptions): ProviderChoice[] => [provider ?? 'mymemory'].flat();

const givenIn = (options: object): string[] =>
  Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : name));

/** `timeout` gives `timeoutMs`, and `from_lang` gives `from`. */
function suggestion(name: string, known: readonly string[]): string {
  const longer = known.find((other) => name.length > 3 && (other.startsWith(name) || name.startsWith(`${other}_`)));
  return didYouMean(longer ?? (/key$/i.test(name) ? 'secretAccessKey' : name), known);
}

/** A notice for each option of the constructor that has no effect. */
export function ignoredByTranslator(options: TranslatorOptions): string[] {
  const unknown = givenIn(options)
    .filter((name) => !OF_TRANSLATOR.includes(name))
    .map((name) =>
      OF_CALL.includes(name)
        ? `The option "${name}" is ignored by new Translator(). Pass it to each call.`
        : `The unknown option "${name}" is ignored.${suggestion(name, OF_TRANSLATOR)}`,
    );
  const unused = providersIn(options).flatMap((choice, position) => {
    const link = typeof choice === 'string' ? { id: choice } : choice;
    const beside = position === 0 ? givenIn(options).filter((name) => SETTINGS.includes(name)) : [];
    const own = 'translate' in link ? [] : givenIn(link).filter((name) => name !== 'id');
    const {
      name: provider,
      settings,
      models,
    } = 'translate' in link ? { name: link.name, settings: {}, models: undefined } : findProvider(link.id);
    const values: Readonly<Record<string, unknown>> = { ...options, ...link };
    const used = [...Object.keys(settings), ...(models?.some((model) => model === values.model) ? ['model'] : [])];
    return [...beside, ...own]
      .filter((name) => !used.includes(name) && values[name] !== false && values[name] !== '')
      .map((name) => `The option "${name}" is ignored: ${provider} cannot use it.${suggestion(name, used)}`);
  });
  return [...unknown, ...unused];
}

/** The same for a call's second argument. */
export function ignoredByCall(options: unknown): string[] {
  if (typeof options === 'string')
    return ["A call's second argument is ignored unless it is an object. Give languages to new Translator()."];
  if (options instanceof AbortSignal) return ['A signal is ignored unless it is passed as { signal }.'];
  return givenIn(options ?? {})
    .filter((name) => !OF_CALL.includes(name))
    .map((name) =>
      OF_TRANSLATOR.includes(name)
        ? `The option "${name}" is ignored in a call. Pass it to new Translator().`
        : `The unknown option "${name}" is ignored.${suggestion(name, OF_CALL)}`,
    );
}
