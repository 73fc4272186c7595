import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { NetworkError, systemCode } from '../../../../errors.js';
import { advice } from '../../../../option-names.js';
import { type EngineModel, type ModelParts, readModel } from './files.js';

const CHECKSUM = 'checksum';
const UNFINISHED = '.unfinished-';
/** Writing a model takes seconds, so an unfinished folder of this age was left by a run that was killed. */
const ABANDONED_MS = 3_600_000;

/** The downloaded models: one subfolder a pair, laid out as `--model` expects, with a checksum of its files. */
export class ModelStore {
  constructor(readonly folder: string) {}

  has(pair: string): boolean {
    return existsSync(join(this.folder, pair, CHECKSUM));
  }

  /** Undefined unless the model is there and whole. */
  async open(pair: string): Promise<EngineModel | undefined> {
    try {
      const model = await readModel(pair, join(this.folder, pair));
      return model.id === (await readFile(join(this.folder, pair, CHECKSUM), 'utf8')).trim() ? model : undefined;
    } catch {
      return undefined;
    }
  }

  /**
   * Writes the files beside their place, has `check` try them, and moves them there with one rename. No lock is needed:
   * of two runs that install a pair at once, the second finds the first one's folder, and uses that.
   */
  async install(
    pair: string,
    bytes: ModelParts<Buffer>,
    check: (model: EngineModel) => Promise<void>,
  ): Promise<EngineModel> {
    let workspace: string | undefined;
    try {
      mkdirSync(this.folder, { recursive: true });
      this.#removeAbandoned();
      workspace = mkdtempSync(join(this.folder, UNFINISHED));
      const [fresh, place] = [join(workspace, pair), join(this.folder, pair)];
      await check(await writeModel(pair, fresh, bytes));
      if (existsSync(place) && !(await this.open(pair))) tryRename(place, join(workspace, 'damaged'));
      const failure = tryRename(fresh, place);
      const model = await this.open(pair);
      if (model) return model;
      throw failure ?? cannotStore(pair, this.folder, 'it does not read back as it was written');
    } catch (error) {
      const code = systemCode(error);
      if (code === undefined) throw error;
      throw cannotStore(pair, this.folder, code === 'ENOSPC' || code === 'EDQUOT' ? 'the disk is full' : code);
    } finally {
      if (workspace !== undefined) rmSync(workspace, { recursive: true, force: true });
    }
  }

  #removeAbandoned(): void {
    for (const name of readdirSync(this.folder).filter((entry) => entry.startsWith(UNFINISHED))) {
      const path = join(this.folder, name);
      const changedAt = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
      if (Date.now() - changedAt > ABANDONED_MS) rmSync(path, { recursive: true, force: true });
    }
  }
}

/** The names are our own: nothing from the list becomes part of a path. */
async function writeModel(pair: string, folder: string, bytes: ModelParts<Buffer>): Promise<EngineModel> {
  mkdirSync(folder);
  await writeFile(join(folder, 'model.bin'), bytes.weights);
  await writeFile(join(folder, 'lex.bin'), bytes.shortlist);
  for (const [index, vocabulary] of bytes.vocabularies.entries()) {
    const side = bytes.vocabularies.length === 1 ? '' : index === 0 ? 'src' : 'trg';
    await writeFile(join(folder, `${side}vocab.spm`), vocabulary);
  }
  const model = await readModel(pair, folder);
  await writeFile(join(folder, CHECKSUM), `${model.id}\n`);
  return model;
}

/** Gives the error, as another run may have made the same move first. */
function tryRename(from: string, to: string): unknown {
  try {
    return renameSync(from, to);
  } catch (error) {
    return error;
  }
}

/** A failed download like any other: it exits with 3, and a chain moves on. */
function cannotStore(pair: string, folder: string, cause: string): NetworkError {
  return new NetworkError(
    `Cannot store the ${pair} model in ${folder} (${cause}). Nothing was kept. Free some space, or set ${advice({ command: 'TRANSLATE_CACHE_DIR', library: 'the option "cacheDir"' })} to a folder that you can write to.`,
    false,
  );
}
