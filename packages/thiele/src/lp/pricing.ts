/** Exact prices for a subproblem's groups, and the bound that they prove (docs/certificates.md). */
import type { Prices } from "@ballotline/certificates";
import type { Choice } from "../choice.js";
import { PARTS } from "../steps.js";
import type { Subproblem } from "../subproblem.js";
import { Knapsack } from "./knapsack.js";

/** The part of the bound that each group's level alone gives. */
export interface LevelPrices {
  level: Int32Array;
  /** How many parts of each group's weight pay the price of the level before. */
  parts?: Uint8Array;
  /** Each candidate's sum of its groups' prices. */
  sums: bigint[];
  /** What the groups' tangents give with no free candidate elected. */
  base: bigint;
}

/** Keeps `level` and `parts`, which must not change while the prices are in use. */
export function priceLevels(problem: Subproblem, level: Int32Array, parts?: Uint8Array): LevelPrices {
  const { groups, weights, levels, scoring } = problem;
  const { steps, scratch } = scoring;
  const { offsets, columns } = groups;
  // For each level a list of those who put weight on it: group g is entry 2g at its own level, and 2g + 1 before it.
  const first = scratch.ints("first", steps.step.length).fill(-1);
  const next = scratch.ints("next", 2 * level.length);
  for (let g = level.length - 1; g >= 0; g--) {
    const l = level[g];
    next[2 * g] = first[l];
    first[l] = 2 * g;
    if (!parts || parts[g] === 0) continue;
    next[2 * g + 1] = first[l - 1];
    first[l - 1] = 2 * g + 1;
  }

  const sums = new Array<bigint>(groups.columnCount).fill(0n);
  const support = scratch.floats("support", sums.length).fill(0);
  let base = problem.settled;
  for (let l = 0; l < first.length; l++) {
    if (first[l] < 0) continue;
    const isFlat = steps.isFlat[l] === 1;
    for (const [j, limb] of weights.limbs.entries()) {
      let weight = 0;
      let missing = 0;
      for (let entry = first[l]; entry >= 0; entry = next[entry]) {
        const g = entry >> 1;
        const part = parts ? parts[g] : 0;
        const amount = limb[g] * (entry & 1 ? part : PARTS - part);
        weight += amount;
        missing += amount * (l - levels[g]);
        if (!isFlat) for (let i = offsets[g], end = offsets[g + 1]; i < end; i++) support[columns[i]] += amount;
      }
      const ofPart = (value: bigint): bigint => (value << BigInt(j * weights.limbBits)) / BigInt(PARTS);
      const step = ofPart(steps.step[l]);
      base += BigInt(weight) * ofPart(steps.total[l]) - BigInt(missing) * step;
      for (let c = 0; c < sums.length; c++) if (support[c] > 0) sums[c] += BigInt(support[c]) * step;
      support.fill(0);
    }
  }
  return { level, parts, sums, base };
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
  readonly #parts: Uint8Array | undefined;

  /** With a narrower `choice`, the bound and the sums are for that. */
  constructor(
    problem: Subproblem,
    { level, parts, sums: levelSums, base }: LevelPrices,
    surcharges: Map<number, bigint>,
    choice: Choice = problem.choice,
  ) {
    let sums = levelSums.slice();
    let constant = base;
    for (const [g, amount] of surcharges) {
      if (amount === 0n) continue;
      for (const c of problem.groups.row(g)) sums[c] += amount;
      constant -= amount * BigInt(level[g] - problem.levels[g]);
    }
    if (choice !== problem.choice) {
      for (const c of problem.chosenBy(choice.winners)) constant += sums[c];
      sums = Array.from(problem.choice.placesOf(choice), (c) => sums[c]);
    }
    this.knapsack = new Knapsack(choice, constant, sums);
    this.bound = this.knapsack.bound;
    this.constant = constant;
    this.sums = sums;
    this.surcharges = surcharges;
    this.#problem = problem;
    this.#level = level;
    this.#parts = parts;
  }

  /** As a proof holds them. */
  encode(): Prices {
    const { levels, scoring } = this.#problem;
    const level = this.#level;
    const parts = this.#parts;
    // Room for the longest level and a part.
    const bytes = scoring.scratch.bytes("text", level.length * (String(scoring.steps.step.length).length + 2));
    let size = 0;
    for (let g = 0; g < level.length; g++) {
      if (parts && parts[g] > 0) {
        bytes[size++] = CAPITAL_A + (parts[g] >> 4);
        bytes[size++] = CAPITAL_A + (parts[g] & 15);
      }
      const above = level[g] - levels[g];
      if (above > 9) for (const digit of String(Math.floor(above / 10))) bytes[size++] = LETTER_A + Number(digit);
      bytes[size++] = DIGIT_0 + (above % 10);
    }
    const surcharges = [...this.surcharges].filter(([, amount]) => amount > 0n).sort(([g], [h]) => g - h);
    return {
      levels: decoder.decode(bytes.subarray(0, size)),
      surcharges: surcharges.map(([g, amount]) => [g, `${amount}`]),
    };
  }
}

const DIGIT_0 = 48;
const CAPITAL_A = 65;
const LETTER_A = 97;
const decoder = new TextDecoder();
