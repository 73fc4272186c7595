/** A named array in the binary format of Marian, the toolkit inside the engine. */
export interface Tensor {
  readonly name: string;
  readonly type: number;
  readonly shape: readonly number[];
  readonly data: Buffer;
}

const [TEXT, FLOAT32, INT8] = [0x101, 0x404, 0x4101];
const ALIGNMENT = 256;

export const uint64s = (values: readonly (number | bigint)[]): Buffer =>
  Buffer.from(BigUint64Array.from(values, BigInt).buffer);

export function textTensor(name: string, text: string): Tensor {
  const data = Buffer.from(`${text}\0`);
  return { name, type: TEXT, shape: [data.length], data };
}

/** A row that holds one value throughout. */
export function rowTensor(name: string, length: number, value: number): Tensor {
  return { name, type: FLOAT32, shape: [1, length], data: Buffer.from(new Float32Array(length).fill(value).buffer) };
}

/** Values between -`largest` and `largest` in a byte each, followed by their scale. Without `valueAt`, all are 0. */
export function int8Tensor(
  name: string,
  shape: readonly [number, number],
  largest: number,
  valueAt?: (index: number) => number,
): Tensor {
  const scale = 127 / largest;
  const zeros = new Int8Array(shape[0] * shape[1]);
  const values = valueAt ? zeros.map((_, index) => Math.round(valueAt(index) * scale)) : zeros;
  const data = Buffer.concat([Buffer.from(values.buffer), Buffer.from(Float32Array.of(scale).buffer)]);
  return { name, type: INT8, shape, data };
}

export function marianFile(tensors: readonly Tensor[]): Buffer {
  const padding = (length: number): number => -length & (ALIGNMENT - 1);
  const header = Buffer.concat([
    uint64s([1, tensors.length]),
    ...tensors.map(({ name, type, shape, data }) =>
      uint64s([name.length + 1, type, shape.length, data.length + padding(data.length)]),
    ),
    ...tensors.map(({ name }) => Buffer.from(`${name}\0`)),
    ...tensors.map(({ shape }) => Buffer.from(Int32Array.from(shape).buffer)),
  ]);
  const gap = padding(header.length + 8);
  return Buffer.concat([
    header,
    uint64s([gap]),
    Buffer.alloc(gap),
    ...tensors.flatMap(({ data }) => [data, Buffer.alloc(padding(data.length))]),
  ]);
}
