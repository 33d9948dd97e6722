// The ions and the water that dissolved salts bring to the solution.
import { Electrolyte, ElectrolyteRow, ELECTROLYTES, Ion, ION_COUNT } from '../data/electrolytes';
import { Equilibrium } from '../data/reactions';
import { all, LaneArray, Lanes, lesser, ONE, ZERO } from '../simd/lanes';
import { lnConstant } from '../thermo/temperature';
import { CellPair, PairList } from './cell-pair';
import { Subcase } from './subcase';


@inline function addIons(ions: LaneArray, salt: ElectrolyteRow, amount: Lanes): void {
  ions[salt.cation] = ions[salt.cation] + all(salt.cations) * amount;
  ions[salt.anion] = ions[salt.anion] + all(salt.anions) * amount;
  if (salt.alsoBisulfate) ions[Ion.HSO4] = ions[Ion.HSO4] + amount;
}

/** Starts a solution with the salts that dissolve fully, and all of those that may saturate. */
export function dissolveAll(pairs: PairList, subcase: Subcase): void {
  for (const cell of pairs) {
    for (const ion of unrolled(ION_COUNT)) cell.baseIons[ion] = ZERO;
    cell.baseWater = cell.organicWater;
    cell.dissolved[Electrolyte.Na2SO4] = ZERO;
  }
  for (const salt of subcase.soluble) {
    const row = ELECTROLYTES[salt];
    for (const cell of pairs) {
      const amount = cell.allocated[salt];
      cell.dissolved[salt] = amount;
      addIons(cell.baseIons, row, amount);
      cell.baseWater = cell.baseWater + amount * cell.waterPerMole[salt];
    }
  }
  for (const salt of subcase.saturable) {
    for (const cell of pairs) {
      cell.dissolved[salt] = cell.allocated[salt];
      cell.lnSolubility[salt] = lnConstant(cell, ELECTROLYTES[salt].solubility as Equilibrium);
    }
  }
}

/** Totals the ions and water of the dissolved salts. */
export function collectSalts(pairs: PairList, subcase: Subcase): void {
  for (const cell of pairs) {
    for (const ion of unrolled(ION_COUNT)) cell.saltIons[ion] = cell.baseIons[ion];
    cell.saltWater = cell.baseWater;
  }
  for (const salt of subcase.saturable) {
    const row = ELECTROLYTES[salt];
    for (const cell of pairs) {
      const amount = cell.dissolved[salt];
      addIons(cell.saltIons, row, amount);
      cell.saltWater = cell.saltWater + amount * cell.waterPerMole[salt];
    }
  }
}

/** A solution that has shrunk to this, in kg per mole of its scarcest solute, is shrinking to nothing. */
const VANISHING_WATER = 1e-9;


@inline function lesserPresent(least: Lanes, amount: Lanes): Lanes {
  return lesser(least, amount + (ONE & (amount <= ZERO)));
}

/** A solution can only vanish if no salt dissolves fully. */
@inline export function vanishingWater(cell: CellPair, subcase: Subcase): Lanes {
  let least = lesserPresent(lesserPresent(lesserPresent(ONE, cell.freeAmmonia), cell.freeNitrate), cell.freeChloride);
  for (let index = 0; index < subcase.saturable.length; index++) {
    least = lesserPresent(least, cell.allocated[subcase.saturable[index]]);
  }
  return (all(VANISHING_WATER) * least) & (cell.baseWater <= ZERO);
}
