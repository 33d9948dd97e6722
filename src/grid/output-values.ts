// The values of `outputColumn`, faster: one thread does these sums for all the workers, and they would set its pace.
import type { AnyOutputName } from '../analysis/outputs.js';
import type { BatchResult } from '../batch.js';
import { formulaOf, isDerived, type Sum } from '../derived.js';
import type { OutputName } from '../names.js';
import type { Units } from '../options.js';

type Addend = readonly [column: Float64Array, weight: number];

/** Unsolved cells are NaN in every column, so they do not count. */
function holdsAnything(column: Float64Array): boolean {
  for (let cell = 0; cell < column.length; cell++) if (Math.abs(column[cell] as number) > 0) return true;
  return false;
}

/** Adds up to four columns in one pass, in order. */
function addFour(total: Float64Array, addends: readonly Addend[]): void {
  const [a, p] = addends[0] as Addend;
  const [, [b, q] = [a, 0], [c, r] = [a, 0], [d, s] = [a, 0]] = addends;
  for (let cell = 0; cell < total.length; cell++) {
    const firstTwo = (total[cell] as number) + p * (a[cell] as number) + q * (b[cell] as number);
    total[cell] = firstTwo + r * (c[cell] as number) + s * (d[cell] as number);
  }
}

export class OutputValues {
  private readonly numerator: Float64Array;
  private readonly denominator: Float64Array;

  constructor(
    maxCells: number,
    private readonly units: Units,
  ) {
    this.numerator = new Float64Array(maxCells);
    this.denominator = new Float64Array(maxCells);
  }

  /** The function that gives each output's column of this result. A column lasts until the next call. */
  of(result: BatchResult<OutputName>): (name: AnyOutputName) => Float64Array {
    const columns = Object.entries(result).filter(([, column]) => column instanceof Float64Array);
    const present = new Set(columns.flatMap(([name, column]) => (holdsAnything(column as Float64Array) ? name : [])));

    function sumInto(array: Float64Array, sum: Sum): Float64Array {
      const total = array.subarray(0, result.status.length).fill(0);
      // The first term always stays, to carry the NaN of unsolved cells.
      const terms = sum.filter(([name], place) => place === 0 || present.has(name));
      const addends = terms.map(([name, weight]): Addend => [result[name], weight]);
      for (let first = 0; first < addends.length; first += 4) addFour(total, addends.slice(first, first + 4));
      return total;
    }

    return (name) => {
      if (!isDerived(name)) return result[name];
      const { sum, over } = formulaOf(name, this.units);
      const total = sumInto(this.numerator, sum);
      if (!over) return total;
      const whole = sumInto(this.denominator, over);
      for (let cell = 0; cell < total.length; cell++) (total[cell] as number) /= whole[cell] as number;
      return total;
    };
  }
}
