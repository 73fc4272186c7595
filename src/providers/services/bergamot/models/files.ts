import { createHash } from 'node:crypto';
import { createReadStream, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Language } from '../../../provider.js';

/** The three parts of a model, as paths or as bytes. */
export interface ModelParts<Part> {
  readonly weights: Part;
  /** The target words that are likely for each source word. */
  readonly shortlist: Part;
  /** One for both languages, or the source's and then the target's. */
  readonly vocabularies: readonly Part[];
}

/** A model on this machine, for one direction. */
export interface EngineModel {
  /** Such as `en-fr`. */
  readonly pair: string;
  /** A hash of its files. */
  readonly id: string;
  readonly files: ModelParts<string>;
}

/** Where models come from. Languages take one model, or two that meet in English. */
export interface ModelSource {
  /** Downloads what is lacking, if it may. Throws UnsupportedLanguageError if there is no such model. */
  find(from: string, to: string, signal: AbortSignal): Promise<EngineModel[]>;
  findInstalled(from: string, to: string): Promise<EngineModel[] | undefined>;
  languages(signal: AbortSignal): Promise<Language[]>;
}

/** The largest released file has about 60 MB. */
export const MOST_FILE_BYTES = 256 * 2 ** 20;
/** Mozilla's codes: `en`, `hbs`, `zh_hant`. */
export const PAIR = /^[a-z]{2,3}(_[a-z\d]+)?-[a-z]{2,3}(_[a-z\d]+)?$/;

export function listParts<Part>({ weights, shortlist, vocabularies }: ModelParts<Part>): Part[] {
  return [weights, shortlist, ...vocabularies];
}

/** The pairs that have a subfolder in a folder of models; none if it cannot be read. */
export function pairsIn(folder: string): string[] {
  try {
    const isFolder = (name: string) => statSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory();
    return readdirSync(folder).filter((name) => PAIR.test(name) && isFolder(name));
  } catch {
    return [];
  }
}

/** Finds a model's files by Mozilla's names, such as `lex.50.50.enfr.s2t.bin.gz`. Throws if one is lacking. */
export async function readModel(pair: string, folder: string): Promise<EngineModel> {
  const names = readdirSync(folder);
  const find = (start: string, end: string): string => {
    const unpacked = (name: string): string => name.replace(/\.gz$/, '');
    const matches = names.filter((name) => name.startsWith(start) && unpacked(name).endsWith(end)).sort();
    const [first] = matches;
    if (first === undefined) throw new Error(`it has no file named ${start}*${end}`);
    if (new Set(matches.map(unpacked)).size > 1) throw new Error(`it has several files named ${start}*${end}`);
    return join(folder, first);
  };
  const vocabularies = names.some((name) => name.startsWith('srcvocab')) ? ['srcvocab', 'trgvocab'] : ['vocab'];
  const files = {
    weights: find('model', '.bin'),
    shortlist: find('lex', '.bin'),
    vocabularies: vocabularies.map((start) => find(start, '.spm')),
  };
  const hash = createHash('sha256');
  // In pieces, since a small catalog in forty locales has all its models looked up at once.
  for (const path of listParts(files)) {
    for await (const piece of createReadStream(path, { highWaterMark: 2 ** 20 })) hash.update(piece);
  }
  return { pair, id: hash.digest('hex'), files };
}

export function readModelFile(path: string): Buffer {
  const bytes = readFileSync(path);
  return path.endsWith('.gz') ? gunzipSync(bytes, { maxOutputLength: MOST_FILE_BYTES }) : bytes;
}

export function readParts({ weights, shortlist, vocabularies }: ModelParts<string>): ModelParts<Buffer> {
  return {
    weights: readModelFile(weights),
    shortlist: readModelFile(shortlist),
    vocabularies: vocabularies.map(readModelFile),
  };
}
