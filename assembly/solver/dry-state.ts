// A cell without water: its salts are solid, and what they leave is gas or, failing that, excess.
import { Electrolyte, SALT_COUNT } from '../data/electrolytes';
import { COMPONENT_COUNT, Input, Output, Setting } from '../layout';
import { isOn } from '../settings';
import { all, ZERO } from '../simd/lanes';
import { CellPair } from './cell-pair';
import { precipitate, prepareGasSolids } from './gas-solids';
import { Method, Subcase } from './subcase';


@inline function evaporate(cell: CellPair, component: Input, gas: Output): void {
  cell.result[gas] = cell.leftover[component];
  cell.result[Output.Na_excess + component] = ZERO;
}

export function writeDryState(cell: CellPair, subcase: Subcase): void {
  const result = cell.result;
  result.clear(Output.NaNO3_s);
  for (let salt = 0; salt < SALT_COUNT; salt++) result[Output.NaNO3_s + salt] = cell.allocated[salt];
  for (let component = 0; component < COMPONENT_COUNT; component++)
    result[Output.Na_excess + component] = cell.leftover[component];
  result[Output.water] = ZERO;
  result[Output.organicWater] = cell.organicWater;
  result[Output.ionicStrength] = ZERO;
  result[Output.pH] = all(NaN);
  if (isOn(Setting.reverse)) return;

  evaporate(cell, Input.NH3, Output.NH3_g);
  evaporate(cell, Input.NO3, Output.HNO3_g);
  evaporate(cell, Input.Cl, Output.HCl_g);
  // Every forward regime places all its sulfate; only rounding could leave some.
  result[Output.SO4_excess] = ZERO;
  if (subcase.method != Method.sulfatePoor || isOn(Setting.metastable)) return;

  prepareGasSolids(cell, subcase.traits);
  precipitate(
    cell,
    result[Output.NH3_g],
    result[Output.HNO3_g],
    result[Output.HCl_g],
    cell.nitrateSublimation,
    cell.chlorideSublimation,
  );
  result[Output.NH3_g] = cell.freeAmmonia;
  result[Output.HNO3_g] = cell.freeNitrate;
  result[Output.HCl_g] = cell.freeChloride;
  result[Output.NaNO3_s + Electrolyte.NH4NO3] = cell.nitrateSolid;
  result[Output.NaNO3_s + Electrolyte.NH4Cl] = cell.chlorideSolid;
}
