// The H⁺ that balances charge at fixed water and activity coefficients, with gases in equilibrium.
import { Ion } from '../data/electrolytes';
import { Trait } from '../data/regime';
import {
  all,
  anyLane,
  choose,
  clamp,
  greater,
  Lanes,
  lesser,
  magnitude,
  maskOf,
  NEITHER,
  ONE,
  squareRoot,
  unless,
  ZERO,
} from '../simd/lanes';
import { positiveRoot } from '../simd/math';
import { CellPair, PairList } from './cell-pair';

const MAX_STEPS = 80;

/** Where the solution cannot turn alkaline, ammonia sees only the free acid, H⁺ − OH⁻. */
@inline function acidSeenByAmmonia(hydrogen: Lanes, hydroxide: Lanes, traits: i32): Lanes {
  return greater(hydrogen - unless(maskOf((traits & Trait.hydroxideInBalance) != 0), hydroxide), ZERO);
}

/** The least that free ammonium can be: zero, unless ammonia may leave the salts. */
@inline function leastFreeAmmonium(traits: i32): Lanes {
  return all(traits & Trait.volatileSulfateAmmonia ? -Infinity : 0.0);
}

/** How much of a free acid dissolves beside the `held` anions of salts; negative if those would evaporate. */
@inline function dissolvedAcid(free: Lanes, held: Lanes, ionShare: Lanes, gasShare: Lanes): Lanes {
  return free * ionShare - held * gasShare;
}

/**
 * The factor by which to change H⁺. Every term of the balance is a hyperbola in H⁺, and
 * c + p·H − q/H matches a hyperbola's value, slope and curvature. So the step solves a quadratic,
 * stays positive, and triples the correct digits.
 */
@inline function stepFactor(cell: CellPair, hydrogen: Lanes, traits: i32): Lanes {
  const held = cell.saltIons;
  const hydroxide = cell.waterProduct / hydrogen;
  let imbalance = hydrogen - hydroxide - cell.fixedAcid;
  let linear = hydrogen;
  let inverse = hydroxide;

  const seen = acidSeenByAmmonia(hydrogen, hydroxide, traits);
  const ammoniaShare = ONE / (ONE + cell.ammoniaUptake * seen);
  const ammoniumShare = cell.ammoniaUptake * seen * ammoniaShare;
  const ammonium = cell.freeAmmonia * ammoniumShare - held[Ion.NH4] * ammoniaShare;
  const least = leastFreeAmmonium(traits);
  const response =
    ((cell.freeAmmonia + held[Ion.NH4]) * cell.ammoniaUptake * ammoniaShare * ammoniaShare) & (ammonium >= least);
  imbalance = imbalance + greater(ammonium, least);
  linear = linear + response * hydrogen * ammoniaShare;
  inverse = inverse + response * (hydrogen * ammoniumShare + greater(hydrogen - seen, ZERO));

  for (let acid = 0; acid < 2; acid++) {
    const uptake = acid == 0 ? cell.nitricUptake : cell.hydrochloricUptake;
    const free = acid == 0 ? cell.freeNitrate : cell.freeChloride;
    const inSalts = held[acid == 0 ? Ion.NO3 : Ion.Cl];
    const perSum = ONE / (uptake + hydrogen);
    const ionShare = uptake * perSum;
    const gasShare = hydrogen * perSum;
    const dissolved = dissolvedAcid(free, inSalts, ionShare, gasShare);
    const slope = ((free + inSalts) * ionShare * gasShare) & (dissolved > ZERO);
    imbalance = imbalance - greater(dissolved, ZERO);
    linear = linear + slope * ionShare;
    inverse = inverse + slope * gasShare;
  }

  if (traits & Trait.bisulfateInBalance) {
    const perSum = ONE / (cell.bisulfateConstant + hydrogen);
    const bisulfate = held[Ion.SO4] * hydrogen * perSum;
    const slope = bisulfate * cell.bisulfateConstant * perSum;
    imbalance = imbalance + bisulfate;
    linear = linear + slope * cell.bisulfateConstant * perSum;
    inverse = inverse + slope * hydrogen * perSum;
  }
  return positiveRoot(linear, imbalance - linear + inverse, inverse);
}

const pending = PairList.create();

/**
 * Solves for H⁺, from its present value, until a step changes it by less than the share `lastStep`.
 * A step that leaves the bracket gives way to bisection.
 */
export function balanceCharge(pairs: PairList, traits: i32, lastStep: f64): void {
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    const neutral = squareRoot(cell.waterProduct);
    cell.lowHydrogen = traits & Trait.hydroxideInBalance ? all(1e-15) * neutral : neutral;
    cell.highHydrogen = ONE + neutral;
    cell.ions[Ion.H] = greater(cell.ions[Ion.H], cell.lowHydrogen);
    cell.balanced = NEITHER;
  }
  for (let step = 0, unbalanced = pairs; step < MAX_STEPS && unbalanced.length > 0; step++, unbalanced = pending) {
    const count = unbalanced.length;
    pending.length = 0;
    for (let index = 0; index < count; index++) {
      const cell = unbalanced[index];
      const hydrogen = cell.ions[Ion.H];
      const factor = stepFactor(cell, hydrogen, traits);
      const low = choose(factor > ONE, hydrogen, cell.lowHydrogen);
      const high = choose(factor > ONE, cell.highHydrogen, hydrogen);
      let next = clamp(hydrogen * factor, low, high);
      const isLarge = magnitude(next - hydrogen) > all(lastStep) * hydrogen;
      if (step > 1) next = choose(isLarge & ((next <= low) | (next >= high)), squareRoot(low * high), next);
      cell.ions[Ion.H] = choose(cell.balanced, hydrogen, next);
      cell.lowHydrogen = low;
      cell.highHydrogen = high;
      cell.balanced = cell.balanced | ~isLarge;
      pending.pushIf(anyLane(~cell.balanced), cell);
    }
  }
}

/** Sets the anion and returns the gas. */
@inline function partitionAcid(cell: CellPair, anion: Ion, free: Lanes, uptake: Lanes): Lanes {
  const held = cell.saltIons[anion];
  const scale = (free + held) / (uptake + cell.ions[Ion.H]);
  cell.ions[anion] = greater(scale * uptake, held);
  return lesser(scale * cell.ions[Ion.H], free);
}

/** Shares nitrate and chloride between gas and solution at the present H⁺. */
@inline export function partitionAcids(cell: CellPair): void {
  cell.hydroxide = cell.waterProduct / cell.ions[Ion.H];
  cell.nitricGas = partitionAcid(cell, Ion.NO3, cell.freeNitrate, cell.nitricUptake);
  cell.hydrochloricGas = partitionAcid(cell, Ion.Cl, cell.freeChloride, cell.hydrochloricUptake);
}

/** Ammonium over ammonia gas, at the present H⁺. */
@inline export function ammoniumRatio(cell: CellPair, traits: i32): Lanes {
  return cell.ammoniaUptake * acidSeenByAmmonia(cell.ions[Ion.H], cell.waterProduct / cell.ions[Ion.H], traits);
}


@inline export function partitionAmmonia(cell: CellPair, traits: i32): void {
  const held = cell.saltIons[Ion.NH4];
  const least = leastFreeAmmonium(traits);
  const ratio = ammoniumRatio(cell, traits);
  const gas = (cell.freeAmmonia + held) / (ONE + ratio);
  cell.ions[Ion.NH4] = greater(gas * ratio, held + least);
  cell.ammoniaGas = lesser(gas, cell.freeAmmonia - least);
}
