import { NetworkError, QuotaError, RateLimitError, TranslateError } from '../../../errors.js';
import type { Endpoint } from '../../http/endpoint.js';
import { listAt, textAt } from '../../http/json.js';
import { strangeReply } from '../../http/replies.js';
import type { ProviderRequest, TextPair } from '../../provider.js';

const PATH = '/v3/glossaries';
/** The name of a glossary that this package made: its languages, and a hash of its entries. */
const OUR_NAME = /^translate-cli [a-z]{2,3}-[a-z]{2,3} [\da-f]{16}$/;
const MOST_TERM_BYTES = 1024;

const LANGUAGES = new Set(
  'ar bg cs da de el en es et fi fr he hu id it ja ko lt lv nb nl pl pt ro ru sk sl sv tr uk vi zh'.split(' '),
);

/** A glossary belongs to a language, not to a variant such as PT-BR. */
const rootOf = (code = ''): string => code.toLowerCase().replace(/-.*/, '');

export function hasGlossaries(from: string | undefined, to: string): boolean {
  return LANGUAGES.has(rootOf(from)) && LANGUAGES.has(rootOf(to)) && rootOf(from) !== rootOf(to);
}

/** The glossaries of a DeepL account. One content has one name, so later runs and other people find it again. */
export class Glossaries {
  readonly #ids = new WeakMap<readonly TextPair[], Promise<string | undefined>>();
  readonly #namesInUse = new Set<string>();
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    readonly endpoint: Endpoint,
    readonly notify: ((message: string) => void) | undefined,
  ) {}

  /** The id of the request's glossary, which is made if need be. Undefined if the account cannot have it. */
  idFor(request: ProviderRequest): Promise<string | undefined> | undefined {
    const { glossary, notes } = request;
    if (!glossary || !notes?.some((note) => note?.terms)) return undefined;
    const known = this.#ids.get(glossary);
    if (known) return known;
    // One at a time, since two locales may want the same content.
    const id = this.#turn.then(() => this.#findOrMake(glossary, request)).catch((error) => this.#without(error));
    this.#ids.set(glossary, id);
    this.#turn = id.catch(() => this.forget(request));
    return id;
  }

  forget({ glossary }: ProviderRequest): void {
    if (glossary) this.#ids.delete(glossary);
  }

  async #findOrMake(terms: readonly TextPair[], { from, to, signal }: ProviderRequest): Promise<string> {
    const entries = terms
      .filter((pair) => pair.every((term) => Buffer.byteLength(term) <= MOST_TERM_BYTES))
      .map((pair) => pair.map((term) => term.replace(/\s+/g, ' ')).join('\t'))
      .sort()
      .join('\n');
    const { hash } = process.getBuiltinModule('node:crypto');
    const name = `translate-cli ${rootOf(from)}-${rootOf(to)} ${hash('sha256', entries).slice(0, 16)}`;
    this.#namesInUse.add(name);
    const listed = (listAt(await this.endpoint.call({ path: PATH }, { signal }), 'glossaries') ?? []).map((item) => ({
      id: textAt(item, 'glossary_id') ?? '',
      name: textAt(item, 'name') ?? '',
      madeAt: Date.parse(textAt(item, 'creation_time') ?? '') || 0,
    }));
    const found = listed.find((glossary) => glossary.name === name);
    if (found) return found.id;

    const dictionaries = [{ source_lang: rootOf(from), target_lang: rootOf(to), entries, entries_format: 'tsv' }];
    const make = (): Promise<unknown> => this.endpoint.call({ path: PATH, body: { name, dictionaries } }, { signal });
    const made = await make().catch(async (error: unknown) => {
      // A full account gives up the oldest glossary that this package made, and never anyone else's.
      const [spare] = listed
        .filter((glossary) => OUR_NAME.test(glossary.name) && !this.#namesInUse.has(glossary.name))
        .sort((a, b) => a.madeAt - b.madeAt);
      if (!(error instanceof QuotaError) || !spare) throw error;
      await this.endpoint.call({ path: `${PATH}/${encodeURIComponent(spare.id)}`, method: 'DELETE' }, { signal });
      return make();
    });
    const id = textAt(made, 'glossary_id');
    if (!id) throw strangeReply(this.endpoint.traits.name);
    return id;
  }

  /** A passing failure is thrown, so that the request is tried again. After any other, translation goes on. */
  #without(error: unknown): undefined {
    const isPassing = error instanceof RateLimitError || (error instanceof NetworkError && error.retryable);
    if (isPassing || !(error instanceof TranslateError)) throw error;
    this.notify?.(
      `${error.message}\nThe glossary is not stored at ${this.endpoint.traits.name}, so a term that it misses is put in as it stands.`,
    );
    return undefined;
  }
}
