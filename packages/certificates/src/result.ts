import { type Candidate, type Election, formatExact, type ReadingOptions } from "@ballotline/election";
import type { Axis } from "./axis/types.js";
import type { Proposal, Verdicts } from "./domains/types.js";
import type { Nearest } from "./nearest/types.js";
import type { AnySolution, Solution } from "./solution/types.js";

/** What binds a result to its election. */
export interface ElectionSummary {
  sha256: string;
  voters: number;
  totalWeight: string;
  candidates: Candidate[];
  /** How the file was read. */
  reading?: ReadingOptions;
}

/** The answers. A section is there only when it was asked for. */
export interface Sections<S extends AnySolution = Solution> {
  domains?: Verdicts;
  proposal?: Proposal;
  solution?: S;
  nearest?: Nearest;
  axis?: Axis;
}

/** Both the answer and its proof. */
export interface ResultDocument<S extends AnySolution = Solution> extends Sections<S> {
  format: "ballotline-result";
  version: 1;
  election: ElectionSummary;
}

/** A result whose solution may be for seats or for a budget. */
export type AnyResult = ResultDocument<AnySolution>;

/** Binds answers to their election. */
export function resultDocument<S extends AnySolution = Solution>(
  election: Election,
  sections: Sections<S>,
  reading?: ReadingOptions,
): ResultDocument<S> {
  const { domains, proposal, solution, nearest, axis } = sections;
  return {
    format: "ballotline-result",
    version: 1,
    election: {
      sha256: election.sha256,
      voters: election.voterCount,
      totalWeight: formatExact(election.totalWeight),
      candidates: election.candidates.map(({ id, name }) => ({ id, name })),
      ...(reading && { reading }),
    },
    ...(domains && { domains }),
    ...(proposal && { proposal }),
    ...(solution && { solution }),
    ...(nearest && { nearest }),
    ...(axis && { axis }),
  };
}
