/** The paper's reductions from set cover, which show that Thiele rules are NP-hard on trees. */
import { checkLimit, checkOptionNames, Election, InputError, quote, range } from "@ballotline/election";

/** Do k of the sets cover the elements 0…universe − 1? */
export interface SetCover {
  universe: number;
  sets: readonly (readonly number[])[];
  k: number;
}

/** Theorem 8 (i): candidates are single nodes. Theorem 8 (ii): voters are. Corollary 1: every node is a candidate. */
export const REDUCTIONS = ["theorem8i", "theorem8ii", "corollary1"] as const;
export type Reduction = (typeof REDUCTIONS)[number];

/** There is a cover exactly when some committee of size k has a CC score of at least `target`. */
export interface ReducedSetCover {
  election: Election;
  k: number;
  target: string;
  /** A star, whose centre is its last node. */
  representation: { edges: [number, number][]; voterSubtrees: number[][]; candidateSubtrees: number[][] };
}

export function reduceSetCover(cover: SetCover, reduction: Reduction): ReducedSetCover {
  checkOptionNames("reduceSetCover", cover, ["universe", "sets", "k"]);
  const { universe, sets, k } = cover;
  if (!REDUCTIONS.includes(reduction))
    throw new InputError(`unknown reduction ${quote(reduction)}: use ${REDUCTIONS.join(", ")}`);
  if (!Number.isInteger(universe) || universe < 1) throw new InputError("set cover needs at least one element");
  checkLimit("voters", universe);
  const m = sets.length;
  if (!Number.isInteger(k) || k < 1 || k > m)
    throw new InputError(`k must be a whole number from 1 to ${m}, the number of sets`);
  const ballots = Array.from(range(universe), (): number[] => []);
  for (const [j, set] of sets.entries()) {
    for (const element of new Set(set)) {
      if (!Number.isInteger(element) || !ballots[element])
        throw new InputError(`set ${j} has the unknown element ${quote(element)}`);
      ballots[element].push(j);
    }
  }

  const names = sets.map((_, j) => `S${j}`);
  const singletons = (count: number): number[][] => Array.from(range(count), (node) => [node]);
  const centre = reduction === "theorem8ii" ? universe : m;
  const edges = Array.from(range(centre), (leaf): [number, number] => [leaf, centre]);
  const substars = (leaves: SetCover["sets"]): number[][] => leaves.map((nodes) => [...new Set(nodes), centre]);
  if (reduction === "corollary1") {
    // The L dummy voters at a leaf are one voter of weight L.
    const dummies = universe + 1;
    const voterSubtrees = [...substars(ballots), ...singletons(m)];
    const weights = voterSubtrees.map((_, v) => (v < universe ? 1 : dummies));
    const election = Election.fromBallots(voterSubtrees, { candidates: [...names, "centre"], weights });
    return {
      election,
      k,
      target: `${universe + k * dummies}`,
      representation: { edges, voterSubtrees, candidateSubtrees: singletons(m + 1) },
    };
  }
  const [voterSubtrees, candidateSubtrees] =
    reduction === "theorem8i" ? [substars(ballots), singletons(m)] : [singletons(universe), substars(sets)];
  const election = Election.fromBallots(ballots, { candidates: names });
  return { election, k, target: `${universe}`, representation: { edges, voterSubtrees, candidateSubtrees } };
}
