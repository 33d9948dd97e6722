// Solves a tile: a few dozen cells of one subcase.
import { cellAddress, INPUTS, setCode, STATUSES, statusOf, SUBCASES } from '../columns';
import { Electrolyte, ELECTROLYTE_COUNT } from '../data/electrolytes';
import { COMPONENT_COUNT, Input, Output, Setting, Status } from '../layout';
import { isOn } from '../settings';
import { all, gather, Lanes, NEITHER, ZERO } from '../simd/lanes';
import { prepareActivity } from '../thermo/bromley';
import { prepareSolutionConstants, prepareTemperature } from '../thermo/temperature';
import { lookUpWater } from '../thermo/water';
import { allocateSalts } from './allocation';
import { findWetStates } from './attempts';
import { CellPair, newCellPair, PairList, TILE_PAIRS } from './cell-pair';
import { NEUTRAL_RATIO } from './dispatch';
import { writeDryStates } from './dry-state';
import { flag, inMoles, PREPARED, Prepared } from './intake';
import { NO_CELL, reportTile } from './report';
import { anionCharge, cationCharge } from './reverse';
import { Method, Subcase } from './subcase';

export const TILE_CELLS = 2 * TILE_PAIRS;

/** Leftovers below this share of all solutes raise no warning. */
const UNPLACED_SHARE = 1e-9;
/** An anion surplus below this share of the anions' charge is within ordinary measurement error. */
const DECISIVE_SURPLUS = 0.1;

const METALS: StaticArray<i32> = [Input.Na, Input.Ca, Input.K, Input.Mg];

const pairs = PairList.create();
for (let index = 0; index < TILE_PAIRS; index++) pairs[index] = newCellPair();


@inline function read(columns: usize, column: i32, cells: StaticArray<i32>, index: i32): Lanes {
  return gather(cellAddress(columns, column, cells[2 * index]), cellAddress(columns, column, cells[2 * index + 1]));
}

function loadPair(cell: CellPair, cells: StaticArray<i32>, index: i32): void {
  for (const component of unrolled(COMPONENT_COUNT))
    cell.totals[component] = read(PREPARED, component, cells, index);
  cell.humidity = read(INPUTS, Input.RH, cells, index);
  cell.kelvin = read(INPUTS, Input.T, cells, index);
  cell.organicWater = read(PREPARED, Prepared.organicWater, cells, index);
  cell.isWet = cell.unconverged = NEITHER;
  cell.sweeps = ZERO;
  prepareTemperature(cell);
}


@inline function crustals(cell: CellPair): Lanes {
  return cell.totals[Input.Ca] + cell.totals[Input.K] + cell.totals[Input.Mg];
}


@inline function cations(cell: CellPair): Lanes {
  return crustals(cell) + cell.totals[Input.Na] + cell.totals[Input.NH3];
}

function writeDetails(cell: CellPair, sulfatePoorLimit: Lanes): void {
  const result = cell.result;
  const sulfate = cell.totals[Input.SO4];
  result[Output.sulfateRatio] = cations(cell) / sulfate;
  result[Output.metalRatio] = (crustals(cell) + cell.totals[Input.Na]) / sulfate;
  result[Output.crustalRatio] = crustals(cell) / sulfate;
  result[Output.sulfatePoorLimit] = sulfatePoorLimit;
  for (let electrolyte = 0; electrolyte < ELECTROLYTE_COUNT; electrolyte++)
    result[Output.gamma_NaNO3 + electrolyte] = all(NaN);
  for (let salt = 0; salt <= Electrolyte.H2SO4; salt++) result[Output.water_NaNO3 + salt] = ZERO;
}

function warningsOf(cell: CellPair): v128 {
  const totals = cell.totals;
  let unplaced = ZERO;
  for (const component of unrolled(COMPONENT_COUNT))
    unplaced = unplaced + cell.result[Output.Na_excess + component];
  const anions = anionCharge(totals);
  const warnings =
    flag(cell.unconverged, Status.unconverged) |
    flag(unplaced > all(UNPLACED_SHARE) * (anions + cations(cell)), Status.unplacedIons);
  if (!isOn(Setting.reverse)) return warnings;
  const surplus = anions - cationCharge(totals);
  return warnings | flag(cell.isWet & (surplus < all(DECISIVE_SURPLUS) * anions), Status.ionImbalance);
}

/** Reverse cells that were sulfate poor only on the assumption of water, and found none. */
export const provedDry: i32[] = new Array<i32>(2 * NO_CELL);

function conclude(cell: CellPair, subcase: Subcase, cells: StaticArray<i32>, index: i32): void {
  const warnings = warningsOf(cell);
  for (const metal of METALS) {
    const setAside = inMoles(read(INPUTS, metal, cells, index), metal) - cell.totals[metal];
    cell.result[Output.Na_excess + metal] = cell.result[Output.Na_excess + metal] + setAside;
  }
  cell.result[Output.sweeps] = cell.sweeps;

  let retries = 0;
  if (subcase.method == Method.reverseSulfatePoor) {
    retries = i64x2.bitmask(~cell.isWet & (cations(cell) < all(NEUTRAL_RATIO) * cell.totals[Input.SO4]));
  }
  for (let lane = 0; lane < 2; lane++) {
    const place = cells[2 * index + lane];
    if (retries & (1 << lane)) {
      provedDry.push(place);
      cells[2 * index + lane] = NO_CELL;
    } else {
      setCode(SUBCASES, place, subcase.code);
      setCode(
        STATUSES,
        place,
        statusOf(place) | (lane == 0 ? i32x4.extract_lane(warnings, 0) : i32x4.extract_lane(warnings, 2)),
      );
    }
  }
}

/** `cells` holds `count` places in the chunk. A tile that `mayBeWet` is false for has only a dry state. */
export function solveTile(subcase: Subcase, cells: StaticArray<i32>, count: i32, mayBeWet: bool): void {
  // An odd cell fills both lanes.
  if (count & 1) cells[count] = cells[count - 1];
  pairs.length = (count + 1) >> 1;
  for (let index = 0; index < pairs.length; index++) loadPair(pairs[index], cells, index);
  allocateSalts(pairs, subcase);
  writeDryStates(pairs, subcase);
  if (isOn(Setting.details)) {
    for (let index = 0; index < pairs.length; index++)
      writeDetails(pairs[index], read(PREPARED, Prepared.sulfatePoorLimit, cells, index));
  }
  if (mayBeWet) {
    for (const cell of pairs) prepareSolutionConstants(cell);
    for (const cell of pairs) prepareActivity(cell);
    for (const cell of pairs) lookUpWater(cell, subcase.hydrated);
    findWetStates(pairs, subcase);
  }
  for (let index = 0; index < pairs.length; index++) conclude(pairs[index], subcase, cells, index);
  reportTile(pairs, cells, subcase.outputs);
}
