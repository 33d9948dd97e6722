// Mean activity coefficients in a mixture (Bromley 1973), as natural logarithms.
import { ElectrolyteRow, Ion, ION_CHARGE } from '../data/electrolytes';
import { all, clamp, HALF, Lanes, lesser, ONE, squareRoot, TINY, TWO } from '../simd/lanes';
import { CellPair, PairList } from '../solver/cell-pair';
import { BinaryTerm, coldness, MAX_IONIC_STRENGTH, updateBinaryTerms } from './kusik-meissner';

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
  const ionicStrength = ionicAmount * cell.perWater;
  const root = squareRoot(ionicStrength);
  cell.ionicStrength = ionicStrength;
  cell.rootIonicStrength = root;
  cell.perIonicAmount = ONE / ionicAmount;
  cell.debyeTerm = (cell.debyeSlope * root) / (ONE + root);
}

// A pair's term is (ln γ⁰(T)/z + h)/(W·I) = gain · (its binary term) + offset.
@inline function pairGain(cell: CellPair): Lanes {
  return (ONE + cell.coldness) * cell.perIonicAmount;
}


@inline function pairOffset(cell: CellPair): Lanes {
  return (cell.debyeTerm - cell.coldness * cell.binary[BinaryTerm.temperature]) * cell.perIonicAmount;
}

/** A bisulfate's term is its chloride's plus this. */
@inline function bisulfateShift(cell: CellPair): Lanes {
  return pairGain(cell) * (cell.binary[BinaryTerm.HHSO4] - cell.binary[BinaryTerm.HCl]);
}

/** Adds the pairs of one singly charged cation to its own sum and to its group's sums for the anions. */
@inline function mixMonovalent(
  cell: CellPair,
  cation: Ion,
  chlorideTerm: i32,
  nitrateTerm: i32,
  sulfateTerm: i32,
  first: bool,
): void {
  const gain = pairGain(cell);
  const offset = pairOffset(cell);
  const chloride = gain * cell.binary[chlorideTerm] + offset;
  const nitrate = gain * cell.binary[nitrateTerm] + offset;
  const sulfate = all(ONE_DOUBLE) * (gain * cell.binary[sulfateTerm] + offset);
  const bisulfate = chloride + bisulfateShift(cell);
  const n = cell.ions;
  const amount = n[cation];
  const anions = cation == Ion.K ? cell.crustalMixing : cell.mixing;
  cell.mixing[cation] = chloride * n[Ion.Cl] + nitrate * n[Ion.NO3] + (sulfate * n[Ion.SO4] + bisulfate * n[Ion.HSO4]);
  anions[Ion.Cl] = first ? chloride * amount : anions[Ion.Cl] + chloride * amount;
  anions[Ion.NO3] = first ? nitrate * amount : anions[Ion.NO3] + nitrate * amount;
  anions[Ion.SO4] = first ? HALF * sulfate * amount : anions[Ion.SO4] + HALF * sulfate * amount;
  anions[Ion.HSO4] = first ? bisulfate * amount : anions[Ion.HSO4] + bisulfate * amount;
}

/** The same for Ca or Mg, whose bisulfates the model leaves out. */
@inline function mixDivalent(
  cell: CellPair,
  cation: Ion,
  chlorideTerm: i32,
  nitrateTerm: i32,
  sulfatePair: Lanes,
): void {
  const gain = pairGain(cell);
  const offset = pairOffset(cell);
  const chloride = all(ONE_DOUBLE) * (gain * cell.binary[chlorideTerm] + offset);
  const nitrate = all(ONE_DOUBLE) * (gain * cell.binary[nitrateTerm] + offset);
  const sulfate = all(TWO_DOUBLES) * sulfatePair;
  const n = cell.ions;
  const amount = n[cation];
  const anions = cell.crustalMixing;
  cell.mixing[cation] = HALF * (chloride * n[Ion.Cl] + nitrate * n[Ion.NO3] + sulfate * n[Ion.SO4]);
  anions[Ion.Cl] = anions[Ion.Cl] + chloride * amount;
  anions[Ion.NO3] = anions[Ion.NO3] + nitrate * amount;
  anions[Ion.SO4] = anions[Ion.SO4] + HALF * sulfate * amount;
}

export function updateCrustalActivity(pairs: PairList): void {
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    mixMonovalent(cell, Ion.K, BinaryTerm.KCl, BinaryTerm.KNO3, BinaryTerm.K2SO4, true);
    // CaSO4's binary coefficient is one at every temperature.
    mixDivalent(cell, Ion.Ca, BinaryTerm.CaCl2, BinaryTerm.CaNO32, cell.debyeTerm * cell.perIonicAmount);
    mixDivalent(
      cell,
      Ion.Mg,
      BinaryTerm.MgCl2,
      BinaryTerm.MgNO32,
      pairGain(cell) * cell.binary[BinaryTerm.MgSO4] + pairOffset(cell),
    );
  }
}

/** Brings the coefficients up to date with `ions` and `water`; those of Ca, K and Mg salts only if asked. */
export function updateActivity(pairs: PairList, withCrustal: bool): void {
  for (let index = 0; index < pairs.length; index++) measureIonicStrength(pairs[index]);
  updateBinaryTerms(pairs, withCrustal);
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    mixMonovalent(cell, Ion.H, BinaryTerm.HCl, BinaryTerm.HNO3, BinaryTerm.H2SO4, true);
    mixMonovalent(cell, Ion.Na, BinaryTerm.NaCl, BinaryTerm.NaNO3, BinaryTerm.Na2SO4, false);
    mixMonovalent(cell, Ion.NH4, BinaryTerm.NH4Cl, BinaryTerm.NH4NO3, BinaryTerm.NH42SO4, false);
  }
  if (withCrustal) updateCrustalActivity(pairs);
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
