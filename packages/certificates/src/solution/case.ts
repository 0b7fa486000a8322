import { type Election, gcd } from "@ballotline/election";
import { type Groups, regroup, votersAsGroups } from "./groups.js";
import type { Scale } from "./scale.js";

/** What may still be spent. k seats are unit costs with an exact total. */
export interface Purse {
  /** Every candidate's cost, in the units of `room`. */
  costs: bigint[];
  room: bigint;
  /** Whether all of the room must be spent. */
  exact: boolean;
}

/** The committees made of `winners` and any of the `free` candidates that the purse pays for. */
export interface Case extends Purse {
  winners: number[];
  free: number[];
  /** This case's groups, or those of a case above it. */
  groups: Groups;
  /** The winners that were still free when the groups were formed. */
  uncounted: number[];
  hasOwnGroups: boolean;
}

/** Every committee that the purse pays for. */
export function wholeCase(election: Election, scale: Scale, purse: Purse): Case {
  const groups = votersAsGroups(election, scale);
  return { winners: [], free: [...election.candidates.keys()], groups, uncounted: [], hasOwnGroups: false, ...purse };
}

/** The committee of a case that has only one. */
export function onlyCommittee({ winners, free, room, exact }: Case): number[] | undefined {
  if (free.length === 0) return [...winners];
  return exact && room === BigInt(free.length) ? [...winners, ...free] : undefined;
}

/** The case with some free candidates elected and others ruled out, or `undefined` if it holds no committee. */
export function narrow(parent: Case, elected: number[], ruledOut: number[]): Case | undefined {
  const { costs, exact, groups } = parent;
  const decided = new Set([...elected, ...ruledOut]);
  const left = elected.reduce((money, c) => money - costs[c], parent.room);
  const free = parent.free.filter((c) => !decided.has(c) && costs[c] <= left);
  if (left < 0n || (exact && left > free.length)) return undefined;
  // Only a multiple of the free costs' common divisor can be spent.
  const divisor = exact ? 1n : free.reduce((common, c) => gcd(costs[c], common), 0n);
  const room = divisor > 1n ? left - (left % divisor) : left;
  const winners = [...parent.winners, ...elected];
  const uncounted = [...parent.uncounted, ...elected];
  return { winners, free, groups, uncounted, hasOwnGroups: false, costs, room, exact };
}

/** The same case with its own groups. */
export function regrouped(scale: Scale, within: Case): Case {
  if (within.hasOwnGroups) return within;
  const { winners, free, costs, room, exact } = within;
  const groups = regroup(scale, within.groups, within.uncounted, free);
  return { winners, free, groups, uncounted: [], hasOwnGroups: true, costs, room, exact };
}

/** Those of `rivals` that cost less than the candidate, or occur in a group without it. */
export function undominated({ groups, costs }: Case, candidate: number, rivals: number[]): number[] {
  if (rivals.length === 0) return [];
  const { size, width, starts, members } = groups;
  const seen = new Uint8Array(width);
  for (let g = 0; g < size; g++) {
    let i = starts[g];
    while (i < starts[g + 1] && members[i] !== candidate) i++;
    const hasCandidate = i < starts[g + 1];
    if (hasCandidate) continue;
    for (let j = starts[g]; j < i; j++) seen[members[j]] = 1;
  }
  return rivals.filter((c) => seen[c] || costs[c] < costs[candidate]);
}
