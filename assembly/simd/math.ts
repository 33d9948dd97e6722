// WebAssembly has no vector exp or log. These are good to a few parts in 1e12.
import { all, choose, firstLane, HALF, Lanes, magnitude, ONE, squareRoot, TINY, TWO, ZERO } from './lanes';

/** Adding this to a number below 2⁵¹ leaves its nearest integer in the low bits. */
export const TO_LOW_BITS = 6755399441055744.0;
/** The same, with the exponent's bias added. */
const ROUNDING_SHIFT = TO_LOW_BITS + 1023.0;
const MANTISSA_BITS = 52;

/** For |x| up to 700. */
@inline export function exp(x: Lanes): Lanes {
  const shifted = x * all(Math.LOG2E) + all(ROUNDING_SHIFT);
  const r = x - (shifted - all(ROUNDING_SHIFT)) * all(Math.LN2);
  // The [4/4] Padé approximant takes half the instructions of a polynomial.
  const r2 = r * r;
  const even = (r2 + all(180.0)) * r2 + all(1680.0);
  const odd = (all(20.0) * r2 + all(840.0)) * r;
  return ((even + odd) * i64x2.shl(shifted, MANTISSA_BITS)) / (even - odd);
}

/** For positive normal numbers. Zero gives about −709. */
@inline export function ln(x: Lanes): Lanes {
  // Split x into a power of two and a mantissa between √½ and √2.
  const biasedExponent = i64x2.shr_u(i64x2.add(x, i64x2.sub(ONE, all(Math.SQRT1_2))), MANTISSA_BITS);
  const mantissa = i64x2.add(i64x2.sub(x, i64x2.shl(biasedExponent, MANTISSA_BITS)), ONE);
  const exponent = (biasedExponent | all(TO_LOW_BITS)) - all(ROUNDING_SHIFT);
  const s = (mantissa - ONE) / (mantissa + ONE);
  // The [5/6] Padé approximant of 2 artanh s.
  const s2 = s * s;
  const odd = (all(462.0) * s2 - all(2380.0)) * s2 + all(2310.0);
  const even = ((all(525.0) - all(25.0) * s2) * s2 - all(1575.0)) * s2 + all(1155.0);
  return exponent * all(Math.LN2) + (s * odd) / even;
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
