/** Exact arithmetic by name, with the conversions and roundings that flows with gains need. */
import { rational, RATIONALS, type Rational } from "../../submodular/numbers";

export { rational, type Rational };
export const { add, sub, mul, div, neg, less, min, max, toNumber, zero: ZERO } = RATIONALS;
export const [ONE, TWO] = [rational(1), rational(2)];

/** The finite number as it is written: 0.9 is 9/10. */
export function decimal(value: number): Rational {
  const [digits, exponent = "0"] = String(value).split("e");
  const [whole, decimals = ""] = digits.split(".");
  const [num, power] = [BigInt(whole + decimals), BigInt(Number(exponent) - decimals.length)];
  return power < 0n ? rational(num, 10n ** -power) : rational(num * 10n ** power);
}

export const fractionText = ({ num, den }: Rational) => (den === 1n ? `${num}` : `${num}/${den}`);

const SIGNIFICANT_BITS = 16;

const roughBits = (value: bigint) => 4 * value.toString(16).length;

/** A positive value less at most one part in 4,096, over a power of two. It keeps denominators from piling up. */
export function roundedDown({ num, den }: Rational): Rational {
  const shift = BigInt(SIGNIFICANT_BITS + roughBits(den) - roughBits(num));
  return shift >= 0n
    ? rational((num << shift) / den, 1n << shift)
    : rational((num / (den << -shift)) << -shift);
}

/** The least whole number that makes all the values whole. */
export function commonDenominator(values: Iterable<Rational>): Rational {
  let common = ONE;
  for (const value of values) common = mul(common, rational(mul(value, common).den));
  return common;
}

/** Reads what `fractionText` writes, or a finite number. Anything else gives null. */
export function fractionOf(amount: string | number): Rational | null {
  if (typeof amount === "number") return Number.isFinite(amount) ? decimal(amount) : null;
  const parts = /^(-?\d+)(?:\/([1-9]\d*))?$/.exec(amount);
  return parts && rational(BigInt(parts[1]), BigInt(parts[2] ?? 1));
}
