// Salts entering the solution: the ions and the water that they bring, and their saturation.
import { Electrolyte, ELECTROLYTE_COUNT, ELECTROLYTES, Ion, ION_COUNT } from '../data/electrolytes';
import { Equilibrium } from '../data/reactions';
import { all, anyLane, clamp, greater, LaneArray, Lanes, lesser, ONE, TINY, ZERO } from '../simd/lanes';
import { exp, ln } from '../simd/math';
import { lnGamma } from '../thermo/bromley';
import { lnConstant } from '../thermo/temperature';
import { CellPair, PairList } from './cell-pair';
import { Subcase } from './subcase';


@inline export function addIons(ions: LaneArray, salt: Electrolyte, amount: Lanes): void {
  const formula = ELECTROLYTES[salt].ions;
  for (let place = 0; place < formula.length; place++) ions[formula[place]] = ions[formula[place]] + amount;
}

/** Starts a solution with the salts that dissolve fully, and all of those that may saturate. */
export function dissolveAll(cell: CellPair, subcase: Subcase): void {
  cell.dissolved.clear(ELECTROLYTE_COUNT);
  cell.baseIons.clear(ION_COUNT);
  let water = cell.organicWater;
  for (let index = 0; index < subcase.soluble.length; index++) {
    const salt = subcase.soluble[index];
    const amount = cell.allocated[salt];
    cell.dissolved[salt] = amount;
    addIons(cell.baseIons, salt, amount);
    water = water + amount * cell.waterPerMole[salt];
  }
  cell.baseWater = water;
  for (let index = 0; index < subcase.saturable.length; index++) {
    const salt = subcase.saturable[index];
    cell.dissolved[salt] = cell.allocated[salt];
  }
}

/** Totals the ions and water of the dissolved salts, and starts the solution over from those ions. */
export function collectSalts(cell: CellPair, subcase: Subcase): void {
  const saltIons = cell.saltIons;
  for (let ion = 0; ion < ION_COUNT; ion++) saltIons[ion] = cell.baseIons[ion];
  let water = cell.baseWater;
  for (let index = 0; index < subcase.saturable.length; index++) {
    const salt = subcase.saturable[index];
    addIons(saltIons, salt, cell.dissolved[salt]);
    water = water + cell.dissolved[salt] * cell.waterPerMole[salt];
  }
  cell.saltWater = water;
  cell.ions[Ion.Na] = saltIons[Ion.Na];
  cell.ions[Ion.K] = saltIons[Ion.K];
  cell.ions[Ion.SO4] = saltIons[Ion.SO4];
}

/** Bounds one step, as a natural logarithm. */
const MAX_LN_STEP = 40.0;

/** The share of an added ion that stays that ion. The bisulfate equilibrium converts the rest. */
@inline function retainedShare(ions: LaneArray, ion: Ion): Lanes {
  if (ion != Ion.SO4 && ion != Ion.HSO4) return ONE;
  const other = ions[ion == Ion.SO4 ? Ion.HSO4 : Ion.SO4];
  const retained = ions[ion] * (ions[Ion.H] + other) + TINY;
  return retained / (retained + ions[Ion.H] * other);
}

/**
 * One Newton step towards saturation, on the logarithms of the ion product and of the scarcest ion.
 * That curve is convex and nearly straight, so the step is safe from any start.
 */
@inline export function approachSaturation(cell: CellPair, salt: Electrolyte): void {
  const formula = ELECTROLYTES[salt].ions;
  const ions = cell.ions;
  const perWater = ONE / cell.water;
  const trace = all(1e-30) * cell.water;
  let product = ONE;
  let slope = ZERO;
  let steepest = ZERO;
  for (let place = 0; place < formula.length;) {
    const ion = formula[place];
    const amount = greater(ions[ion], trace);
    let count = ZERO;
    for (; place < formula.length && formula[place] == ion; place++) {
      product = product * amount * perWater;
      count = count + ONE;
    }
    const steepness = (count * retainedShare(ions, ion)) / amount;
    slope = slope + count * steepness;
    steepest = greater(steepest, steepness);
  }
  const solubility = ELECTROLYTES[salt].solubility as Equilibrium;
  const lnLimit = lnConstant(cell, solubility) - all(f64(formula.length)) * lnGamma(cell, salt);
  const lnStep = clamp((lnLimit - ln(product + TINY)) * (steepest / slope), all(-MAX_LN_STEP), all(MAX_LN_STEP));
  const scarcest = ONE / steepest;
  const before = cell.dissolved[salt];
  const after = clamp(scarcest * exp(lnStep) + (before - scarcest), ZERO, cell.allocated[salt]);
  cell.dissolved[salt] = after;
  for (let place = 0; place < formula.length; place++) {
    const ion = formula[place];
    ions[ion] = greater(ions[ion] + (after - before) * retainedShare(ions, ion), ZERO);
  }
}

/** Moves each salt that may be solid one step towards saturation, in turn. */
export function adjustSolids(pairs: PairList, subcase: Subcase): void {
  for (let place = 0; place < subcase.saturable.length; place++) {
    const salt = subcase.saturable[place];
    for (let index = 0; index < pairs.length; index++) {
      const cell = pairs[index];
      if (anyLane(cell.allocated[salt] > ZERO)) approachSaturation(cell, salt);
    }
  }
  for (let index = 0; index < pairs.length; index++) collectSalts(pairs[index], subcase);
}

/** A solution that has shrunk to this, in kg per mole of its scarcest solute, is shrinking to nothing. */
const VANISHING_WATER = 1e-9;


@inline function lesserPresent(least: Lanes, amount: Lanes): Lanes {
  return lesser(least, amount + (ONE & (amount <= ZERO)));
}

/** A solution can only vanish if no salt dissolves fully. */
export function vanishingWater(cell: CellPair, subcase: Subcase): Lanes {
  let least = lesserPresent(lesserPresent(lesserPresent(ONE, cell.freeAmmonia), cell.freeNitrate), cell.freeChloride);
  for (let index = 0; index < subcase.saturable.length; index++)
    least = lesserPresent(least, cell.allocated[subcase.saturable[index]]);
  return (all(VANISHING_WATER) * least) & (cell.baseWater <= ZERO);
}
