import { type BatchOptions, type BatchResult, solveColumns } from './batch.js';
import { loadCore } from './core.js';
import type { Cell, Columns } from './inputs.js';
import type { OutputName, StandardOutputName } from './names.js';
import { type Result, solveCell, type SolveOptions } from './single.js';

export interface Solver {
  /** Solves one cell. Throws an InputError for values that cannot be solved. */
  solve<Name extends OutputName = StandardOutputName>(cell: Cell, options?: SolveOptions<Name>): Result<Name>;
  /** Solves many cells, with the same bits as `solve`. A bad cell gets NaN and a status. */
  solveBatch<Name extends OutputName = StandardOutputName>(
    columns: Columns,
    options?: BatchOptions<Name>,
  ): BatchResult<Name>;
}

/** Each solver has its own memory, and keeps nothing from one call to the next. */
export async function createSolver(): Promise<Solver> {
  const core = await loadCore();
  return {
    solve: (cell, options = {}) => solveCell(core, cell, options),
    solveBatch: (columns, options = {}) => solveColumns(core, columns, options as BatchOptions<OutputName>),
  };
}
