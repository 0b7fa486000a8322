/**
 * How badly a ballot fits an axis. A hole is an unapproved candidate with l ≥ 1 approved ones to its left and r ≥ 1 to
 * its right. It costs l · r in `triples`, 1 in `holes` and min(l, r) in `swaps`. `flips` counts the fewest cells to
 * change to make the ballot an interval.
 */
export const MEASURES = ["triples", "holes", "swaps", "flips"] as const;

export type Measure = (typeof MEASURES)[number];

/** The measures in which a candidate's cost depends only on the set of those before it. */
export type HoleMeasure = Exclude<Measure, "flips">;

/** How ballots become whole weights on pairs: those of at most `largest` approvals count, times 2 to the `shift`. */
export interface PairScale {
  shift: number;
  largest: number;
}

export type PairArgument =
  /** Of any three candidates, one is in the middle. No three lie in two blocks, and each block gets a table. */
  | { kind: "middles"; blocks: number[][] }
  /** A candidate has at most two others at each distance. */
  | { kind: "distances" }
  /** For `flips`: the neighbours on an axis form a forest, in which each candidate pays its price at most twice. */
  | { kind: "neighbours"; prices: number[] };

/** Some candidates, and how to bound the cost of the election restricted to them. A table gives the least cost. */
export type AxisPart = { candidates: number[] } & ({ kind: "table" } | (PairScale & PairArgument));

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
