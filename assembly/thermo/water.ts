// The water that each dissolved salt holds (the ZSR rule), and the water of organics (κ-Köhler).
import { BINARY_MOLALITY, MOLALITY_COLUMNS, MOLALITY_ROWS } from '../data/binary-molality';
import { Electrolyte, ELECTROLYTE_COUNT } from '../data/electrolytes';
import { Setting } from '../layout';
import { isOn } from '../settings';
import { all, gather, HALF, Lanes, lesser, ONE, TWO } from '../simd/lanes';
import { findRow, rowOf } from '../simd/rows';
import { PairList } from '../solver/cell-pair';

const ROW_BYTES = ELECTROLYTE_COUNT * sizeof<f64>();

// By percent of relative humidity (row 0 is 1%) and Electrolyte. A spare row lets 100% interpolate.
const MOLALITY = memory.data((MOLALITY_ROWS + 1) * ROW_BYTES, 16);
const MOLALITY_SLOPE = memory.data((MOLALITY_ROWS + 1) * ROW_BYTES, 16);

function distributedMolality(row: i32, column: i32): f64 {
  return BINARY_MOLALITY[min(max(row, 0), MOLALITY_ROWS - 1) * MOLALITY_COLUMNS.length + column];
}

function fillTables(): void {
  for (let row = 0; row <= MOLALITY_ROWS; row++) {
    for (let salt = 0; salt < ELECTROLYTE_COUNT; salt++) {
      const offset = usize(row * ROW_BYTES + salt * sizeof<f64>());
      const column = MOLALITY_COLUMNS.indexOf(salt);
      store<f64>(MOLALITY + offset, column < 0 ? 1.0 : distributedMolality(row, column));
      if (column < 0) continue;
      const before = distributedMolality(row, column) - distributedMolality(row - 1, column);
      const after = distributedMolality(row + 1, column) - distributedMolality(row, column);
      // The harmonic mean of the two slopes keeps the cubic monotone (Fritsch and Butland 1984).
      store<f64>(MOLALITY_SLOPE + offset, before * after > 0.0 ? (2.0 * before * after) / (before + after) : 0.0);
    }
  }
}
fillTables();


@inline function lookUp(table: usize, firstRow: usize, secondRow: usize, salt: Electrolyte): Lanes {
  const column = table + usize(salt * sizeof<f64>());
  return gather(column + firstRow, column + secondRow);
}


@inline function interpolate(firstRow: usize, secondRow: usize, salt: Electrolyte, fraction: Lanes): Lanes {
  const low = lookUp(MOLALITY, firstRow, secondRow, salt);
  const rise = lookUp(MOLALITY + ROW_BYTES, firstRow, secondRow, salt) - low;
  const lowSlope = lookUp(MOLALITY_SLOPE, firstRow, secondRow, salt);
  const cubic = lowSlope + lookUp(MOLALITY_SLOPE + ROW_BYTES, firstRow, secondRow, salt) - TWO * rise;
  return low + fraction * (lowSlope + fraction * (rise - lowSlope - cubic + fraction * cubic));
}

/** Fills `waterPerMole` for these salts, at the nearest whole percent or, when smooth, between percents. */
export function lookUpWater(pairs: PairList, salts: i32[]): void {
  const smooth = isOn(Setting.smooth);
  for (const cell of pairs) {
    const fromFirstRow = cell.humidity * all(100.0) - ONE;
    findRow(cell, smooth ? fromFirstRow : fromFirstRow + HALF, MOLALITY_ROWS - 1, false);
  }
  for (const cell of pairs) {
    const first = rowOf(cell, 0, 0, ROW_BYTES);
    const second = rowOf(cell, 1, 0, ROW_BYTES);
    if (smooth)
      for (const salt of salts) cell.waterPerMole[salt] = ONE / interpolate(first, second, salt, cell.pastRow);
    else for (const salt of salts) cell.waterPerMole[salt] = ONE / lookUp(MOLALITY, first, second, salt);
  }
}

const WATER_DENSITY_KG_M3 = 1000.0;
/** κ-Köhler water has no bound at saturation. */
const MAX_ORGANIC_HUMIDITY = 0.999;

/** In the unit of `mass`. */
@inline export function organicWater(mass: Lanes, kappa: Lanes, densityKgM3: Lanes, humidity: Lanes): Lanes {
  const activity = lesser(humidity, all(MAX_ORGANIC_HUMIDITY));
  return (all(WATER_DENSITY_KG_M3) * mass * kappa * activity) / (densityKgM3 * (ONE - activity));
}
