// Mean activity coefficients in a mixture (Bromley 1973), as natural logarithms.
import { ElectrolyteRow, Ion, ION_CHARGE } from '../data/electrolytes';
import { all, clamp, HALF, Lanes, lesser, ONE, squareRoot, TINY, TWO } from '../simd/lanes';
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
  const single = n[Ion.H] + n[Ion.Na] + (n[Ion.NH4] + n[Ion.K]) + (n[Ion.Cl] + n[Ion.NO3] + n[Ion.HSO4]);
  const double = n[Ion.SO4] + n[Ion.Ca] + n[Ion.Mg];
  const ionicAmount = lesser(HALF * single + TWO * double, all(MAX_IONIC_STRENGTH) * cell.water) + TINY;
  cell.ionicAmount = ionicAmount;
  cell.perWater = ONE / cell.water;
  setIonicStrength(cell, ionicAmount * cell.perWater);
  cell.perIonicAmount = ONE / ionicAmount;
  cell.debyeTerm = cell.debyeSlope * cell.rootShare;
}

/** A pair's (ln γ⁰(T)/z + h)/(W·I), which is linear in its binary term. */
@inline function pairTerm(cell: CellPair, term: BinaryTerm): Lanes {
  return cell.pairGain * cell.binary[term] + cell.pairOffset;
}


@inline function correctForTemperature(cell: CellPair): void {
  cell.pairGain = (ONE + cell.coldness) * cell.perIonicAmount;
  cell.pairOffset = (cell.debyeTerm - cell.coldness * cell.binary[BinaryTerm.temperature]) * cell.perIonicAmount;
}

/** A bisulfate's term is its chloride's plus this. */
@inline function bisulfateShift(cell: CellPair): Lanes {
  return cell.pairGain * (cell.binary[BinaryTerm.HHSO4] - cell.binary[BinaryTerm.HCl]);
}

/** Every load comes before every store here, so that the compiler reads each value once. */
@inline function mixMainGroup(cell: CellPair): void {
  const n = cell.ions;
  const shift = bisulfateShift(cell);
  const hCl = pairTerm(cell, BinaryTerm.HCl);
  const naCl = pairTerm(cell, BinaryTerm.NaCl);
  const nh4Cl = pairTerm(cell, BinaryTerm.NH4Cl);
  const hNO3 = pairTerm(cell, BinaryTerm.HNO3);
  const naNO3 = pairTerm(cell, BinaryTerm.NaNO3);
  const nh4NO3 = pairTerm(cell, BinaryTerm.NH4NO3);
  const hSO4 = pairTerm(cell, BinaryTerm.H2SO4);
  const naSO4 = pairTerm(cell, BinaryTerm.Na2SO4);
  const nh4SO4 = pairTerm(cell, BinaryTerm.NH42SO4);
  const likeChloride = n[Ion.Cl] + n[Ion.HSO4];
  const sulfate = all(ONE_DOUBLE) * n[Ion.SO4];
  const fromShift = shift * n[Ion.HSO4];
  const forH = hCl * likeChloride + hNO3 * n[Ion.NO3] + (hSO4 * sulfate + fromShift);
  const forNa = naCl * likeChloride + naNO3 * n[Ion.NO3] + (naSO4 * sulfate + fromShift);
  const forNH4 = nh4Cl * likeChloride + nh4NO3 * n[Ion.NO3] + (nh4SO4 * sulfate + fromShift);
  const forCl = hCl * n[Ion.H] + naCl * n[Ion.Na] + nh4Cl * n[Ion.NH4];
  const forNO3 = hNO3 * n[Ion.H] + naNO3 * n[Ion.Na] + nh4NO3 * n[Ion.NH4];
  const forSO4 = all(ONE_DOUBLE / 2.0) * (hSO4 * n[Ion.H] + naSO4 * n[Ion.Na] + nh4SO4 * n[Ion.NH4]);
  const forHSO4 = forCl + shift * (n[Ion.H] + n[Ion.Na] + n[Ion.NH4]);
  const sums = cell.mixing;
  sums[Ion.H] = forH;
  sums[Ion.Na] = forNa;
  sums[Ion.NH4] = forNH4;
  sums[Ion.Cl] = forCl;
  sums[Ion.NO3] = forNO3;
  sums[Ion.SO4] = forSO4;
  sums[Ion.HSO4] = forHSO4;
}

/** The model leaves out the bisulfates of Ca and Mg, and takes CaSO4's binary coefficient as one. */
@inline function mixCrustalGroup(cell: CellPair): void {
  const n = cell.ions;
  const kCl = pairTerm(cell, BinaryTerm.KCl);
  const kNO3 = pairTerm(cell, BinaryTerm.KNO3);
  const kHSO4 = kCl + bisulfateShift(cell);
  const kSO4 = all(ONE_DOUBLE) * pairTerm(cell, BinaryTerm.K2SO4);
  const caCl = all(ONE_DOUBLE) * pairTerm(cell, BinaryTerm.CaCl2);
  const caNO3 = all(ONE_DOUBLE) * pairTerm(cell, BinaryTerm.CaNO32);
  const caSO4 = all(TWO_DOUBLES) * cell.debyeTerm * cell.perIonicAmount;
  const mgCl = all(ONE_DOUBLE) * pairTerm(cell, BinaryTerm.MgCl2);
  const mgNO3 = all(ONE_DOUBLE) * pairTerm(cell, BinaryTerm.MgNO32);
  const mgSO4 = all(TWO_DOUBLES) * pairTerm(cell, BinaryTerm.MgSO4);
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
  for (const cell of pairs) {
    correctForTemperature(cell);
    mixMainGroup(cell);
  }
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
