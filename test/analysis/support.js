import { createSolver } from 'isorropia-wasm';
import { expect } from 'vitest';

export const solver = await createSolver();

export const INPUTS = ['Na', 'SO4', 'NH3', 'NO3', 'Cl', 'Ca', 'K', 'Mg', 'RH', 'T'];
export const MASSES = { units: 'ug/m3', state: 'metastable' };
export const MOLES = { units: 'umol/m3', state: 'metastable' };
/** Synthetic, in µg/m³. */
export const CONTINENTAL = { Na: 0.1, SO4: 3, NH3: 4, NO3: 4, Cl: 0.4, Ca: 0.15, K: 0.15, Mg: 0.03, RH: 0.724, T: 288 };

export function expectWithin(actual, expected, share) {
  expect(Math.abs(actual - expected), `${actual} should be ${expected}`).toBeLessThanOrEqual(
    share * Math.abs(expected),
  );
}

/** The rows of a table with no quoted fields, as objects. */
export function readRows(text, delimiter = ',') {
  const [header, ...rows] = text
    .split('\n')
    .slice(0, -1)
    .map((line) => line.split(delimiter));
  return rows.map((row) => Object.fromEntries(header.map((name, place) => [name, row[place]])));
}
