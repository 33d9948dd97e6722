// WebAssembly has no vector exp or log. These are good to about 1e-13, far inside any tolerance.
import {
  all,
  choose,
  firstLane,
  HALF,
  LaneArray,
  Lanes,
  magnitude,
  newLaneArray,
  ONE,
  squareRoot,
  TINY,
  TWO,
  ZERO,
} from './lanes';

// Constants sit in memory because V8 spends three instructions on building each vector literal.
function laneTable(values: StaticArray<f64>): LaneArray {
  const table = newLaneArray(values.length);
  for (let index = 0; index < values.length; index++) table[index] = all(values[index]);
  return table;
}

/** Adding this to a number below 2⁵¹ leaves its nearest integer, plus the exponent bias, in the low bits. */
const ROUNDING_SHIFT = 6755399441055744.0 + 1023.0;
const MANTISSA_BITS = 52;

// prettier-ignore
const EXP_TERMS = laneTable([
  1.0, 1.0, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800,
]);

/** For |x| up to 700. */
@inline export function exp(x: Lanes): Lanes {
  const shifted = x * all(Math.LOG2E) + all(ROUNDING_SHIFT);
  const r = x - (shifted - all(ROUNDING_SHIFT)) * all(Math.LN2);
  // Estrin's scheme halves the dependency chain of Horner's.
  const c = EXP_TERMS;
  const r2 = r * r;
  const r4 = r2 * r2;
  const low = c[0] + r + (c[2] + c[3] * r) * r2;
  const middle = c[4] + c[5] * r + (c[6] + c[7] * r) * r2;
  const high = c[8] + c[9] * r + c[10] * r2;
  return (low + (middle + high * r4) * r4) * i64x2.shl(shifted, MANTISSA_BITS);
}

const LN_TERMS = laneTable([2.0, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15]);

/** For positive normal numbers. Zero gives about −709. */
@inline export function ln(x: Lanes): Lanes {
  // Split x into a power of two and a mantissa between √½ and √2.
  const biasedExponent = i64x2.shr_u(i64x2.add(x, i64x2.sub(ONE, all(Math.SQRT1_2))), MANTISSA_BITS);
  const mantissa = i64x2.add(i64x2.sub(x, i64x2.shl(biasedExponent, MANTISSA_BITS)), ONE);
  const exponent = (biasedExponent | all(ROUNDING_SHIFT - 1023.0)) - all(ROUNDING_SHIFT);
  const s = (mantissa - ONE) / (mantissa + ONE);
  const c = LN_TERMS;
  const s2 = s * s;
  const s4 = s2 * s2;
  const low = c[0] + c[1] * s2 + (c[2] + c[3] * s2) * s4;
  const high = c[4] + c[5] * s2 + (c[6] + c[7] * s2) * s4;
  return exponent * all(Math.LN2) + s * (low + high * (s4 * s4));
}

export function lnScalar(x: f64): f64 {
  return firstLane(ln(all(x)));
}

/** The root y ≥ 0 of a·y² + b·y = c, for a > 0 and c ≥ 0, in the form that avoids cancellation. */
@inline export function positiveRoot(a: Lanes, b: Lanes, c: Lanes): Lanes {
  const halfSum = HALF * (magnitude(b) + squareRoot(b * b + TWO * a * TWO * c));
  const rising = b >= ZERO;
  return choose(rising, c, halfSum) / choose(rising, halfSum + TINY, a);
}
