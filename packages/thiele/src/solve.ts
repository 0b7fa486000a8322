import type { Solution } from "@ballotline/certificates";
import {
  type CandidateRef,
  Clock,
  checkCommitteeSize,
  count,
  type Election,
  InputError,
  LimitReached,
  parseRule,
  quote,
  type RuleInput,
  type RunOptions,
  requireElection,
} from "@ballotline/election";
import { algorithm1, type Explanation } from "./paper/algorithm1.js";
import { Search } from "./search.js";
import { greedy, indicator } from "./starts.js";
import { ONE } from "./steps.js";
import { formatScore, Subproblem } from "./subproblem.js";
import { runTask } from "./task.js";
import { listTies } from "./ties.js";

export interface SolveOptions extends RunOptions {
  k: number;
  /** Defaults to "pav". A voter's own rule overrides it. */
  rule?: RuleInput;
  /** "paper" finds the committee by Algorithm 1, on HiGHS. The proof is the same. */
  method?: "auto" | "paper";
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
}

export const DEFAULT_MAX_COMMITTEES = 1000;

interface Constraints {
  include: number[];
  exclude: number[];
  given: number[] | undefined;
}

/** Refuses options that no committee can meet, and returns the candidates that they name. */
export function checkSolveOptions(election: Election, options: SolveOptions): Constraints {
  const { k, method = "auto", tieBreak = "any", maxCommittees = DEFAULT_MAX_COMMITTEES } = options;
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

/**
 * An optimal committee with its proof. If the time limit or the signal comes first, it is the best committee found,
 * with a proved bound.
 */
export async function solve(election: Election, options: SolveOptions): Promise<Solution> {
  requireElection("solve", election);
  const { include, exclude, given } = checkSolveOptions(election, { ...options });
  const clock = new Clock(options);
  const rule = parseRule(options.rule ?? "pav");
  const root = Subproblem.root(election, rule, options.k, include, exclude);
  clock.report({ stage: "solving" });

  // An earlier committee wins a tie with a later one.
  const explanation = options.method === "paper" ? await unlessLimited(algorithm1(election, root, clock)) : undefined;
  if (explanation) options.onExplain?.(explanation);
  const search = new Search(0n, true, clock);
  for (const committee of [given, explanation?.committee]) if (committee) search.offer(root, root.chosenBy(committee));
  search.offer(root, greedy(root));
  const upperBound = await optimise(root, search, clock);

  const score = search.goal - ONE;
  const optimal = upperBound === score;
  const most = options.all ? (options.maxCommittees ?? DEFAULT_MAX_COMMITTEES) : 0;
  const ordered = optimal && (options.all || options.tieBreak === "lex");
  // One more than asked for tells whether the list is complete.
  const ties = ordered ? await listTies(election, root, search.found as number[], score, most + 1, clock) : undefined;
  const givenScore = given ? root.score(root.chosenBy(given)) : 0n;
  return {
    rule: rule.name,
    k: options.k,
    ...(include.length > 0 && { include }),
    ...(exclude.length > 0 && { exclude }),
    status: optimal ? "optimal" : "bounded",
    committee: [...(ties?.committees[0] ?? (search.found as number[]))],
    score: formatScore(root.scoring, score),
    upperBound: formatScore(root.scoring, upperBound),
    ...(options.tieBreak === "lex" && ties?.steps && { tieBreak: "lex" }),
    ...(options.all && { committees: ties?.committees.slice(0, most) ?? [], complete: ties?.complete ?? false }),
    ...(given && {
      given: {
        committee: given,
        score: formatScore(root.scoring, givenScore),
        optimal: givenScore < score ? false : optimal || null,
      },
    }),
    proof: { bound: search.steps, ...(ties?.steps && { ties: ties.steps }) },
  };
}

/** Searches until the proof is whole or a limit strikes, and returns the proved bound. */
async function optimise(root: Subproblem, search: Search, clock: Clock): Promise<bigint> {
  const best = (): bigint => search.goal - ONE;
  const bound = (): bigint | undefined => {
    const proved = search.bound;
    return proved === undefined ? undefined : proved < search.goal ? best() : proved - (proved % ONE);
  };
  const report = (): void => {
    const [score, above] = [best(), bound()].map((value) =>
      value === undefined ? undefined : formatScore(root.scoring, value),
    );
    clock.report({ stage: "solving", done: search.cases, best: score, bound: above });
  };
  const start = indicator(root.free.length, root.chosenBy(search.found as number[]));
  const finished = await unlessLimited(runTask(search.explore(root, start, true), clock, report).then(() => true));
  if (finished) return best();
  search.settleForBound();
  return bound() as bigint;
}

async function unlessLimited<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof LimitReached) return undefined;
    throw error;
  }
}
