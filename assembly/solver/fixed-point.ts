// The fast iteration: accelerated sweeps, until each lane has converged or dried out.
import { Setting } from '../layout';
import { setting } from '../settings';
import { all, bothLanes, Lanes, ONE, unless, ZERO } from '../simd/lanes';
import { takeFirstSteps, takeSteps } from './anderson';
import { MAX_ION_UNKNOWNS, MAX_UNKNOWNS, PairList } from './cell-pair';
import { FIRST_ACID_STEP, ROUGH_ACID_STEP } from './charge-balance';
import { Subcase } from './subcase';
import { sweep } from './sweep';

// Trace gases feel an error in the solution several times over, so it settles to these shares of the tolerance.
const ION_SAFETY = 0.07;
const SALT_SAFETY = 0.3;
/** A dissolved salt below this share of all ions need only settle to the same absolute error as one at it. */
const NEGLIGIBLE_SHARE = 1e-5;

@inline function squared(value: Lanes): Lanes {
  return value * value;
}

const active = PairList.create();

/** Settles the lanes that have converged or dried out, and lists the pairs that go on. */
function judge(pairs: PairList, subcase: Subcase): void {
  const unknowns = subcase.unknowns;
  const ionCount = subcase.ionUnknowns;
  const count = unknowns.length;
  const ionTolerance = all(ION_SAFETY * setting(Setting.tolerance));
  const saltTolerance = all(SALT_SAFETY * setting(Setting.tolerance));
  let kept = 0;
  for (const cell of pairs) {
    const gain = cell.errorGain;
    const allIons = cell.ionicAmount;
    // A sweep feels an ion only through its share of the solution, so a scarce one need not settle for its own sake.
    let ionChange = ZERO;
    for (const index of unrolled(ionCount, MAX_ION_UNKNOWNS))
      ionChange = ionChange + squared(cell.at(unknowns[index])[0] - cell.past(index).guess);
    let isStill = gain * ionChange <= squared(ionTolerance * allIons);
    for (let index = ionCount; index < count; index++) {
      const image = cell.at(unknowns[index])[0];
      const limit = saltTolerance * (image + all(NEGLIGIBLE_SHARE) * allIons);
      isStill = isStill & (gain * squared(image - cell.past(index).guess) <= squared(limit));
    }
    const wasSettled = cell.settled;
    const isDry = cell.water <= cell.dryWater;
    const settled = wasSettled | isStill | isDry;
    cell.sweeps = cell.sweeps + unless(wasSettled, ONE);
    cell.attempted = unless(isDry, cell.attempted);
    cell.settled = settled;
    active[kept] = cell;
    kept += i32(!bothLanes(settled));
  }
  active.length = kept;
}

/** Iterates the lanes that are not `settled`, and marks those that converge or dry out. */
export function iterate(pairs: PairList, subcase: Subcase, lastAcidStep: f64, maxSweeps: i32): void {
  const unknowns = subcase.unknowns;
  const count = unknowns.length;
  for (const cell of pairs) {
    for (const index of unrolled(count, MAX_UNKNOWNS)) cell.past(index).guess = cell.at(unknowns[index])[0];
    cell.errorGain = ONE;
  }
  for (let sweeps = 1, going = pairs; going.length > 0; sweeps++, going = active) {
    sweep(going, subcase, sweeps == 1 && lastAcidStep == ROUGH_ACID_STEP ? FIRST_ACID_STEP : lastAcidStep);
    judge(going, subcase);
    if (sweeps == maxSweeps) return;
    if (sweeps == 1) takeFirstSteps(active, unknowns);
    else takeSteps(active, subcase);
  }
}
