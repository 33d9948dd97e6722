import './loops';
import './operators';

/** One quantity for two cells. */
export type Lanes = v128;
/** One yes or no for two cells. */
export type Mask = v128;

export const LANE_BYTES = 16;

/** The same value in both lanes. */
@inline export function all(value: f64): Lanes {
  return f64x2.splat(value);
}

export const ZERO = f64x2(0.0, 0.0);
export const HALF = f64x2(0.5, 0.5);
export const ONE = f64x2(1.0, 1.0);
export const TWO = f64x2(2.0, 2.0);
/** Keeps a divisor or a logarithm's argument off zero. */
export const TINY = f64x2(1e-150, 1e-150);
export const NEITHER = i64x2(0, 0);
export const BOTH = i64x2(-1, -1);


@inline export function maskOf(condition: bool): Mask {
  return i64x2.splat(-i64(condition));
}


@inline export function choose(mask: Mask, whereSet: Lanes, elsewhere: Lanes): Lanes {
  return v128.bitselect(whereSet, elsewhere, mask);
}

/** The value, with zero where the mask is set. */
@inline export function unless(mask: Mask, value: Lanes): Lanes {
  return v128.andnot(value, mask);
}


@inline export function anyLane(mask: Mask): bool {
  return v128.any_true(mask);
}


@inline export function bothLanes(mask: Mask): bool {
  return i64x2.bitmask(mask) == 3;
}


@inline export function firstLane(value: Lanes): f64 {
  return f64x2.extract_lane(value, 0);
}

// The "pseudo" minimum and maximum are one machine instruction each; the IEEE ones take eight.
@inline export function lesser(a: Lanes, b: Lanes): Lanes {
  return f64x2.pmin(a, b);
}


@inline export function greater(a: Lanes, b: Lanes): Lanes {
  return f64x2.pmax(a, b);
}


@inline export function clamp(value: Lanes, low: Lanes, high: Lanes): Lanes {
  return lesser(greater(value, low), high);
}


@inline export function magnitude(value: Lanes): Lanes {
  return f64x2.abs(value);
}


@inline export function squareRoot(value: Lanes): Lanes {
  return f64x2.sqrt(value);
}


@inline export function gather(first: usize, second: usize): Lanes {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** A view of consecutive lanes in linear memory. */
@unmanaged export class LaneArray {

  @inline @operator('[]') get(index: i32): Lanes {
    return load<v128>(changetype<usize>(this) + usize(index * LANE_BYTES));
  }


  @inline @operator('[]=') set(index: i32, value: Lanes): void {
    store<v128>(changetype<usize>(this) + usize(index * LANE_BYTES), value);
  }
}
