// The entry point of a worker thread. It holds one engine, and translates the batches that the pool sends.
import { parentPort, workerData } from 'node:worker_threads';
import { type EngineModel, readParts } from '../models/files.js';
import type { BatchMessage, ResultMessage } from './protocol.js';
import { type Native, startEngine, type WasmEngine } from './wasm.js';

/** Where we depart from Firefox. */
const OPTIONS = {
  // The scores are the engine's confidence.
  'skip-cost': false,
  // We split the sentences. The engine would split after "Mr.", and loses a space where it breaks a long one.
  'ssplit-mode': 'sentence',
  'max-length-break': 512,
  // A translation is cut off at this multiple of its batch's length in tokens. Firefox's 2 leaves one word three tokens.
  'max-length-factor': 4,
  // The engine demands at least the product of the last two.
  'mini-batch-words': 2048,
};

/** Only a reply in HTML carries the scores. */
const RESPONSE = { html: true, qualityScores: true };

const starting = startEngine(workerData);
/** By id. */
const loaded = new Map<string, Native>();

parentPort?.on('message', async ({ model, sentences }: BatchMessage) => {
  const engine = await starting;
  const answer = (result: ResultMessage): void => parentPort?.postMessage(result);
  let native = loaded.get(model.id);
  try {
    native ??= load(engine, model);
    loaded.set(model.id, native);
    const translations = sentences.length > 0 ? engine.translate(native, sentences, RESPONSE) : [];
    answer({ translations, loaded: [...loaded.keys()] });
  } catch {
    answer({ blames: native ? 'text' : 'model' });
  }
});

function load(engine: WasmEngine, { files }: EngineModel): Native {
  const native = engine.load(readParts(files), OPTIONS);
  // The engine reads the weights only for its first text, and a fault in them must not be blamed on the user's.
  engine.translate(native, ['1'], RESPONSE);
  return native;
}
