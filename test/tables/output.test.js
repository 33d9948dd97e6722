import { massResponse, uncertainty } from 'isorropia-wasm/analysis';
import { openTable, solveTable } from 'isorropia-wasm/tables';
import { describe, expect, test } from 'vitest';
import { ambientCells, CELL_FIELDS, seededRandom } from '../../bench/cells.ts';
import { csv, expectNear, inChunks, MASS, records, solve, solver, understand } from './support.js';

const CELL = { SO4: 4, NH3: 5, NO3: 6, Cl: 1, RH: 0.85, T: 280 };
const FILE = csv([Object.keys(CELL), Object.values(CELL)]);
const withNote = (note, options) => solve(`note\tSO4\tRH\tT\n${note}\t1\t0.8\t290`, { ...MASS, ...options });

function ambientTable(count) {
  const cells = ambientCells(count);
  const rows = Array.from({ length: count }, (_, row) => CELL_FIELDS.map((name) => cells[name][row]));
  return { cells, file: csv([CELL_FIELDS, ...rows]) };
}

describe('results', () => {
  test('the default columns keep their names and order', async () => {
    expect((await solve(FILE)).text.split('\n')[0]).toBe(
      'SO4,NH3,NO3,Cl,RH,T,pH,water,ionicStrength,NH3_g,HNO3_g,HCl_g,NH4_p,NO3_p,Cl_p,SO4_p,' +
        'NH4_fraction,NO3_fraction,Cl_fraction,particleMass,solidMass,subcase,status,message',
    );
  });

  test('gas and particle add up to the total, and the fraction is their ratio', async () => {
    const [row] = (await solve(FILE)).rows;
    expectNear(row.NO3_p / 62 + row.HNO3_g / 63, 6 / 63, 1e-6);
    expectNear(row.NH4_p / 18 + row.NH3_g / 17, 5 / 17, 1e-6);
    expectNear(row.Cl_fraction, row.Cl_p / 35.5 / (1 / 36.5), 1e-6);
  });

  test("with 17 digits, many blocks have the library's bits", async () => {
    const { cells, file } = ambientTable(2500);
    const { rows, blocks } = await solve(file, { units: 'mol/m3', outputs: ['water', 'NH3_g'], digits: 17 });
    const expected = solver.solveBatch(cells);
    expect(blocks.length).toBeGreaterThan(2);
    for (const name of ['water', 'NH3_g']) expect(rows.map((row) => Number(row[name]))).toEqual([...expected[name]]);
    const shares = blocks.map(({ progress }) => progress);
    expect(shares).toEqual(shares.toSorted((first, second) => first - second));
    expect(shares.at(-1)).toBe(1);
  });

  test('numbers are rounded as toPrecision rounds them', async () => {
    const random = seededRandom(4);
    const edges = [
      0, 1, -1, 10, 0.1, 1e-4, 9.99999999996e-5, 99_999_999.7, 1e8, 120_000, 5e-324, 1e-290, 1.7e300, 1e21,
    ];
    const values = [
      ...edges,
      ...Array.from({ length: 1000 }, () => (random() - 0.3) * 10 ** Math.round(40 * random() - 25)),
    ];
    const stub = {
      solveBatch: (columns, options) => ({ ...solver.solveBatch(columns, options), pH: Float64Array.from(values) }),
    };
    const file = `SO4,RH,T\n${'1,0.8,290\n'.repeat(values.length)}`;
    for (const digits of [1, 3, 8, 9, 12]) {
      const { text } = await solve(file, { ...MASS, outputs: ['pH'], digits, format: 'jsonl' }, {}, stub);
      const written = text
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line).pH);
      expect(written).toEqual(values.map((value) => Number(value.toPrecision(digits))));
    }
  });

  test('outputs are chosen by name, pattern and group', async () => {
    const names = async (...outputs) =>
      (await understand(FILE, { ...MASS, outputs })).results.slice(0, -3).map(({ name }) => name);
    expect(await names('water', 'subcase', '*_g', 'NH3_g', 'NO3_total')).toEqual([
      'water',
      'NH3_g',
      'HNO3_g',
      'HCl_g',
      'NO3_total',
    ]);
    expect(await names('all')).toEqual(expect.arrayContaining(['MgCl2_s', 'Na_excess', 'NH4_fraction']));
    expect(await names('default', 'gamma_*')).toEqual(expect.arrayContaining(['pH', 'gamma_HNO3']));
    await expect(names('ph')).rejects.toThrow('Unknown output "ph". Did you mean pH?');
  });

  test("the salts' water adds up to the whole", async () => {
    const { results } = await solve(FILE, { ...MASS, state: 'metastable', outputs: ['water', 'water_*', 'gamma_HCl'] });
    const parts = Object.keys(results).filter((name) => name.startsWith('water_'));
    expectNear(
      parts.reduce((sum, name) => sum + results[name][0], 0),
      results.water[0],
      1e-5,
    );
    expect(results.gamma_HCl[0]).toBeGreaterThan(0);
  });

  test.each([
    [{ missing: 'drop' }, /Option missing is "drop"/],
    [{ digits: 0 }, /Option digits/],
    [{ outputs: 'pH' }, /array of strings/],
    [{ maps: {} }, /Unknown option "maps"/],
    [{ state: 'liquid' }, /Option state/],
  ])('the option %j is refused', async (options, message) => {
    await expect(solve(FILE, { ...MASS, ...options })).rejects.toThrow(message);
  });
});

