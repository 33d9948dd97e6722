// Tables in which each lane reads its own row.
import { all, greater, LaneArray, Lanes, lesser, ZERO } from './lanes';
import { TO_LOW_BITS } from './math';

/** Two cells' places in a table. Finding them in a loop of its own lets the reads start at once. */
@unmanaged export class TablePlace {
  /** The row numbers, in the low half of each lane. */
  row: v128;
  /** How far past its row each cell is, in rows. */
  pastRow: Lanes;
}

/** `position` counts rows from zero. Takes the row before it, or the nearest. */
@inline export function findRow(place: TablePlace, position: Lanes, lastRow: i32, isNearest: bool): void {
  // Argument order matters: a NaN in an idle lane must still give a row inside the table.
  const inside = lesser(all(f64(lastRow)), greater(ZERO, position));
  const row = isNearest ? f64x2.nearest(inside) : f64x2.floor(inside);
  place.row = row + all(TO_LOW_BITS);
  place.pastRow = inside - row;
}

/** The address of one lane's row. */
@inline export function rowOf(place: TablePlace, lane: i32, table: usize, rowBytes: usize): usize {
  return (
    table + rowBytes * load<u32>(changetype<usize>(place) + usize(lane) * sizeof<f64>(), offsetof<TablePlace>('row'))
  );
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
