export type { BatchOptions, BatchResult } from './batch.js';
export { decodeStatus, decodeSubcase, type StatusEntry, type StatusName } from './codes.js';
export { InputError } from './errors.js';
export type { Cell, Columns } from './inputs.js';
export type { ComponentName, InputName, OutputName, StandardOutputName } from './names.js';
export type { Options, Units } from './options.js';
export type { Result, SolveOptions } from './single.js';
export { createSolver, type Solver } from './solver.js';
