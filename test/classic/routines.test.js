import { createSolver } from 'isorropia-wasm';
import { createClassic, InputError } from 'isorropia-wasm/classic';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { cellAt, logUniformCells } from '../../bench/cells.ts';
import { inMoles, LIST5, relativeError } from './support.js';

const WI = inMoles(LIST5);
const solver = await createSolver();
let iso;
beforeEach(async () => {
  iso = await createClassic();
});

function codes() {
  const { errstki, noferi } = iso.iserrinf();
  return errstki.slice(0, noferi);
}

describe('isoropia', () => {
  it("gives List 6's figures in the manual's layouts", () => {
    const { wt, gas, aerliq, aersld, scasi, other } = iso.isoropia(WI, 0.9, 298, [0, 0]);
    expect(wt).toEqual(WI);
    expect(scasi).toBe('O5');
    expect([gas, aerliq, aersld, other].map(({ length }) => length)).toEqual([3, 15, 19, 9]);
    const micromoles = [...gas, ...aerliq.slice(0, 8), aerliq[13], aerliq[14], aersld[9]].map((moles) => moles * 1e6);
    // prettier-ignore
    const list6 = [
      1.829e-2, 2.667e-2, 3.793e-2, 1.894e-4, 4.348e-2, 4.054e-2, 3.162e-3, 4.823e-2, 5.265e-4, 5.076e-3, 1.007,
      1.279e-2, 4.115e-3, 1.247e-2,
    ];
    list6.forEach((expected, place) => expect(relativeError(micromoles[place], expected)).toBeLessThan(0.015));
    expect(codes()).toEqual([]);
  });

  // prettier-ignore
  const LAYOUTS = {
    gas: ['NH3_g', 'HNO3_g', 'HCl_g'],
    aerliq: [
      'H_aq', 'Na_aq', 'NH4_aq', 'Cl_aq', 'SO4_aq', 'HSO4_aq', 'NO3_aq', 'water', 'NH3_aq', 'HCl_aq', 'HNO3_aq',
      'OH_aq', 'Ca_aq', 'K_aq', 'Mg_aq',
    ],
    aersld: [
      'NaNO3', 'NH4NO3', 'NaCl', 'NH4Cl', 'Na2SO4', 'NH42SO4', 'NaHSO4', 'NH4HSO4', 'letovicite', 'CaSO4', 'CaNO32',
      'CaCl2', 'K2SO4', 'KHSO4', 'KNO3', 'KCl', 'MgSO4', 'MgNO32', 'MgCl2',
    ].map((salt) => `${salt}_s`),
  };

  it("puts each of the library's species in its place, bit for bit", () => {
    const cells = logUniformCells(3000, 5);
    const seen = new Set();
    for (let place = 0; place < 3000; place++) {
      const cell = cellAt(cells, place);
      const cntrl = [place % 2, (place >> 1) % 2];
      const options = { problem: ['forward', 'reverse'][cntrl[0]], state: ['stable', 'metastable'][cntrl[1]] };
      const modern = solver.solve(cell, options);
      const classic = iso.isoropia(Object.values(cell).slice(0, 8), cell.RH, cell.T, cntrl);
      for (const [array, names] of Object.entries(LAYOUTS)) {
        expect(classic[array]).toEqual(names.map((name) => modern[name]));
        for (const name of names) if (modern[name] > 0) seen.add(name);
      }
      expect(classic.other.every(Number.isFinite)).toBe(true);
    }
    expect([...seen].sort()).toEqual(Object.values(LAYOUTS).flat().sort());
  });

  it('gives all nine OTHER values', () => {
    const [Na, SO4, NH3, , , Ca, K, Mg] = WI;
    const { other } = iso.isoropia(WI, 0.9, 298, [0, 0]);
    const ratios = { 1: Na + NH3, 3: Na, 6: Na + NH3 + Ca + K + Mg, 7: Na + Ca + K + Mg, 8: Ca + K + Mg };
    for (const [place, cations] of Object.entries(ratios)) expect(other[place]).toBeCloseTo(cations / SO4, 12);
    expect([other[0], other[2]]).toEqual([0, 2]);
    expect(relativeError(other[4], 8.718)).toBeLessThan(0.015);
    expect(Number.isInteger(other[5]) && other[5] > 0).toBe(true);
    expect(iso.isoropia(WI, 0.1, 298, [0, 0]).other[0]).toBe(1);
  });

  it('bounds the ratios of a cell with no sulfate', () => {
    const { other } = iso.isoropia([1e-7, 0, 0, 0, 1e-7, 0, 0, 0], 0.9, 298, [0, 0]);
    const { grt } = iso.isorinf();
    expect([1, 3, 6, 7, 8].map((place) => other[place])).toEqual([grt, grt, grt, grt, 0]);
  });

  it('adds the gases to WT in the reverse problem, where the sulfate-poor limit is below 2', () => {
    const wi = [1e-8, 1e-7, 1.7e-7, 2e-8, 1e-8, 0, 0, 0];
    const { wt, gas, other } = iso.isoropia(wi, 0.95, 298, [1, 1]);
    expect(Math.min(...gas)).toBeGreaterThan(0);
    expect(wt).toEqual([wi[0], wi[1], wi[2] + gas[0], wi[3] + gas[1], wi[4] + gas[2], 0, 0, 0]);
    expect(other[2]).toBeLessThan(2);
  });

  it("never changes a caller's arrays, nor an earlier result", () => {
    const salty = Object.freeze([1e-6, 1e-8, 0, 0, 0, 0, 0, 0]);
    const first = iso.isoropia(salty, 0.9, 298, Object.freeze([0, 0]));
    const copy = structuredClone(first);
    const typed = Float64Array.from(WI);
    iso.isoropia(typed, 0.5, 280, Int32Array.of(1, 1));
    expect([...typed]).toEqual(WI);
    expect(first).toEqual(copy);
    expect(first.wt).not.toBe(salty);
  });

  it('keeps instances apart', async () => {
    const other = await createClassic();
    const before = other.isoropia(WI, 0.9, 260, [0, 0]);
    iso.setparm(0, 0, 1e-3, 5, 2, 0.5, 3, 1);
    iso.isoropia(WI, 90, 298, [0, 0]);
    expect(other.iserrinf().noferi).toBe(0);
    expect(other.getparm().maxiti).toBe(100);
    expect(other.isoropia(WI, 0.9, 260, [0, 0])).toEqual(before);
  });
});

