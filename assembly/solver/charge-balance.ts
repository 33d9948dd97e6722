// The acidity that balances charge at fixed water and activity coefficients, with gases in equilibrium.
//
// The unknown, kept in the place of H⁺, is the acid that ammonia sees. Where the solution may turn
// alkaline that is H⁺ itself. Elsewhere it is the free acid, H⁺ − OH⁻, which can be so far below both
// that their difference would be rounding error.
import { Ion } from '../data/electrolytes';
import { GAS_SOLIDS, Trait } from '../data/regime';
import {
  all,
  anyLane,
  choose,
  clamp,
  greater,
  HALF,
  Lanes,
  lesser,
  magnitude,
  ONE,
  squareRoot,
  ZERO,
} from '../simd/lanes';
import { positiveRoot } from '../simd/math';
import { CellPair, PairList } from './cell-pair';
import { precipitateBesideSolution, slopeFromSolids } from './gas-solids';

const MAX_STEPS = 80;
/** The bracket that holds every root, mol/m³. */
const LEAST_ACID = 1e-100;
const MOST_ACID = 1.0;

export function findHydrogen(pairs: PairList, traits: i32): void {
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    const acid = greater(cell.ions[Ion.H], all(LEAST_ACID));
    cell.ions[Ion.H] = acid;
    const half = HALF * acid;
    cell.hydrogen = traits & Trait.hydroxideInBalance ? acid : half + squareRoot(half * half + cell.waterProduct);
  }
}

/** The least that free ammonium can be: zero, unless ammonia may leave the salts. */
@inline function leastFreeAmmonium(traits: i32): Lanes {
  return traits & Trait.volatileSulfateAmmonia ? all(-Infinity) : ZERO;
}

/**
 * Fits the balance near the present acid. Each of its terms is a hyperbola in the acid, and
 * constant + linear·y − inverse/y matches a hyperbola's value, slope and curvature at y = 1.
 * So a step solves a quadratic, stays positive, and triples the correct digits.
 */
@inline function fitBalance(cell: CellPair, traits: i32): void {
  const held = cell.saltIons;
  const acid = cell.ions[Ion.H];
  const hydrogen = cell.hydrogen;
  const hasSolid = (traits & GAS_SOLIDS) != 0 && precipitateBesideSolution(cell, traits);
  let imbalance = acid - cell.fixedAcid;
  let linear = acid;
  let inverse = ZERO;
  // d ln H⁺ / d ln acid
  let leverage = ONE;
  if (traits & Trait.hydroxideInBalance) {
    inverse = cell.waterProduct / acid;
    imbalance = imbalance - inverse;
  } else leverage = acid / (hydrogen + hydrogen - acid);

  const ratio = cell.ammoniaUptake * acid;
  const ammoniaShare = ONE / (ONE + ratio);
  const ammoniumShare = ratio * ammoniaShare;
  const ammonium = cell.freeAmmonia * ammoniumShare - held[Ion.NH4] * ammoniaShare;
  const least = leastFreeAmmonium(traits);
  const response = ((cell.freeAmmonia + held[Ion.NH4]) * ammoniumShare * ammoniaShare) & (ammonium >= least);
  imbalance = imbalance + greater(ammonium, least);
  linear = linear + response * ammoniaShare;
  inverse = inverse + response * ammoniumShare;

  for (let gas = 0; gas < 2; gas++) {
    const uptake = gas == 0 ? cell.nitricUptake : cell.hydrochloricUptake;
    const free = gas == 0 ? cell.freeNitrate : cell.freeChloride;
    const inSalts = held[gas == 0 ? Ion.NO3 : Ion.Cl];
    const perSum = ONE / (uptake + hydrogen);
    const ionShare = uptake * perSum;
    const gasShare = hydrogen * perSum;
    // The salts keep their anions, so a negative amount counts as none.
    const dissolved = free * ionShare - inSalts * gasShare;
    const slope = ((free + inSalts) * leverage * ionShare * gasShare) & (dissolved > ZERO);
    const bending = slope * gasShare * leverage;
    imbalance = imbalance - greater(dissolved, ZERO);
    linear = linear + (slope - bending);
    inverse = inverse + bending;
  }

  if (hasSolid) {
    const extra = HALF * leverage * slopeFromSolids(cell);
    linear = linear + extra;
    inverse = inverse + extra;
  }

  if (traits & Trait.bisulfateInBalance) {
    const perSum = ONE / (cell.bisulfateConstant + hydrogen);
    const bisulfateShare = hydrogen * perSum;
    const sulfateShare = cell.bisulfateConstant * perSum;
    const slope = held[Ion.SO4] * bisulfateShare * sulfateShare;
    imbalance = imbalance + held[Ion.SO4] * bisulfateShare;
    linear = linear + slope * sulfateShare;
    inverse = inverse + slope * bisulfateShare;
  }
  cell.constantTerm = imbalance - linear + inverse;
  cell.linearTerm = linear;
  cell.inverseTerm = inverse;
}

