// The forward problem where sulfate is neutralised, and ammonia, nitrate and chloride move together.
import { Electrolyte, Ion } from '../data/electrolytes';
import { HYDROCHLORIC_UPTAKE, NITRIC_UPTAKE } from '../data/reactions';
import { GAS_SOLIDS, Trait } from '../data/regime';
import { Input, Output } from '../layout';
import { all, greater, lesser, Mask, ZERO } from '../simd/lanes';
import {
  acidUptake,
  ammoniaUptake,
  bisulfateConstant,
  formBisulfate,
  partitionSulfate,
  waterProduct,
} from '../thermo/equilibria';
import { CellPair, PairList } from './cell-pair';
import { balanceCharge, hydrogenOf, partitionAcids, partitionAmmonia, settleHydrogen } from './charge-balance';
import { approachSaturation } from './dissolution';
import { precipitateBesideSolution } from './gas-solids';
import { Subcase } from './subcase';
import { blend } from './wet-state';

/** mol/kg */
const FIRST_HYDROGEN = 2e-3;
/** Newton steps that saturate a late salt to rounding. */
const LATE_SALT_STEPS = 6;

/** Free ammonium pairs with free nitrate, then with free chloride, and those pairs hold water. */
@inline export function updateWater(cell: CellPair): void {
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
const START_N = 1.0;
const START_C = 0.5;

export function speciateSulfatePoor(pairs: PairList, subcase: Subcase): void {
  const traits = subcase.traits;
  balanceCharge(pairs, traits);
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    const hydrogen = hydrogenOf(cell, cell.ions[Ion.H], traits);
    if (traits & GAS_SOLIDS) precipitateBesideSolution(cell, cell.ions[Ion.H], hydrogen, traits);
    partitionAcids(cell, hydrogen);
    cell.ammoniaGas = partitionAmmonia(cell, traits);
    if (traits & Trait.bisulfateInBalance) partitionSulfate(cell, cell.saltIons[Ion.SO4], cell.bisulfateConstant);
  }
}

export function fixSulfatePoorConstants(pairs: PairList, subcase: Subcase): void {
  const traits = subcase.traits;
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    cell.waterProduct = waterProduct(cell);
    cell.ammoniaUptake = ammoniaUptake(cell, traits);
    cell.nitricUptake = acidUptake(cell, NITRIC_UPTAKE, Ion.NO3);
    cell.hydrochloricUptake = acidUptake(cell, HYDROCHLORIC_UPTAKE, Ion.Cl);
    if (traits & Trait.bisulfateInBalance) cell.bisulfateConstant = bisulfateConstant(cell);
  }
}

/** mol/m³. The original measures a solution's uptake of acid by this much chloride, of at least a trace. */
const LEAST_DISSOLVED_CHLORIDE = 1e-11;
const TRACE_CHLORIDE = 1e-10;

/** A cell with less than a trace of chloride is judged by what a trace would do. */
export function takesUpAcid(cell: CellPair): Mask {
  const uptake = cell.hydrochloricUptake;
  const chloride = cell.freeChloride + greater(all(TRACE_CHLORIDE) - cell.totals[Input.Cl], ZERO);
  return chloride * uptake > all(LEAST_DISSOLVED_CHLORIDE) * (uptake + cell.ions[Ion.H]);
}

/** The model's last steps, at fixed water and activity coefficients: late Na2SO4, then bisulfate. */
export function finishSulfatePoor(cell: CellPair, subcase: Subcase): void {
  settleHydrogen(cell, subcase.traits);
  if (subcase.has(Trait.lateSodiumSulfate)) {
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
