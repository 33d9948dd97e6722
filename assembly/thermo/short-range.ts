// Kusik and Meissner's ln(1 + B(1 + 0.1I)^q − B), for many electrolytes at once.
//
// In x = ln(1 + 0.1I) this is so smooth that five terms of its Taylor series, about the nearest of a few
// hundred points, give it to 1e-10. That takes a sixth of the work of an exponential and a logarithm.
import { all, firstLane, LANE_BYTES, Lanes } from '../simd/lanes';
import { exp, lnScalar } from '../simd/math';
import { findRow, rowOf, spreadFirst, spreadSecond, transposeInto } from '../simd/rows';
import { BINARY_TERMS, CellPair } from '../solver/cell-pair';

const ROWS_PER_UNIT = 100.0;
/** x at the greatest ionic strength is 2.398. */
const LAST_ROW = 240;
const ORDER_BYTES = BINARY_TERMS * sizeof<f64>();
const ROW_BYTES = 5 * ORDER_BYTES;
/** By row, order and term. */
const SERIES = memory.data((LAST_ROW + 1) * ROW_BYTES, 64);

export function tabulateShortRange(term: i32, q: f64): void {
  const b = 0.75 - 0.065 * q;
  const rate = q / ROWS_PER_UNIT;
  for (let row = 0; row <= LAST_ROW; row++) {
    const power = b * firstLane(exp(all(rate * f64(row))));
    const share = power / (1.0 - b + power);
    const bend = share * (1.0 - share) * rate * rate;
    const address = SERIES + usize(row * ROW_BYTES + term * sizeof<f64>());
    store<f64>(address, lnScalar(1.0 - b + power));
    store<f64>(address, share * rate, ORDER_BYTES);
    store<f64>(address, bend / 2.0, 2 * ORDER_BYTES);
    store<f64>(address, (bend * rate * (1.0 - 2.0 * share)) / 6.0, 3 * ORDER_BYTES);
    store<f64>(address, (bend * (rate * rate - 6.0 * bend)) / 24.0, 4 * ORDER_BYTES);
  }
}

/** Two neighbouring terms of one cell. */
@inline function sumSeries(address: usize, distance: Lanes): Lanes {
  let sum = load<v128>(address, 3 * ORDER_BYTES) + distance * load<v128>(address, 4 * ORDER_BYTES);
  sum = load<v128>(address, 2 * ORDER_BYTES) + distance * sum;
  sum = load<v128>(address, ORDER_BYTES) + distance * sum;
  return load<v128>(address) + distance * sum;
}


@inline export function findShortRangeRow(cell: CellPair, x: Lanes): void {
  findRow(cell, x * all(ROWS_PER_UNIT), LAST_ROW, true);
}

/** Writes each term, less `common`. */
@inline export function writeShortRange(cell: CellPair, count: i32, common: Lanes): void {
  const firstRow = rowOf(cell, 0, SERIES, ROW_BYTES);
  const secondRow = rowOf(cell, 1, SERIES, ROW_BYTES);
  const firstDistance = spreadFirst(cell.pastRow);
  const secondDistance = spreadSecond(cell.pastRow);
  for (const two of unrolled((count + 1) >> 1, BINARY_TERMS / 2)) {
    const first = sumSeries(firstRow + two * LANE_BYTES, firstDistance) - spreadFirst(common);
    transposeInto(
      cell.binary,
      2 * two,
      first,
      sumSeries(secondRow + two * LANE_BYTES, secondDistance) - spreadSecond(common),
    );
  }
}
