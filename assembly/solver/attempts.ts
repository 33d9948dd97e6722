// Finds each cell's wet state, if it has one: its subcase's own solution, or a mutual deliquescence blend.
import { ALWAYS, CHLORIDE, NITRATE, Trait } from '../data/regime';
import { Input, Output, Setting } from '../layout';
import { isOn, setting } from '../settings';
import { all, anyLane, BOTH, clamp, greater, Lanes, Mask, NEITHER, ONE, unless, ZERO } from '../simd/lanes';
import { exp } from '../simd/math';
import { cooling } from '../thermo/temperature';
import { bisect } from './bisection';
import { CellPair, PairList } from './cell-pair';
import { FINAL_ACID_STEP } from './charge-balance';
import { iterate } from './fixed-point';
import { addAcids, placeLeftovers, putEquilibriumGases } from './reverse';
import { Attempt, Method, Subcase } from './subcase';
import { finishSulfatePoor, takesUpAcid } from './sulfate-poor';
import { exchangeGases } from './sulfate-rich';
import { speciate, startSolution } from './sweep';
import { putDetails, putSolution, shrinkSolution } from './wet-state';

/** Sweeps after which the fast iteration is unlikely to settle, and bisection is the quicker way. */
const FAST_SWEEPS = 40;

/** Whether the dry state holds the thing that this bit stands for. */
@inline function holds(cell: CellPair, thing: i32): Mask {
  if (thing == NITRATE) return cell.totals[Input.NO3] > ZERO;
  if (thing == CHLORIDE) return cell.totals[Input.Cl] > ZERO;
  return cell.result[Output.NaNO3_s + ctz(thing)] > ZERO;
}

function applies(cell: CellPair, attempt: Attempt): Mask {
  let some = attempt.holdsAny == ALWAYS ? BOTH : NEITHER;
  if (attempt.holdsAny != ALWAYS)
    for (let set = attempt.holdsAny; set != 0; set &= set - 1) some = some | holds(cell, set & -set);
  for (let set = attempt.holdsAll; set != 0; set &= set - 1) some = some & holds(cell, set & -set);
  return unless(cell.isWet, some) & (cell.humidity >= all(attempt.mdrh));
}

function wetShare(cell: CellPair, attempt: Attempt): Lanes {
  const upTo = attempt.upTo;
  if (upTo == null) return ONE;
  if (setting(Setting.fixedDryWeight) >= 0.0) return all(1.0 - setting(Setting.fixedDryWeight));
  const mdrh = all(attempt.mdrh);
  const drh = exp(upTo.lnHumidity(cooling(cell.enthalpyTerm)));
  return clamp((cell.humidity - mdrh) / greater(drh - mdrh, all(1e-9)), ZERO, ONE);
}

function converge(pairs: PairList, subcase: Subcase): void {
  iterate(pairs, subcase, min(FAST_SWEEPS, i32(setting(Setting.maxIterations))));
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    for (let lanes = i64x2.bitmask(~cell.settled); lanes != 0; lanes &= lanes - 1) bisect(cell, ctz(lanes), subcase);
    cell.lastAcidStep = all(FINAL_ACID_STEP);
    cell.unconverged = cell.unconverged | ~cell.settled;
    cell.attempted = cell.attempted & (cell.water > cell.dryWater);
    if (subcase.has(Trait.driesWithoutAcid)) cell.attempted = cell.attempted & takesUpAcid(cell);
    cell.isWet = cell.isWet | cell.attempted;
  }
}

function finish(pairs: PairList, attempt: Attempt): void {
  const subcase = attempt.solution;
  const reverse = isOn(Setting.reverse);
  // Closes the charge balance to rounding, at the last sweep's water and activity coefficients.
  if (subcase.method != Method.sulfateRich) speciate(pairs, subcase);
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    if (isOn(Setting.details)) putDetails(cell);
    if (subcase.method == Method.sulfatePoor) finishSulfatePoor(cell, subcase);
    if (attempt.upTo != null) shrinkSolution(cell);
    if (!reverse) continue;
    if (subcase.method == Method.sulfateRich) addAcids(cell);
    else placeLeftovers(cell);
    putEquilibriumGases(cell, subcase);
  }
  if (subcase.method == Method.sulfateRich && !reverse) exchangeGases(pairs, subcase);
  for (let index = 0; index < pairs.length; index++) putSolution(pairs[index], subcase);
}

const trying = PairList.create();

export function findWetStates(pairs: PairList, subcase: Subcase): void {
  for (let place = 0; place < subcase.attempts.length; place++) {
    const attempt = subcase.attempts[place];
    trying.length = 0;
    for (let index = 0; index < pairs.length; index++) {
      const cell = pairs[index];
      const wanted = applies(cell, attempt);
      if (!anyLane(wanted)) continue;
      cell.wetShare = wetShare(cell, attempt);
      startSolution(cell, attempt.solution);
      cell.attempted = wanted & (cell.wetShare > ZERO) & (cell.water > cell.dryWater);
      cell.settled = ~cell.attempted;
      trying.pushIf(anyLane(cell.attempted), cell);
    }
    converge(trying, attempt.solution);
    finish(trying, attempt);
  }
}
