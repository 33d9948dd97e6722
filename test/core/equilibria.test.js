import { createSolver } from 'isorropia-wasm';
import { describe, expect, test } from 'vitest';
import { ambientCells, cellAt, logUniformCells } from '../../bench/cells.ts';
import { AMOUNTS } from './checker/balances.js';
import { equilibriumFaults, isSulfateRich } from './checker/equilibria.js';
import { readFixture } from './fixture.js';
import { CASES, cellOf, EXAMPLE } from './cases.js';

const solver = await createSolver();

/** A forward blend's wet end, from the half-and-half blend and the dry state. */
function wetEnd(cell, options, dry) {
  const half = solver.solve(cell, { ...options, mutualDeliquescence: 'half' });
  const amounts = Object.fromEntries(AMOUNTS.map((name) => [name, Math.max(2 * half[name] - dry[name], 0)]));
  if (options.problem === 'reverse') for (const gas of ['NH3_g', 'HNO3_g', 'HCl_g']) amounts[gas] = half[gas];
  return { ...half, ...amounts };
}

/** A blend's wet end belongs to a later subcase, and must satisfy every equilibrium of one of them. */
function blendFaults(cell, options, dry) {
  const wet = wetEnd(cell, options, dry);
  const number = Number(wet.subcase.slice(1));
  const later = [1, 2, 3, 4].map((step) =>
    equilibriumFaults(cell, { ...wet, subcase: wet.subcase[0] + (number + step) }, options),
  );
  return later.find((faults) => faults.length === 0) ?? later[0];
}

function faultsOf(cell, options) {
  const result = solver.solve(cell, options);
  const unblended = solver.solve(cell, { ...options, mutualDeliquescence: 'dry' });
  const isBlend = result.water > 0 && unblended.water === 0;
  const faults =
    isBlend && !isSulfateRich(result.subcase)
      ? blendFaults(cell, options, unblended)
      : equilibriumFaults(cell, result, options, { isBlend });
  return faults.map((fault) => `${result.subcase} ${fault} in ${JSON.stringify(cell)}`);
}

describe.each(CASES)('$problem $state', (settings) => {
  const options = { ...settings, activity: 'exact' };

  test('every subcase satisfies its equilibria', () => {
    const cells = readFixture(`${settings.problem}-${settings.state}`).map(cellOf);
    expect(cells.flatMap((cell) => faultsOf(cell, options))).toEqual([]);
  });

  test.each([ambientCells, logUniformCells])('so do %o', (generate) => {
    const count = Number(process.env.CHECKED_CELLS ?? 1500);
    const columns = generate(count, 11);
    const cells = Array.from({ length: count }, (_, place) => cellAt(columns, place));
    const converged = cells.filter(
      (cell) => !solver.solve(cell, options).warnings.some((text) => text.includes('converge')),
    );
    expect(converged.length).toBeGreaterThan(0.998 * count);
    expect(converged.flatMap((cell) => faultsOf(cell, options))).toEqual([]);
  });
});

test.each(['water', 'NH3_g', 'HNO3_g', 'HCl_g', 'HSO4_aq', 'OH_aq'])(
  'the checker notices 0.1%% too much %s',
  (name) => {
    const options = { activity: 'exact' };
    const result = solver.solve(EXAMPLE, options);
    expect(equilibriumFaults(EXAMPLE, result, options)).toEqual([]);
    expect(equilibriumFaults(EXAMPLE, { ...result, [name]: 1.001 * result[name] }, options)).not.toEqual([]);
  },
);
