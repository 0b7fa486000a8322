import { type Election, Fraction, gcd, InputError, LIMITS, lcm, type Rule, ruleWeights } from "@ballotline/election";
import { plus, times, type Weight, type Weights, zeros } from "./weight.js";
import { Workspace } from "./workspace.js";

/** Scores are counted in 2³²-ths of a unit, so two that differ do so by at least this. */
export const ONE = 1n << 32n;

/** A price may mix those of two neighbouring levels, in so many parts. */
export const PARTS = 256;

/** One level of a rule, for a voter of weight 1 who has that many winners. */
export interface Level {
  /** What the winners so far are worth, and what the next one adds. */
  total: bigint;
  step: bigint;
  isFlat: boolean;
  /** The levels of the same rule lie side by side, up to this one. */
  top: number;
}

/** An election's scores as integers. */
export interface Scale {
  /** What the integer 1 stands for. */
  grain: Fraction;
  levels: Level[];
  /** Each voter's weight, and level without winners. */
  weights: Weights;
  bottoms: Int32Array;
  /** Whether doubles hold the voters' total weight exactly, also in parts and once for each of k winners. */
  small: boolean;
  /** Working space that one step after another reuses. */
  workspace: Workspace;
}

/** Divides fractions by their greatest common divisor, which it returns with the whole quotients. */
export function inUnits(values: readonly Fraction[], what: string): { unit: Fraction; counts: bigint[] } {
  const digits = BigInt(LIMITS.resultDigits / 2);
  let denominator = 1n;
  for (const { d } of values) {
    if (denominator % d === 0n) continue;
    denominator = lcm(d, denominator);
    // The shift spares nearly every call that long power.
    if (denominator >> (3n * digits) > 0n && denominator > 10n ** digits)
      throw new InputError(`the ${what}' common denominator has too many digits`);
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
      levels.push({ total, step, isFlat: step === 0n, top });
      total += step;
    }
    return bottom;
  });
  const voters = inUnits(weights.values, "weights");
  const small = election.totalWeight
    .div(voters.unit)
    .mul(PARTS * (k + 1))
    .lte(Number.MAX_SAFE_INTEGER);
  const counts = small ? voters.counts.map(Number) : voters.counts;
  const voterWeights = zeros(matrix.rowCount, small);
  const voterBottoms = new Int32Array(matrix.rowCount);
  for (let v = 0; v < matrix.rowCount; v++) {
    voterWeights[v] = counts[weights.index[v]];
    voterBottoms[v] = bottoms[rules.index[v]];
  }
  return {
    grain: steps.unit.mul(voters.unit).div(ONE),
    levels,
    weights: voterWeights,
    bottoms: voterBottoms,
    small,
    workspace: new Workspace(),
  };
}

/** Adds up scores level by level, so that each level needs one long multiplication. */
export class Tally {
  readonly #levels: Level[];
  /** How often each level's total counts, and how often its step. */
  readonly #totals: Weights;
  readonly #steps: Weights;

  constructor({ levels, small }: Scale) {
    this.#levels = levels;
    this.#totals = zeros(levels.length, small);
    this.#steps = zeros(levels.length, small);
  }

  /** Voters at a level, with `more` further winners. Beyond the top, the last step repeats. */
  add(weight: Weight, level: number, more: number): void {
    const reached = Math.min(level + more, this.#levels[level].top);
    this.addLine(weight, reached, level + more - reached);
  }

  /** The level's total, and its step a number of times that may be negative. */
  addLine(weight: Weight, level: number, steps: number): void {
    this.#totals[level] = plus(this.#totals[level], weight);
    if (steps !== 0) this.#steps[level] = plus(this.#steps[level], times(weight, steps));
  }

  get sum(): bigint {
    let sum = 0n;
    for (const [l, { total, step }] of this.#levels.entries()) {
      if (this.#totals[l]) sum += BigInt(this.#totals[l]) * total + BigInt(this.#steps[l]) * step;
    }
    return sum;
  }
}
