// Moves a tile's results from lanes to the output columns, in the caller's units.
import { cellAddress, OUTPUT_SCALES, OUTPUTS, scaleOf, WRITTEN } from '../columns';
import { CHUNK_CELLS, Output, OUTPUT_COUNT, Setting, STANDARD_OUTPUT_COUNT } from '../layout';
import { isOn } from '../settings';
import { all, anyLane, NEITHER, ZERO } from '../simd/lanes';
import { PairList } from './cell-pair';

/** A place past the chunk's end, for a lane whose result is not wanted. */
export const NO_CELL = CHUNK_CELLS + 2;

let chunkLength = 0;

export function beginReport(cells: i32): void {
  chunkLength = cells;
  for (let output = 0; output < OUTPUT_COUNT; output += sizeof<v128>()) store<v128>(WRITTEN + usize(output), NEITHER);
}


@inline function outputCount(): i32 {
  return isOn(Setting.details) ? OUTPUT_COUNT : STANDARD_OUTPUT_COUNT;
}

/** Most solids are zero in most cells, so a column is cleared on first use and only gets what is not. */
@inline function openColumn(output: Output): usize {
  const column = cellAddress(OUTPUTS, output, 0);
  if (!load<bool>(WRITTEN + usize(output))) {
    store<bool>(WRITTEN + usize(output), true);
    for (let cell = 0; cell < chunkLength; cell += 2) store<v128>(column + usize(cell * sizeof<f64>()), ZERO);
  }
  return column;
}

export function reportInvalid(cell: i32): void {
  for (let output = 0; output < outputCount(); output++) {
    if (scaleOf(OUTPUT_SCALES, output) != 0.0) store<f64>(openColumn(output) + usize(cell * sizeof<f64>()), NaN);
  }
}


@inline function reportOutput(pairs: PairList, cells: StaticArray<i32>, output: Output): void {
  const scale = scaleOf(OUTPUT_SCALES, output);
  if (scale == 0.0) return;
  const count = pairs.length;
  let first = 0;
  while (first < count && !anyLane(pairs[first].result[output])) first++;
  if (first == count) return;
  const column = openColumn(output);
  for (let index = first; index < count; index++) {
    const value = pairs[index].result[output] * all(scale);
    v128.store64_lane(column + usize(cells[2 * index] * sizeof<f64>()), value, 0);
    v128.store64_lane(column + usize(cells[2 * index + 1] * sizeof<f64>()), value, 1);
  }
}

/** `cells` holds each lane's place in the chunk. Standard outputs that are not listed are zero. */
export function reportTile(pairs: PairList, cells: StaticArray<i32>, outputs: i32[]): void {
  for (let place = 0; place < outputs.length; place++) reportOutput(pairs, cells, outputs[place]);
  for (let output = STANDARD_OUTPUT_COUNT; output < outputCount(); output++) reportOutput(pairs, cells, output);
}
