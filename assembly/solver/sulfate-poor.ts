// The forward problem where sulfate is neutralised, and ammonia, nitrate and chloride move together.
import { Electrolyte, Ion } from '../data/electrolytes';
import { HYDROCHLORIC_UPTAKE, NITRIC_UPTAKE } from '../data/reactions';
import { bit, Trait } from '../data/regime';
import { Input, Output } from '../layout';
import { all, greater, Lanes, lesser, ONE, TINY, ZERO } from '../simd/lanes';
import { acidUptake, ammoniaUptake, bisulfateConstant, formBisulfate, waterProduct } from '../thermo/equilibria';
import { CellPair, PairList } from './cell-pair';
import { ammoniumRatio, balanceCharge, partitionAcids, partitionAmmonia } from './charge-balance';
import { approachSaturation } from './dissolution';
import { NO_LIMIT, precipitate } from './gas-solids';
import { Subcase } from './subcase';
import { blend } from './wet-state';

/** mol/kg */
const FIRST_HYDROGEN = 2e-3;
/** The next sweep refines H⁺ again, and a step of this size leaves an error of under a millionth. */
const LAST_HYDROGEN_STEP = 0.02;
/** Newton steps that saturate a late salt to rounding. */
const LATE_SALT_STEPS = 6;

/** Free ammonium pairs with free nitrate, then with free chloride, and those pairs hold water. */
@inline function updateWater(cell: CellPair): void {
  const ammonium = greater(cell.ions[Ion.NH4] - cell.saltIons[Ion.NH4], ZERO);
  const nitrate = lesser(ammonium, cell.ions[Ion.NO3] - cell.saltIons[Ion.NO3]);
  const chloride = lesser(ammonium - nitrate, cell.ions[Ion.Cl] - cell.saltIons[Ion.Cl]);
  cell.dissolved[Electrolyte.NH4NO3] = nitrate;
  cell.dissolved[Electrolyte.NH4Cl] = chloride;
  cell.water =
    cell.saltWater + nitrate * cell.waterPerMole[Electrolyte.NH4NO3] + chloride * cell.waterPerMole[Electrolyte.NH4Cl];
}

export function startSulfatePoor(cell: CellPair): void {
  const nitrate = lesser(cell.freeAmmonia, cell.freeNitrate) * all(START_N);
  const chloride = lesser(cell.freeAmmonia - nitrate, cell.freeChloride) * all(START_C);
  const ions = cell.ions;
  ions[Ion.NH4] = ions[Ion.NH4] + nitrate + chloride;
  ions[Ion.NO3] = ions[Ion.NO3] + nitrate;
  ions[Ion.Cl] = ions[Ion.Cl] + chloride;
  updateWater(cell);
  ions[Ion.H] = all(FIRST_HYDROGEN) * cell.water;
}
const START_N = 0.5;
const START_C = 0.5;

/** The free amount over its gas, given ion over gas. The ions of salts are not free. */
@inline function freeOverGas(cell: CellPair, ion: Ion, ionOverGas: Lanes): Lanes {
  return ONE + (ionOverGas * greater(cell.ions[ion] - cell.saltIons[ion], ZERO)) / (cell.ions[ion] + TINY);
}

/** Limits on gas products become limits on free amounts, by how the present solution shares them. */
function precipitateBesideSolution(cell: CellPair, subcase: Subcase): void {
  const perHydrogen = ONE / cell.ions[Ion.H];
  const isVolatile = subcase.has(Trait.volatileSulfateAmmonia);
  const ratio = ammoniumRatio(cell, subcase.traits);
  const ammonia = isVolatile ? ONE + ratio : freeOverGas(cell, Ion.NH4, ratio);
  const chlorideLimit =
    cell.chlorideSublimation * ammonia * freeOverGas(cell, Ion.Cl, cell.hydrochloricUptake * perHydrogen);
  let nitrateLimit = all(NO_LIMIT);
  if (subcase.gasSolids & bit(Electrolyte.NH4NO3)) {
    nitrateLimit = cell.nitrateSublimation * ammonia * freeOverGas(cell, Ion.NO3, cell.nitricUptake * perHydrogen);
  }
  const fromSalts = isVolatile ? cell.saltIons[Ion.NH4] : ZERO;
  const left = cell.leftover;
  precipitate(cell, left[Input.NH3] + fromSalts, left[Input.NO3], left[Input.Cl], nitrateLimit, chlorideLimit);
  cell.freeAmmonia = cell.freeAmmonia - fromSalts;
}

export function sweepSulfatePoor(pairs: PairList, subcase: Subcase): void {
  const traits = subcase.traits;
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    cell.waterProduct = waterProduct(cell);
    cell.ammoniaUptake = ammoniaUptake(cell, traits);
    cell.nitricUptake = acidUptake(cell, NITRIC_UPTAKE, Ion.NO3);
    cell.hydrochloricUptake = acidUptake(cell, HYDROCHLORIC_UPTAKE, Ion.Cl);
    if (traits & Trait.bisulfateInBalance) cell.bisulfateConstant = bisulfateConstant(cell);
  }
  if (subcase.gasSolids)
    for (let index = 0; index < pairs.length; index++) precipitateBesideSolution(pairs[index], subcase);
  balanceCharge(pairs, traits, LAST_HYDROGEN_STEP);
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    partitionAcids(cell);
    partitionAmmonia(cell, traits);
    if (traits & Trait.bisulfateInBalance) {
      const scale = cell.saltIons[Ion.SO4] / (cell.bisulfateConstant + cell.ions[Ion.H]);
      cell.ions[Ion.SO4] = scale * cell.bisulfateConstant;
      cell.ions[Ion.HSO4] = scale * cell.ions[Ion.H];
    }
    updateWater(cell);
  }
}

/** The model's last steps, at fixed water and activity coefficients: late Na2SO4, then bisulfate. */
export function finishSulfatePoor(cell: CellPair, subcase: Subcase): void {
  if (subcase.lateSodiumSulfate) {
    const sulfate = cell.ions[Ion.SO4];
    for (let step = 0; step < LATE_SALT_STEPS; step++) {
      approachSaturation(cell, Electrolyte.Na2SO4);
      const dissolved = cell.dissolved[Electrolyte.Na2SO4];
      cell.ions[Ion.Na] = dissolved + dissolved;
      cell.ions[Ion.SO4] = sulfate + dissolved;
    }
  }
  if (!subcase.has(Trait.bisulfateInBalance))
    formBisulfate(cell, cell.ions[Ion.H], cell.ions[Ion.SO4], bisulfateConstant(cell));
  blend(cell, Output.NH3_g, cell.ammoniaGas);
  blend(cell, Output.HNO3_g, cell.nitricGas);
  blend(cell, Output.HCl_g, cell.hydrochloricGas);
  blend(cell, Output.NH4NO3_s, cell.nitrateSolid);
  blend(cell, Output.NH4Cl_s, cell.chlorideSolid);
}
