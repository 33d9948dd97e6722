// The module's whole boundary: one function, and the addresses of what it reads and writes.
export { INPUT_SCALES, INPUTS, OUTPUT_SCALES, OUTPUTS, STATUSES, SUBCASES, WRITTEN } from './columns';
export { SETTINGS } from './settings';
export { solveChunk } from './solver/chunk';
