import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test, vi } from 'vitest';
import { COMMAND, ROOT, runCommand, scratchFolder } from '../support/command.js';
import { MASS, records, solve, workbook } from './support.js';

const FILE = 'site,SO42-,NH4+,RH,AT,pH\na,4,1.5,80,20,3\nb,NA,1.5,80,20,3\nc,4,-0.1,80,20,3\n';
const LONG_FILE = `SO4,RH,T\n${'1,0.8,290\n'.repeat(15_000)}`;
const UNITS = ['--units', 'ug/m3'];
const piped = (input, ...flags) => runCommand(['solve', '-', ...flags], { input });

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const run = (...args) => runCommand(['solve', ...args], { cwd });
  return { cwd, run, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

describe('isorropia solve', () => {
  test("writes the library's bytes, and says what it understood", async () => {
    const { status, stdout, stderr } = piped(FILE, ...UNITS, '--state', 'metastable');
    expect([status, stdout]).toEqual([0, (await solve(FILE, { ...MASS, state: 'metastable' })).text]);
    for (const part of [
      /SO42- +SO4_p +particle SO₄²⁻ +ug\/m3, as given/,
      /RH +RH +relative humidity +%, from the values/,
      /AT +T +temperature +C, from the values/,
      /Passed on unused: site and pH/,
      /Renamed: pH to pH_input/,
      /forward problem, metastable state/,
      /Results in ug\/m3: water/,
      /Warning: There is no gas ammonia/,
      /3 rows: 2 solved \(1 with a warning\), 1 skipped/,
      /1 {2}SO42- is missing \(first on line 3\)/,
      /1 {2}NH4\+ is negative/,
    ])
      expect(stderr).toMatch(part);
  });

  test('every flag reaches the library', async () => {
    const file = 'Sulfate, fine;SO4=;NH3;NO3;wet\n1,234;7;2;<4;0,8\n9999;7;2;1;0,8';
    const { stdout } = piped(
      file,
      ...['--units', 'ng/m3,NH3=ppb', '--units', 'Sulfate, fine=ug/m3', '--pressure', '900', '--set', 'T=10C'],
      ...['--map', 'Sulfate, fine=SO4_p,SO4==none', '--map', 'wet=RH', '--decimal', 'comma', '--missing', 'zero'],
      ...['--missing-codes', '9999', '--below-limit', 'limit', '--outputs', 'pH,*_total', '--digits', '5'],
      ...['--output-units', 'umol/m3', '--format', 'tsv', '--sensitivities', 'pH', '--uncertainty', 'water'],
      ...['--errors', 'amounts=10%,NH3=20%+1e-2,T=1', '--draws', '20', '--seed', '3', '--interval', '0.5'],
    );
    const tenth = { relative: 0.1 };
    const errors = { SO4: tenth, NO3: tenth, NH3: { relative: 0.2, absolute: 0.01 }, T: { absolute: 1 } };
    const expected = await solve(file, {
      units: 'ng/m3',
      columnUnits: { NH3: 'ppb', 'Sulfate, fine': 'ug/m3' },
      constants: { pressure: 900, T: 283.15 },
      map: { 'Sulfate, fine': 'SO4_p', 'SO4=': 'none', wet: 'RH' },
      decimal: ',',
      missing: 'zero',
      missingCodes: ['9999'],
      belowLimit: 'limit',
      outputs: ['pH', '*_total'],
      digits: 5,
      outputUnits: 'umol/m3',
      format: 'tsv',
      sensitivities: ['pH'],
      uncertainty: { errors, outputs: ['water'], draws: 20, seed: 3, interval: 0.5 },
    });
    expect(expected.counts.solved).toBe(2);
    expect(stdout).toBe(expected.text);
  });

  test("reads a chosen sheet, and takes the format from the output's name", () => {
    const sheet = (sulfate) => [
      ['SO4', 'RH', 'T'],
      [sulfate, 0.8, 290],
    ];
    const { run, read } = folderWith({ 'in.xlsx': workbook({ A: sheet(1), B: sheet(2) }) });
    const { stdout, stderr } = run('in.xlsx', ...UNITS, '--sheet', 'B', '-o', 'out.jsonl');
    expect(stdout).toBe('');
    expect(stderr).toContain('sheet "B" of a workbook that also has "A"');
    expect(JSON.parse(read('out.jsonl'))).toMatchObject({ SO4: 2, status: 'solved' });
  });

  test.each([
    [['in.csv'], /never guessed.*\n.*--units ug\/m3/],
    [['absent.csv'], /absent.csv: no such file/],
    [['.'], /is a folder/],
    [['in.csv', ...UNITS, '-o', 'in.csv'], /is the input file/],
    [['in.csv', ...UNITS, '-o', 'out.xlsx'], /Cannot write .xlsx files/],
    [['in.csv', ...UNITS, '--map', 'site'], /--map needs NAME=VALUE/],
    [['in.csv', ...UNITS, '--uncertainty'], /needs the measurement errors/],
    [['in.csv', ...UNITS, '--errors', 'SO4=large'], /error of SO4 is "large"/],
    [['in.csv', ...UNITS, '--errors', 'SO4=5%', '--draws', '1e9', '-o', 'out.csv'], /draws/],
  ])('%j is refused in plain words', (args, message) => {
    const { run, cwd, read } = folderWith({ 'in.csv': FILE });
    const { status, stdout, stderr } = run(...args);
    expect([status, stdout, readdirSync(cwd), read('in.csv')]).toEqual([1, '', ['in.csv'], FILE]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describe('failures on the way', () => {
  test('a file that breaks far down leaves the earlier output as it was', () => {
    const { run, cwd, read } = folderWith({ 'in.csv': `${LONG_FILE}"1,0.8,290\n`, 'out.csv': 'earlier' });
    const { status, stderr } = run('in.csv', ...UNITS, '-o', 'out.csv');
    expect([status, read('out.csv'), readdirSync(cwd)]).toEqual([1, 'earlier', ['in.csv', 'out.csv']]);
    expect(stderr).toContain('Line 15002 opens a quote');
  });

  test.skipIf(!existsSync('/bin/sh'))('a write that fails leaves no file', () => {
    const { cwd } = folderWith({ 'in.csv': LONG_FILE });
    const args = [process.execPath, COMMAND, 'solve', 'in.csv', ...UNITS, '-o', 'out.csv'];
    const { status, stderr } = spawnSync('/bin/sh', ['-c', 'ulimit -f 64; exec "$@"', 'sh', ...args], {
      cwd,
      encoding: 'utf8',
    });
    expect([status, readdirSync(cwd)]).toEqual([1, ['in.csv']]);
    expect(stderr).toContain('Cannot write out.csv: file too large');
  });

  test.skipIf(process.platform === 'win32')('an interrupt leaves no file', async () => {
    const cwd = scratchFolder();
    const command = spawn(process.execPath, [COMMAND, 'solve', '-', ...UNITS, '-o', 'out.csv'], { cwd });
    command.stdin.on('error', () => undefined).write(LONG_FILE);
    await vi.waitFor(() => expect(readdirSync(cwd)).toHaveLength(1), { timeout: 60_000 });
    command.kill('SIGINT');
    const [, signal] = await once(command, 'exit');
    expect([signal, readdirSync(cwd)]).toEqual(['SIGINT', []]);
  });

  test('a closed pipe ends quietly', async () => {
    const { cwd } = folderWith({ 'in.csv': LONG_FILE });
    const command = spawn(process.execPath, [COMMAND, 'solve', 'in.csv', ...UNITS], { cwd });
    command.stdout.once('data', () => command.stdout.destroy());
    const [report, [code]] = await Promise.all([text(command.stderr), once(command, 'exit')]);
    expect(code).toBe(0);
    expect(report).not.toMatch(/EPIPE|pipe|isorropia:|rows:/);
  });
});

describe('the examples', () => {
  test('the summary shows each sample with the water that the command gives', () => {
    const summary = spawnSync(process.execPath, ['examples/summary.js'], { cwd: ROOT, encoding: 'utf8' }).stdout;
    const rows = records(runCommand(['solve', 'examples/synthetic-air.csv'], { cwd: ROOT }).stdout);
    expect(summary).toContain('synthetic');
    expect(rows.map(({ status }) => status)).toEqual(Array(7).fill('solved'));
    for (const { sample, water } of rows)
      expect(summary).toMatch(new RegExp(`^${sample} .* ${Number(water).toFixed(2)} `, 'm'));
  });
});
