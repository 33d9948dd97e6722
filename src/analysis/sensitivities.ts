// Derivatives of the smooth model's outputs with respect to the ten inputs.
import { COLUMN_STRIDE, Input, INPUT_COUNT, INVALID_STATUS, Output } from '../../assembly/layout.js';
import { decodeStatus, decodeSubcase } from '../codes.js';
import type { Core } from '../core.js';
import { isDerived, outputColumn, outputsBehind } from '../derived.js';
import { type Cell, checkInputNames, type Columns, countCells } from '../inputs.js';
import {
  type ComponentName,
  INPUT_NAMES,
  type OutputName,
  STANDARD_OUTPUT_NAMES,
  type StandardOutputName,
} from '../names.js';
import { resolveSettings, type Settings, type Units } from '../options.js';
import { type Range, refuseFaults, refuseSize, validRange, valueAt } from './limits.js';
import { type AnalysisOptions, type AnyOutputName, byName, resolveAnyOutputs } from './outputs.js';
import { Stencils, STEPPED_COUNT } from './stencil.js';

/** One output's derivative by each input: per unit of the caller's amounts, per unit of RH (0 to 1), per kelvin. */
export type Gradient<Value = number> = Record<ComponentName | 'RH' | 'T', Value>;

export type Sensitivities<Name extends AnyOutputName = StandardOutputName> = Record<Name, Gradient> & {
  /** The smooth model's outputs at the cell. */
  values: Record<Name, number>;
  /** The cell is at a jump or a kink of the model, or did not converge, so its derivatives may mean nothing. */
  onBoundary: boolean;
  subcase: string;
  status: number;
  warnings: string[];
};

export type BatchSensitivities<Name extends AnyOutputName = StandardOutputName> = Record<
  Name,
  Gradient<Float64Array>
> & {
  values: Record<Name, Float64Array>;
  /** 1 for a cell at a jump or a kink of the model, or one that did not converge. */
  onBoundary: Uint8Array;
  subcase: Uint16Array;
  status: Uint16Array;
};

export type SensitivityOptions<Name extends AnyOutputName = StandardOutputName> = AnalysisOptions<Name>;

/** 1.6 GB. */
const MAX_DERIVATIVES = 200_000_000;
/** The steps are so small that the default tolerance would drown them. */
const LOOSEST_TOLERANCE = 1e-10;
/** A small amount may be the difference of large ones, and so carries this share of their sum as error. */
const AMOUNT_NOISE = 1e-11;

const STEPPED_NAMES = INPUT_NAMES.slice(0, STEPPED_COUNT) as readonly (keyof Gradient)[];
const OTHER_OPTIONS = ['outputs'];

// Written out, because a literal is built several times quicker than an object filled by name.
const gradientOf = (slopes: Float64Array): Gradient => ({
  Na: slopes[Input.Na] as number,
  SO4: slopes[Input.SO4] as number,
  NH3: slopes[Input.NH3] as number,
  NO3: slopes[Input.NO3] as number,
  Cl: slopes[Input.Cl] as number,
  Ca: slopes[Input.Ca] as number,
  K: slopes[Input.K] as number,
  Mg: slopes[Input.Mg] as number,
  RH: slopes[Input.RH] as number,
  T: slopes[Input.T] as number,
});

/** Where an output's values are. `column` is undefined if they are all zero. */
interface Source {
  readonly column: Float64Array | undefined;
  readonly offset: number;
}

export class Differentiator {
  private readonly stencils: Stencils;
  private readonly cellValues = new Float64Array(INPUT_COUNT);
  private readonly slopes = new Float64Array(STEPPED_COUNT);
  private readonly rangesByUnits: Partial<Record<Units, readonly Range[]>> = {};

  constructor(private readonly core: Core) {
    this.stencils = new Stencils(core);
  }

  cell(cell: Cell, options: SensitivityOptions<AnyOutputName>): Sensitivities<AnyOutputName> {
    const { core, stencils, slopes } = this;
    const { units, outputs, ranges } = this.configure(cell, options);
    INPUT_NAMES.forEach((name, input) => {
      const value: unknown = cell[name];
      this.cellValues[input] = typeof value === 'number' ? value : value === undefined ? 0 : NaN;
    });
    stencils.clear();
    stencils.add(this.cellValues, ranges);
    core.solveChunk(stencils.lanes);

    const base = stencils.baseLane(0);
    const status = core.statuses[base] as number;
    if (status & INVALID_STATUS) refuseFaults(cell, units);
    const result = {} as Sensitivities<AnyOutputName>;
    const values = {} as Record<AnyOutputName, number>;
    for (const name of outputs) {
      const { column, offset } = this.sourceOf(name, units);
      if (column) stencils.differentiate(0, column, offset, slopes);
      else slopes.fill(0);
      result[name] = gradientOf(slopes);
      values[name] = column?.[offset + base] ?? 0;
    }
    result.values = values;
    result.onBoundary = this.isOnBoundary(0);
    result.subcase = decodeSubcase(core.subcases[base] as number);
    result.status = status;
    result.warnings = decodeStatus(status).map((entry) => entry.message);
    return result;
  }

