import { int8Tensor, marianFile, rowTensor, type Tensor, textTensor, uint64s } from './marian-file.js';
import { FIRST_WORD, vocabularyFile } from './vocabulary.js';

export interface Layers {
  readonly width: number;
  readonly feedForward: number;
  readonly encoders: number;
  readonly decoders: number;
}

export interface ModelOptions {
  readonly layers?: Layers;
  /** A source word that the model translates with low confidence. */
  readonly unsureOf?: string;
  /** A source word on which the engine aborts. */
  readonly abortsOn?: string;
}

export interface GeneratedModel {
  readonly weights: Buffer;
  readonly shortlist: Buffer;
  readonly vocabularies: readonly [source: Buffer, target: Buffer];
}

const SMALL: Layers = { width: 128, feedForward: 64, encoders: 1, decoders: 1 };
/** Those of Mozilla's `base-memory` models. */
export const PRODUCTION: Layers = { width: 384, feedForward: 1536, encoders: 6, decoders: 4 };

const SHORTLIST_MAGIC = 0xf11a48d5013417f5n;
/** The scale at which the input of a matrix is turned into bytes. */
const INPUT_SCALE = 127 / 2.5;

/**
 * An untrained model that the real engine runs: it tests our code, and says nothing of quality.
 *
 * Its weights are wired to copy. The last decoder layer attends to the source token at its own position and emits
 * the same token number, which the target vocabulary spells differently. So `{ Hello: 'Bonjour' }` turns
 * "Hello, Ada" into "Bonjour, Ada". The words on each side must be distinct.
 */
export function generateModel(dictionary: Record<string, string>, options: ModelOptions = {}): GeneratedModel {
  const words = Object.keys(dictionary);
  const size = Math.ceil((FIRST_WORD + words.length + 1) / 256) * 256;
  const tokenOf = (word: string | undefined): number => (word === undefined ? -1 : FIRST_WORD + words.indexOf(word));
  return {
    weights: marianFile(tensors(options.layers ?? SMALL, size, tokenOf(options.unsureOf))),
    shortlist: shortlistFile(size, tokenOf(options.abortsOn)),
    vocabularies: [vocabularyFile(words, size), vocabularyFile(Object.values(dictionary), size)],
  };
}

/** Allows every token in every sentence. The `fatal` token's list runs past the end of the engine's memory. */
function shortlistFile(size: number, fatal: number): Buffer {
  const offsets = Array.from({ length: size + 1 }, (_, token) => (fatal >= 0 && token > fatal ? 2 ** 29 : 0));
  return uint64s([SHORTLIST_MAGIC, 0, size, 0, offsets.length, 0, ...offsets]);
}

function tensors(layers: Layers, size: number, unsure: number): Tensor[] {
  const { width, feedForward, encoders, decoders } = layers;
  // Each half of a vector (sines, cosines) starts with the position, and goes on with a code for the token.
  const half = width / 2;
  const isPosition = (at: number): boolean => at % half < (half * 3) / 8;
  const isToken = (at: number): boolean => at % half >= half / 2 && at % half < half - 2;
  // Normalisation shifts all of a vector. Subtracting a place that holds nothing takes the shift out again.
  const empty = half - 1;

  const matrix = (name: string, from: number, to: number, largest = 1, at?: (i: number, o: number) => number) => [
    int8Tensor(name, [from, to], largest, at && ((index) => at(index % from, Math.floor(index / from)))),
    rowTensor(`${name}_QuantMultA`, 1, INPUT_SCALE),
  ];
  const norm = (name: string) => [rowTensor(`${name}_ln_scale`, width, 1), rowTensor(`${name}_ln_bias`, width, 0)];
  const positions = (i: number, o: number): number => (isPosition(o) ? Number(i === o) - Number(i === empty) : 0);
  const tokens = (i: number, o: number): number => Number(i === o && isToken(i));
  const projections = [
    ['q', positions, 32],
    ['k', positions, 32],
    ['v', tokens, 1],
    ['o', tokens, 20],
  ] as const;
  const attention = (name: string, copies: boolean) => [
    ...projections.flatMap(([letter, select, gain]) => [
      ...matrix(`${name}_W${letter}`, width, width, gain, copies ? (i, o) => gain * select(i, o) : undefined),
      rowTensor(`${name}_b${letter}`, width, 0),
    ]),
    ...norm(`${name}_Wo`),
  ];
  const feedForwardLayer = (name: string) => [
    ...matrix(`${name}_ffn_W1`, width, feedForward),
    rowTensor(`${name}_ffn_b1`, feedForward, 0),
    ...matrix(`${name}_ffn_W2`, feedForward, width),
    rowTensor(`${name}_ffn_b2`, width, 0),
    ...norm(`${name}_ffn_ffn`),
  ];
  const encoder = (name: string) => [...attention(`${name}_self`, false), ...feedForwardLayer(name)];
  const decoder = (name: string, isLast: boolean) => [
    ...matrix(`${name}_rnn_W`, width, width),
    ...matrix(`${name}_rnn_Wf`, width, width),
    rowTensor(`${name}_rnn_bf`, width, 0),
    ...norm(`${name}_rnn_ffn`),
    ...attention(`${name}_context`, isLast),
    ...feedForwardLayer(name),
  ];

  const codes = tokenCodes(size, width, isToken);
  // The last token, which is unused, gets the same code. The model then has even odds, and takes the first.
  if (unsure >= 0) codes.copyWithin((size - 1) * width, unsure * width, (unsure + 1) * width);
  const strength = 4 / Math.sqrt(width);
  return [
    int8Tensor('Wemb', [size, width], strength, (index) => strength * (codes[index] ?? 0)),
    rowTensor('none_QuantMultA', 1, INPUT_SCALE),
    rowTensor('Wemb_QuantMultA', 1, INPUT_SCALE),
    rowTensor('decoder_ff_logit_out_b', size, 0),
    ...Array.from({ length: encoders }, (_, index) => encoder(`encoder_l${index + 1}`)).flat(),
    ...Array.from({ length: decoders }, (_, index) => decoder(`decoder_l${index + 1}`, index + 1 === decoders)).flat(),
    textTensor('special:model.yml', configuration(layers, size)),
  ];
}

/** Seeded random signs for each token, in opposite pairs so that a code's mean is 0. */
function tokenCodes(size: number, width: number, isToken: (at: number) => boolean): Int8Array {
  let seed = 1;
  let sign = 1;
  return new Int8Array(size * width).map((_, index) => {
    if (!isToken(index % width)) return 0;
    seed = (seed * 48271) % 2147483647;
    sign = index % 2 === 1 ? -sign : seed & 64 ? 1 : -1;
    return sign;
  });
}

function configuration({ width, feedForward, encoders, decoders }: Layers, size: number): string {
  return `type: transformer
dim-emb: ${width}
dim-vocabs:
  - ${size}
  - ${size}
enc-depth: ${encoders}
dec-depth: ${decoders}
dec-cell: ssru
tied-embeddings-all: true
transformer-decoder-autoreg: rnn
transformer-heads: 1
transformer-dim-ffn: ${feedForward}
transformer-ffn-depth: 2
transformer-ffn-activation: relu
transformer-preprocess: ""
transformer-postprocess: dan
transformer-postprocess-emb: d
transformer-guided-alignment-layer: last
`;
}
