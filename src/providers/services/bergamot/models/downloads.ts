import { join } from 'node:path';
import { NetworkError, UnsupportedLanguageError } from '../../../../errors.js';
import { defaultCacheDir } from '../../../../locations.js';
import { advice, optionName } from '../../../../option-names.js';
import { isLoopback } from '../../../http/loopback.js';
import type { Language, ProviderHost } from '../../../provider.js';
import { type EngineModel, type ModelSource, pairsIn } from './files.js';
import type { Release } from './list.js';
import { Mirror } from './mirror.js';
import { languagesIn, pairsFor } from './pairs.js';
import { ModelStore } from './store.js';

const SILENCE_MS = 30_000;

/** The models in the user's cache folder, to which a mirror adds those that are lacking. */
export class DownloadSource implements ModelSource {
  readonly #store: ModelStore;
  /** None where `offline` forbids it. */
  readonly #mirror: Mirror | undefined;
  readonly #models = new Map<string, Promise<EngineModel>>();
  /** One download at a time, in the order in which the locales are translated. */
  #lastDownload: Promise<unknown> = Promise.resolve();
  /** After a full disk or a broken mirror, the other locales' models are not fetched in vain. */
  #failure: NetworkError | undefined;

  constructor(
    address: URL,
    readonly host: ProviderHost,
    readonly canLoad: (model: EngineModel, signal: AbortSignal) => Promise<boolean>,
  ) {
    this.#store = new ModelStore(join(host.dataDir ?? defaultCacheDir(process.env), 'models'));
    if (!host.offline || isLoopback(address)) this.#mirror = new Mirror(address, host.timeoutMs ?? SILENCE_MS);
  }

  async find(from: string, to: string, signal: AbortSignal): Promise<EngineModel[]> {
    const installed = await this.findInstalled(from, to);
    if (installed) return installed;
    const mirror = this.#mirror;
    if (!mirror) {
      const state = pairsFor(from, to, (pair) => this.#store.has(pair)) ? 'damaged' : 'not installed';
      throw new UnsupportedLanguageError(
        `Offline, and Bergamot's model from ${from} into ${to} is ${state} in ${this.#store.folder}. Run once without ${optionName('offline')}, or name a folder of models with ${optionName('model')}.`,
      );
    }
    const releases = await mirror.releases(signal).catch(explain("Bergamot's list of models"));
    const pairs = pairsFor(from, to, (pair) => releases.has(pair) || this.#store.has(pair));
    const lacking = new UnsupportedLanguageError(
      `Bergamot has no released model from ${from} into ${to}. ${advice({ command: 'See translate-cli -p bergamot --list-languages, or choose', library: 'Choose' })} another provider with ${optionName('provider')}.`,
    );
    if (!pairs) throw lacking;
    const obtain = async (pair: string): Promise<EngineModel> => {
      const release = releases.get(pair);
      const model = (await this.#store.open(pair)) ?? (release && (await this.#download(mirror, release, signal)));
      if (model) return model;
      throw lacking;
    };
    return Promise.all(pairs.map((pair) => this.#inTurn(pair, obtain)));
  }

  async findInstalled(from: string, to: string): Promise<EngineModel[] | undefined> {
    const pairs = pairsFor(from, to, (pair) => this.#store.has(pair));
    const models = pairs && (await Promise.all(pairs.map((pair) => this.#store.open(pair))));
    return models?.every((model) => model !== undefined) ? models : undefined;
  }

  async languages(signal: AbortSignal): Promise<Language[]> {
    const installed = pairsIn(this.#store.folder).filter((pair) => this.#store.has(pair));
    const releases = await this.#mirror?.releases(signal).catch(explain("Bergamot's list of models"));
    if (!releases) this.host.onNotice?.('Offline: only the installed models are listed.');
    return languagesIn([...installed, ...(releases?.keys() ?? [])], (pair) => installed.includes(pair));
  }

  #inTurn(pair: string, obtain: (pair: string) => Promise<EngineModel>): Promise<EngineModel> {
    let model = this.#models.get(pair);
    if (!model) {
      model = this.#lastDownload.then(() => obtain(pair));
      this.#models.set(pair, model);
      this.#lastDownload = model.catch((error: unknown) => {
        if (error instanceof NetworkError) this.#failure = error;
      });
    }
    return model;
  }

  async #download(mirror: Mirror, release: Release, signal: AbortSignal): Promise<EngineModel> {
    if (this.#failure) throw this.#failure;
    const { onNotice, onDownload } = this.host;
    const name = `the ${release.pair} model`;
    let isAnnounced = false;
    const onProgress = (received: number, total: number | undefined): void => {
      const size = total === undefined ? '' : ` (${(total / 1e6).toFixed(1)} MB)`;
      if (!isAnnounced) onNotice?.(`Downloading ${name}${size} from ${mirror.root.host} to ${this.#store.folder}.`);
      isAnnounced = true;
      onDownload?.({ name, received, total });
    };
    const bytes = await mirror
      .fetch(release, signal, onProgress)
      .catch(explain(name))
      .finally(() => onDownload?.(undefined));
    return this.#store.install(release.pair, bytes, async (model) => {
      if (!(await this.canLoad(model, signal))) throw mirror.damaged(`the engine cannot load ${name}`);
    });
  }
}

/** Says what was being fetched, since a user who asked for a local engine may not expect the network. */
function explain(what: string): (error: unknown) => never {
  return (error) => {
    throw error instanceof NetworkError ? new NetworkError(`Cannot download ${what}. ${error.message}`, false) : error;
  };
}
