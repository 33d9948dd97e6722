import { deliquescence, sweep } from 'isorropia-wasm/analysis';
import { describe, expect, test } from 'vitest';
import { CONTINENTAL, MASSES, solver } from './support.js';

const HUMIDITY = { input: 'RH', from: 0.1, to: 0.9, points: 9 };

test('axes are round numbers, linear or log, rising or falling', () => {
  const valuesOf = (axis) => [...sweep(solver, CONTINENTAL, [axis], MASSES).axes[0].values];
  expect(valuesOf(HUMIDITY)).toEqual([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]);
  expect(valuesOf({ input: 'NH3', from: 100, to: 0.01, points: 5, scale: 'log' })).toEqual([100, 10, 1, 0.1, 0.01]);
  expect(valuesOf({ input: 'T', from: 250, to: 300 })).toHaveLength(101);
});

test('each point is the solve of its cell, with the first axis running fastest', () => {
  const axes = [{ input: 'NH3', from: 1, to: 16, points: 3, scale: 'log' }, HUMIDITY];
  const { inputs, outputs } = sweep(solver, CONTINENTAL, axes, { ...MASSES, outputs: ['pH', 'NO3_p'] });
  expect([...inputs.NH3.subarray(0, 4)]).toEqual([1, 4, 16, 1]);
  expect([...inputs.RH.subarray(0, 4)]).toEqual([0.1, 0.1, 0.1, 0.2]);
  expect(outputs.pH).toHaveLength(27);
  outputs.pH.forEach((pH, point) => {
    const single = solver.solve({ ...CONTINENTAL, NH3: inputs.NH3[point], RH: inputs.RH[point] }, MASSES);
    expect(pH).toBe(single.pH);
    expect(outputs.NO3_p[point]).toBeCloseTo(((CONTINENTAL.NO3 - single.HNO3_g) * 62) / 63, 9);
  });
});

test.each([
  [[], /one or two/],
  [[HUMIDITY, HUMIDITY], /Both axes vary RH/],
  [[{ ...HUMIDITY, to: 90 }], /RH is 90.*percent/],
  [[{ ...HUMIDITY, to: 0.1 }], /two different numbers/],
  [[{ ...HUMIDITY, from: 0, scale: 'log' }], /log axis must stay above 0/],
  [[{ ...HUMIDITY, points: 1 }], /points of RH is 1/],
  [[{ ...HUMIDITY, steps: 5 }], /Unknown axis field "steps"/],
  [[{ ...HUMIDITY, input: 'NH4' }], /Unknown input "NH4"/],
  [[{ input: 'NH3', from: -1, to: 1 }], /cannot be negative/],
  [[{ input: 'organicMass', from: 0, to: 1 }], /missing: organicKappa, organicDensity/],
  [
    [
      { ...HUMIDITY, points: 1e5 },
      { input: 'T', from: 250, to: 300, points: 1e5 },
    ],
    /10,000,000,000 points, but the limit is 1,000,000/,
  ],
])('refuses %j', (axes, message) => {
  expect(() => sweep(solver, CONTINENTAL, axes, MASSES)).toThrow(message);
});

test('refuses a bad κ that only the far end of an axis of organic mass would meet', () => {
  const axes = [
    { input: 'organicMass', from: 0, to: 10 },
    { input: 'organicKappa', from: -1, to: 0.2 },
  ];
  expect(() => sweep(solver, { ...CONTINENTAL, organicDensity: 1400 }, axes, MASSES)).toThrow(/organicKappa is -1/);
});

describe('deliquescence', () => {
  const pointsOf = (cell) => deliquescence(solver, { T: 298.15, ...cell }, { units: 'umol/m3' });

  // Measured at 25 °C.
  test.each([
    ['NH42SO4_s', { SO4: 1, NH3: 2 }, 0.8],
    ['NaCl_s', { Na: 1, Cl: 1 }, 0.753],
    ['NH4NO3_s', { NH3: 5, NO3: 5 }, 0.618],
    ['NaNO3_s', { Na: 1, NO3: 1 }, 0.743],
    ['NH4HSO4_s', { SO4: 1, NH3: 1 }, 0.4],
    ['letovicite_s', { SO4: 1, NH3: 1.5 }, 0.69],
    ['KCl_s', { K: 1, Cl: 1 }, 0.842],
  ])('%s goes within a point of its known humidity', (solid, cell, RH) => {
    const { solids } = pointsOf(cell);
    expect(solids.map((point) => point.solid)).toEqual([solid]);
    expect(Math.abs(solids[0].RH - RH)).toBeLessThan(0.01);
  });

  test('rises in the cold as Clausius and Clapeyron say', () => {
    expect(pointsOf({ SO4: 1, NH3: 2, T: 273 }).firstWater).toBeCloseTo(
      0.7997 * Math.exp(80 * (1 / 273 - 1 / 298.15)),
      5,
    );
  });

  test('a mixture takes up water below the point of either salt', () => {
    const { firstWater, solids } = pointsOf({ SO4: 1, NH3: 4, NO3: 2 });
    expect(firstWater).toBe(0.6);
    expect(solids.map((point) => point.solid)).toEqual(['NH4NO3_s', 'NH42SO4_s']);
  });

  test('an acid is never dry, and gypsum never wet', () => {
    expect(pointsOf({ SO4: 1 })).toEqual({ firstWater: 0, solids: [] });
    expect(pointsOf({ Ca: 1, SO4: 1 })).toEqual({ firstWater: NaN, solids: [] });
  });
});
