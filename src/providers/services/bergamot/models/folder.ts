import { join } from 'node:path';
import { NetworkError, systemCode, UnsupportedLanguageError } from '../../../../errors.js';
import { optionName } from '../../../../option-names.js';
import type { Language } from '../../../provider.js';
import { type EngineModel, type ModelSource, pairsIn, readModel } from './files.js';
import { languagesIn, pairsFor } from './pairs.js';

const layoutAdvice = (): string =>
  `For Bergamot, ${optionName('model')} names a folder with a subfolder for each pair, such as en-fr.`;

/** The models in a folder that the user names. Nothing is downloaded. */
export class FolderSource implements ModelSource {
  constructor(readonly folder: string) {}

  async find(from: string, to: string): Promise<EngineModel[]> {
    const present = this.#pairs();
    const pairs = pairsFor(from, to, (pair) => present.includes(pair));
    if (pairs) return Promise.all(pairs.map((pair) => this.#read(pair)));
    throw new UnsupportedLanguageError(
      `Bergamot has no model from ${from} into ${to} in ${this.folder}, which has ${present.join(', ')}. Add the pair, or leave out ${optionName('model')} to download it.`,
    );
  }

  findInstalled(from: string, to: string): Promise<EngineModel[] | undefined> {
    return this.find(from, to).catch(() => undefined);
  }

  async languages(): Promise<Language[]> {
    return languagesIn(this.#pairs(), () => true);
  }

  #pairs(): string[] {
    const pairs = pairsIn(this.folder);
    if (pairs.length > 0) return pairs;
    throw new UnsupportedLanguageError(`No models can be read in ${this.folder}. ${layoutAdvice()}`);
  }

  async #read(pair: string): Promise<EngineModel> {
    const folder = join(this.folder, pair);
    try {
      return await readModel(pair, folder);
    } catch (error) {
      const cause = systemCode(error) ?? (error instanceof Error ? error.message : error);
      throw new NetworkError(`Bergamot cannot read the model in ${folder}: ${cause}. Copy the folder again.`, false);
    }
  }
}
