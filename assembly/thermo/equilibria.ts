// Each equilibrium as a ratio of amounts per m³ of air, at the cell's water and activity coefficients.
import { Ion } from '../data/electrolytes';
import { AMMONIA_BASE, AMMONIA_UPTAKE, BISULFATE, Equilibrium } from '../data/reactions';
import { Trait } from '../data/regime';
import { Lanes, ONE, TWO, all, ZERO } from '../simd/lanes';
import { exp, positiveRoot } from '../simd/math';
import { CellPair } from '../solver/cell-pair';
import { lnPairGamma } from './bromley';
import { lnConstant, waterActivity } from './temperature';

/** H⁺·OH⁻ */
@inline export function waterProduct(cell: CellPair): Lanes {
  return cell.waterConstant * cell.water * cell.water;
}

/** The first H⁺·SO4²⁻/HSO4⁻ in mol/kg: the constant with every γ at 0.1, where the original starts. */
export const FIRST_BISULFATE_CONSTANT = 0.1;

/** H⁺·SO4²⁻/HSO4⁻ */
@inline export function bisulfateConstant(cell: CellPair): Lanes {
  const lnActivity = TWO * lnPairGamma(cell, Ion.H, Ion.HSO4) - all(3.0) * lnPairGamma(cell, Ion.H, Ion.SO4);
  return cell.water * exp(lnConstant(cell, BISULFATE) + lnActivity);
}

/** H⁺·anion/(undissociated acid) */
@inline export function acidConstant(cell: CellPair, reaction: Equilibrium, anion: Ion): Lanes {
  return cell.water * exp(lnConstant(cell, reaction) - TWO * lnPairGamma(cell, Ion.H, anion));
}

/** H⁺·anion/(acid gas) */
@inline export function acidUptake(cell: CellPair, reaction: Equilibrium, anion: Ion): Lanes {
  return cell.molarVolume * cell.water * acidConstant(cell, reaction, anion);
}

/** γ(H⁺)/γ(NH4⁺), from two mean coefficients that share an anion. */
@inline function lnProtonOverAmmonium(cell: CellPair, anion: Ion): Lanes {
  return TWO * (lnPairGamma(cell, Ion.H, anion) - lnPairGamma(cell, Ion.NH4, anion));
}

/** NH4⁺/(H⁺·NH3 gas) */
@inline export function ammoniaUptake(cell: CellPair, traits: i32): Lanes {
  let lnActivity = ZERO;
  if (traits & Trait.bisulfateAmmoniaRatio) lnActivity = lnProtonOverAmmonium(cell, Ion.HSO4);
  else if (!(traits & Trait.idealAmmoniaRatio)) lnActivity = lnProtonOverAmmonium(cell, Ion.NO3);
  const uptake = cell.molarVolume * exp(lnConstant(cell, AMMONIA_UPTAKE) + lnActivity);
  return traits & Trait.ammoniaUptakeOverHumidity ? uptake / waterActivity(cell) : uptake;
}

/** NH4⁺·OH⁻/NH3(aq) */
@inline export function ammoniaBaseConstant(cell: CellPair): Lanes {
  return cell.water * waterActivity(cell) * exp(lnConstant(cell, AMMONIA_BASE) + lnProtonOverAmmonium(cell, Ion.HSO4));
}

/** What stays free of `amount` when it binds one to one with `partner`, and free·free/bound is `constant`. */
@inline export function unbound(amount: Lanes, partner: Lanes, constant: Lanes): Lanes {
  return positiveRoot(ONE, partner - amount + constant, constant * amount);
}

/** Shares `sulfate` between SO4²⁻ and HSO4⁻ at the present H⁺. */
@inline export function partitionSulfate(cell: CellPair, sulfate: Lanes, constant: Lanes): void {
  const scale = sulfate / (cell.ions[Ion.H] + constant);
  cell.ions[Ion.SO4] = scale * constant;
  cell.ions[Ion.HSO4] = scale * cell.ions[Ion.H];
}

/** Shares `protons` and `sulfate` among H⁺, SO4²⁻ and HSO4⁻. */
@inline export function formBisulfate(cell: CellPair, protons: Lanes, sulfate: Lanes, constant: Lanes): void {
  cell.ions[Ion.H] = unbound(protons, sulfate, constant);
  partitionSulfate(cell, sulfate, constant);
}