describe("the user's columns", () => {
  test.each(['007', '1.10', '1e5', ' padded ', '-3.5', '+4', '-0,5', '-5%', '-', '1,5', 'a"b', '01/02/10'])(
    '%j stays as typed',
    async (note) => {
      expect((await withNote(note)).rows[0].note).toBe(note);
      expect(records((await withNote(note, { format: 'tsv' })).text, { delimiter: '\t' })[0].note).toBe(note);
    },
  );

  test.each(['=1+1', '+A1', '-2+3', '@SUM(A1)', ' =A1', '=HYPERLINK("a","b")'])(
    '%j stays text in a spreadsheet',
    async (note) => {
      expect((await withNote(note)).rows[0].note).toBe(`'${note}`);
      expect(JSON.parse((await withNote(note, { format: 'jsonl' })).text).note).toBe(note);
    },
  );

  test('so do headers, and the messages that quote them', async () => {
    const { rows } = await solve('=A1,RH,T\nNA,0.8,290', { ...MASS, map: { '=A1': 'SO4' } });
    expect(rows[0]).toMatchObject({ "'=A1": 'NA', message: "'=A1 is missing." });
  });

  test("one that has a result's name is renamed", async () => {
    const { rows } = await solve('pH,pH_input,status,SO4,RH,T\n1,2,ok,1,0.8,290');
    expect(rows[0]).toMatchObject({ pH_input_input: '1', pH_input: '2', status_input: 'ok', status: 'solved' });
  });

  test('JSON Lines keeps numbers as numbers, and gives every column a name', async () => {
    const file = ',id,x,x,SO4,RH,T\na,007,12345678901234567890,1.50,,0.8,290';
    const { text } = await solve(file, { ...MASS, format: 'jsonl', outputs: ['pH'] });
    expect(text).toBe(
      '{"#1":"a","id":"007","x #3":"12345678901234567890","x #4":1.50,"SO4":null,"RH":0.8,"T":290,' +
        '"pH":null,"subcase":null,"status":"skipped","message":"SO4 is missing."}\n',
    );
  });
});

describe('sources and solvers', () => {
  test('a file can be solved twice, and a stream once', async () => {
    const drain = async (table) => {
      for await (const block of solveTable(table, solver, MASS)) expect(block.counts.solved).toBe(1);
    };
    const file = await openTable(new Blob([FILE]));
    await drain(file);
    await drain(file);
    const stream = await openTable(inChunks(Buffer.from(FILE), 10));
    await drain(stream);
    await expect(drain(stream)).rejects.toThrow(/only once/);
  });

  test('rows come out before a stream has ended', async () => {
    async function* endless() {
      yield Buffer.from('SO4,RH,T\n');
      for (;;) yield Buffer.from('1,0.8,290\n'.repeat(1000));
    }
    let solved = 0;
    for await (const { counts } of solveTable(await openTable(endless()), solver, MASS))
      if ((solved = counts.solved) > 20_000) break;
    expect(solved).toBeGreaterThan(20_000);
  });

  test('an asynchronous solver gives the same bytes', async () => {
    const later = { solveBatch: async (columns, options) => solver.solveBatch(columns, options) };
    expect((await solve(FILE, MASS, {}, later)).text).toBe((await solve(FILE)).text);
  });
});

describe('sensitivities', () => {
  const options = { ...MASS, state: 'metastable' };

  test('the columns agree with central differences, and change no other result', async () => {
    const { rows, results } = await solve(`${FILE}NA,5,6,1,0.85,280`, { ...options, sensitivities: true });
    for (const [input, step] of [
      ['NH3', 0.01],
      ['RH', 1e-4],
      ['T', 0.01],
    ]) {
      const at = (sign) =>
        solver.solve({ ...CELL, [input]: CELL[input] + sign * step }, { ...options, smooth: true, tolerance: 1e-11 });
      expectNear(rows[0][`dpH_d${input}`], (at(1).pH - at(-1).pH) / (2 * step), 0.01);
    }
    expect(rows[0]).toMatchObject({ onBoundary: 'false', respondsTo: massResponse(solver, CELL, options).respondsTo });
    expect(rows[1]).toMatchObject({ dpH_dNH3: '', onBoundary: '', respondsTo: '', ammoniaElasticity: '' });
    expect(results.pH[0]).toBe(solver.solve(CELL, options).pH);
  });

  test('a reverse problem has derivatives, but no response class', async () => {
    const { results } = await solve(FILE, { ...options, problem: 'reverse', sensitivities: ['water'] });
    expect(results.dwater_dRH[0]).toBeGreaterThan(0);
    expect(results.respondsTo).toBeUndefined();
  });
});

describe('uncertainty', () => {
  const errors = { SO4: { relative: 0.1 }, NH3: { relative: 0.2 }, RH: { absolute: 0.02 } };

  test("rows in several blocks get the library's figures for the whole table", async () => {
    const { cells, file } = ambientTable(250);
    const given = { errors, outputs: ['water'], seed: 7, interval: 0.9 };
    const { results, blocks } = await solve(file, { units: 'mol/m3', state: 'metastable', uncertainty: given });
    const { water } = await uncertainty(solver, cells, { ...given, state: 'metastable' });
    expect(blocks.length).toBeGreaterThan(2);
    for (const name of ['median', 'low', 'high']) expect(results[`water_${name}`]).toEqual([...water[name]]);
  });

  test('a row that is not solved has none', async () => {
    const { rows } = await solve(`${FILE}NA,5,6,1,0.85,280`, { ...MASS, uncertainty: { errors, draws: 50 } });
    expect(Number(rows[0].pH_low)).toBeLessThan(Number(rows[0].pH_high));
    expect(rows[1]).toMatchObject({ pH_median: '', pH_low: '', pH_defined: '' });
  });
});
