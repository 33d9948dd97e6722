import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runCommand, scratchFolder } from '../support/command.js';

export const EXAMPLES = join(ROOT, 'examples/classic');

/** The manual's List 5, in µg/m³. */
export const LIST5 = [1, 6, 1, 2, 1.5, 0.5, 0.5, 0.1, 0.9, 298];
export const HAZE = [0.3, 20, 25, 25, 3, 0.3, 1, 0.1, 0.6, 273];
export const LIST5_WATER = 18.13;

const GRAMS_PER_MOLE = [23, 98, 17, 63, 36.5, 40.1, 39.1, 24.3];
export const inMoles = (row) => GRAMS_PER_MOLE.map((mass, place) => (1e-6 * row[place]) / mass);

export const header = (units = 1, problem = 0, state = 0) =>
  [
    'Input units (0=umol/m3, 1=ug/m3)',
    units,
    '',
    'Problem type (0=forward, 1=reverse); Phase state (0=solid+liquid, 1=metastable)',
    `${problem}, ${state}`,
    '',
    'NH4-SO4 system case',
    'Na SO4 NH3 NO3 Cl Ca K Mg RH TEMP',
    '',
  ].join('\n');

/** The first row is on line 9. A row is an array or a line of text. */
export const batchFile = (rows, ...switches) =>
  header(...switches) + rows.map((row) => `${Array.isArray(row) ? row.join(' ') : row}\n`).join('');

/** The example configuration, with the value after each label that matches replaced. */
export function configuration(values = {}) {
  const lines = readFileSync(join(EXAMPLES, 'isrpia.cnf'), 'utf8').split('\n');
  for (const [label, value] of Object.entries(values))
    lines[lines.findIndex((line) => line.includes(label)) + 1] = String(value);
  return lines.join('\n');
}

/** A scratch folder with these files, in which to run the driver. */
export function workspace(files = {}) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const read = (name, encoding = 'utf8') => readFileSync(join(folder, name), encoding);
  return {
    folder,
    read,
    drive: (input, args = [], options = {}) => runCommand(args, { cwd: folder, input, ...options }),
    table: (name) => parseSpreadsheet(read(name)),
  };
}

/** Runs one batch file, named runs.inp. */
export function runBatch(content, files = {}) {
  const space = workspace({ 'runs.inp': content, ...files });
  return { ...space, ...space.drive('runs.inp\n') };
}

export function parseSpreadsheet(text) {
  const [names, ...rows] = text
    .trimEnd()
    .split('\n')
    .map((line) => line.match(/"[^"]*"|\S+/g).map((field) => (field[0] === '"' ? field.slice(1, -1).trim() : +field)));
  return rows.map((row) => Object.fromEntries(names.map((name, place) => [name, row[place]])));
}

export const relativeError = (value, expected) => Math.abs(value / expected - 1);
