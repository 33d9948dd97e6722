// Tables in which each lane reads its own row.
import { all, LaneArray, Lanes } from './lanes';

/** The byte offsets of these whole row numbers, as the first two i32 lanes. */
@inline export function offsetsOfRows(row: Lanes, rowBytes: usize): v128 {
  return i32x4.trunc_sat_f64x2_s_zero(row * all(f64(rowBytes)));
}

/** The first lane's value in both, for work along that cell's row. */
@inline export function spreadFirst(value: Lanes): v128 {
  return v128.shuffle<f64>(value, value, 0, 0);
}


@inline export function spreadSecond(value: Lanes): v128 {
  return v128.shuffle<f64>(value, value, 1, 1);
}

/** Turns two neighbouring columns of each cell's row into lanes. */
@inline export function transposeInto(target: LaneArray, column: i32, ofFirst: v128, ofSecond: v128): void {
  target[column] = v128.shuffle<f64>(ofFirst, ofSecond, 0, 2);
  target[column + 1] = v128.shuffle<f64>(ofFirst, ofSecond, 1, 3);
}
