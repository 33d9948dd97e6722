// Chooses a cell's regime from its composition, and its subcase from its humidity.
import { cellAddress, INPUTS } from '../columns';
import { RATIO_CLASSES, SYSTEMS } from '../data/regimes';
import {
  AEROSOL_SULFATE_RATIO,
  INTERVAL_WIDENING,
  LAST_ROW_SULFATE,
  RATIO_COLUMNS,
  RATIO_SULFATE,
} from '../data/sulfate-ratio';
import { Input, Setting } from '../layout';
import { isOn } from '../settings';
import { all, firstLane } from '../simd/lanes';
import { Deliquescence } from '../thermo/deliquescence';
import { PREPARED, Prepared } from './intake';
import { Ladder, LADDERS, Subcase } from './subcase';

/** Cations per sulfate from which a forward or a dry cell is sulfate poor. */
export const NEUTRAL_RATIO = 2.0;

const CRUSTAL_SYSTEM = SYSTEMS - 1;
const SULFATE_POOR_CLASS = 2;


@inline function prepared(column: i32, cell: i32): f64 {
  return load<f64>(cellAddress(PREPARED, column, cell));
}


@inline export function humidityOf(cell: i32): f64 {
  return load<f64>(cellAddress(INPUTS, Input.RH, cell));
}


@inline function hasDeliquesced(salt: Deliquescence, cell: i32): bool {
  return prepared(Prepared.lnHumidity, cell) >= firstLane(salt.lnHumidity(all(prepared(Prepared.cooling, cell))));
}


@inline function ladderOf(system: i32, ratioClass: i32): Ladder {
  return LADDERS[(i32(isOn(Setting.reverse)) * RATIO_CLASSES + ratioClass) * SYSTEMS + system];
}

function ammoniumHeldPerSulfate(sulfate: f64, humidity: f64): f64 {
  const lastRow = RATIO_SULFATE.length - 1;
  let row = i32(sulfate >= LAST_ROW_SULFATE);
  for (let next = 1; next < lastRow; next++) row += i32(sulfate >= RATIO_SULFATE[next]);
  const nextRow = min(row + 1, lastRow);
  const column = min(max(i32(99.0 - 100.0 * humidity), 0), RATIO_COLUMNS - 1);
  const low = AEROSOL_SULFATE_RATIO[row * RATIO_COLUMNS + column];
  const high = AEROSOL_SULFATE_RATIO[nextRow * RATIO_COLUMNS + column];
  const weight = (sulfate - RATIO_SULFATE[row]) / (RATIO_SULFATE[nextRow] - RATIO_SULFATE[row] + INTERVAL_WIDENING);
  return low + min(max(weight, 0.0), 1.0) * (high - low);
}

/** A wet particle loses ammonia, so in the reverse problem it is sulfate poor at a ratio below two. */
function wetSulfatePoorLimit(cell: i32, system: i32, metals: f64): f64 {
  const sulfate = prepared(Input.SO4, cell);
  const mayBeWet = system == CRUSTAL_SYSTEM || hasDeliquesced(ladderOf(system, SULFATE_POOR_CLASS).steps[0], cell);
  if (!mayBeWet || sulfate == 0.0) return NEUTRAL_RATIO;
  const metalSulfate = metals - 0.5 * (prepared(Input.Na, cell) + prepared(Input.K, cell));
  const freeSulfate = max(sulfate - metalSulfate, 0.0);
  return min((metals + freeSulfate * ammoniumHeldPerSulfate(freeSulfate, humidityOf(cell))) / sulfate, NEUTRAL_RATIO);
}

/** `knownDry` is set for a reverse cell that was taken as wet and sulfate poor, and proved dry. */
export function chooseSubcase(cell: i32, knownDry: bool): Subcase {
  const sulfate = prepared(Input.SO4, cell);
  const crustals = prepared(Input.Ca, cell) + prepared(Input.K, cell) + prepared(Input.Mg, cell);
  const metals = crustals + prepared(Input.Na, cell);
  const cations = metals + prepared(Input.NH3, cell);
  let system = i32(prepared(Input.NO3, cell) > 0.0);
  if (prepared(Input.Na, cell) + prepared(Input.Cl, cell) > 0.0) system = 2;
  if (crustals > 0.0) system = CRUSTAL_SYSTEM;

  const limit = isOn(Setting.reverse) && !knownDry ? wetSulfatePoorLimit(cell, system, metals) : NEUTRAL_RATIO;
  store<f64>(cellAddress(PREPARED, Prepared.sulfatePoorLimit, cell), limit);
  const isMetalRich = i32(metals >= NEUTRAL_RATIO * sulfate) & i32(metals > 0.0);
  const poorClass = SULFATE_POOR_CLASS + isMetalRich + i32(crustals > NEUTRAL_RATIO * sulfate);
  const ladder = ladderOf(system, select(poorClass, i32(cations >= sulfate), cations >= limit * sulfate));

  let step = isOn(Setting.metastable) ? ladder.steps.length : 0;
  while (step < ladder.steps.length && hasDeliquesced(ladder.steps[step], cell)) step++;
  return ladder.subcases[step];
}
