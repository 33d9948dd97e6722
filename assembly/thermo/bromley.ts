// Mean activity coefficients in a mixture (Bromley 1973), as natural logarithms.
import { ElectrolyteRow, Ion, ION_CHARGE } from '../data/electrolytes';
import { all, clamp, HALF, Lanes, lesser, ONE, squareRoot, TINY } from '../simd/lanes';
import { CellPair, PairList } from '../solver/cell-pair';
import { BinaryTerm, coldness, MAX_IONIC_STRENGTH, setIonicStrength, updateBinaryTerms } from './kusik-meissner';

/** The model holds log₁₀ γ within ±5. */
const MAX_LN_GAMMA = 5.0 * Math.LN10;

/** z₊z₋(z₊ + z₋)²/4, for a pair with one doubly charged ion and with two. */
const ONE_DOUBLE = 4.5;
const TWO_DOUBLES = 16.0;

export function prepareActivity(cell: CellPair): void {
  const ratio = all(298.0) / cell.kelvin;
  cell.debyeSlope = all(0.511 * Math.LN10) * ratio * squareRoot(ratio);
  cell.coldness = coldness(cell);
}


@inline function measureIonicStrength(cell: CellPair): void {
  const n = cell.ions;
  const water = cell.water;
  const debyeSlope = cell.debyeSlope;
  const single = n[Ion.H] + n[Ion.Na] + (n[Ion.NH4] + n[Ion.K]) + (n[Ion.Cl] + n[Ion.NO3] + n[Ion.HSO4]);
  const double = n[Ion.SO4] + n[Ion.Ca] + n[Ion.Mg];
  const ionicAmount = lesser(HALF * single + (double + double), all(MAX_IONIC_STRENGTH) * water) + TINY;
  const perWater = ONE / water;
  cell.ionicAmount = ionicAmount;
  cell.perWater = perWater;
  cell.perIonicAmount = ONE / ionicAmount;
  cell.debyeTerm = debyeSlope * setIonicStrength(cell, ionicAmount * perWater);
}

// A pair's term, (ln γ⁰(T)/z + h)/(W·I), is gain times its binary term at 25 °C, plus offset.
@inline function pairGain(cell: CellPair): Lanes {
  return (ONE + cell.coldness) * cell.perIonicAmount;
}

@inline function pairOffset(cell: CellPair): Lanes {
  return (cell.debyeTerm - cell.coldness * cell.binary[BinaryTerm.temperature]) * cell.perIonicAmount;
}

/** A bisulfate's binary term is its chloride's plus this. */
@inline function bisulfateShift(cell: CellPair): Lanes {
  return cell.binary[BinaryTerm.HHSO4] - cell.binary[BinaryTerm.HCl];
}

/** Three binary terms, each times its weight. */
@inline function weigh(cell: CellPair, first: BinaryTerm, a: Lanes, second: BinaryTerm, b: Lanes, third: BinaryTerm, c: Lanes): Lanes {
  return cell.binary[first] * a + cell.binary[second] * b + cell.binary[third] * c;
}

@inline function mixMainGroup(cell: CellPair): void {
  const n = cell.ions;
  const sums = cell.mixing;
  const gain = pairGain(cell);
  const offset = pairOffset(cell);
  const shift = gain * bisulfateShift(cell);

  const chloride = n[Ion.Cl] + n[Ion.HSO4];
  const nitrate = n[Ion.NO3];
  const sulfate = all(ONE_DOUBLE) * n[Ion.SO4];
  const fromAnions = offset * (chloride + nitrate + sulfate) + shift * n[Ion.HSO4];
  sums[Ion.H] = fromAnions + gain * weigh(cell, BinaryTerm.HCl, chloride, BinaryTerm.HNO3, nitrate, BinaryTerm.H2SO4, sulfate);
  sums[Ion.Na] = fromAnions + gain * weigh(cell, BinaryTerm.NaCl, chloride, BinaryTerm.NaNO3, nitrate, BinaryTerm.Na2SO4, sulfate);
  sums[Ion.NH4] = fromAnions + gain * weigh(cell, BinaryTerm.NH4Cl, chloride, BinaryTerm.NH4NO3, nitrate, BinaryTerm.NH42SO4, sulfate);

  const h = n[Ion.H];
  const na = n[Ion.Na];
  const nh4 = n[Ion.NH4];
  const cations = h + na + nh4;
  const fromCations = offset * cations;
  const forChloride = fromCations + gain * weigh(cell, BinaryTerm.HCl, h, BinaryTerm.NaCl, na, BinaryTerm.NH4Cl, nh4);
  sums[Ion.Cl] = forChloride;
  sums[Ion.HSO4] = forChloride + shift * cations;
  sums[Ion.NO3] = fromCations + gain * weigh(cell, BinaryTerm.HNO3, h, BinaryTerm.NaNO3, na, BinaryTerm.NH4NO3, nh4);
  sums[Ion.SO4] = all(ONE_DOUBLE / 2.0) * (fromCations + gain * weigh(cell, BinaryTerm.H2SO4, h, BinaryTerm.Na2SO4, na, BinaryTerm.NH42SO4, nh4));
}

