import { ApprovalMatrix, type Election, gcd } from "@ballotline/election";
import { type Scale, worth } from "./scale.js";

/** Voters who have the same free candidates, rule and number of winners, as one. */
export interface Groups {
  /** Group g's free candidates are `members[starts[g]]` up to, not including, `members[starts[g + 1]]`. */
  starts: Int32Array;
  members: Int32Array;
  weights: bigint[];
  /** Each group's place in the scale's levels, given the winners that it has. */
  levels: Int32Array;
}

/** What may still be spent. k seats are unit costs with an exact total. */
export interface Purse {
  /** Every candidate's cost, in the units of `room`. */
  costs: bigint[];
  room: bigint;
  /** Whether all of the room must be spent. */
  exact: boolean;
}

/** The committees made of `winners` and any of the `free` candidates that the purse pays for. */
export interface Case extends Groups, Purse {
  winners: number[];
  free: number[];
  /** The score of the voters to whom no free candidate adds anything. They are in no group. */
  settled: bigint;
}

/** Every committee that the purse pays for, with a group for each voter. `narrow` merges them. */
export function wholeCase({ matrix, candidates }: Election, scale: Scale, purse: Purse): Case {
  const { offsets: starts, columns: members } = matrix;
  const { weights, bottoms: levels } = scale;
  return { starts, members, weights, levels, winners: [], free: [...candidates.keys()], settled: 0n, ...purse };
}

/** The committee of a case that has only one. */
export function onlyCommittee({ winners, free, room, exact }: Case): number[] | undefined {
  if (free.length === 0) return [...winners];
  return exact && room === BigInt(free.length) ? [...winners, ...free] : undefined;
}

const OUT = 0;
const FREE = 1;
const ELECTED = 2;

/** The case with some free candidates elected and others ruled out, or `undefined` if it holds no committee. */
export function narrow(scale: Scale, parent: Case, elected: number[], ruledOut: number[]): Case | undefined {
  const fate = new Uint8Array((parent.free.at(-1) ?? 0) + 1);
  for (const c of parent.free) fate[c] = FREE;
  for (const c of ruledOut) fate[c] = OUT;
  for (const c of elected) fate[c] = ELECTED;
  const { costs, exact } = parent;
  const left = elected.reduce((money, c) => money - costs[c], parent.room);
  for (const c of parent.free) if (fate[c] === FREE && costs[c] > left) fate[c] = OUT;
  const free = parent.free.filter((c) => fate[c] === FREE);
  if (left < 0n || (exact && left > free.length)) return undefined;
  // Only a multiple of the free costs' common divisor can be spent.
  const divisor = exact ? 1n : free.reduce((common, c) => gcd(costs[c], common), 0n);
  const room = divisor > 1n ? left - (left % divisor) : left;

  const size = parent.weights.length;
  const starts = new Int32Array(size + 1);
  const levels = new Int32Array(size);
  const members = new Int32Array(parent.starts[size]);
  const weights: bigint[] = [];
  // Groups by fingerprint. Only equal groups merge: on a collision, the next fingerprint is tried.
  const slots = new Int32Array(2 * size + 1).fill(-1);
  let { settled } = parent;
  for (let g = 0; g < size; g++) {
    const start = starts[weights.length];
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
    if (end === start || scale.levels[level].step === 0n) {
      settled += parent.weights[g] * worth(scale, parent.levels[g], gained);
      continue;
    }
    let slot = ((fingerprint + level) >>> 0) % slots.length;
    while (
      slots[slot] >= 0 &&
      !(levels[slots[slot]] === level && hasMembers(starts, members, slots[slot], start, end))
    ) {
      slot = (slot + 1) % slots.length;
    }
    if (slots[slot] >= 0) {
      weights[slots[slot]] += parent.weights[g];
    } else {
      slots[slot] = weights.length;
      levels[weights.length] = level;
      weights.push(parent.weights[g]);
      starts[weights.length] = end;
    }
  }
  const winners = [...parent.winners, ...elected];
  return { starts, members, weights, levels, winners, free, costs, room, exact, settled };
}

/** Whether group g has exactly `members[start…end)`. */
function hasMembers(starts: Int32Array, members: Int32Array, g: number, start: number, end: number): boolean {
  if (starts[g + 1] - starts[g] !== end - start) return false;
  for (let i = start; i < end; i++) if (members[i] !== members[starts[g] + i - start]) return false;
  return true;
}

/** The exact score of one committee of the case, given by the free candidates that it elects. */
export function scoreIn(scale: Scale, within: Case, elected: number[]): bigint {
  const { starts, members, weights, levels, free } = within;
  const isElected = new Uint8Array((free.at(-1) ?? 0) + 1);
  for (const c of elected) isElected[c] = 1;
  let score = within.settled;
  for (let g = 0; g < weights.length; g++) {
    let gained = 0;
    for (let i = starts[g], end = starts[g + 1]; i < end; i++) gained += isElected[members[i]];
    score += weights[g] * worth(scale, levels[g], gained);
  }
  return score;
}

/** Scores one committee of a case after another, each at the cost of the members that it does not share with the last. */
export function runningScorer(scale: Scale, within: Case): (elected: number[]) => bigint {
  const { starts, members, weights, levels, free } = within;
  const groupsOf = new ApprovalMatrix(
    (free.at(-1) ?? 0) + 1,
    starts.subarray(0, weights.length + 1),
    members.subarray(0, starts[weights.length]),
  ).transpose();
  const gained = new Int32Array(weights.length);
  const stepAt = (g: number, more: number): bigint =>
    weights[g] * scale.levels[Math.min(levels[g] + more, scale.levels[levels[g]].top)].step;
  let score = weights.reduce((sum, weight, g) => sum + weight * scale.levels[levels[g]].total, within.settled);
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

/** Those of `rivals` that cost less than the candidate, or occur in a group without it. */
export function undominated({ starts, members, weights, costs }: Case, candidate: number, rivals: number[]): number[] {
  if (rivals.length === 0) return [];
  const seen = new Uint8Array(rivals.reduce((a, b) => Math.max(a, b)) + 1);
  for (let g = 0; g < weights.length; g++) {
    let i = starts[g];
    while (i < starts[g + 1] && members[i] !== candidate) i++;
    const hasCandidate = i < starts[g + 1];
    if (hasCandidate) continue;
    for (let j = starts[g]; j < i; j++) seen[members[j]] = 1;
  }
  return rivals.filter((c) => seen[c] || costs[c] < costs[candidate]);
}
