// Acidic sulfate: the bisulfate equilibrium sets the solution, and the gases follow it.
import { Ion } from '../data/electrolytes';
import { HYDROCHLORIC_UPTAKE, NITRIC_UPTAKE } from '../data/reactions';
import { Trait } from '../data/regime';
import { Input, Output } from '../layout';
import { all, ONE, ZERO } from '../simd/lanes';
import {
  acidUptake,
  ammoniaUptake,
  bisulfateConstant,
  FIRST_BISULFATE_CONSTANT,
  formBisulfate,
  unbound,
  waterProduct,
} from '../thermo/equilibria';
import { CellPair, PairList } from './cell-pair';
import { balanceCharge, hydrogenOf, partitionAcids, settleHydrogen } from './charge-balance';
import { Subcase } from './subcase';
import { put } from './wet-state';


@inline function speciate(cell: CellPair): void {
  const salts = cell.saltIons;
  cell.ions[Ion.NH4] = salts[Ion.NH4];
  formBisulfate(cell, salts[Ion.H] + salts[Ion.HSO4], salts[Ion.SO4] + salts[Ion.HSO4], cell.bisulfateConstant);
}

export function startSulfateRich(cell: CellPair): void {
  cell.water = cell.saltWater;
  cell.bisulfateConstant = all(FIRST_BISULFATE_CONSTANT) * cell.water;
  speciate(cell);
}

export function fixSulfateRichConstants(pairs: PairList): void {
  for (let index = 0; index < pairs.length; index++) pairs[index].bisulfateConstant = bisulfateConstant(pairs[index]);
}

export function speciateSulfateRich(pairs: PairList): void {
  for (let index = 0; index < pairs.length; index++) speciate(pairs[index]);
}

/** Ammonia that no salt took joins in, so it can also be taken up. */
function evaporateAmmonia(cell: CellPair, traits: i32): void {
  const ammonium = cell.ions[Ion.NH4];
  const ammonia = ammonium + cell.leftover[Input.NH3];
  const protons = ammonium + cell.ions[Ion.H];
  const constant = ONE / ammoniaUptake(cell, traits);
  const acid = unbound(protons, ammonia, constant);
  const scale = ammonia / (acid + constant);
  cell.ions[Ion.NH4] = scale * acid;
  put(cell, Output.NH3_g, scale * constant);
  cell.ions[Ion.H] = acid;
}

/** At fixed water and activity coefficients, HNO3 and HCl dissolve together; then ammonia evaporates. */
export function exchangeGases(pairs: PairList, subcase: Subcase): void {
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    cell.waterProduct = waterProduct(cell);
    cell.nitricUptake = acidUptake(cell, NITRIC_UPTAKE, Ion.NO3);
    cell.hydrochloricUptake = acidUptake(cell, HYDROCHLORIC_UPTAKE, Ion.Cl);
    cell.ammoniaUptake = ZERO;
    cell.fixedAcid = cell.ions[Ion.H];
  }
  balanceCharge(pairs, 0);
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    partitionAcids(cell, hydrogenOf(cell, cell.ions[Ion.H], 0));
    put(cell, Output.HNO3_g, cell.nitricGas);
    put(cell, Output.HCl_g, cell.hydrochloricGas);
    if (!subcase.has(Trait.involatileAmmonia)) evaporateAmmonia(cell, subcase.traits);
    settleHydrogen(cell, 0);
  }
}
