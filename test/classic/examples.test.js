import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { EXAMPLES, LIST5_WATER, relativeError, runBatch, workspace } from './support.js';

const example = (name) => readFileSync(join(EXAMPLES, name));
const runExample = (name, ...args) =>
  spawnSync(process.execPath, [join(EXAMPLES, name), ...args], { encoding: 'utf8' });

it('List 8 prints the error stack, and stops on a fatal error', () => {
  const good = runExample('full-interface.js');
  expect(good.stdout).toMatch(/NO ERRORS DETECTED[^]*Subcase O7/);
  expect(good.status).toBe(0);
  const bad = runExample('full-interface.js', '90');
  expect(bad.stdout).toContain('FATAL ERROR [1102]:');
  expect(bad.status).toBe(1);
});

it("List 9 writes each run's ammonia to diss.dat", () => {
  const { drive, read, table } = workspace({ 'ammonia.inp': example('ammonia.inp') });
  const { stdout } = drive('ammonia.inp\n', ['--usrout', join(EXAMPLES, 'usrout.js')]);
  expect(stdout).toContain('Data saved in file [diss.dat]');
  const [titles, ...lines] = read('diss.dat').trimEnd().split('\n');
  expect(titles).toBe(' "NH3(%ww)" "PNH3(mmHg)"');
  expect(lines).toHaveLength(3);

  const [percent, pressure] = lines[2].trim().split(' ').map(Number);
  const { GNH3, NH4AER, NH4LIQ, WATER } = table('ammonia.dat')[2];
  expect(relativeError(percent, (100 * (NH4AER - (NH4LIQ * 17) / 18)) / WATER)).toBeLessThan(1e-3);
  expect(relativeError(pressure, ((GNH3 * 1e-6) / 17) * 8.314 * 298 * (760 / 101_325))).toBeLessThan(1e-3);
});

it("List 10 returns List 6's cell in the host's units", () => {
  const { liquid, solid, pascals } = JSON.parse(runExample('air-quality-model.js').stdout);
  const pairs = [
    [liquid.H2O, LIST5_WATER],
    [liquid['NO3-'], 0.3147],
    [liquid['K+'], 0.5],
    [solid.CaSO4, 1.697],
    [pascals.HNO3, 2.667e-8 * 8.314 * 298],
  ];
  for (const [value, expected] of pairs) expect(relativeError(value, expected)).toBeLessThan(0.015);
});

it.each([
  ['demo.inp', 3],
  ['organics.inp', 2],
])('%s runs cleanly', (name, rowCount) => {
  const { stderr, table } = runBatch(example(name), { 'isrpia.cnf': example('isrpia.cnf') });
  expect(stderr).toBe('');
  expect(table('runs.dat').filter(({ WATER }) => WATER > 0)).toHaveLength(rowCount);
});
