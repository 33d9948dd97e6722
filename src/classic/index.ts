export { InputError } from '../errors.js';
export type { ClassicResult } from './arrays.js';
export type { ErrorStack } from './error-stack.js';
export type { ClassicParameters } from './parameters.js';
export { type Classic, type ClassicInfo, createClassic, type IsoplusResult, type OutputUnit } from './routines.js';
export type { RunState, Session, SessionEnd, Usrout } from './usrout.js';