/** The model leaves out the bisulfates of Ca and Mg, and takes CaSO4's binary coefficient as one. */
@inline function mixCrustalGroup(cell: CellPair): void {
  const n = cell.ions;
  const terms = cell.binary;
  const gain = pairGain(cell);
  const offset = pairOffset(cell);
  const doubleGain = all(ONE_DOUBLE) * gain;
  const doubleOffset = all(ONE_DOUBLE) * offset;
  const kCl = gain * terms[BinaryTerm.KCl] + offset;
  const kNO3 = gain * terms[BinaryTerm.KNO3] + offset;
  const kHSO4 = kCl + gain * bisulfateShift(cell);
  const kSO4 = doubleGain * terms[BinaryTerm.K2SO4] + doubleOffset;
  const caCl = doubleGain * terms[BinaryTerm.CaCl2] + doubleOffset;
  const caNO3 = doubleGain * terms[BinaryTerm.CaNO32] + doubleOffset;
  const caSO4 = all(TWO_DOUBLES) * cell.debyeTerm * cell.perIonicAmount;
  const mgCl = doubleGain * terms[BinaryTerm.MgCl2] + doubleOffset;
  const mgNO3 = doubleGain * terms[BinaryTerm.MgNO32] + doubleOffset;
  const mgSO4 = all(TWO_DOUBLES) * (gain * terms[BinaryTerm.MgSO4] + offset);
  const forK = kCl * n[Ion.Cl] + kNO3 * n[Ion.NO3] + (kSO4 * n[Ion.SO4] + kHSO4 * n[Ion.HSO4]);
  const forCa = HALF * (caCl * n[Ion.Cl] + caNO3 * n[Ion.NO3] + caSO4 * n[Ion.SO4]);
  const forMg = HALF * (mgCl * n[Ion.Cl] + mgNO3 * n[Ion.NO3] + mgSO4 * n[Ion.SO4]);
  const forCl = kCl * n[Ion.K] + caCl * n[Ion.Ca] + mgCl * n[Ion.Mg];
  const forNO3 = kNO3 * n[Ion.K] + caNO3 * n[Ion.Ca] + mgNO3 * n[Ion.Mg];
  const forSO4 = HALF * (kSO4 * n[Ion.K] + caSO4 * n[Ion.Ca] + mgSO4 * n[Ion.Mg]);
  const sums = cell.crustalMixing;
  sums[Ion.HSO4] = kHSO4 * n[Ion.K];
  sums[Ion.Cl] = forCl;
  sums[Ion.NO3] = forNO3;
  sums[Ion.SO4] = forSO4;
  cell.mixing[Ion.K] = forK;
  cell.mixing[Ion.Ca] = forCa;
  cell.mixing[Ion.Mg] = forMg;
}

/** Brings the coefficients up to date with `ions` and `water`; those of Ca, K and Mg salts only if asked. */
export function updateActivity(pairs: PairList, withCrustal: bool): void {
  for (const cell of pairs) measureIonicStrength(cell);
  updateBinaryTerms(pairs, withCrustal);
  for (const cell of pairs) mixMainGroup(cell);
  if (withCrustal) for (const cell of pairs) mixCrustalGroup(cell);
}


@inline function unboundedLnGamma(cell: CellPair, cation: Ion, anion: Ion, cationCharge: f64, anionCharge: f64): Lanes {
  const sums = cell.mixing[cation] + (cation >= Ion.Ca ? cell.crustalMixing : cell.mixing)[anion];
  return all(cationCharge * anionCharge) * (sums * all(1.0 / (cationCharge + anionCharge)) - cell.debyeTerm);
}


@inline function bounded(lnGamma: Lanes): Lanes {
  return clamp(lnGamma, all(-MAX_LN_GAMMA), all(MAX_LN_GAMMA));
}

/** For H, Na or NH4 with any anion. With constant ions this folds to a few instructions. */
@inline export function lnPairGamma(cell: CellPair, cation: Ion, anion: Ion): Lanes {
  return bounded(unboundedLnGamma(cell, cation, anion, 1.0, anion == Ion.SO4 ? 2.0 : 1.0));
}


@inline export function lnGamma(cell: CellPair, salt: ElectrolyteRow): Lanes {
  const main = unboundedLnGamma(cell, salt.cation, salt.anion, ION_CHARGE[salt.cation], -ION_CHARGE[salt.anion]);
  if (!salt.alsoBisulfate) return bounded(main);
  return bounded(all(0.6) * main + all(0.4) * unboundedLnGamma(cell, Ion.NH4, Ion.HSO4, 1.0, 1.0));
}
