/** What a caller may ask of the solver, and the checks at its door. */
import {
  type CandidateRef,
  checkCommitteeSize,
  count,
  type Election,
  type ExactInput,
  InputError,
  parseRule,
  quote,
  type RuleInput,
  type RunOptions,
} from "@ballotline/election";
import type { Explanation } from "./paper/algorithm1.js";

export const METHODS = ["auto", "paper", "sequential", "reverse"] as const;
export const DEFAULT_MAX_COMMITTEES = 1000;

/** A question has `k` or `budget`, and not both. */
export interface AnySolveOptions extends RunOptions {
  k?: number;
  /** The most that the winners may cost: an amount, or `true` for the election's own budget. */
  budget?: ExactInput | true;
  /** Defaults to "pav". A voter's own rule overrides it. */
  rule?: RuleInput;
  /**
   * "paper" finds the optimum by Algorithm 1, on HiGHS, with the same proof. "sequential" and "reverse" give the
   * outcome of the sequential or the reverse sequential rule instead of the optimum.
   */
  method?: (typeof METHODS)[number];
  /** With the method "paper", receives its steps. */
  onExplain?: (explanation: Explanation) => void;
  /** List the optimal committees, up to `maxCommittees` (by default 1,000). */
  all?: boolean;
  maxCommittees?: number;
  /** "lex" returns the lexicographically first optimal committee. */
  tieBreak?: "any" | "lex";
  /** Candidates that every committee must hold, or must not. */
  include?: readonly CandidateRef[];
  exclude?: readonly CandidateRef[];
  /** Someone else's committee, to score and compare with the optimum. */
  committee?: readonly CandidateRef[];
  /** Set other outcomes beside the winner. */
  compare?: boolean;
}

/** Asks for k winners. */
export interface SolveOptions extends Omit<AnySolveOptions, "budget"> {
  k: number;
}

/** Asks for the best set that a budget can pay for. */
export interface BudgetOptions extends AnySolveOptions {
  k?: undefined;
  budget: ExactInput | true;
}

interface Constraints {
  include: number[];
  exclude: number[];
  given: number[] | undefined;
}

/** Refuses options that no committee can meet, and returns the candidates that they name. */
export function checkSolveOptions(election: Election, options: AnySolveOptions): Constraints {
  const { k = Number.NaN, method = "auto", tieBreak = "any", maxCommittees = DEFAULT_MAX_COMMITTEES } = options;
  if (options.k !== undefined && options.budget !== undefined)
    throw new InputError("give a committee size k or a budget, not both");
  checkCommitteeSize(election, k);
  parseRule(options.rule ?? "pav");
  if (method !== "auto" && method !== "paper")
    throw new InputError(`the method must be auto or paper, not ${quote(method)}`);
  if (tieBreak !== "any" && tieBreak !== "lex")
    throw new InputError(`the tie-break must be any or lex, not ${quote(tieBreak)}`);
  if (!Number.isInteger(maxCommittees) || maxCommittees < 1)
    throw new InputError("the most committees to list must be at least 1");

  const resolve = (refs: readonly CandidateRef[] = []): number[] => {
    if (!Array.isArray(refs)) throw new InputError(`expected a list of candidates, not ${quote(refs)}`);
    return [...new Set(refs.map((ref) => election.candidateIndex(ref)))].sort((a, b) => a - b);
  };
  const [include, exclude] = [resolve(options.include), resolve(options.exclude)];
  const given = options.committee && resolve(options.committee);
  const refuse = (c: number | undefined, fault: string): void => {
    if (c !== undefined) throw new InputError(`candidate ${quote(election.candidates[c].name)} is ${fault}`);
  };
  refuse(
    include.find((c) => exclude.includes(c)),
    "both included and excluded",
  );
  if (include.length > k) throw new InputError(`${count(include.length, "candidate")} are included, but k is ${k}`);
  if (election.candidateCount - exclude.length < k)
    throw new InputError(`the exclusions leave fewer than k = ${k} candidates`);
  if (given) {
    if (given.length !== k || options.committee?.length !== k)
      throw new InputError(`the committee must name k = ${k} different candidates`);
    refuse(
      include.find((c) => !given.includes(c)),
      "included, but not in the committee",
    );
    refuse(
      exclude.find((c) => given.includes(c)),
      "excluded, but in the committee",
    );
  }
  return { include, exclude, given };
}
