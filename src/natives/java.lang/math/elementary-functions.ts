/**
 * `Math.exp`, `log`, `pow` and the circular functions, rounded correctly for nearly every argument.
 *
 * HotSpot's own versions are almost that exact, where fdlibm misses the last digit of up to a tenth of its results,
 * so these print what `java` prints far more often. Each splits its argument into an entry of a table and a small
 * rest, and carries the rounding error of the large terms in a second double. Tables fill as they are used.
 */
import * as fixed from './fixed-point';

const EXP_STEPS = 512;
const LOG_STEPS = 256;
/** In a half turn. */
const ANGLE_STEPS = 256;
/** Up to here a count of steps has 30 bits, so that its product with 23 bits of the step is exact. */
const MAX_ANGLE = 1e7;
const MIN_NORMAL = 2 ** -1022;
const EXPONENT_BIAS = 1023;
/** Beyond these, `exp` is infinite or subnormal. */
const MAX_EXPONENT = 709.79;
const MIN_EXPONENT = -708;

/** The upper 26 bits of a double. */
function upperHalf(x: number): number {
  const scaled = x * (2 ** 27 + 1);
  return scaled - (scaled - x);
}

/** What rounding took from `a * b`. */
function productError(a: number, b: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** What rounding took from `a + b`. */
function sumError(a: number, b: number): number {
  const sum = a + b;
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

/** Values of a function at whole numbers, each as a double and the error of that double. */
class Table {
  readonly errors: Float64Array;
  private readonly values: Float64Array;

  constructor(
    length: number,
    private readonly compute: (index: number) => fixed.Fixed,
  ) {
    this.values = new Float64Array(length).fill(NaN);
    this.errors = new Float64Array(length);
  }

  /** Call it before reading the entry's error. */
  at(index: number): number {
    if (Number.isNaN(this.values[index]))
      [this.values[index], this.errors[index]] = fixed.toParts(this.compute(index), 53);
    return this.values[index];
  }
}

export class ElementaryFunctions {
  /** What the last of the private methods would add to its result. */
  private readonly error = new Float64Array(1);
  private readonly bits = new DataView(new ArrayBuffer(8));
  private readonly log2: number[];
  private readonly inverseLog10: number[];
  private readonly angleStep: number[];
  private readonly powersOfTwo: Table;
  private readonly logarithms = new Table(2 * LOG_STEPS, (index) => fixed.logOfRatio(index, LOG_STEPS));
  private readonly sines: Table;

  constructor() {
    const log2 = fixed.logOfRatio(2, 1);
    const angleStep = fixed.pi() / BigInt(ANGLE_STEPS);
    this.log2 = fixed.toParts(log2, 32);
    this.inverseLog10 = fixed.toParts(fixed.reciprocal(3n * log2 + fixed.logOfRatio(10, 8)), 53);
    this.angleStep = fixed.toParts(angleStep, 23, 23, 23);
    this.powersOfTwo = new Table(EXP_STEPS, (index) => fixed.exp((log2 * BigInt(index)) / BigInt(EXP_STEPS)));
    this.sines = new Table(ANGLE_STEPS / 2 + 1, (index) => fixed.sin(angleStep * BigInt(index)));
  }

  exp(x: number): number {
    return x > MIN_EXPONENT && x < MAX_EXPONENT ? this.expOfSum(x, 0) : Math.exp(x);
  }

  log(x: number): number {
    return x > 0 && x < Infinity ? this.preciseLog(x) : Math.log(x);
  }

  log10(x: number): number {
    if (!(x > 0 && x < Infinity)) return Math.log10(x);
    const factor = this.inverseLog10[0];
    const log = this.preciseLog(x);
    return log * factor + (productError(log, factor) + log * this.inverseLog10[1] + this.error[0] * factor);
  }

  pow(x: number, y: number): number {
    if (y === 2) return x * x;
    if (x < 0 && Number.isInteger(y)) return y % 2 === 0 ? this.pow(-x, y) : -this.pow(-x, y);
    if (x === 1 || !(x > 0 && x < Infinity)) return x ** y;
    const log = this.preciseLog(x);
    const exponent = y * log;
    if (exponent > MIN_EXPONENT && exponent < MAX_EXPONENT)
      return this.expOfSum(exponent, productError(y, log) + y * this.error[0]);
    if (!(exponent > 2 * MIN_EXPONENT && exponent < 0)) return Math.exp(exponent);
    // A subnormal result has fewer bits, so the error of squaring is lost in them.
    return this.pow(x, y / 2) ** 2;
  }

  sin(x: number): number {
    return x !== 0 && Math.abs(x) < MAX_ANGLE ? this.shiftedSine(x, 0) : Math.sin(x);
  }

  cos(x: number): number {
    return Math.abs(x) < MAX_ANGLE ? this.shiftedSine(x, ANGLE_STEPS / 2) : Math.cos(x);
  }

  tan(x: number): number {
    if (!(x !== 0 && Math.abs(x) < MAX_ANGLE)) return Math.tan(x);
    const sine = this.shiftedSine(x, 0);
    const sineError = this.error[0];
    const cosine = this.shiftedSine(x, ANGLE_STEPS / 2);
    const quotient = sine / cosine;
    const rest = sine - quotient * cosine - productError(quotient, cosine) + sineError - quotient * this.error[0];
    return quotient + rest / cosine;
  }

  /** e^x = 2^(steps / EXP_STEPS) * e^rest */
  private expOfSum(x: number, small: number): number {
    const { log2, powersOfTwo, bits } = this;
    const steps = Math.round(x * (EXP_STEPS / Math.LN2)) | 0;
    const rest = x - (steps / EXP_STEPS) * log2[0] + (small - (steps / EXP_STEPS) * log2[1]);
    const growth = rest + rest * rest * (1 / 2 + rest * (1 / 6 + rest * (1 / 24 + rest * (1 / 120))));
    const index = steps & (EXP_STEPS - 1);
    const power = powersOfTwo.at(index);
    const mantissa = power + (powersOfTwo.errors[index] + power * growth);
    // The largest power of two that is needed is one more than a double can hold.
    const exponent = (steps - index) / EXP_STEPS;
    const shortfall = exponent > 0 ? 1 : 0;
    bits.setInt32(0, (exponent - shortfall + EXPONENT_BIAS) << 20);
    bits.setInt32(4, 0);
    return mantissa * (1 + shortfall) * bits.getFloat64(0);
  }

  /** x = 2^exponent * anchor * (1 + u), where the anchor is in the table and about 1. */
  private preciseLog(x: number): number {
    const { log2, logarithms, bits } = this;
    const isSubnormal = x < MIN_NORMAL;
    bits.setFloat64(0, isSubnormal ? x * 2 ** 54 : x);
    // Subtracting the bits of the square root of a half centres the mantissa on 1.
    const shift = (bits.getInt32(0) - 0x3fe6a09e) >> 20;
    bits.setInt32(0, bits.getInt32(0) - (shift << 20));
    const exponent = isSubnormal ? shift - 54 : shift;
    const mantissa = bits.getFloat64(0);
    const index = (mantissa * LOG_STEPS + 0.5) | 0;
    const anchor = index / LOG_STEPS;
    const u = (mantissa - anchor) / anchor;
    const uError = (mantissa - anchor - u * anchor - productError(u, anchor)) / anchor;
    const halfSquare = (u * u) / 2;
    const series = u * u * u * (1 / 3 - u * (1 / 4 - u * (1 / 5 - u * (1 / 6 - u * (1 / 7 - u * (1 / 8))))));

    const whole = exponent * log2[0];
    const tabled = logarithms.at(index);
    const constant = whole + tabled;
    const linear = constant + u;
    const small =
      sumError(whole, tabled) +
      sumError(constant, u) +
      sumError(linear, -halfSquare) +
      (exponent * log2[1] + logarithms.errors[index]) +
      (uError * (1 - u) - productError(u, u) / 2 + series);
    return this.normalize(linear - halfSquare, small);
  }

  /** The sine of x plus some steps: sin(a + r) = sin a * cos r + cos a * sin r. */
  private shiftedSine(x: number, shift: number): number {
    const step = this.angleStep;
    const steps = Math.round(x * (ANGLE_STEPS / Math.PI)) | 0;
    const first = x - steps * step[0];
    const second = first - steps * step[1];
    const r = second - steps * step[2];
    const rError = sumError(first, -steps * step[1]) + sumError(second, -steps * step[2]) - steps * step[3];
    const sine = this.tabledSine(steps + shift);
    const sineError = this.error[0];
    const cosine = this.tabledSine(steps + shift + ANGLE_STEPS / 2);
    const square = r * r;
    const sineRest = rError - r * square * (1 / 6 - square * (1 / 120 - square * (1 / 5040)));
    const cosineRest = -r * rError - square * (1 / 2 - square * (1 / 24 - square * (1 / 720)));
    const small =
      sumError(sine, cosine * r) +
      productError(cosine, r) +
      (sineError + this.error[0] * r) +
      (cosine * sineRest + sine * cosineRest);
    return this.normalize(sine + cosine * r, small);
  }

  private tabledSine(steps: number): number {
    const sign = steps & ANGLE_STEPS ? -1 : 1;
    const withinHalfTurn = steps & (ANGLE_STEPS - 1);
    const index = Math.min(withinHalfTurn, ANGLE_STEPS - withinHalfTurn);
    const sine = this.sines.at(index);
    this.error[0] = sign * this.sines.errors[index];
    return sign * sine;
  }

  private normalize(large: number, small: number): number {
    this.error[0] = sumError(large, small);
    return large + small;
  }
}
