/**
 * How badly a ballot fits an axis. A hole is an unapproved candidate with l ≥ 1 approved ones to its left and r ≥ 1 to
 * its right. It costs l · r in `triples`, 1 in `holes` and min(l, r) in `swaps`. `flips` counts the fewest cells to
 * change to make the ballot an interval.
 */
export const MEASURES = ["triples", "holes", "swaps", "flips"] as const;

export type Measure = (typeof MEASURES)[number];

/** Some candidates, and how to bound the cost of the election restricted to them. */
export type AxisPart = { candidates: number[] } & AxisArgument;

export type AxisArgument =
  /** The table over subsets, which gives the least cost. Not for `flips`. */
  | { kind: "table" }
  /** Any three candidates have a middle one. No three lie in two blocks, and each block has a table. Not for `flips`. */
  | { kind: "middles"; scale: string; blocks: number[][] }
  /** A candidate has at most two others at each distance. Not for `flips`. */
  | { kind: "distances"; scale: string }
  /** Neighbours on an axis form a forest, in which no candidate has over two. There is a price for each candidate. */
  | { kind: "neighbours"; scale: string; prices: number[] };

/** The parts share no candidate, so their bounds add up. */
export interface AxisProof {
  parts: AxisPart[];
}

/** An order of all candidates, and its cost: the weighted sum over the ballots. */
export interface ScoredOrder {
  candidateOrder: number[];
  cost: string;
}

/** The order of the candidates that fits the ballots best, as result documents hold it. Exact numbers are strings. */
export interface Axis extends ScoredOrder {
  measure: Measure;
  /** "optimal" only when the proved `lowerBound` equals `cost`. */
  status: "optimal" | "bounded";
  lowerBound: string;
  /** Whether the search ruled out every cheaper order. Unless `status` is "optimal", that has no proof. */
  exhaustive: boolean;
  /** The mean cost of all orders, which is 0 only if every order costs 0. An estimate has no proof. */
  average: { cost: string; estimated: boolean };
  /** The user's own order. It never costs less than the one found. */
  given?: ScoredOrder;
  proof: AxisProof;
}
