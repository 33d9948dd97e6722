// Measurement tables as people save them: open one, check what was understood, and solve it. Works in browsers too.
export type { TableSource } from './bytes.js';
export type { ColumnUnit } from './column-units.js';
export type { CauseCount, Counts } from './counts.js';
export { type OpenOptions, openTable } from './open.js';
export type { TableOptions, TableUncertainty } from './options.js';
export type { Problem } from './problem.js';
export type { ResultColumn, TableSolver } from './results.js';
export { describeRole, type Role, ROLES, unitsFor } from './roles.js';
export { type SolvedBlock, solveTable } from './solve.js';
export type { Row, Table, TableColumn } from './table.js';
export { type ColumnReading, type Understanding, understandTable } from './understand.js';
