// Each test drives the command as one family of the original's wrappers does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { COMMAND } from '../support/command.js';
import { batchFile, configuration, HAZE, LIST5, LIST5_WATER, relativeError, runBatch, workspace } from './support.js';

const isUnsolved = (row) => Object.values(row).slice(0, 48).every(Number.isNaN);

it('isorropiar: the report is appended to an input named .txt', () => {
  const input = batchFile(Array(600).fill(LIST5));
  const { drive, read, table } = workspace({ '1700000000_isorropia_run.txt': input });
  expect(drive('1700000000_isorropia_run.txt\n')).toMatchObject({ status: 0, stderr: '' });

  const text = read('1700000000_isorropia_run.txt');
  expect(text.startsWith(`${input} *** [ INPUT ] ***\n`)).toBe(true);
  const lines = text.split('\n');
  const messages = lines.filter((_, place) => lines[place - 1]?.includes('ERROR MESSAGES'));
  expect(messages.map((line) => line.trim())).toEqual(Array(600).fill('NO ERRORS DETECTED'));
  expect(table('1700000000_isorropia_run.dat')).toHaveLength(600);
});

it('AeroViz: an absolute path with no newline, commas, and one output row for each input row', () => {
  const { folder, drive, table } = workspace({ 'isrpia.cnf': configuration({ 'CREATE REPORT': '.F.' }) });
  mkdirSync(join(folder, 'site.2024 a'));
  const path = join(folder, 'site.2024 a', '_temp_input.txt');
  const rows = [Array(10).fill('-'), LIST5, LIST5.with(2, '-'), HAZE].map((row) => row.join(','));
  writeFileSync(path, batchFile(rows, 1, 0, 1));

  const { status, stdout, stderr } = drive(path);
  expect(status).toBe(0);
  expect(table('site.2024 a/_temp_input.dat').map(isUnsolved)).toEqual([true, false, true, false]);
  expect(stderr).toContain('Line 11: NH3 is missing (-).');
  expect(stdout.match(/ERROR MESSAGES/g)).toHaveLength(4);
});

it('field-campaign scripts: tabs, a short header, NA, and dates joined by position', () => {
  const rows = [LIST5.with(0, 'NA'), HAZE, Array(10).fill('NA'), LIST5, LIST5.with(9, 'NA')];
  const lines = ['Input units', '1', 'Problem type', '0\t1', ...rows.map((row) => row.join('\t'))];
  const { status, stderr, table } = runBatch(lines.map((line) => `${line}\t\t\r\n`).join(''));
  expect(status).toBe(0);
  expect(table('runs.dat').map(({ TEMP }) => TEMP)).toEqual([NaN, 273, NaN, 298, NaN]);
  expect(stderr.match(/Line \d+/g)).toEqual(['Line 5', 'Line 7', 'Line 9']);
});

it.each([
  ['a solid', LIST5],
  ['no solid', LIST5.with(5, 0)],
  ['no gas', [0, 6, 0, 0, 0, 0.1, 0.1, 0.1, 0.9, 298]],
])('one process a row, with %s: lines 74, 75 and 88 of SCREEN.txt', (_, row) => {
  const { drive, read, table } = workspace();
  expect(drive(`\n\n0\n1,0\n${row.join('\n')}\n`)).toMatchObject({ status: 0, stderr: '' });
  const lines = read('SCREEN.txt').split('\n');
  expect(lines[19]).toContain('METASTABLE');
  const [water, acid, pH] = [
    [74, 'WATER'],
    [75, 'H\\+'],
    [88, 'pH'],
  ].map(([line, label]) => Number(lines[line - 1].match(`^ \\[${label} *\\] +(-?\\d\\.\\d{3}E[+-]\\d\\d)`)[1]));
  expect(relativeError(water, table('SCREEN.dat')[0].WATER)).toBeLessThan(1e-3);
  expect(pH).toBeCloseTo(-Math.log10((1000 * acid) / water), 2);
});

it('plotting scripts: 48 columns by position, then the subcase', () => {
  const [, line] = runBatch(batchFile([LIST5]))
    .read('runs.dat')
    .split('\n');
  const fields = line.match(/"[^"]*"|\S+/g);
  expect(fields).toHaveLength(49);
  expect(fields.slice(0, 10).map(Number)).toEqual(LIST5);
  const list6 = { 10: 0.3109, 11: 1.385, 12: 1.68, 22: 1.697, 32: 1.894e-4, 45: LIST5_WATER, 46: 25.57, 47: 1.697 };
  for (const [place, value] of Object.entries(list6)) expect(relativeError(fields[place], value)).toBeLessThan(0.015);
});

it('a wrapper that answers each prompt as it comes, and never closes the pipe', async () => {
  const { folder, table } = workspace();
  const answers = ['', 1, 0, 0, ...LIST5];
  const child = spawn(process.execPath, [COMMAND], { cwd: folder });
  child.stdout.on('data', (text) => String(text).endsWith(']: ') && child.stdin.write(`${answers.shift()}\n`));
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(table('SCREEN.dat')[0].CASE).toBe('O5');
});
