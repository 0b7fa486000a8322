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
import { plus, times, type Weights, zeros } from "./weight.js";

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

/** Fills in the tangents, and returns how many the text holds. */
function readLevels(
  where: string,
  scale: Scale,
  { size, levels }: Groups,
  text: string,
  { chosen, parts }: Tangents,
): number {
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
  return g;
}

/** Lists for each level who puts weight on it: group g is entry 2g at its own level, and 2g + 1 at the one before. */
function listByLevel({ chosen, parts }: Tangents, first: Int32Array, next: Int32Array): void {
  for (let g = 0; g < chosen.length; g++) {
    const level = chosen[g];
    next[2 * g] = first[level];
    first[level] = 2 * g;
    if (parts[g] === 0) continue;
    next[2 * g + 1] = first[level - 1];
    first[level - 1] = 2 * g + 1;
  }
}

/** The sum of the groups' lines, as its value with no free candidate elected and a slope for each candidate. */
function sumOfLines(scale: Scale, groups: Groups, tangents: Tangents): { value: bigint; sums: bigint[] } {
  const first = scale.workspace.zeros("first", scale.levels.length).fill(-1);
  const next = scale.workspace.zeros("next", 2 * groups.size);
  listByLevel(tangents, first, next);

  const value = new Tally(scale);
  const sums = new Array<bigint>(groups.width).fill(0n);
  for (const [level, { step, isFlat }] of scale.levels.entries()) {
    if (first[level] < 0) continue;
    const support = zeros(isFlat ? 0 : groups.width, scale.small);
    addLevel(groups, tangents.parts, level, first[level], next, value, support);
    // Steps are multiples of 2³², so the divisions leave nothing over.
    const stepOfPart = step / BigInt(PARTS);
    for (let c = 0; c < support.length; c++) if (support[c]) sums[c] += BigInt(support[c]) * stepOfPart;
  }
  return { value: groups.settled + value.sum / BigInt(PARTS), sums };
}

/** Adds one level's weights, in parts, to the value and to each candidate's support, unless that list is empty. */
function addLevel(
  { starts, members, weights, levels }: Groups,
  parts: Int32Array,
  level: number,
  first: number,
  next: Int32Array,
  value: Tally,
  support: Weights,
): void {
  for (let entry = first; entry >= 0; entry = next[entry]) {
    const g = entry >> 1;
    const weight = times(weights[g], entry % 2 === 0 ? PARTS - parts[g] : parts[g]);
    value.addLine(weight, level, levels[g] - level);
    if (support.length === 0) continue;
    for (let i = starts[g], end = starts[g + 1]; i < end; i++) support[members[i]] = plus(support[members[i]], weight);
  }
}

export function boundOf(where: string, scale: Scale, within: Case, prices: Prices): Bound {
  const { groups, uncounted, free, costs, room } = within;
  const { size, starts, members, weights, levels } = groups;
  const tangents = { chosen: scale.workspace.zeros("chosen", size), parts: scale.workspace.zeros("parts", size) };
  const count = readLevels(where, scale, groups, prices.levels, tangents);
  if (count < size) reject(where, `there are ${count} levels for ${size} groups`);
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
