// The map whose fixed point is a subcase's solution: from a solution to the one in equilibrium with
// its water and activity coefficients. A sweep depends on nothing that changes but the unknowns.
import { ION_COUNT } from '../data/electrolytes';
import { Input, Setting } from '../layout';
import { isOn } from '../settings';
import { ZERO } from '../simd/lanes';
import { updateActivity } from '../thermo/bromley';
import { CellPair, PairList } from './cell-pair';
import { adjustSolids, collectSalts, dissolveAll, vanishingWater } from './dissolution';
import { dissolveLeftovers, startReverse, sweepReverse } from './reverse';
import { Method, Subcase } from './subcase';
import { startSulfatePoor, sweepSulfatePoor } from './sulfate-poor';
import { startSulfateRich, sweepSulfateRich } from './sulfate-rich';

/** The first guess. It has every salt dissolved, so the iteration meets the wettest root first. */
export function startSolution(cell: CellPair, subcase: Subcase): void {
  cell.freeAmmonia = cell.leftover[Input.NH3];
  cell.freeNitrate = cell.leftover[Input.NO3];
  cell.freeChloride = cell.leftover[Input.Cl];
  cell.fixedAcid = cell.nitrateSolid = cell.chlorideSolid = ZERO;
  cell.aqueousAmmonia = cell.aqueousNitric = cell.aqueousHydrochloric = ZERO;
  dissolveAll(cell, subcase);
  if (subcase.method == Method.reverseSulfatePoor) dissolveLeftovers(cell);
  collectSalts(cell, subcase);
  for (let ion = 0; ion < ION_COUNT; ion++) cell.ions[ion] = cell.saltIons[ion];
  cell.dryWater = vanishingWater(cell, subcase);

  if (subcase.method == Method.sulfatePoor) startSulfatePoor(cell);
  else if (subcase.method == Method.sulfateRich) startSulfateRich(cell);
  else startReverse(cell);
}

export function sweep(pairs: PairList, subcase: Subcase): void {
  updateActivity(pairs, subcase.needsCrustalActivity || isOn(Setting.details));
  adjustSolids(pairs, subcase);
  if (subcase.method == Method.sulfatePoor) sweepSulfatePoor(pairs, subcase);
  else if (subcase.method == Method.sulfateRich) sweepSulfateRich(pairs);
  else sweepReverse(pairs, subcase);
}
