import { hash } from 'node:crypto';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { NetworkError } from '../../../../errors.js';
import { optionName } from '../../../../option-names.js';
import { quotable } from '../../../http/credentials.js';
import { type DownloadOptions, download } from '../../../http/download.js';
import { parseJson } from '../../../http/json.js';
import { listParts, MOST_FILE_BYTES, type ModelParts } from './files.js';
import { type Release, releasesIn } from './list.js';

const LIST_PATH = 'db/models.json';
const MOST_LIST_BYTES = 16 * 2 ** 20;

/**
 * Mozilla's host of models, or a copy of it. Files are fetched from below its root, never from the list's own
 * `baseUrl`, so that a copied list does not lead back to Mozilla.
 */
export class Mirror {
  readonly root: URL;
  #releases: Promise<ReadonlyMap<string, Release>> | undefined;

  constructor(
    address: URL,
    readonly silenceMs: number,
  ) {
    this.root = new URL(address);
    this.root.pathname = `${address.pathname.replace(`/${LIST_PATH}`, '').replace(/\/+$/, '')}/`;
  }

  /** By pair. The list is fetched once. */
  releases(signal: AbortSignal): Promise<ReadonlyMap<string, Release>> {
    this.#releases ??= this.#fetchList(signal);
    return this.#releases;
  }

  /** The model's files, unpacked and checked. Progress is told once every file's size is known. */
  async fetch(
    release: Release,
    signal: AbortSignal,
    onProgress: NonNullable<DownloadOptions['onProgress']>,
  ): Promise<ModelParts<Buffer>> {
    const { paths } = release;
    const urls = new Map(listParts(paths).map((path) => [path, this.#urlOf(path)]));
    const progress = new Map<string, readonly [received: number, total: number]>();
    const failed = new AbortController();
    const options = {
      mostBytes: MOST_FILE_BYTES,
      silenceMs: this.silenceMs,
      signal: AbortSignal.any([signal, failed.signal]),
    };
    const sum = (field: 0 | 1): number => [...progress.values()].reduce((all, file) => all + file[field], 0);
    const fetchFile = async (path: string): Promise<Buffer> => {
      const packed = await download(this.#urlOf(path), {
        ...options,
        onProgress(received, total = Number.NaN) {
          progress.set(path, [received, total]);
          if (progress.size === urls.size) onProgress(sum(0), sum(1) || undefined);
        },
      });
      // Gzip's own checksum is all that covers the files for which the list has no hash.
      return unpack(packed, MOST_FILE_BYTES).catch(() => {
        throw this.damaged(`${quotable(path)} is cut short, too large or not gzip`);
      });
    };
    const [weights, shortlist, vocabularies] = await Promise.all([
      fetchFile(paths.weights),
      fetchFile(paths.shortlist),
      Promise.all(paths.vocabularies.map(fetchFile)),
    ]).finally(() => failed.abort());
    if (weights.length !== release.size || hash('sha256', weights) !== release.sha256) {
      throw this.damaged(`${quotable(paths.weights)} does not have the size and hash that the list gives`);
    }
    return { weights, shortlist, vocabularies };
  }

  damaged(cause: string): NetworkError {
    const remedy = `Nothing was kept. Try again, or check ${optionName('baseUrl')}.`;
    return new NetworkError(`The download from ${this.root.host} is damaged: ${cause}. ${remedy}`, false);
  }

  async #fetchList(signal: AbortSignal): Promise<Map<string, Release>> {
    const options = { mostBytes: MOST_LIST_BYTES, silenceMs: this.silenceMs, signal };
    const bytes = await download(this.#urlOf(LIST_PATH), options);
    const releases = releasesIn(parseJson(String(await unpack(bytes, MOST_LIST_BYTES).catch(() => bytes))));
    if (releases?.size) return releases;
    if (releases) {
      const cause = `The ${LIST_PATH} at ${this.root.host} has no released model that this version can read`;
      throw new NetworkError(`${cause}. Check ${optionName('baseUrl')}, or update translate-cli.`, false);
    }
    throw new NetworkError(
      `${this.root.host} sent a ${LIST_PATH} that is not a list of models. Check ${optionName('baseUrl')}, and whether a login page is in the way.`,
      false,
    );
  }

  /** Each name is escaped, so only `..` could lead out of the root. */
  #urlOf(path: string): URL {
    const names = path.split('/');
    if (names.some((name) => /^\.{0,2}$|[\\\p{Cs}]/u.test(name))) {
      const cause = `The list at ${this.root.host} names a file outside its folder (${quotable(path)})`;
      throw new NetworkError(`${cause}. Check ${optionName('baseUrl')}.`, false);
    }
    const url = new URL(this.root);
    url.pathname += names.map(encodeURIComponent).join('/');
    return url;
  }
}

function unpack(bytes: Buffer, maxOutputLength: number): Promise<Buffer> {
  return promisify(gunzip)(bytes, { maxOutputLength });
}
