// NH4NO3 and NH4Cl, which precipitate from the gases.
import { CHLORIDE_SUBLIMATION, NITRATE_SUBLIMATION, NITRATE_SUBLIMATION_CRUSTAL } from '../data/reactions';
import { Trait } from '../data/regime';
import { all, choose, greater, Lanes, lesser, ONE, TINY, ZERO } from '../simd/lanes';
import { exp, positiveRoot } from '../simd/math';
import { lnConstant } from '../thermo/temperature';
import { CellPair } from './cell-pair';

/** A gas product, (mol/m³)², that no cell reaches. */
export const NO_LIMIT = 1e30;

export function prepareGasSolids(cell: CellPair, traits: i32): void {
  const nitrate = traits & Trait.crustal ? NITRATE_SUBLIMATION_CRUSTAL : NITRATE_SUBLIMATION;
  const perVolumeSquared = ONE / (cell.molarVolume * cell.molarVolume);
  cell.nitrateSublimation = exp(lnConstant(cell, nitrate)) * perVolumeSquared;
  cell.chlorideSublimation = exp(lnConstant(cell, CHLORIDE_SUBLIMATION)) * perVolumeSquared;
}

/**
 * Precipitates both salts until free ammonia times each free acid is within its limit, and sets
 * the three free amounts and the two solids.
 */
export function precipitate(
  cell: CellPair,
  ammonia: Lanes,
  nitrate: Lanes,
  chloride: Lanes,
  nitrateLimit: Lanes,
  chlorideLimit: Lanes,
): void {
  // Of the four cases (no salt, either, both), the true one leaves the least ammonia.
  const either = lesser(
    positiveRoot(ONE, nitrate - ammonia, nitrateLimit),
    positiveRoot(ONE, chloride - ammonia, chlorideLimit),
  );
  const both = positiveRoot(ONE, nitrate + chloride - ammonia, nitrateLimit + chlorideLimit);
  const freeAmmonia = lesser(ammonia, lesser(either, both));
  const perAmmonia = ONE / (freeAmmonia + TINY);
  const freeNitrate = lesser(nitrate, nitrateLimit * perAmmonia);
  const freeChloride = lesser(chloride, chlorideLimit * perAmmonia);

  // Each solid is a difference. Taking it from the scarcer component keeps both balances to rounding.
  const taken = ammonia - freeAmmonia;
  const nearly = all(1.0 + 1e-14);
  const limitsNitrate = (nitrate > ammonia) & (nitrate * nearly > nitrateLimit * perAmmonia);
  const limitsChloride = (chloride > ammonia) & (chloride * nearly > chlorideLimit * perAmmonia);
  const chlorideSolid = lesser(chloride - freeChloride, ammonia);
  const nitrateSolid = choose(limitsNitrate, greater(taken - chlorideSolid, ZERO), nitrate - freeNitrate);
  cell.nitrateSolid = nitrateSolid;
  cell.chlorideSolid = choose(limitsChloride, greater(taken - nitrateSolid, ZERO), chlorideSolid);
  cell.freeAmmonia = freeAmmonia;
  cell.freeNitrate = freeNitrate;
  cell.freeChloride = freeChloride;
}
