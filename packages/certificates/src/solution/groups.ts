import { ApprovalMatrix, type Election } from "@ballotline/election";
import { type Scale, Tally } from "./scale.js";
import { plus, type Weights, zeros } from "./weight.js";

/** Voters who have the same free candidates, rule and number of winners, as one. */
export interface Groups {
  size: number;
  /** Every free candidate's index is below this. */
  width: number;
  /** Group g's free candidates are `members[starts[g]]` up to, not including, `members[starts[g + 1]]`. */
  starts: Int32Array;
  members: Int32Array;
  weights: Weights;
  /** Each group's place in the scale's levels, given the winners that it has. */
  levels: Int32Array;
  /** The score of the voters to whom no free candidate adds anything. They are in no group. */
  settled: bigint;
}

export function votersAsGroups({ matrix }: Election, { weights, bottoms: levels }: Scale): Groups {
  const { rowCount: size, columnCount: width, offsets: starts, columns: members } = matrix;
  return { size, width, starts, members, weights, levels, settled: 0n };
}

const FREE = 1;
const ELECTED = 2;

/** The groups once some free candidates are elected, and only some others stay free. */
export function regroup(scale: Scale, parent: Groups, elected: number[], free: number[]): Groups {
  const { workspace } = scale;
  const fate = workspace.zeros("fate", parent.width);
  for (const c of free) fate[c] = FREE;
  for (const c of elected) fate[c] = ELECTED;
  const starts = workspace.zeros("starts", parent.size + 1);
  const members = workspace.zeros("members", parent.starts[parent.size]);
  const levels = workspace.zeros("levels", parent.size);
  const weights = zeros(parent.size, scale.small);
  const settled = new Tally(scale);
  // One more than a group's number, by fingerprint. Only equal groups merge: on a collision, the next slot is tried.
  const unusedBits = Math.clz32(parent.size + 1) - 1;
  const slots = workspace.zeros("slots", 2 ** (32 - unusedBits));
  let size = 0;
  for (let g = 0; g < parent.size; g++) {
    const start = starts[size];
    let end = start;
    let gained = 0;
    let fingerprint = 0;
    for (let i = parent.starts[g], last = parent.starts[g + 1]; i < last; i++) {
      const c = parent.members[i];
      if (fate[c] === ELECTED) gained++;
      if (fate[c] !== FREE) continue;
      members[end] = c;
      end++;
      fingerprint = Math.imul(fingerprint + c + 1, 1_000_003);
    }
    const level = Math.min(parent.levels[g] + gained, scale.levels[parent.levels[g]].top);
    if (end === start || scale.levels[level].isFlat) {
      settled.add(parent.weights[g], parent.levels[g], gained);
      continue;
    }
    let slot = Math.imul(fingerprint + level, 0x2c1b3c6d) >>> unusedBits;
    let twin = slots[slot] - 1;
    while (twin >= 0 && !(levels[twin] === level && hasMembers(starts, members, twin, start, end))) {
      slot = (slot + 1) & (slots.length - 1);
      twin = slots[slot] - 1;
    }
    if (twin >= 0) {
      weights[twin] = plus(weights[twin], parent.weights[g]);
      continue;
    }
    levels[size] = level;
    weights[size] = parent.weights[g];
    size++;
    starts[size] = end;
    slots[slot] = size;
  }
  return {
    size,
    width: (free.at(-1) ?? 0) + 1,
    starts: starts.slice(0, size + 1),
    members: members.slice(0, starts[size]),
    weights,
    levels: levels.slice(0, size),
    settled: parent.settled + settled.sum,
  };
}

/** Whether group g has exactly `members[start…end)`. */
function hasMembers(starts: Int32Array, members: Int32Array, g: number, start: number, end: number): boolean {
  if (starts[g + 1] - starts[g] !== end - start) return false;
  for (let i = start; i < end; i++) if (members[i] !== members[starts[g] + i - start]) return false;
  return true;
}

/** The exact score of the committee that electing some free candidates gives. */
export function scoreIn(scale: Scale, groups: Groups, elected: number[]): bigint {
  const { size, width, starts, members, weights, levels, settled } = groups;
  const isElected = new Uint8Array(width);
  for (const c of elected) isElected[c] = 1;
  const score = new Tally(scale);
  for (let g = 0; g < size; g++) {
    let gained = 0;
    for (let i = starts[g], end = starts[g + 1]; i < end; i++) gained += isElected[members[i]];
    score.add(weights[g], levels[g], gained);
  }
  return settled + score.sum;
}

/** Scores one committee after another, each at the cost of the members that it does not share with the last. */
export function runningScorer(scale: Scale, groups: Groups): (elected: number[]) => bigint {
  const { size, width, starts, members, weights, levels } = groups;
  const groupsOf = new ApprovalMatrix(width, starts, members).transpose();
  const gained = new Int32Array(size);
  const stepAt = (g: number, more: number): bigint =>
    BigInt(weights[g]) * scale.levels[Math.min(levels[g] + more, scale.levels[levels[g]].top)].step;
  let score = scoreIn(scale, groups, []);
  let last = new Set<number>();
  return (elected) => {
    const next = new Set(elected);
    for (const c of last) {
      if (next.has(c)) continue;
      for (const g of groupsOf.row(c)) {
        gained[g]--;
        score -= stepAt(g, gained[g]);
      }
    }
    for (const c of next) {
      if (last.has(c)) continue;
      for (const g of groupsOf.row(c)) {
        score += stepAt(g, gained[g]);
        gained[g]++;
      }
    }
    last = next;
    return score;
  };
}
