// Long series, cut down to what the pixels can show.

export interface Series {
  readonly values: Float64Array;
  readonly low: Float64Array | undefined;
  readonly high: Float64Array | undefined;
}

/** From the first row up to, but not including, `end`. */
export interface RowRange {
  readonly start: number;
  readonly end: number;
}

/** The extremes of some neighbouring rows. They are NaN where no row has a value. */
export interface Slice {
  readonly row: number;
  readonly least: number;
  readonly most: number;
  readonly low: number;
  readonly high: number;
}

function extreme(column: Float64Array | undefined, start: number, end: number, sign: 1 | -1): number {
  let best = NaN;
  for (let row = start; column && row < end; row++) {
    const value = column[row] as number;
    if (sign * value > sign * best || Number.isNaN(best)) best = value;
  }
  return best;
}

/** At most `count` slices, which keep every spike. Fewer rows than that get a slice each. */
export function thin({ values, low, high }: Series, { start, end }: RowRange, count: number): Slice[] {
  const size = Math.ceil((end - start) / count);
  return Array.from({ length: Math.ceil((end - start) / size) }, (_, slice) => {
    const row = start + slice * size;
    const next = Math.min(row + size, end);
    return {
      row,
      least: extreme(values, row, next, -1),
      most: extreme(values, row, next, 1),
      low: extreme(low, row, next, -1),
      high: extreme(high, row, next, 1),
    };
  });
}

/** For a log scale: a value of zero becomes a gap, and a band that reaches zero stops at the lowest value shown. */
export function aboveZero(slices: readonly Slice[]): Slice[] {
  const floor = Math.min(...slices.flatMap(({ least, most, low }) => [least, most, low].filter((value) => value > 0)));
  return slices.map(({ row, least, most, low, high }) =>
    most > 0
      ? { row, least: Math.max(least, floor), most, low: Math.max(low, floor), high: Math.max(high, floor) }
      : { row, least: NaN, most: NaN, low: NaN, high: NaN },
  );
}
