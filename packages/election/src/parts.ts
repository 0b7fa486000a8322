/** What an election is made of. */
import type { Fraction } from "./exact.js";
import type { ApprovalMatrix } from "./matrix.js";
import type { Palette } from "./palette.js";
import type { Rule } from "./rules.js";

/** Ids are unique within an election. Names may repeat. */
export interface Candidate {
  readonly id: string;
  readonly name: string;
}

export type CandidateInput = string | Candidate;

/** An election's validated storage. */
export interface ElectionParts {
  candidates: readonly Candidate[];
  matrix: ApprovalMatrix;
  weights: Palette<Fraction>;
  rules: Palette<Rule | undefined>;
  voterIds: readonly (string | undefined)[];
}
