// Operators for two f64 lanes, installed on v128 by scripts/lane-operators.js.
// A comparison gives a mask with all bits set where it holds, so `value & mask` is the value or zero.
export class LaneOperators {

  @inline @operator('+') static add(a: v128, b: v128): v128 {
    return f64x2.add(a, b);
  }


  @inline @operator('-') static subtract(a: v128, b: v128): v128 {
    return f64x2.sub(a, b);
  }


  @inline @operator('*') static multiply(a: v128, b: v128): v128 {
    return f64x2.mul(a, b);
  }


  @inline @operator('/') static divide(a: v128, b: v128): v128 {
    return f64x2.div(a, b);
  }


  @inline @operator('<') static below(a: v128, b: v128): v128 {
    return f64x2.lt(a, b);
  }


  @inline @operator('<=') static atMost(a: v128, b: v128): v128 {
    return f64x2.le(a, b);
  }


  @inline @operator('>') static above(a: v128, b: v128): v128 {
    return f64x2.gt(a, b);
  }


  @inline @operator('>=') static atLeast(a: v128, b: v128): v128 {
    return f64x2.ge(a, b);
  }


  @inline @operator('&') static and(a: v128, b: v128): v128 {
    return v128.and(a, b);
  }


  @inline @operator('|') static or(a: v128, b: v128): v128 {
    return v128.or(a, b);
  }


  @inline @operator.prefix('-') static negate(a: v128): v128 {
    return f64x2.neg(a);
  }


  @inline @operator.prefix('~') static not(a: v128): v128 {
    return v128.not(a);
  }
}
