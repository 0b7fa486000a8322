/**
 * The bound that prices give. A group's score is concave in its number of winners, so it lies below the line that
 * touches it at the group's level with the group's price as slope. Summing the lines leaves a linear function,
 * whose maximum is at most that of the fractional knapsack.
 */
import { reject } from "../rejection.js";
import type { Case } from "./case.js";
import type { Groups } from "./groups.js";
import { knapsack } from "./knapsack.js";
import { PARTS, type Scale, Tally } from "./scale.js";
import type { Prices } from "./types.js";
import { plus, times, zeros } from "./weight.js";

export interface Bound {
  /** No committee of the case scores more. */
  value: bigint;
  /** The same for the committees that hold a candidate, and for those that do not. */
  with(candidate: number): bigint;
  without(candidate: number): bigint;
}

const DIGIT_0 = "0".charCodeAt(0);
const CAPITAL_A = "A".charCodeAt(0);
const LETTER_A = "a".charCodeAt(0);

/** For each group: its place in the scale's levels, and the parts of its weight that pay the price of the level before. */
interface Tangents {
  chosen: Int32Array;
  parts: Int32Array;
}

function readLevels(where: string, scale: Scale, { size, levels }: Groups, text: string): Tangents {
  const chosen = scale.workspace.zeros("chosen", size);
  const parts = scale.workspace.zeros("parts", size);
  let g = 0;
  let above = 0;
  let part = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= LETTER_A) above = 10 * above + code - LETTER_A;
    else if (code >= CAPITAL_A) part = 16 * part + code - CAPITAL_A;
    if (code >= CAPITAL_A) continue;
    above = 10 * above + code - DIGIT_0;
    if (g === size) reject(where, `there are more levels than the ${g} groups`);
    if (levels[g] + above > scale.levels[levels[g]].top) reject(where, `the level of group ${g} is out of range`);
    if (part >= PARTS || (part > 0 && above === 0)) reject(where, `the surcharge of group ${g} is too high`);
    chosen[g] = levels[g] + above;
    parts[g] = part;
    g++;
    above = 0;
    part = 0;
  }
  if (g < size) reject(where, `there are ${g} levels for ${size} groups`);
  return { chosen, parts };
}

/** The sum of the groups' lines, as its value with no free candidate elected and a slope for each candidate. */
function sumOfLines(scale: Scale, groups: Groups, { chosen, parts }: Tangents): { value: bigint; sums: bigint[] } {
  const { size, width, starts, members, weights, levels, settled } = groups;
  // The groups that put weight on each level.
  const byLevel: number[][] = [];
  const enter = (g: number, level: number): void => {
    byLevel[level] ??= [];
    byLevel[level].push(g);
  };
  for (let g = 0; g < size; g++) {
    enter(g, chosen[g]);
    if (parts[g] > 0) enter(g, chosen[g] - 1);
  }

  const value = new Tally(scale);
  const sums = new Array<bigint>(width).fill(0n);
  const support = zeros(sums.length, scale.small); // each candidate's weight at one level, in parts
  const nothing = scale.small ? 0 : 0n;
  byLevel.forEach((payers, level) => {
    const { step, isFlat } = scale.levels[level];
    const supported: number[] = [];
    for (let j = 0; j < payers.length; j++) {
      const g = payers[j];
      const weight = times(weights[g], level === chosen[g] ? PARTS - parts[g] : parts[g]);
      value.addLine(weight, level, levels[g] - level);
      if (isFlat || !weight) continue;
      for (let i = starts[g], end = starts[g + 1]; i < end; i++) {
        const c = members[i];
        if (!support[c]) supported.push(c);
        support[c] = plus(support[c], weight);
      }
    }
    // Steps are multiples of 2³², so the divisions leave nothing over.
    const stepOfPart = step / BigInt(PARTS);
    for (const c of supported) {
      sums[c] += BigInt(support[c]) * stepOfPart;
      support[c] = nothing;
    }
  });
  return { value: settled + value.sum / BigInt(PARTS), sums };
}

export function boundOf(where: string, scale: Scale, within: Case, prices: Prices): Bound {
  const { groups, uncounted, free, costs, room } = within;
  const { size, starts, members, weights, levels } = groups;
  const tangents = readLevels(where, scale, groups, prices.levels);
  const lines = sumOfLines(scale, groups, tangents);
  const { sums } = lines;
  let { value } = lines;

  let previous = -1;
  for (const [g, text] of prices.surcharges) {
    if (g <= previous || g >= size) reject(where, `group ${g} is out of order or out of range`);
    const amount = BigInt(text);
    const level = tangents.chosen[g];
    const hasRoom = level > levels[g] && tangents.parts[g] === 0;
    if (!hasRoom || amount > BigInt(weights[g]) * (scale.levels[level - 1].step - scale.levels[level].step)) {
      reject(where, `the surcharge of group ${g} is too high`);
    }
    for (let i = starts[g]; i < starts[g + 1]; i++) sums[members[i]] += amount;
    value -= amount * BigInt(level - levels[g]);
    previous = g;
  }

  for (const c of uncounted) value += sums[c];
  const fill = knapsack(sums, costs, free);
  return {
    value: value + fill(room),
    with: (c) => value + fill(room - costs[c]) + sums[c],
    // A committee without c, and c added to it, fit into that much more room.
    without: (c) => value + fill(room + costs[c]) - sums[c],
  };
}
