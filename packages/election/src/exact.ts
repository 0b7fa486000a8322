import { Fraction } from "fraction.js";
import { InputError } from "./errors.js";
import { LIMITS } from "./limits.js";
import { grouped, quote } from "./text.js";

export { Fraction };

/** An exact number as callers give it. A JavaScript number means the decimal that it prints as. */
export type ExactInput = string | number | bigint | Fraction;

const RATIO = /^([+-]?\d+)\s*\/\s*(\d+)$/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** Reads "3", "3/2", "0.25" or "1e-30" without rounding. */
export function parseExact(value: ExactInput, maxDigits: number = LIMITS.digits): Fraction {
  if (typeof value === "object" && !(value instanceof Fraction))
    throw new InputError(`${quote(value)} is not a number`);
  const text = value instanceof Fraction ? formatExact(value) : String(value).trim();
  const checkDigits = (digits: number): void => {
    if (digits > maxDigits) throw new InputError(`the number ${quote(text)} has over ${grouped(maxDigits)} digits`);
  };
  checkDigits((text.length - 8) / 2);
  const ratio = RATIO.exec(text);
  if (ratio) {
    checkDigits(Math.max(ratio[1].length, ratio[2].length));
    if (BigInt(ratio[2]) === 0n) throw new InputError(`${quote(text)} divides by zero`);
    return new Fraction(BigInt(ratio[1]), BigInt(ratio[2]));
  }
  const decimal = DECIMAL.exec(text);
  if (!decimal) throw new InputError(`${quote(text)} is not a number (write it as 3, 3/2, 0.25 or 1e18)`);
  const [, sign, whole, decimals = "", exponent = "0"] = decimal;
  const shift = Number(exponent) - decimals.length;
  checkDigits(Math.max(whole.length + decimals.length + Math.max(shift, 0), 1 - shift));
  const digits = BigInt(sign + whole + decimals);
  const power = 10n ** BigInt(Math.abs(shift));
  return shift < 0 ? new Fraction(digits, power) : new Fraction(digits * power, 1n);
}

/** Reads a sum of money. `what` names it in an error. */
export function parseAmount(what: string, value: ExactInput): Fraction {
  let amount: Fraction;
  try {
    amount = parseExact(value);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${what}: ${error.reason}`) : error;
  }
  if (amount.s < 0n) throw new InputError(`${what} is negative: ${quote(formatExact(amount))}`);
  return amount;
}

/** The spelling that result documents use: "5" or "1207/3", in lowest terms. */
export function formatExact(value: Fraction): string {
  const numerator = value.s * value.n;
  return value.d === 1n ? `${numerator}` : `${numerator}/${value.d}`;
}

/** A decimal for people, cut (not rounded) after `places` digits and then ending in "…". */
export function formatDecimal(value: Fraction, places: number = 4): string {
  const scaled = (value.n % value.d) * 10n ** BigInt(places);
  const digits = String(scaled / value.d).padStart(places, "0");
  const tail = scaled % value.d === 0n ? digits.replace(/0+$/, "") : `${digits}…`;
  return `${value.s < 0n ? "-" : ""}${value.n / value.d}${tail && `.${tail}`}`;
}

/** Greatest common divisor of two non-negative integers. */
export function gcd(a: bigint, b: bigint): bigint {
  let [x, y] = [a, b];
  while (y !== 0n) [x, y] = [y, x % y];
  return x;
}

/** Least common multiple of two positive integers. */
export function lcm(a: bigint, b: bigint): bigint {
  return (a / gcd(a, b)) * b;
}
