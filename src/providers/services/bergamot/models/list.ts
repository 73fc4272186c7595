import { listAt, numberAt, textAt, valueAt } from '../../../http/json.js';
import { type ModelParts, PAIR } from './files.js';

/** A model that Firefox ships. Only the weights have a size and a hash, which are those of the unpacked file. */
export interface Release {
  readonly pair: string;
  /** Relative to the root of the host. */
  readonly paths: ModelParts<string>;
  readonly size: number;
  readonly sha256: string;
}

/** A pair can have a smaller model for Android beside the desktop's. */
const PREFERRED = ['Release Desktop', 'Release'];

/** The best released model of each pair in Mozilla's `db/models.json`; undefined if the JSON is not such a list. */
export function releasesIn(json: unknown): Map<string, Release> | undefined {
  const models = valueAt(json, 'models');
  if (typeof models !== 'object' || models === null || Array.isArray(models)) return undefined;
  const releases = new Map<string, Release>();
  for (const pair of Object.keys(models).filter((name) => PAIR.test(name))) {
    const released = (listAt(models, pair) ?? []).filter((entry) => statusOf(entry).startsWith('Release'));
    const ranked = [...PREFERRED.flatMap((status) => released.filter((it) => statusOf(it) === status)), ...released];
    const [best] = ranked.flatMap((entry) => readRelease(pair, valueAt(entry, 'files')) ?? []);
    if (best) releases.set(pair, best);
  }
  return releases;
}

function statusOf(entry: unknown): string {
  return textAt(entry, 'releaseStatus') ?? '';
}

function readRelease(pair: string, files: unknown): Release | undefined {
  const pathOf = (name: string): string => textAt(files, name, 'path') ?? '';
  const [weights, shortlist] = [pathOf('model'), pathOf('lexicalShortlist')];
  const vocabularies = (pathOf('srcVocab') ? ['srcVocab', 'trgVocab'] : ['vocab']).map(pathOf);
  const size = numberAt(files, 'model', 'uncompressedSize');
  const sha256 = textAt(files, 'model', 'uncompressedHash')?.toLowerCase();
  if (!size || !sha256 || [weights, shortlist, ...vocabularies].includes('')) return undefined;
  return { pair, paths: { weights, shortlist, vocabularies }, size, sha256 };
}