/** The size of last step that suits a first guess, a guess near its fixed point, and a final answer. */
export const ROUGH_ACID_STEP = 0.25;
export const FINE_ACID_STEP = 1e-3;
export const FINAL_ACID_STEP = 1e-5;

const pending = PairList.create();

/** A step that would leave the bracket, as happens at a kink, gives way to bisection. */
@inline function takeStep(cell: CellPair, isFirst: bool): void {
  const acid = cell.ions[Ion.H];
  const aim = clamp(
    acid * positiveRoot(cell.linearTerm, cell.constantTerm, cell.inverseTerm),
    all(LEAST_ACID),
    all(MOST_ACID),
  );
  const change = magnitude(aim - acid);
  const isLarge = change > cell.lastAcidStep * acid;
  const isFine = change <= all(FINAL_ACID_STEP) * acid;
  const low = choose(aim > acid, acid, isFirst ? all(LEAST_ACID) : cell.lowAcid);
  const high = choose(aim > acid, isFirst ? all(MOST_ACID) : cell.highAcid, acid);
  cell.lowAcid = low;
  cell.highAcid = high;
  if (isFirst) {
    cell.ions[Ion.H] = choose(cell.keepsAcid, acid, aim);
    cell.balancedFinely = isFine;
    cell.balanced = cell.keepsAcid | ~isLarge;
  } else {
    const next = choose(isLarge & ((aim <= low) | (aim >= high)), squareRoot(low * high), aim);
    cell.ions[Ion.H] = choose(cell.balanced, acid, next);
    cell.balancedFinely = choose(cell.balanced, cell.balancedFinely, isFine);
    cell.balanced = cell.balanced | ~isLarge;
  }
}

/** Solves for the acid, from its present value, until a step changes it by less than the share `lastAcidStep`. */
export function balanceCharge(pairs: PairList, traits: i32): void {
  for (let step = 0, going = pairs; step < MAX_STEPS && going.length > 0; step++, going = pending) {
    const count = going.length;
    findHydrogen(going, traits);
    for (let index = 0; index < count; index++) fitBalance(going[index], traits);
    if (step == 0) for (let index = 0; index < count; index++) takeStep(going[index], true);
    else for (let index = 0; index < count; index++) takeStep(going[index], false);
    let kept = 0;
    for (let index = 0; index < count; index++) {
      const cell = going[index];
      pending[kept] = cell;
      kept += i32(anyLane(~cell.balanced));
    }
    pending.length = kept;
  }
}

/** Sets the anion and returns the gas. */
@inline function partitionAcid(cell: CellPair, anion: Ion, free: Lanes, uptake: Lanes): Lanes {
  const hydrogen = cell.hydrogen;
  const held = cell.saltIons[anion];
  const scale = (free + held) / (uptake + hydrogen);
  cell.ions[anion] = greater(scale * uptake, held);
  return lesser(scale * hydrogen, free);
}

/** Shares nitrate and chloride between gas and solution. */
@inline export function partitionAcids(cell: CellPair): void {
  cell.nitricGas = partitionAcid(cell, Ion.NO3, cell.freeNitrate, cell.nitricUptake);
  cell.hydrochloricGas = partitionAcid(cell, Ion.Cl, cell.freeChloride, cell.hydrochloricUptake);
}

/** Sets NH4⁺ and returns the ammonia. */
@inline export function partitionAmmonia(cell: CellPair, traits: i32): Lanes {
  const held = cell.saltIons[Ion.NH4];
  const least = leastFreeAmmonium(traits);
  // An acid at the bracket's floor stands for none.
 const ratio = cell.ammoniaUptake * (cell.ions[Ion.H] - all(LEAST_ACID));
  const gas = (cell.freeAmmonia + held) / (ONE + ratio);
  cell.ions[Ion.NH4] = greater(gas * ratio, held + least);
  return lesser(gas, cell.freeAmmonia - least);
}

/** Turns the solved acid into H⁺ and OH⁻. */
@inline export function settleHydrogen(cell: CellPair, traits: i32): void {
  if (!(traits & Trait.hydroxideInBalance)) cell.ions[Ion.H] = positiveRoot(ONE, -cell.ions[Ion.H], cell.waterProduct);
  cell.hydroxide = cell.waterProduct / cell.ions[Ion.H];
}
