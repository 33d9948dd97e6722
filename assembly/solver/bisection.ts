// The slow, sure path for a cell that the fast iteration leaves unsettled. It follows the residual
// to where its component along that line changes sign, by subdivision and bisection, and restarts the
// fast iteration there. With one free unknown that point is the root itself.
import { Setting } from '../layout';
import { setting } from '../settings';
import { all, anyLane, choose, firstLane, LANE_BYTES, LaneArray, Mask, NEITHER, ONE } from '../simd/lanes';
import { exp, lnScalar } from '../simd/math';
import { CellPair, MAX_UNKNOWNS, newCellPair, PairList, WORKING_BYTES } from './cell-pair';
import { iterate } from './fixed-point';
import { Subcase } from './subcase';
import { sweep } from './sweep';

const MAX_LINES = 40;
/** From a good start the fast iteration needs few sweeps; more would only let it wander off again. */
const POLISHING_SWEEPS = 15;
/** A line never takes an unknown below this share of its starting value. */
const LEAST_SHARE = 0.01;

/** Holds the one cell in both lanes, so that this file can branch as scalar code does. */
const cell = newCellPair();
const alone = PairList.create();
alone.length = 0;
alone.pushIf(true, cell);

const origin = new StaticArray<f64>(MAX_UNKNOWNS);
const direction = new StaticArray<f64>(MAX_UNKNOWNS);


@inline function unknown(subcase: Subcase, index: i32): f64 {
  return firstLane(cell.at(subcase.unknowns[index])[0]);
}


@inline function pointAt(distance: f64, index: i32): f64 {
  return max(origin[index] + distance * direction[index], LEAST_SHARE * origin[index]);
}

function moveTo(subcase: Subcase, distance: f64): void {
  for (let index = 0; index < subcase.unknowns.length; index++)
    cell.at(subcase.unknowns[index])[0] = all(pointAt(distance, index));
}

function sweepOnce(subcase: Subcase): void {
  sweep(alone, subcase);
  cell.sweeps = cell.sweeps + ONE;
}

/** Lays the line from the present guess along its residual. Returns the residual's length over the guess's. */
function layLine(subcase: Subcase): f64 {
  const count = subcase.unknowns.length;
  for (let index = 0; index < count; index++) origin[index] = unknown(subcase, index);
  sweepOnce(subcase);
  let size = 0.0;
  let residual = 0.0;
  for (let index = 0; index < count; index++) {
    direction[index] = unknown(subcase, index) - origin[index];
    size += origin[index] * origin[index];
    residual += direction[index] * direction[index];
  }
  return sqrt(residual / size);
}

/** Whether the residual at this distance along the line still points onwards. */
function pointsOnwards(subcase: Subcase, distance: f64): bool {
  moveTo(subcase, distance);
  sweepOnce(subcase);
  let along = 0.0;
  for (let index = 0; index < subcase.unknowns.length; index++)
    along += (unknown(subcase, index) - pointAt(distance, index)) * direction[index];
  return along > 0.0;
}

/** The distance, in residuals, of the first change of sign; or the end of the line if there is none. */
function findTurn(subcase: Subcase, residual: f64): f64 {
  const subdivisions = i32(setting(Setting.subdivisions));
  // The line ends where the guess has changed by its own size. Roots crowd its start, so the steps grow.
  const lnLength = max(-lnScalar(residual), 0.0);
  let before = 0.0;
  let beyond = 1.0;
  for (let step = 1; pointsOnwards(subcase, beyond); step++) {
    if (step > subdivisions) return beyond;
    before = beyond;
    beyond = firstLane(exp(all((lnLength * f64(step)) / f64(subdivisions))));
  }
  for (let step = 0; step < i32(setting(Setting.maxIterations)); step++) {
    if ((beyond - before) * residual <= setting(Setting.tolerance) * 0.01) break;
    const middle = 0.5 * (before + beyond);
    if (pointsOnwards(subcase, middle)) before = middle;
    else beyond = middle;
  }
  return 0.5 * (before + beyond);
}

function search(subcase: Subcase): void {
  for (let line = 1; ; line++) {
    // Half steps damp the quick, oscillating parts of the residual and leave the slow part to follow.
    let residual = layLine(subcase);
    for (let relaxed = 1; relaxed < i32(setting(Setting.activitySweeps)); relaxed++) {
      moveTo(subcase, 0.5);
      const previous = residual;
      residual = layLine(subcase);
      if (abs(residual - previous) < setting(Setting.activityTolerance) * previous) break;
    }
    const turn = findTurn(subcase, max(residual, f64.EPSILON));
    moveTo(subcase, turn);
    cell.settled = NEITHER;
    iterate(alone, subcase, min(POLISHING_SWEEPS, i32(setting(Setting.maxIterations))));
    if (anyLane(cell.settled) || line == MAX_LINES) return;
    moveTo(subcase, turn);
  }
}

/** Solves one lane of a pair, from that lane's present state. */
export function bisect(pair: CellPair, lane: i32, subcase: Subcase): void {
  const theirs: LaneArray = pair.at(0);
  const ours: LaneArray = cell.at(0);
  const fields = WORKING_BYTES / LANE_BYTES;
  for (let field = 0; field < fields; field++) {
    ours[field] = v128.load64_splat(changetype<usize>(pair) + usize(field * LANE_BYTES + lane * sizeof<f64>()));
  }
  search(subcase);
  const isLane: Mask = lane == 0 ? i64x2(-1, 0) : i64x2(0, -1);
  for (let field = 0; field < fields; field++) theirs[field] = choose(isLane, ours[field], theirs[field]);
}