describe('the error stack', () => {
  it.each([
    [50, [1e-6, 1e-8, 0, 0, 0, 0, 0, 0], 'Na'],
    [51, [0, 1e-8, 0, 0, 0, 1e-6, 0, 0], 'Ca'],
    [52, [1e-6, 1e-8, 0, 0, 0, 1e-9, 0, 0], 'Na'],
    [53, [0, 1e-8, 0, 0, 0, 0, 0, 1e-6], 'Mg'],
    [54, [0, 1e-8, 0, 0, 0, 0, 1e-6, 0], 'K'],
  ])("has the original's warning %i, with the excess", (code, wi, metal) => {
    const { excess } = iso.isoropia(wi, 0.9, 298, [0, 0]);
    expect(codes()).toContain(code);
    expect(iso.iserrinf().errmsgi[codes().indexOf(code)]).toContain(`${metal} 9.`);
    expect(excess[wi.indexOf(1e-6)]).toBeGreaterThan(9e-7);
  });

  it('warns of a cold cell, and of an ion imbalance, and starts afresh with each run', () => {
    iso.isoropia(WI, 0.9, 180, [0, 1]);
    expect(codes()).toContain(101);
    iso.isoropia([0, 1e-7, 2.1e-7, 0, 0, 0, 0, 0], 0.9, 298, [1, 1]);
    expect(codes()).toEqual([103]);
    iso.isoropia(WI, 0.9, 298, [0, 0]);
    expect(iso.iserrinf()).toEqual({
      errstki: Array(25).fill(0),
      errmsgi: Array(25).fill(''),
      noferi: 0,
      stkofl: false,
    });
  });

  it.each([
    [1101, [WI.with(2, -1e-9), 0.9, 298, [0, 0]], 'NH3 is -1e-9'],
    [1101, [WI.with(1, undefined), 0.9, 298, [0, 0]], 'SO4 is NaN'],
    [1101, [WI.with(1, '1e-7'), 0.9, 298, [0, 0]], 'SO4 is "1e-7"'],
    [1101, [WI.slice(0, 5), 0.9, 298, [0, 0]], 'WI has 5 values'],
    [1101, [null, 0.9, 298, [0, 0]], 'WI is null'],
    [1102, [WI, 90, 298, [0, 0]], 'percent'],
    [1102, [WI, NaN, 25, [0, 0]], '°C'],
    [1103, [WI, 0.9, undefined, [0, 0]], 'T is NaN'],
    [1002, [WI, 0.9, 298, [2, 0]], 'problem is 2'],
    [1002, [WI, 0.9, 298, [0, 0.5]], 'state is 0.5'],
    [1002, [WI, 0.9, 298], 'CNTRL is undefined'],
  ])('reports fatal error %i and returns NaN (%#)', (code, values, cause) => {
    const { scasi, ...arrays } = iso.isoropia(...values);
    expect(codes()).toEqual([code]);
    expect(iso.iserrinf().errmsgi[0]).toContain(cause);
    expect(scasi).toBe('??');
    expect(Object.values(arrays).flat().every(Number.isNaN)).toBe(true);
  });

  it('overflows past 25, and still ends with the fatal error', () => {
    for (let call = 0; call < 25; call++) iso.setparm(-1, -1, 1e-20, -1, -1, -1, -1, -1);
    expect(iso.iserrinf()).toMatchObject({ noferi: 25, stkofl: false });
    iso.isoropia(WI, 90, 298, [0, 0]);
    expect(iso.iserrinf()).toMatchObject({ errstki: [...Array(24).fill(104), 1102], noferi: 25, stkofl: true });
    iso.isoropia(WI, 0.9, 298, [0, 0]);
    expect(iso.iserrinf()).toMatchObject({ noferi: 0, stkofl: false });
  });
});

