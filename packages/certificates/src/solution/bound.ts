/**
 * The bound that prices give. A group's score is concave in its number of winners, so it lies below the line that
 * touches it at the group's level with the group's price as slope. Summing the lines leaves a linear function,
 * whose maximum is at most that of the fractional knapsack.
 */
import { reject } from "../rejection.js";
import type { Case } from "./case.js";
import { knapsack } from "./knapsack.js";
import type { Scale } from "./scale.js";
import type { Prices } from "./types.js";

export interface Bound {
  /** No committee of the case scores more. */
  value: bigint;
  /** The same for the committees that hold a candidate, and for those that do not. */
  with(candidate: number): bigint;
  without(candidate: number): bigint;
}

const DIGIT_0 = "0".charCodeAt(0);
const LETTER_A = "a".charCodeAt(0);

/** Each group's place in the scale's levels. */
function readLevels(where: string, scale: Scale, { levels, weights }: Case, text: string): Int32Array {
  const chosen = new Int32Array(weights.length);
  let g = 0;
  let above = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    const isLastDigit = code < LETTER_A;
    const digit = isLastDigit ? code - DIGIT_0 : code - LETTER_A;
    above = 10 * above + digit;
    if (!isLastDigit) continue;
    if (g === weights.length) reject(where, `there are more levels than the ${g} groups`);
    if (levels[g] + above > scale.levels[levels[g]].top) reject(where, `the level of group ${g} is out of range`);
    chosen[g] = levels[g] + above;
    g++;
    above = 0;
  }
  if (g < weights.length) reject(where, `there are ${g} levels for ${weights.length} groups`);
  return chosen;
}

export function boundOf(where: string, scale: Scale, within: Case, prices: Prices): Bound {
  const { starts, members, weights, levels, free, costs, room } = within;
  const chosen = readLevels(where, scale, within, prices.levels);
  const sums = new Array<bigint>((free.at(-1) ?? 0) + 1).fill(0n);
  const charge = (g: number, price: bigint): void => {
    for (let i = starts[g]; i < starts[g + 1]; i++) sums[members[i]] += price;
  };
  let value = within.settled;

  const byLevel: number[][] = [];
  for (let g = 0; g < weights.length; g++) {
    byLevel[chosen[g]] ??= [];
    byLevel[chosen[g]].push(g);
  }
  const tally = new Float64Array(sums.length); // each candidate's weight at one level, a whole number below 2⁵³
  byLevel.forEach((groups, level) => {
    const { total, step } = scale.levels[level];
    const tallied: number[] = [];
    let weight = 0n;
    let missing = 0n;
    for (const g of groups) {
      weight += weights[g];
      if (level > levels[g]) missing += weights[g] * BigInt(level - levels[g]);
      if (step === 0n || weights[g] === 0n) continue;
      if (!scale.small) {
        charge(g, weights[g] * step);
        continue;
      }
      const amount = Number(weights[g]);
      for (let i = starts[g]; i < starts[g + 1]; i++) {
        if (tally[members[i]] === 0) tallied.push(members[i]);
        tally[members[i]] += amount;
      }
    }
    for (const c of tallied) {
      sums[c] += BigInt(tally[c]) * step;
      tally[c] = 0;
    }
    value += weight * total - missing * step;
  });

  let previous = -1;
  for (const [g, text] of prices.surcharges) {
    if (g <= previous || g >= weights.length) reject(where, `group ${g} is out of order or out of range`);
    const amount = BigInt(text);
    const level = chosen[g];
    if (level === levels[g] || amount > weights[g] * (scale.levels[level - 1].step - scale.levels[level].step)) {
      reject(where, `the surcharge of group ${g} is too high`);
    }
    charge(g, amount);
    value -= amount * BigInt(level - levels[g]);
    previous = g;
  }

  const fill = knapsack(sums, costs, free);
  return {
    value: value + fill(room),
    with: (c) => value + fill(room - costs[c]) + sums[c],
    // A committee without c, and c added to it, fit into that much more room.
    without: (c) => value + fill(room + costs[c]) - sums[c],
  };
}
