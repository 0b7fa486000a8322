import type { AnySolution, BudgetSolution, Solution } from "@ballotline/certificates";
import { Clock, type Election, LimitReached, parseRule, requireElection } from "@ballotline/election";
import {
  type AnySolveOptions,
  type BudgetOptions,
  checkSolveOptions,
  DEFAULT_MAX_COMMITTEES,
  type SolveOptions,
} from "./options.js";
import { algorithm1 } from "./paper/algorithm1.js";
import { Search } from "./search.js";
import { greedy, indicator } from "./starts.js";
import { ONE } from "./steps.js";
import { formatScore, Subproblem } from "./subproblem.js";
import { runTask } from "./task.js";
import { listTies } from "./ties.js";

/**
 * An optimal committee with its proof. If the time limit or the signal comes first, it is the best committee found,
 * with a proved bound.
 */
export function solve(election: Election, options: SolveOptions): Promise<Solution>;
export function solve(election: Election, options: BudgetOptions): Promise<BudgetSolution>;
export function solve(election: Election, options: AnySolveOptions): Promise<AnySolution>;
// `Parameters` and `ReturnType` read the last signature.
export function solve(election: Election, options: SolveOptions): Promise<Solution>;
export async function solve(election: Election, options: AnySolveOptions): Promise<AnySolution> {
  requireElection("solve", election);
  const { include, exclude, given } = checkSolveOptions(election, { ...options });
  const clock = new Clock(options);
  const rule = parseRule(options.rule ?? "pav");
  const root = Subproblem.root(election, rule, options.k as number, include, exclude);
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