describe('errstat', () => {
  it("opens with the original's lines", () => {
    expect(iso.errstat(null, 0, ' ')).toBe(' NO ERRORS DETECTED \n');
    expect(iso.errstat(null, -1)).toBe(' ERROR STACK EXHAUSTED \n');
    expect(iso.errstat(null, 50, 'more')).toMatch(/^ WARNING ERROR \[0050\]:\n .*sodium.*\n more\n$/);
    expect(iso.errstat(null, 1102)).toMatch(/^ FATAL ERROR \[1102\]:\n RH .*\n$/);
    expect(iso.errstat(null, 22)).toContain('no error with that number');
    expect(() => iso.errstat(null, 'two')).toThrow(InputError);
  });

  it('writes to a stream, a function or the console', () => {
    const write = vi.fn();
    const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
    const text = iso.errstat({ write }, 2);
    iso.errstat(write, 2);
    iso.errstat(6, 2);
    expect(write.mock.calls).toEqual([[text], [text]]);
    expect(log.mock.calls).toEqual([[text.trimEnd()]]);
    log.mockRestore();
  });
});

it("isorinf gives the manual's sizes", () => {
  const { versi, ...sizes } = iso.isorinf();
  expect(versi).toMatch(/^2\.1.{0,11}$/);
  expect(sizes).toEqual({ ncmp: 8, nion: 10, naqgas: 3, nsol: 19, nerr: 25, tin: 1e-20, grt: 1e10 });
});

it.each([
  [0, 0.9, false],
  [0, 0.1, true],
  [1, 0.9, false],
])('isoplus solves problem %i at RH %f as stable', (problem, humidity, dryi) => {
  const { gas, aerliq, aersld } = iso.isoropia(WI, humidity, 298, [problem, 0]);
  expect(iso.isoplus(WI, humidity, 298, problem)).toEqual({ gas, aerliq, aersld, dryi });
});
