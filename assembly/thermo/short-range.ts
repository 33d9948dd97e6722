// Kusik and Meissner's ln(1 + B(1 + 0.1I)^q − B), for many electrolytes at once.
//
// In x = ln(1 + 0.1I) this is so smooth that five terms of its Taylor series, about the nearest of a few
// hundred points, give it to 1e-10. That takes a sixth of the work of an exponential and a logarithm.
import { all, firstLane, greater, LaneArray, Lanes, lesser, ZERO } from '../simd/lanes';
import { exp, lnScalar } from '../simd/math';
import { offsetsOfRows, spreadFirst, spreadSecond, transposeInto } from '../simd/rows';
import { BINARY_TERMS } from '../solver/cell-pair';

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


@inline export function writeShortRange(terms: LaneArray, x: Lanes, count: i32): void {
  // Argument order matters: a NaN in an idle lane must still give a row inside the table.
  const position = lesser(all(f64(LAST_ROW)), greater(ZERO, x * all(ROWS_PER_UNIT)));
  const row = f64x2.nearest(position);
  const distance = position - row;
  const offsets = offsetsOfRows(row, ROW_BYTES);
  const firstRow = SERIES + i32x4.extract_lane(offsets, 0);
  const secondRow = SERIES + i32x4.extract_lane(offsets, 1);
  for (let term = 0; term < count; term += 2) {
    const first = sumSeries(firstRow + term * sizeof<f64>(), spreadFirst(distance));
    const second = sumSeries(secondRow + term * sizeof<f64>(), spreadSecond(distance));
    transposeInto(terms, term, first, second);
  }
}
