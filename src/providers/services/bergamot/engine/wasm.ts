import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { compileFunction } from 'node:vm';
import type { ModelParts } from '../models/files.js';

/** An object in the engine's memory, which no garbage collector frees. */
export interface Native {
  delete(): void;
}

export interface WasmEngine {
  /** `options` are Marian's, the toolkit inside the engine, and override Firefox's. */
  load(bytes: ModelParts<Uint8Array>, options?: Readonly<Record<string, string | number | boolean>>): Native;
  /** Throws if the engine aborts, after which it must not be used again. */
  translate(model: Native, texts: readonly string[], options: ResponseOptions): string[];
}

interface ResponseOptions {
  readonly html: boolean;
  readonly qualityScores: boolean;
}

interface NativeList<Element> extends Native {
  push_back(element: Element): void;
  get(index: number): Element;
}

/** What the package's script adds to the object that it is given. */
interface Bindings {
  readonly asm: Readonly<Record<string, (...numbers: number[]) => void>>;
  readonly AlignedMemory: new (size: number, alignment: number) => Native & { getByteArrayView(): Int8Array };
  readonly AlignedMemoryList: new () => NativeList<Native>;
  readonly VectorString: new () => NativeList<string>;
  readonly VectorResponseOptions: new () => NativeList<ResponseOptions & { alignment: boolean }>;
  readonly TranslationModel: new (yaml: string, weights: Native, shortlist: Native, vocabs: Native, _: null) => Native;
  readonly BlockingService: new (options: {
    cacheSize: number;
  }) => {
    translate(model: Native, texts: Native, options: Native): NativeList<Native & { getTranslatedText(): string }>;
  };
}

/** Node's types leave WebAssembly to the DOM's, which this package does not load. */
declare const WebAssembly: {
  compile(bytes: Uint8Array): Promise<object>;
  instantiate(module: object, imports: object): Promise<object>;
};

/** The engine imports its matrix routines, which Firefox has built in. It also exports portable ones. */
const MATRIX_ROUTINES = {
  int8_prepare_a: 'int8PrepareAFallback',
  int8_prepare_b: 'int8PrepareBFallback',
  int8_prepare_b_from_transposed: 'int8PrepareBFromTransposedFallback',
  int8_prepare_b_from_quantized_transposed: 'int8PrepareBFromQuantizedTransposedFallback',
  int8_prepare_bias: 'int8PrepareBiasFallback',
  int8_multiply_and_add_bias: 'int8MultiplyAndAddBiasFallback',
  int8_select_columns_of_b: 'int8SelectColumnsOfBFallback',
};

/** The options with which Firefox runs the models. */
const FIREFOX = {
  'beam-size': 1,
  normalize: 1,
  'word-penalty': 0,
  'cpu-threads': 0,
  'gemm-precision': 'int8shiftAlphaAll',
  alignment: 'soft',
  workspace: 128,
  quiet: true,
  'quiet-translation': true,
  'skip-cost': true,
  'max-length-break': 128,
  'max-length-factor': 2,
  'mini-batch-words': 1024,
};

const scriptPath = (): string =>
  createRequire(import.meta.url).resolve('@browsermt/bergamot-translator/worker/bergamot-translator-worker.js');

/** Threads that are handed the result share its machine code. */
export function compileEngine(): Promise<object> {
  return WebAssembly.compile(readFileSync(scriptPath().replace(/js$/, 'wasm')));
}

/** Runs the WebAssembly directly, since the package's own worker fails on Node.js. */
export async function startEngine(compiled: object): Promise<WasmEngine> {
  const bindings = await bind(compiled);
  const service = new bindings.BlockingService({ cacheSize: 0 });
  const copy = (bytes: Uint8Array, alignment: number): Native => {
    const memory = new bindings.AlignedMemory(bytes.length, alignment);
    memory.getByteArrayView().set(bytes);
    return memory;
  };
  return {
    load(bytes, options) {
      const [weights, shortlist] = [copy(bytes.weights, 256), copy(bytes.shortlist, 64)];
      const vocabularies = new bindings.AlignedMemoryList();
      for (const vocabulary of bytes.vocabularies) vocabularies.push_back(copy(vocabulary, 64));
      const yaml = Object.entries({ ...FIREFOX, ...options }).map(([name, value]) => `${name}: ${value}\n`);
      // The model takes over the memory of its files.
      return new bindings.TranslationModel(yaml.join(''), weights, shortlist, vocabularies, null);
    },
    translate(model, texts, options) {
      const [input, inputOptions] = [new bindings.VectorString(), new bindings.VectorResponseOptions()];
      for (const text of texts) {
        input.push_back(text);
        inputOptions.push_back({ ...options, alignment: false });
      }
      const responses = service.translate(model, input, inputOptions);
      const translations = texts.map((_, index) => {
        const response = responses.get(index);
        const translation = response.getTranslatedText();
        response.delete();
        return translation;
      });
      for (const list of [input, inputOptions, responses]) list.delete();
      return translations;
    },
  };
}

function bind(compiled: object): Promise<Bindings> {
  return new Promise((resolve, reject) => {
    const hooks: object = {
      print() {},
      printErr() {},
      onRuntimeInitialized: () => resolve(bindings),
      instantiateWasm(imports: object, accept: (instance: object) => void): object {
        const routines = Object.entries(MATRIX_ROUTINES).map(([name, portable]) => [
          name,
          (...numbers: number[]) => bindings.asm[portable]?.(...numbers),
        ]);
        WebAssembly.instantiate(compiled, { ...imports, wasm_gemm: Object.fromEntries(routines) })
          .then(accept)
          .catch(reject);
        return {};
      },
    };
    const bindings = hooks as Bindings;
    const filename = scriptPath();
    const script = compileFunction(readFileSync(filename, 'utf8'), ['Module', 'require', '__dirname'], { filename });
    script(hooks, createRequire(filename), dirname(filename));
  });
}
