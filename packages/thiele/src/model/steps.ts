import { type Election, Fraction, gcd, InputError, LIMITS, lcm, type Rule, ruleWeights } from "@ballotline/election";
import { largestExponent, normalised, toFloat, toWide, type WideFloats } from "./floats.js";

/**
 * Whole scores are multiples of this. The 32 spare bits let a price be finer than a score, and a bound that exceeds a
 * committee's score by less than one unit still proves it optimal.
 */
export const SCORE_UNIT = 1n << 32n;

/** A price may lie between the steps of two neighbouring levels, at a multiple of 1/256 of the way. */
export const PRICE_PARTS = 256;

/** The most decimal digits for all the entries of a step table together: about 250 MB for each of its lists. */
const MOST_TABLE_DIGITS = 6e8;

/** The largest number of which all are whole multiples, and those multiples. `what` names the values in an error. */
export function commonUnit(
  values: readonly Fraction[],
  what: string,
  mostDigits: number = Infinity,
): [unit: Fraction, multiples: bigint[]] {
  const digits = BigInt(Math.floor(Math.min(mostDigits, LIMITS.resultDigits / 2)));
  let [divisor, multiple] = [0n, 1n];
  for (const { n, d } of values) {
    divisor = gcd(n, divisor);
    if (multiple % d === 0n) continue;
    multiple = d % multiple === 0n ? d : lcm(multiple, d);
    // The shift is a quick first test, so that the long power of ten is seldom computed.
    if (multiple >> (3n * digits) > 0n && multiple > 10n ** digits)
      throw new InputError(`the ${what}' common denominator has too many digits`);
  }
  divisor ||= 1n;
  return [new Fraction(divisor, multiple), values.map(({ n, d }) => (n / divisor) * (multiple / d))];
}

/**
 * The weight vectors of an election's rules as integers, end to end in one table. A *level* is an index into it, and
 * stands for a rule and a number of winners. Each rule runs from its `bottom` to its `top`, the last level at which a
 * voter can gain or the first at which the step is 0, and has one more entry for the total beyond.
 */
export class StepTable {
  /** What the integer 1 is worth to a voter of weight 1. */
  readonly unit: Fraction;
  /** The bottom level of each of the election's rules. */
  readonly bottoms: number[] = [];
  /** By level: what the next winner adds, and what the winners so far are worth. */
  readonly step: bigint[] = [];
  readonly total: bigint[] = [];
  readonly top: Int32Array;
  /** By level: the step as floats. */
  readonly wideStep: WideFloats;
  /** By level: how much smaller the step is than the one before, exactly and as floats. */
  readonly drop: bigint[];
  readonly wideDrop: WideFloats;
  /** By level: the step, and the sum of it and all later ones, as doubles in units of 2^floatShift. */
  readonly floatStep: Float64Array;
  readonly floatTail: Float64Array;
  readonly floatShift: number;
  /** By level: 1 if a further winner adds nothing. */
  readonly isFlat: Uint8Array;

  /** `k` is the number of seats, on which some rules depend. `mostWinners` is the largest committee to be scored. */
  constructor(election: Election, rule: Rule, k: number, mostWinners: number = k) {
    const { matrix, rules } = election;
    const longest = new Int32Array(rules.values.length).fill(1);
    for (let v = 0; v < matrix.rowCount; v++)
      longest[rules.index[v]] = Math.max(longest[rules.index[v]], matrix.rowSize(v));
    const vectors = rules.values.map((own, r) =>
      ruleWeights(own ?? rule, election, k, Math.min(mostWinners, longest[r])).filter(
        (_, l, all) => l === 0 || all[l - 1].n > 0n,
      ),
    );
    const steps = vectors.flat();
    const [unit, multiples] = commonUnit(steps, "rules", MOST_TABLE_DIGITS / steps.length);
    this.unit = unit.div(SCORE_UNIT);
    this.top = new Int32Array(multiples.length + vectors.length);
    for (const [r, { length }] of vectors.entries()) {
      const bottom = this.step.length;
      this.bottoms.push(bottom);
      for (let l = 0; l <= length; l++) {
        this.total.push(l === 0 ? 0n : this.total[bottom + l - 1] + this.step[bottom + l - 1]);
        this.step.push(l === length ? 0n : SCORE_UNIT * multiples[bottom - r + l]);
        this.top[bottom + l] = bottom + length - 1;
      }
    }
    this.drop = this.step.map((step, level) =>
      this.top[level - 1] !== this.top[level] ? 0n : this.step[level - 1] - step,
    );
    this.wideDrop = toWide(this.drop);
    this.wideStep = toWide(this.step);
    this.floatShift = largestExponent(this.wideStep);
    this.floatStep = normalised(this.wideStep);
    this.floatTail = Float64Array.from(this.total, (total, level) =>
      toFloat(this.total[this.top[level] + 1] - total, this.floatShift),
    );
    this.isFlat = Uint8Array.from(this.step, (step) => Number(step === 0n));
  }
}
