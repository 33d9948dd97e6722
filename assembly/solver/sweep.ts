// The map whose fixed point is a subcase's solution: from a solution to the one in equilibrium with
// its water and activity coefficients. A sweep depends on nothing that changes but the unknowns.
import { ION_COUNT } from '../data/electrolytes';
import { Input, Setting } from '../layout';
import { isOn } from '../settings';
import { all, ZERO } from '../simd/lanes';
import { updateActivity } from '../thermo/bromley';
import { CellPair, PairList } from './cell-pair';
import { ROUGH_ACID_STEP } from './charge-balance';
import { adjustSolids, collectSalts, dissolveAll, vanishingWater } from './dissolution';
import { dissolveLeftovers, fixReverseConstants, speciateReverse, startReverse } from './reverse';
import { Method, Subcase } from './subcase';
import { fixSulfatePoorConstants, speciateSulfatePoor, startSulfatePoor, updateWater } from './sulfate-poor';
import { fixSulfateRichConstants, speciateSulfateRich, startSulfateRich } from './sulfate-rich';

/** The first guess. It has every salt dissolved, so the iteration meets the wettest root first. */
export function startSolution(cell: CellPair, subcase: Subcase): void {
  cell.freeAmmonia = cell.leftover[Input.NH3];
  cell.freeNitrate = cell.leftover[Input.NO3];
  cell.freeChloride = cell.leftover[Input.Cl];
  cell.fixedAcid = cell.nitrateSolid = cell.chlorideSolid = ZERO;
  cell.aqueousAmmonia = cell.aqueousNitric = cell.aqueousHydrochloric = ZERO;
  cell.lastAcidStep = all(ROUGH_ACID_STEP);
  dissolveAll(cell, subcase);
  if (subcase.method == Method.reverseSulfatePoor) dissolveLeftovers(cell);
  collectSalts(cell, subcase);
  for (let ion = 0; ion < ION_COUNT; ion++) cell.ions[ion] = cell.saltIons[ion];
  cell.dryWater = vanishingWater(cell, subcase);

  if (subcase.method == Method.sulfatePoor) startSulfatePoor(cell);
  else if (subcase.method == Method.sulfateRich) startSulfateRich(cell);
  else startReverse(cell);
}

/** Shares the dissolved salts' ions and the gases among species, at fixed water and activity coefficients. */
export function speciate(pairs: PairList, subcase: Subcase): void {
  if (subcase.method == Method.sulfatePoor) speciateSulfatePoor(pairs, subcase);
  else if (subcase.method == Method.sulfateRich) speciateSulfateRich(pairs);
  else speciateReverse(pairs, subcase);
}

export function sweep(pairs: PairList, subcase: Subcase): void {
  updateActivity(pairs, subcase.needsCrustalActivity || isOn(Setting.details));
  if (subcase.method == Method.sulfatePoor) fixSulfatePoorConstants(pairs, subcase);
  else if (subcase.method == Method.sulfateRich) fixSulfateRichConstants(pairs);
  else fixReverseConstants(pairs, subcase);

  if (subcase.saturable.length > 0) {
    // A scarce SO4²⁻ or HSO4⁻ left over from the last sweep's coefficients would make the solids oscillate.
    if (subcase.method != Method.sulfatePoor) {
      for (let index = 0; index < pairs.length; index++) collectSalts(pairs[index], subcase);
      speciate(pairs, subcase);
    }
    adjustSolids(pairs, subcase);
  }
  speciate(pairs, subcase);
  for (let index = 0; index < pairs.length; index++) {
    if (subcase.method == Method.sulfatePoor) updateWater(pairs[index]);
    else pairs[index].water = pairs[index].saltWater;
  }
}
