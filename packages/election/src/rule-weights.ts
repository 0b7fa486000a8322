/** What a Thiele rule means in a given election: its weight vector, and the sizes that a committee can have. */
import type { Election } from "./election.js";
import { InputError } from "./errors.js";
import { Fraction, gcd } from "./exact.js";
import { LIMITS } from "./limits.js";
import type { Rule } from "./rules.js";
import { grouped } from "./text.js";

/**
 * The first `levels` weights of a rule: what a voter's first, second, … winner adds to the score.
 *
 * `lexcc` and `adams` rank committees lexicographically. With T the total voter weight in units of the weights'
 * greatest common divisor, these steps are steep enough that no later level outweighs an earlier one:
 * `lexcc` is 1, 1/B, 1/B², … with B = T + 1, and `adams` is 1, 1/B, 1/2B, 1/3B, … with B = kT + 1.
 */
export function ruleWeights(rule: Rule, election: Election, k: number, levels: number = k): Fraction[] {
  const each = (weight: (level: number) => Fraction): Fraction[] => Array.from({ length: levels }, (_, l) => weight(l));
  switch (rule.kind) {
    case "av":
      return each(() => new Fraction(1));
    case "pav":
      return each((l) => new Fraction(1, l + 1));
    case "slav":
      return each((l) => new Fraction(1, 2 * l + 1));
    case "cc":
      return each((l) => new Fraction(l === 0 ? 1 : 0));
    case "geom":
      return geometric(rule.base, levels);
    case "lexcc":
      return geometric(new Fraction(weightInUnits(election) + 1n), levels);
    case "adams": {
      const step = BigInt(k) * weightInUnits(election) + 1n;
      return each((l) => new Fraction(1n, l === 0 ? 1n : BigInt(l) * step));
    }
    case "vector":
      return each((l) => rule.weights[l] ?? new Fraction(0));
  }
}

function geometric(base: Fraction, levels: number): Fraction[] {
  const most = LIMITS.resultDigits / 2;
  if ((base.n.toString(2).length - 1) * Math.log10(2) * (levels - 1) > most) {
    throw new InputError(`the rule's weights at ${grouped(levels)} levels need over ${grouped(most)} digits`);
  }
  const weights: Fraction[] = [];
  // Powers of a fraction in lowest terms are in lowest terms, which saves a long gcd at each level.
  for (let n = 1n, d = 1n; weights.length < levels; n *= base.d, d *= base.n) {
    weights.push(Object.assign(new Fraction(1), { n, d }));
  }
  return weights;
}

function weightInUnits(election: Election): bigint {
  const { numerators, total } = election.integerWeights;
  const unit = numerators.reduce((divisor, numerator) => gcd(numerator, divisor), 0n);
  return unit === 0n ? 0n : total / unit;
}

/** Refuses a committee size outside 1…m. */
export function checkCommitteeSize(election: Election, k: number): void {
  if (!Number.isInteger(k) || k < 1 || k > election.candidateCount) {
    throw new InputError(
      `k must be a whole number from 1 to ${election.candidateCount}, the number of candidates, not ${k}`,
    );
  }
}
