import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { csv, MASS, solve } from './support.js';

/** A good row, and then one with this sulfate. */
const withSulfate = (cell, options = {}) =>
  solve(`id;SO4;NH3;RH;T\na;2.5;1.5;0.8;290\nb;${cell};1.5;0.8;290`, { ...MASS, ...options });
const GAPS = [
  '',
  ' ',
  'NA',
  'N/A',
  'NaN',
  '-',
  '–',
  'n.d.',
  'ND',
  'BDL',
  '<LOD',
  '#N/A',
  '-999',
  '−999',
  '-999.0',
  '-9999',
  '-999.99',
];

describe('gaps', () => {
  test.each(GAPS)('%j leaves its row unsolved, or counts as zero on request', async (gap) => {
    const { rows, counts } = await withSulfate(gap);
    expect(rows[1]).toMatchObject({
      id: 'b',
      SO4: gap,
      pH: '',
      water: '',
      subcase: '',
      status: 'skipped',
      message: 'SO4 is missing.',
    });
    expect(counts).toMatchObject({
      rows: 2,
      solved: 1,
      skipped: 1,
      skippedBy: [{ cause: 'SO4 is missing', rows: 1, line: 3 }],
    });
    const zeroed = await withSulfate(gap, { missing: 'zero' });
    expect([zeroed.inputs.SO4[1], zeroed.rows[1].status]).toEqual([0, 'warning']);
  });

  test('a missing RH or T never counts as zero', async () => {
    const { results } = await solve('SO4,RH,T\n1,,20\n1,80,-999\n1,80,20', { ...MASS, missing: 'zero' });
    expect(results.message).toEqual(['RH is missing.', 'T is missing.', '']);
  });

  test('further codes can be named', async () => {
    for (const cell of ['9999.0', 'Calib'])
      expect((await withSulfate(cell, { missingCodes: ['9999', 'calib'] })).results.message[1]).toBe('SO4 is missing.');
  });

  test.each(['about 2', '2 ug', '0x10', 'Infinity', '1.2.3', '>5', '1-2', '5%'])(
    '%j is no number, and never zero',
    async (cell) => {
      const { results } = await withSulfate(cell, { missing: 'zero' });
      expect([results.status[1], results.message[1]]).toEqual(['skipped', `SO4 is not a number: "${cell}".`]);
    },
  );

  test.each([' 2.5 ', '+2.5', '25E-1', '.25e1', '2.5D0', '２.５', '\u00a02.5', "'2.5", '2,5'])(
    '%j is a number',
    async (cell) => {
      expect((await withSulfate(cell)).inputs.SO4).toEqual([2.5, 2.5]);
    },
  );

  test('every decimal is read to its last bit', async () => {
    const decimal = fc.tuple(fc.nat(9999), fc.stringMatching(/^\d{0,18}$/)).map((parts) => parts.join('.'));
    const cells = fc.sample(decimal, { seed: 3, numRuns: 3000 });
    const { inputs } = await solve(csv([['SO4', 'RH', 'T'], ...cells.map((cell) => [cell, 0.8, 290])]));
    expect(inputs.SO4).toEqual(cells.map(Number));
  });
});

describe('readings near zero', () => {
  test('a small negative one counts as zero, with a warning', async () => {
    const { inputs, results, counts } = await withSulfate('-0.03');
    expect([inputs.SO4[1], results.message[1]]).toEqual([0, 'SO4 is negative, and counts as zero.']);
    expect(counts).toMatchObject({ solved: 2, warned: 1 });
  });

  test('a large negative one is not solved, by the same mass in any unit', async () => {
    expect((await withSulfate('-30')).results.message[1]).toMatch(/SO4 is -30, which is too far below zero/);
    expect((await withSulfate('-30', { units: 'ng/m3' })).results.status[1]).toBe('warning');
  });

  test('a negative gas takes nothing from its particle', async () => {
    expect((await solve('NH3,NH4+,RH,T\n-0.5,2,0.8,290', { units: 'nmol/m3' })).inputs.NH3).toEqual([0.002]);
  });

  test.each([
    [undefined, 0.01],
    ['zero', 0],
    ['limit', 0.02],
  ])('<0.02 with the rule %s counts as %d', async (belowLimit, value) => {
    for (const cell of ['<0.02', '< 0,02', '≤0.02']) {
      const { inputs, results } = await withSulfate(cell, { belowLimit });
      expect([inputs.SO4[1], results.status[1]]).toEqual([value, 'warning']);
    }
  });

  test('<0.02 can leave its row unsolved', async () => {
    expect((await withSulfate('<0.02', { belowLimit: 'skip' })).results.status[1]).toBe('skipped');
  });
});

describe('bad rows', () => {
  test('each says why in its own units, and the others are solved', async () => {
    const { results } = await solve('SO4,RH (%),T (C)\n1,100.4,20\n1,80,200\n1e9,80,20\n1e999,80,20\n1,80,55\n1,80,20');
    expect(results.status).toEqual(['skipped', 'skipped', 'skipped', 'skipped', 'warning', 'solved']);
    expect(results.message).toEqual([
      'RH (%) is 100.4, but must be from 0 to 100 %.',
      'T (C) is 200, but must be from -123.15 to 99.85 C.',
      expect.stringMatching(/^SO4 is 1000000000, but .* above the limit/),
      expect.stringMatching(/^SO4 is Infinity/),
      expect.stringMatching(/^T is outside 198 to 323 K/),
      '',
    ]);
  });

  test('cells that do not fit the header are neither read nor lost', async () => {
    const { rows } = await solve('SO4,RH,T,note\n1,0.8,290,a\n1,5,0.8,290,b\n1,0.8,290\n1,0.8');
    expect(rows.map((row) => row.status)).toEqual(['solved', 'skipped', 'warning', 'skipped']);
    expect(rows[1].message).toBe('The row has more cells than the header. Left over: "b".');
    expect(rows[2].message).toBe('The row has fewer cells than the header.');
  });

  test('text far down a column that looked blank is not lost', async () => {
    const { results } = await solve(`SO4,RH,T,\n${'1,0.8,290,\n'.repeat(10_000)}1,0.8,290,checked`);
    expect(results.message.at(-1)).toBe('Blank column #4 has "checked".');
  });

  test('whatever the cells hold, each row gives one row, with numbers or a reason', async () => {
    const cell = fc.oneof(
      { arbitrary: fc.constantFrom('0.5', '20'), weight: 2 },
      fc.constantFrom('1', '0.5', '300', '-0.1', '<1', '1e-30', ...GAPS),
      fc.string({ unit: fc.constantFrom(...'01.-e<%x ') }),
    );
    const body = fc.sample(fc.array(cell, { minLength: 3, maxLength: 5 }), { seed: 8, numRuns: 4000 });
    const file = csv([['id', 'SO4', 'NH3', 'RH', 'T'], ...body.map((cells, id) => [`r${id}`, ...cells])]);
    const { rows, counts } = await solve(file, { ...MASS, missing: 'zero', columnUnits: { RH: '%', T: 'C' } });
    expect(rows.map(({ id }) => id)).toEqual(body.map((_, id) => `r${id}`));
    expect(rows.filter((row) => (row.status === 'skipped') !== (row.water === ''))).toEqual([]);
    expect(rows.filter((row) => (row.status === 'solved') !== (row.message === ''))).toEqual([]);
    expect(counts.solved).toBe(rows.filter(({ water }) => water !== '').length);
    expect(counts.solved).toBeGreaterThan(20);
  });
});
