import { createSolver } from 'isorropia-wasm';
import { expect, test } from 'vitest';
import {
  box,
  button,
  eventually,
  EXAMPLE,
  faultOf,
  link,
  MARKUP,
  openTab,
  openWorkbench,
  outputsOf,
  savedSample,
} from './support.js';

const solver = await createSolver();

// People keep links, so this one must open as it does here in every later release.
const VERSION_1 =
  '#v=1&view=map&units=umol/m3&problem=reverse&state=metastable&activity=exact&smooth=true&output=water&colors=log' +
  '&x=SO4:0.001:0.5:log&y=RH:0.3:0.95:linear&Na=0.01&SO4=0.05&NH3=0.08&NO3=0.02&Cl=0.004&Ca=0.003&K=0.002&Mg=1e-7&RH=0.83&T=281.5';

test('a link of version 1 opens with its meaning, and is written the same again', async () => {
  const page = await openWorkbench(VERSION_1);
  await page.getByRole('heading', { name: 'Water over particle H₂SO₄ and relative humidity' }).waitFor();
  const ends = await page.getByRole('region', { name: 'Map settings' }).getByRole('textbox').all();
  expect(await Promise.all(ends.map((end) => end.inputValue()))).toEqual(['0.001', '0.5', '30', '95']);
  await openTab(page, 'One sample');
  const cell = {
    Na: 0.01,
    SO4: 0.05,
    NH3: 0.08,
    NO3: 0.02,
    Cl: 0.004,
    Ca: 0.003,
    K: 0.002,
    Mg: 1e-7,
    RH: 0.83,
    T: 281.5,
  };
  const options = { units: 'umol/m3', problem: 'reverse', state: 'metastable', smooth: true };
  expect(await savedSample(page)).toMatchObject(outputsOf(solver.solve(cell, options)));
  await openTab(page, 'Map');
  expect(new URL(page.url()).hash).toBe(VERSION_1);
});

test('a short link leaves other components at zero', async () => {
  const page = await openWorkbench('#v=1&units=ug/m3&SO4=6&NH3=3&RH=0.85&T=290');
  const expected = solver.solve({ SO4: 6, NH3: 3, RH: 0.85, T: 290 }, { units: 'ug/m3' });
  expect(await savedSample(page)).toMatchObject({ Na: 0, ...outputsOf(expected) });
});

test('the address and the copied link hold what was typed', async () => {
  const page = await openWorkbench('', { permissions: ['clipboard-read', 'clipboard-write'] });
  await box(page, 'Sulfate').fill('7.123456789');
  await button(page, 'Copy link').click();
  await eventually(() => page.url()).toContain('&SO4=7.123456789&');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
  await page.reload();
  expect(await box(page, 'Sulfate').inputValue()).toBe('7.123456789');
});

test('a bad link gets a message as text, and no results', async () => {
  const page = await openWorkbench('#results');
  const cases = [
    ['#results', 'no version'],
    [link({ ...EXAMPLE, v: 2 }), 'version "2"'],
    [link({ ...EXAMPLE, SO4: MARKUP }), `SO4 is "${MARKUP}"`],
    [link({ ...EXAMPLE, SO4: '' }), 'SO4 is ""'],
    [link({ ...EXAMPLE, SO4: '%E0%A4%A' }), 'must be a number'],
    [link({ ...EXAMPLE, so4: 1 }), 'Did you mean SO4?'],
    [link({ ...EXAMPLE, state: 'constructor' }), 'Unknown state'],
    [link({ ...EXAMPLE, output: MARKUP }), 'Unknown output'],
    [link({ ...EXAMPLE, x: 'NH3:1:2' }), 'like NH3:0.1:100:log'],
    [link({ ...EXAMPLE, smooth: true, activity: 'tables' }), 'cannot be combined'],
    [link({ SO4: 6, RH: 0.9 }), 'T is missing'],
    [`${link(EXAMPLE)}&Na=2`, 'Na more than once'],
    [`${link(EXAMPLE)}${'0'.repeat(2000)}`, 'longer than'],
  ];
  for (const [hash, message] of cases) {
    await page.evaluate((next) => (location.hash = next), hash);
    await eventually(() => page.getByRole('alert').textContent()).toContain(message);
    expect(await page.locator('[inert].stale .readouts').count()).toBe(1);
  }
  expect(await page.locator('img').count()).toBe(0);
  await button(page, 'Open the example').click();
  expect(await savedSample(page)).toMatchObject({ subcase: 'O5' });
});

test("a link's value that is out of range is marked in its field", async () => {
  const page = await openWorkbench(link({ ...EXAMPLE, RH: 90 }));
  expect(await faultOf(box(page, 'Humidity'))).toContain('from 0 to 100%');
  expect(await page.getByRole('alert').textContent()).toContain('correct: humidity');
});
