export { type Deliquescence, deliquescence } from './deliquescence.js';
export type { MeasurementError, MeasurementErrors } from './measurement-errors.js';
export {
  type BatchMassResponse,
  type MassResponse,
  massResponse,
  massResponseBatch,
  type ResponseClass,
  type ResponseOptions,
} from './response.js';
export { type Axis, type Sweep, sweep, type SweepOptions } from './sweep.js';
export {
  type BatchSolver,
  type DrawOptions,
  drawOutputs,
  type Spread,
  type Uncertainty,
  uncertainty,
  type UncertaintyOptions,
} from './uncertainty.js';
