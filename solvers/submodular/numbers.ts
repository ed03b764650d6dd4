/** The two kinds of exact number that oracles and flows are generic over. Both include ±infinity. */

export interface Numbers<N> {
  readonly zero: N;
  readonly infinity: N;
  /** From a whole number or ±Infinity. */
  from(value: number): N;
  toNumber(value: N): number;
  add(a: N, b: N): N;
  sub(a: N, b: N): N;
  neg(a: N): N;
  less(a: N, b: N): boolean;
  min(a: N, b: N): N;
  max(a: N, b: N): N;
  isPositive(a: N): boolean;
  isFinite(a: N): boolean;
}

/** Exact while totals stay below 2^53. */
export const INTEGERS: Numbers<number> = {
  zero: 0,
  infinity: Infinity,
  from: (value) => value,
  toNumber: (value) => value,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  neg: (a) => 0 - a,
  less: (a, b) => a < b,
  min: (a, b) => (b < a ? b : a),
  max: (a, b) => (a < b ? b : a),
  isPositive: (a) => a > 0,
  isFinite: Number.isFinite,
};

/** In lowest terms, with `den` positive; ±infinity is ±1/0. */
export interface Rational {
  readonly num: bigint;
  readonly den: bigint;
}

export function rational(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
  const [num, den] = [BigInt(numerator), BigInt(denominator)];
  if (den === 1n) return { num, den };
  let [divisor, rest] = [num < 0n ? -num : num, den < 0n ? -den : den];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  if (divisor === 0n) throw new RangeError("The result is not a number.");
  if (den < 0n) divisor = -divisor;
  return { num: num / divisor, den: den / divisor };
}

function addRationals(a: Rational, b: Rational): Rational {
  if (a.num === 0n) return b;
  if (b.num === 0n) return a;
  if (a.den === b.den) return rational(a.num + b.num, a.den);
  const num = a.num * b.den + b.num * a.den;
  // Adding a whole number keeps lowest terms.
  return a.den === 1n || b.den === 1n ? { num, den: a.den * b.den } : rational(num, a.den * b.den);
}

const negate = ({ num, den }: Rational): Rational => ({ num: -num, den });
const isLess = (a: Rational, b: Rational) =>
  a.den === b.den ? a.num < b.num : a.num * b.den < b.num * a.den;

function approximate({ num, den }: Rational): number {
  // Either part alone may overflow a double.
  const excess = BigInt(Math.max(0, 4 * Math.max(num.toString(16).length, den.toString(16).length) - 1000));
  return Number(num >> excess) / Number(den >> excess);
}

export const RATIONALS: Numbers<Rational> & Record<"mul" | "div", (a: Rational, b: Rational) => Rational> = {
  zero: rational(0),
  infinity: rational(1, 0),
  from: (value) => (Math.abs(value) === Infinity ? rational(Math.sign(value), 0) : rational(value)),
  toNumber: approximate,
  add: addRationals,
  sub: (a, b) => addRationals(a, negate(b)),
  mul: (a, b) => rational(a.num * b.num, a.den * b.den),
  div: (a, b) => rational(a.num * b.den, a.den * b.num),
  neg: negate,
  less: isLess,
  min: (a, b) => (isLess(b, a) ? b : a),
  max: (a, b) => (isLess(a, b) ? b : a),
  isPositive: (a) => a.num > 0n,
  isFinite: (a) => a.den !== 0n,
};

export function sumOf<N>(numbers: Numbers<N>, values: readonly N[]): N {
  return values.reduce((sum, value) => numbers.add(sum, value), numbers.zero);
}

/** For sorting. */
export function compare<N>(numbers: Numbers<N>, a: N, b: N): number {
  return numbers.less(a, b) ? -1 : numbers.less(b, a) ? 1 : 0;
}
