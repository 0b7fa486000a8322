/** Exact prices for a subproblem's groups, and the bound that they prove (docs/certificates.md). */
import type { Prices } from "@ballotline/certificates";
import type { Subproblem } from "../subproblem.js";
import { Knapsack } from "./knapsack.js";

/** The part of the bound that each group's level alone gives. */
export interface LevelPrices {
  level: Int32Array;
  /** Each candidate's sum of its groups' prices. */
  sums: bigint[];
  /** What the groups' tangents give with no free candidate elected. */
  base: bigint;
}

export function priceLevels(problem: Subproblem, level: Int32Array): LevelPrices {
  const { weights, levels, scoring } = problem;
  const { steps, tally } = scoring;
  const { offsets, columns: supporters } = problem.groups.transpose();
  const sums = Array.from(problem.free, (_, c) =>
    tally.sum(weights, steps.step, (limb) => {
      for (let i = offsets[c], end = offsets[c + 1]; i < end; i++) tally.add(level[supporters[i]], limb[supporters[i]]);
    }),
  );
  const intercepts = tally.sum(weights, steps.intercept, (limb) => {
    for (let g = 0; g < level.length; g++) tally.add(level[g], limb[g]);
  });
  const winners = tally.sum(weights, steps.step, (limb) => {
    for (let g = 0; g < level.length; g++) tally.add(level[g], limb[g] * steps.winners[levels[g]]);
  });
  return { level: level.slice(), sums, base: problem.settled + intercepts + winners };
}

export class Pricing {
  /** No committee of the subproblem scores more. */
  readonly bound: bigint;
  /** Nor does any score more than this and the sums of its free members' prices. */
  readonly constant: bigint;
  readonly sums: bigint[];
  readonly surcharges: Map<number, bigint>;
  readonly knapsack: Knapsack;
  readonly #problem: Subproblem;
  readonly #level: Int32Array;

  constructor(problem: Subproblem, { level, sums: levelSums, base }: LevelPrices, surcharges: Map<number, bigint>) {
    const sums = levelSums.slice();
    let constant = base;
    for (const [g, amount] of surcharges) {
      if (amount === 0n) continue;
      for (const c of problem.groups.row(g)) sums[c] += amount;
      constant -= amount * BigInt(level[g] - problem.levels[g]);
    }
    this.knapsack = new Knapsack(problem.choice, constant, sums);
    this.bound = this.knapsack.bound;
    this.constant = constant;
    this.sums = sums;
    this.surcharges = surcharges;
    this.#problem = problem;
    this.#level = level;
  }

  /** As a proof holds them. */
  encode(): Prices {
    const { levels } = this.#problem;
    const level = this.#level;
    let bytes = new Uint8Array(level.length + 10);
    let size = 0;
    for (let g = 0; g < level.length; g++) {
      const above = level[g] - levels[g];
      if (above > 9) {
        if (size + level.length - g + 10 > bytes.length) bytes = grown(bytes);
        for (const digit of String(Math.floor(above / 10))) bytes[size++] = LETTER_A + Number(digit);
      }
      bytes[size++] = DIGIT_0 + (above % 10);
    }
    const surcharges = [...this.surcharges].filter(([, amount]) => amount > 0n).sort(([g], [h]) => g - h);
    return {
      levels: decoder.decode(bytes.subarray(0, size)),
      surcharges: surcharges.map(([g, amount]) => [g, `${amount}`]),
    };
  }
}

const [DIGIT_0, LETTER_A] = [48, 97];
const decoder = new TextDecoder();

function grown(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const larger = new Uint8Array(2 * bytes.length);
  larger.set(bytes);
  return larger;
}
