// The columns in linear memory that the host fills and reads.
import { COLUMN_STRIDE, INPUT_COUNT, OUTPUT_COUNT } from './layout';

const COLUMN_BYTES = COLUMN_STRIDE * sizeof<f64>();

// Taken from the heap, so that the zeros are not part of the module's file.
export const INPUTS = heap.alloc(INPUT_COUNT * COLUMN_BYTES);
export const OUTPUTS = heap.alloc(OUTPUT_COUNT * COLUMN_BYTES);
export const SUBCASES = heap.alloc(COLUMN_STRIDE * sizeof<u16>());
export const STATUSES = heap.alloc(COLUMN_STRIDE * sizeof<u16>());

/** For each input, the factor from the caller's unit to the core's. */
export const INPUT_SCALES = memory.data(INPUT_COUNT * sizeof<f64>(), 16);
/** For each output, the factor from the core's unit to the caller's; zero if it is not wanted. */
export const OUTPUT_SCALES = memory.data(OUTPUT_COUNT * sizeof<f64>(), 16);
/** For each output, a byte that is zero if the last chunk had only zeros there and left the column unwritten. */
export const WRITTEN = memory.data(OUTPUT_COUNT + 16, 16);


@inline export function cellAddress(columns: usize, column: i32, cell: i32): usize {
  return columns + usize(column * COLUMN_BYTES + cell * sizeof<f64>());
}


@inline export function scaleOf(scales: usize, column: i32): f64 {
  return load<f64>(scales + usize(column * sizeof<f64>()));
}


@inline export function setCode(codes: usize, cell: i32, code: i32): void {
  store<u16>(codes + usize(cell * sizeof<u16>()), code);
}


@inline export function statusOf(cell: i32): i32 {
  return load<u16>(STATUSES + usize(cell * sizeof<u16>()));
}
