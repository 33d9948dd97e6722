// Writes NetCDF inputs for benchmarks and tests. It shares no code with the readers that it tries.
import { closeSync, openSync, writeSync } from 'node:fs';
import { type Dataset, File, type Group, ready } from 'h5wasm/node';

const NUMBER_TYPES = [
  Int8Array,
  undefined,
  Int16Array,
  Int32Array,
  Float32Array,
  Float64Array,
  Uint8Array,
  Uint16Array,
];
type Numbers = InstanceType<NonNullable<(typeof NUMBER_TYPES)[number]>>;
type Attributes = Record<string, string | Numbers>;

export interface VariableSpec {
  readonly dims: readonly string[];
  /** Its array type is the variable's type. Text is char. */
  readonly data: Numbers | string;
  readonly attrs?: Attributes;
  /** NetCDF-4 only. A chunked variable is also compressed. */
  readonly chunks?: number[];
}

export interface FileSpec {
  readonly dims: Readonly<Record<string, number>>;
  readonly unlimited?: string;
  readonly vars: Readonly<Record<string, VariableSpec>>;
  readonly attrs?: Attributes;
}

function bigEndian(data: Numbers | string): Buffer {
  if (typeof data === 'string') return Buffer.from(data);
  const bytes = Buffer.from(data.slice().buffer);
  const width = data.BYTES_PER_ELEMENT;
  return width === 1 ? bytes : bytes[`swap${(8 * width) as 16 | 32 | 64}`]();
}

const padding = (length: number): number => (4 - (length % 4)) % 4;
const pad = (bytes: Buffer): Buffer => Buffer.concat([bytes, Buffer.alloc(padding(bytes.length))]);
const integer = (value: number, width: number): Buffer =>
  Buffer.from(value.toString(16).padStart(2 * width, '0'), 'hex');

function classicHeader(spec: FileSpec, version: number, sizes: number[], offsets: number[]): Buffer {
  const count = (value: number): Buffer => integer(value, version === 5 ? 8 : 4);
  const name = (text: string): Buffer[] => [count(Buffer.byteLength(text)), pad(Buffer.from(text))];
  const type = (data: Numbers | string): Buffer =>
    integer(typeof data === 'string' ? 2 : 1 + NUMBER_TYPES.findIndex((Type) => Type && data instanceof Type), 4);
  const list = <Item>(
    tag: number,
    items: Record<string, Item>,
    body: (item: Item, place: number) => Buffer[],
  ): Buffer[] => [
    integer(Object.keys(items).length > 0 ? tag : 0, 4),
    count(Object.keys(items).length),
    ...Object.entries(items).flatMap(([key, item], place) => [...name(key), ...body(item, place)]),
  ];
  const attributes = (attrs: Attributes = {}): Buffer[] =>
    list(12, attrs, (value) => [
      type(value),
      count(typeof value === 'string' ? Buffer.byteLength(value) : value.length),
      pad(bigEndian(value)),
    ]);
  const dimensionNames = Object.keys(spec.dims);
  return Buffer.concat([
    Buffer.from(`CDF${String.fromCharCode(version)}`),
    count(spec.dims[spec.unlimited ?? ''] ?? 0),
    ...list(10, spec.dims, (size, place) => [count(dimensionNames[place] === spec.unlimited ? 0 : size)]),
    ...attributes(spec.attrs),
    ...list(11, spec.vars, ({ dims, data, attrs }, place) => [
      count(dims.length),
      ...dims.map((dim) => count(dimensionNames.indexOf(dim))),
      ...attributes(attrs),
      type(data),
      count(sizes[place] as number),
      integer(offsets[place] as number, version === 1 ? 4 : 8),
    ]),
  ]);
}

/** `version` is 1, 2 (64-bit offsets) or 5 (64-bit data). The data begins `gap` bytes after the header. */
export function writeClassic(path: string, spec: FileSpec, version = 1, gap = 0): void {
  const records = spec.dims[spec.unlimited ?? ''] ?? 0;
  const variables = Object.values(spec.vars).map(({ dims, data }) => {
    const isRecord = dims.length > 0 && dims[0] === spec.unlimited;
    const length = isRecord ? data.length / Math.max(records, 1) : data.length;
    const bytes = length * (typeof data === 'string' ? 1 : data.BYTES_PER_ELEMENT);
    return { data, isRecord, length, bytes, size: bytes + padding(bytes), offset: 0 };
  });
  const header = (): Buffer =>
    classicHeader(
      spec,
      version,
      variables.map(({ size }) => size),
      variables.map(({ offset }) => offset),
    );
  const members = variables.filter(({ isRecord }) => isRecord);
  let end = header().length + gap;
  for (const variable of [...variables.filter(({ isRecord }) => !isRecord), ...members]) {
    variable.offset = end;
    end += variable.size;
  }
  const recordBytes = members.reduce((sum, { size, bytes }) => sum + (members.length === 1 ? bytes : size), 0);
  const file = openSync(path, 'w');
  writeSync(file, header());
  for (const { data, isRecord, length, bytes, offset } of variables) {
    for (let record = 0; record < (isRecord ? records : 1); record++) {
      const values = bigEndian(data.slice(record * length, (record + 1) * length));
      writeSync(file, values, 0, bytes, offset + record * recordBytes);
    }
  }
  closeSync(file);
}

export async function writeNetcdf4(path: string, spec: FileSpec): Promise<void> {
  await ready;
  // The oldest layout has no checksums, so a test can alter it.
  const file = new File(path, 'w', { libver: ['earliest', 'latest'] });
  const annotate = (target: Group | Dataset, attrs: Attributes = {}): void => {
    for (const [name, value] of Object.entries(attrs))
      target.create_attribute(
        name,
        value,
        null,
        typeof value === 'string' ? `A${Buffer.byteLength(value) || 1}` : null,
      );
  };
  annotate(file, spec.attrs);
  const datasets = Object.entries(spec.vars).map(([name, { dims, data, attrs, chunks }]) => {
    const shape = dims.map((dim) => spec.dims[dim] as number);
    const grows = dims.some((dim) => dim === spec.unlimited);
    const dataset = file.create_dataset({
      name,
      shape,
      ...(typeof data === 'string' ? { data: [...data], dtype: 'A1' } : { data }),
      ...(grows && { maxshape: dims.map((dim, axis) => (dim === spec.unlimited ? null : (shape[axis] as number))) }),
      ...((grows || chunks) && { chunks: chunks ?? shape.map((size) => size || 1), compression: 1 }),
    });
    annotate(dataset, attrs);
    return { name, dims, dataset };
  });
  for (const [name, size] of Object.entries(spec.dims)) {
    const coordinate = datasets.find((variable) => variable.name === name)?.dataset;
    const scale = coordinate ?? file.create_dataset({ name, data: new Float32Array(size) });
    scale.make_scale(coordinate ? name : 'This is a netCDF dimension but not a netCDF variable.');
  }
  for (const { name, dims, dataset } of datasets)
    dims.forEach((dim, axis) => dim === name || dataset.attach_scale(axis, `/${dim}`));
  file.close();
}
