import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { File, ready } from 'h5wasm/node';
import { createSolver } from 'isorropia-wasm';
import { expect } from 'vitest';
import { ambientCells } from '../../bench/cells.ts';
import { writeClassic } from '../../bench/netcdf-files.ts';
import { runCommand, scratchFolder } from '../support/command.js';

await ready;
export const solver = await createSolver();

/** A variable along x. Plain numbers are stored as doubles. */
export const along = (data, units, attrs = {}) => ({
  dims: ['x'],
  data: Array.isArray(data) ? Float64Array.from(data) : data,
  attrs: { ...(units !== undefined && { units }), ...attrs },
});

/** The ambient mix on these dimensions: the cells, and a file's description. */
export function ambientGrid(dims, extras = () => ({})) {
  const cells = ambientCells(Object.values(dims).reduce((product, size) => product * size));
  const vars = Object.entries(cells).map(([name, data]) => [
    name,
    { ...along(data, { RH: '1', T: 'K' }[name] ?? 'mol m-3'), dims: Object.keys(dims), ...extras(name) },
  ]);
  return { cells, spec: { dims, vars: Object.fromEntries(vars) } };
}

export function readOutput(path) {
  const file = new File(path, 'r');
  const attributes = ({ attrs }) =>
    Object.fromEntries(Object.keys(attrs).map((name) => [name, attrs[name].json_value]));
  const variables = file.keys().map((name) => {
    const dataset = file.get(name);
    const { value, shape } = dataset;
    const dims = dataset.attrs.CLASS ? [name] : shape.map((_, axis) => dataset.get_attached_scales(axis)[0].slice(1));
    return [name, { value, shape, dims, attrs: attributes(dataset) }];
  });
  const output = { vars: Object.fromEntries(variables), attrs: attributes(file) };
  file.close();
  return output;
}

async function attempt(spec, flags, write) {
  const folder = scratchFolder();
  await write(join(folder, 'in.nc'), spec);
  return { folder, run: runCommand(['grid', 'in.nc', '-o', 'out.nc', ...flags], { cwd: folder }) };
}

/** Writes the file, solves it in double precision, and reads the output. */
export async function solveFile(spec, flags = [], write = writeClassic) {
  const { folder, run } = await attempt(spec, ['--precision', 'double', ...flags], write);
  expect(run.status, run.stderr).toBe(0);
  expect(readdirSync(folder)).toEqual(['in.nc', 'out.nc']);
  return { ...readOutput(join(folder, 'out.nc')), report: run.stderr };
}

/** The message with which the command refuses the file, having left nothing behind. */
export async function refusal(spec, flags = [], write = writeClassic) {
  const { folder, run } = await attempt(spec, flags, write);
  expect(run.status, run.stderr).toBe(1);
  expect(run.stderr).not.toMatch(/^\s+at |HDF5-DIAG/m);
  expect(readdirSync(folder)).toEqual(['in.nc']);
  return run.stderr;
}

export function expectSolved(vars, expected, names = ['pH', 'water', 'NH3_g', 'subcase', 'status']) {
  const differs = (name) =>
    vars[name].value.length !== expected[name].length ||
    expected[name].some((value, cell) => !Object.is(value, vars[name].value[cell]));
  expect(names.filter(differs)).toEqual([]);
}

export function expectClose(actual, expected, tolerance = 1e-9) {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((value, cell) => expect(Math.abs(actual[cell] / value - 1)).toBeLessThan(tolerance));
}
