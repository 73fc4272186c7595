import type { EngineModel } from '../models/files.js';

/** From the pool to a worker. With no sentences, it only loads the model. */
export interface BatchMessage {
  readonly model: EngineModel;
  readonly sentences: readonly string[];
}

/** From a worker to the pool. `loaded` holds the ids of the models in its memory; `blames` says why it aborted. */
export type ResultMessage =
  | { readonly translations: readonly string[]; readonly loaded: readonly string[] }
  | { readonly blames: 'model' | 'text' };
