// Bergamot's engine at its best in one thread: Firefox's options, no scores, and every text in one call.
// It reads a JSON list of texts, and prints the translations and its time, which leaves out Node's start.
import { json } from 'node:stream/consumers';
import { compileEngine, startEngine } from '../src/providers/services/bergamot/engine/wasm.js';
import { readModel, readParts } from '../src/providers/services/bergamot/models/files.js';

const texts = (await json(process.stdin)) as string[];
const { files } = await readModel('en-fr', process.argv[2] ?? '');
const start = performance.now();
const engine = await startEngine(await compileEngine());
const model = engine.load(readParts(files));
const translations = engine.translate(model, texts, { html: false, qualityScores: false });
console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, translations }));
