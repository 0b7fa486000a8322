import { type Election, Fraction, gcd, InputError, LIMITS, lcm, type Rule, ruleWeights } from "@ballotline/election";

/** Scores are counted in 2³²-ths of a unit, so two that differ do so by at least this. */
export const ONE = 1n << 32n;

/** One level of a rule, for a voter of weight 1 who has that many winners. */
export interface Level {
  /** What the winners so far are worth, and what the next one adds. */
  total: bigint;
  step: bigint;
  /** The levels of the same rule lie side by side, from `bottom` up to `top`. */
  bottom: number;
  top: number;
}

/** An election's scores as integers. */
export interface Scale {
  /** What the integer 1 stands for. */
  grain: Fraction;
  levels: Level[];
  /** Each voter's weight, and level without winners. */
  weights: bigint[];
  bottoms: Int32Array;
  /** Whether doubles add the voters' weights without rounding. */
  small: boolean;
}

/** Divides fractions by their greatest common divisor, which it returns with the whole quotients. */
export function inUnits(values: readonly Fraction[], what: string): { unit: Fraction; counts: bigint[] } {
  const tooLarge = 10n ** BigInt(LIMITS.resultDigits / 2);
  let denominator = 1n;
  for (const { d } of values) {
    if (denominator % d !== 0n) denominator = lcm(d, denominator);
    if (denominator > tooLarge) throw new InputError(`the ${what}' common denominator has too many digits`);
  }
  const numerator = values.reduce((divisor, { n }) => gcd(n, divisor), 0n) || 1n;
  return {
    unit: new Fraction(numerator, denominator),
    counts: values.map(({ n, d }) => (n / numerator) * (denominator / d)),
  };
}

/** How many weights each rule needs: one for each winner that its voters can have. */
function depthsOf({ matrix, rules }: Election, k: number): Int32Array {
  const depths = new Int32Array(rules.values.length).fill(1);
  for (let v = 0; v < matrix.rowCount; v++) {
    depths[rules.index[v]] = Math.max(depths[rules.index[v]], Math.min(k, matrix.rowSize(v)));
  }
  return depths;
}

export function scaleOf(election: Election, rule: Rule, k: number): Scale {
  const { matrix, rules, weights } = election;
  const depths = depthsOf(election, k);
  const vectors = rules.values.map((own, r) => {
    const vector = ruleWeights(own ?? rule, election, k, depths[r]);
    const firstZero = vector.findIndex(({ n }) => n === 0n);
    return firstZero < 0 ? vector : vector.slice(0, firstZero + 1);
  });
  const steps = inUnits(vectors.flat(), "rules");
  const levels: Level[] = [];
  const bottoms = vectors.map(({ length }) => {
    const bottom = levels.length;
    const top = bottom + length - 1;
    let total = 0n;
    for (let level = bottom; level <= top; level++) {
      const step = steps.counts[level] * ONE;
      levels.push({ total, step, bottom, top });
      total += step;
    }
    return bottom;
  });
  const voters = inUnits(weights.values, "weights");
  const voterWeights = new Array<bigint>(matrix.rowCount);
  const voterBottoms = new Int32Array(matrix.rowCount);
  for (let v = 0; v < matrix.rowCount; v++) {
    voterWeights[v] = voters.counts[weights.index[v]];
    voterBottoms[v] = bottoms[rules.index[v]];
  }
  return {
    grain: steps.unit.mul(voters.unit).div(ONE),
    levels,
    weights: voterWeights,
    bottoms: voterBottoms,
    small: election.totalWeight.div(voters.unit).lte(Number.MAX_SAFE_INTEGER),
  };
}

/** What a voter of weight 1 at a level has with `more` further winners. Beyond the top, the last step repeats. */
export function worth({ levels }: Scale, level: number, more: number): bigint {
  const { top } = levels[level];
  if (level + more <= top) return levels[level + more].total;
  return levels[top].total + BigInt(level + more - top) * levels[top].step;
}
