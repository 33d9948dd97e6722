// A cell without water: its salts are solid, and what they leave is gas or, failing that, excess.
import { Electrolyte } from '../data/electrolytes';
import { COMPONENT_COUNT, Input, Output, Setting } from '../layout';
import { isOn } from '../settings';
import { all, ZERO } from '../simd/lanes';
import { CellPair, PairList } from './cell-pair';
import { precipitate, prepareGasSolids } from './gas-solids';
import { Method, Subcase } from './subcase';


@inline function evaporate(cell: CellPair, component: Input, gas: Output): void {
  cell.result[gas] = cell.leftover[component];
  cell.result[Output.Na_excess + component] = ZERO;
}


@inline function precipitateFromGases(cell: CellPair): void {
  const left = cell.leftover;
  precipitate(
    cell,
    left[Input.NH3],
    left[Input.NO3],
    left[Input.Cl],
    cell.nitrateSublimation,
    cell.chlorideSublimation,
  );
  cell.result[Output.NH3_g] = cell.freeAmmonia;
  cell.result[Output.HNO3_g] = cell.freeNitrate;
  cell.result[Output.HCl_g] = cell.freeChloride;
  cell.result[Output.NH4NO3_s] = cell.nitrateSolid;
  cell.result[Output.NH4Cl_s] = cell.chlorideSolid;
}

export function writeDryStates(pairs: PairList, subcase: Subcase): void {
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    const result = cell.result;
    // This reaches past the gases and the solution to the last of the salts that form from gases.
    result.clear(Output.Na2SO4_s + 1);
    for (let component = 0; component < COMPONENT_COUNT; component++)
      result[Output.Na_excess + component] = cell.leftover[component];
    result[Output.water] = result[Output.ionicStrength] = ZERO;
    result[Output.organicWater] = cell.organicWater;
    result[Output.pH] = all(NaN);
    if (isOn(Setting.reverse)) continue;
    evaporate(cell, Input.NH3, Output.NH3_g);
    evaporate(cell, Input.NO3, Output.HNO3_g);
    evaporate(cell, Input.Cl, Output.HCl_g);
  }
  for (let place = 0; place < subcase.salts.length; place++) {
    const salt = subcase.salts[place];
    if (salt == Electrolyte.H2SO4) continue;
    for (let index = 0; index < pairs.length; index++)
      pairs[index].result[Output.NaNO3_s + salt] = pairs[index].allocated[salt];
  }
  if (subcase.method != Method.sulfatePoor || isOn(Setting.metastable)) return;
  for (let index = 0; index < pairs.length; index++) prepareGasSolids(pairs[index], subcase.traits);
  for (let index = 0; index < pairs.length; index++) precipitateFromGases(pairs[index]);
}