  batch(columns: Columns, options: SensitivityOptions<AnyOutputName>): BatchSensitivities<AnyOutputName> {
    const { core, stencils, slopes, cellValues } = this;
    const { units, outputs, ranges } = this.configure(columns, options);
    const cells = countCells(columns);
    const advice = 'Name fewer outputs, or give the cells in parts.';
    refuseSize(cells * outputs.length * STEPPED_COUNT, MAX_DERIVATIVES, 'derivatives', advice);
    const result = {
      ...byName(outputs, () => byName(STEPPED_NAMES, () => new Float64Array(cells))),
      values: byName(outputs, () => new Float64Array(cells)),
      onBoundary: new Uint8Array(cells),
      subcase: new Uint16Array(cells),
      status: new Uint16Array(cells),
    };
    const inputs = INPUT_NAMES.map((name) => columns[name]);
    const targets = outputs.map((name) => ({ name, gradient: Object.values(result[name]) }));

    for (let start = 0; start < cells; start += stencils.count) {
      stencils.clear();
      for (let cell = start; cell < cells && stencils.hasRoom; cell++) {
        for (let input = 0; input < INPUT_COUNT; input++) cellValues[input] = valueAt(inputs[input], cell);
        stencils.add(cellValues, ranges);
      }
      core.solveChunk(stencils.lanes);
      for (const { name, gradient } of targets) {
        const { column, offset } = this.sourceOf(name, units);
        const values = result.values[name];
        for (let stencil = 0; column && stencil < stencils.count; stencil++) {
          values[start + stencil] = column[offset + stencils.baseLane(stencil)] as number;
          stencils.differentiate(stencil, column, offset, slopes);
          for (let input = 0; input < STEPPED_COUNT; input++)
            (gradient[input] as Float64Array)[start + stencil] = slopes[input] as number;
        }
      }
      for (let stencil = 0; stencil < stencils.count; stencil++) {
        const base = stencils.baseLane(stencil);
        const status = core.statuses[base] as number;
        result.onBoundary[start + stencil] = Number(!(status & INVALID_STATUS) && this.isOnBoundary(stencil));
        result.subcase[start + stencil] = core.subcases[base] as number;
        result.status[start + stencil] = status;
      }
    }
    return result;
  }

  private configure(
    inputs: Columns,
    options: SensitivityOptions<AnyOutputName>,
  ): { units: Units; outputs: readonly AnyOutputName[]; ranges: readonly Range[] } {
    const settings: Settings = resolveSettings(options, OTHER_OPTIONS);
    settings.smooth = true;
    settings.activity = 'exact';
    settings.tolerance = Math.min(settings.tolerance, LOOSEST_TOLERANCE);
    const outputs = resolveAnyOutputs(options.outputs);
    // Every standard output is watched for kinks, so that the flag does not depend on which are wanted.
    const solved =
      outputs === STANDARD_OUTPUT_NAMES ? STANDARD_OUTPUT_NAMES : outputsBehind([...STANDARD_OUTPUT_NAMES, ...outputs]);
    this.core.configure(settings, solved, checkInputNames(inputs, settings));
    const { units } = settings;
    const ranges = (this.rangesByUnits[units] ??= INPUT_NAMES.map((name) => validRange(name, units)));
    return { units, outputs, ranges };
  }

  private sourceOf(name: AnyOutputName, units: Units): Source {
    const { core } = this;
    if (!isDerived(name))
      return { column: core.written[Output[name]] ? core.outputs : undefined, offset: Output[name] * COLUMN_STRIDE };
    const { lanes } = this.stencils;
    const part = (output: OutputName): Float64Array => {
      const { column, offset } = this.sourceOf(output, units);
      return column?.subarray(offset, offset + lanes) ?? new Float64Array(lanes);
    };
    const parts = { ...byName(outputsBehind([name]), part), status: core.statuses.subarray(0, lanes) };
    return { column: outputColumn(name, parts, units), offset: 0 };
  }

  private isOnBoundary(stencil: number): boolean {
    const { core, stencils } = this;
    if (stencils.changesBranch(stencil)) return true;
    for (let output = 0; output <= Output.pH; output++) {
      const noiseShare = output < Output.ionicStrength ? AMOUNT_NOISE : 0;
      if (core.written[output] && stencils.bends(stencil, output * COLUMN_STRIDE, noiseShare)) return true;
    }
    return false;
  }
}
