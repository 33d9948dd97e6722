// Solves the driver's rows, a block at a time.
import { INVALID_STATUS } from '../../assembly/layout.js';
import { solveColumns } from '../batch.js';
import { decodeSubcase } from '../codes.js';
import type { Core } from '../core.js';
import { type Columns, findFaults } from '../inputs.js';
import { type ComponentName, type InputName, type OutputName } from '../names.js';
import type { Units } from '../options.js';
import { COMPONENTS } from '../species.js';
import { unitsPerMole } from '../units.js';
import type { BatchRow } from './batch-format.js';
import { stackEntry } from './error-stack.js';
import { optionsOf } from './parameters.js';
import { faultError, refusedRun, type Run, type RunInput, type RunOutputs, type RunSetup, solvedRun } from './run.js';

export type Row = Pick<BatchRow, 'columns' | 'values' | 'fault'>;

const named = <Value>(names: readonly string[], valueOf: (place: number) => Value): Record<string, Value> =>
  Object.fromEntries(names.map((name, place) => [name, valueOf(place)]));

function molesPerUnit(name: InputName, units: Units): number {
  return Object.hasOwn(COMPONENTS, name) ? 1 / unitsPerMole(COMPONENTS[name as ComponentName], units) : 1;
}

/** Gives each row as an object. Copying one of the final shape is much quicker than adding its fields. */
function rowReader(
  names: readonly string[],
  columns: Readonly<Record<string, ArrayLike<number>>>,
): (row: number) => unknown {
  const blank = { ...named(names, () => NaN) };
  const sources = names.map((name) => ({ name, column: columns[name] as ArrayLike<number> }));
  return (row) => {
    const record = { ...blank };
    for (const { name, column } of sources) record[name] = column[row] as number;
    return record;
  };
}

/** One run for each row, in order. Throws an InputError for organics with a problem or state that has none. */
export function* solveRows(
  core: Core,
  rows: readonly Row[],
  units: Units,
  setup: RunSetup,
  outputs: readonly OutputName[],
): Generator<Run> {
  // Rows that can be read all have the same columns.
  const names = (rows.find(({ fault }) => fault === undefined) ?? rows[0])?.columns;
  if (!names) return;
  const columns = named(names, (place) => {
    const scale = molesPerUnit(names[place] as InputName, units);
    const column = new Float64Array(rows.length);
    rows.forEach((row, index) => (column[index] = row.columns === names ? scale * (row.values[place] as number) : NaN));
    return column;
  });
  const options = { ...optionsOf(setup.parameters), problem: setup.problem, state: setup.state, outputs };
  const result = solveColumns(core, columns as unknown as Columns, options);
  const inputAt = rowReader(names, columns);
  const outputsAt = rowReader(outputs, result);

  for (const [index, { values, fault }] of rows.entries()) {
    const input = inputAt(index) as RunInput;
    const status = result.status[index] as number;
    if (fault !== undefined) yield refusedRun(setup, input, stackEntry('unreadableRow', fault));
    else if (status & INVALID_STATUS) {
      const asTyped = named(names, (place) => values[place]) as RunInput;
      yield refusedRun(setup, input, faultError(findFaults(asTyped, units)));
    } else {
      const subcase = decodeSubcase(result.subcase[index] as number);
      yield solvedRun(setup, input, outputsAt(index) as RunOutputs, subcase, status);
    }
  }
}
