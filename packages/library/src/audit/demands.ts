/** What a user can insist on beyond a sound proof: that the result answers their question. */
import { type AnyResult, type AnySolution, type Domain, domainName, parseDomains } from "@ballotline/certificates";
import {
  type CandidateRef,
  type Election,
  type ExactInput,
  type Fraction,
  formatExact,
  ineligibleCandidates,
  parseRule,
  quote,
  type RuleInput,
  requireBudget,
} from "@ballotline/election";
import { ratioOf } from "@ballotline/report/words";
import { splitRule } from "@ballotline/thiele";

export interface Demands {
  /** The domains that the result must settle, by a yes or by a no. */
  domains?: readonly string[] | string;
  k?: number;
  /** An amount, or true for the election's own. */
  budget?: ExactInput | true;
  rule?: RuleInput;
  /** With any demand on the committee, the result must force in and out exactly these candidates. */
  include?: readonly CandidateRef[];
  exclude?: readonly CandidateRef[];
  /** Whoever has less support must be forced out too. True stands for the election's own minimum. */
  minSupport?: ExactInput | true;
}

/** Demands that have been checked against the election. */
export interface ParsedDemands {
  domains: Domain[];
  committee?: CommitteeDemands;
}

interface CommitteeDemands {
  k?: number;
  budget?: Fraction;
  /** The rule's name, and the sequential method if the name was one such as "seqpav". */
  rule?: { name: string; method?: string };
  include: number[];
  exclude: number[];
}

/** The place in the result that answers another question, and how. */
export interface UnmetDemand {
  where: string;
  reason: string;
}

/** A faulty demand is an `InputError`, whatever the result holds. */
export function parseDemands(election: Election, demands: Demands): ParsedDemands {
  const { k, budget, rule, include, exclude, minSupport } = demands;
  const domains = demands.domains === undefined ? [] : parseDomains(demands.domains);
  if ([k, budget, rule, include, exclude, minSupport].every((demand) => demand === undefined)) return { domains };

  const indices = (candidates: readonly CandidateRef[] = []): number[] =>
    candidates.map((candidate) => election.candidateIndex(candidate));
  const alias = rule === undefined ? undefined : splitRule(rule);
  const committee = {
    k,
    budget: budget === undefined ? undefined : requireBudget(election, budget),
    rule: alias && { name: parseRule(alias.rule).name, method: alias.method },
    include: indices(include),
    exclude: [...indices(exclude), ...(minSupport === undefined ? [] : ineligibleCandidates(election, minSupport))],
  };
  return { domains, committee };
}

/** The first demand that a verified result does not meet. */
export function findUnmetDemand(
  election: Election,
  { domains, solution }: AnyResult,
  demands: ParsedDemands,
): UnmetDemand | undefined {
  const open = demands.domains.find((domain) => typeof domains?.[domain]?.member !== "boolean");
  if (open) {
    const reason = `the result does not settle whether the election is in ${domainName(open)}`;
    return { where: `domains.${open}`, reason };
  }
  if (!demands.committee) return undefined;
  if (!solution) return { where: "solution", reason: "the result elects no committee" };
  return (
    otherSize(solution, demands.committee) ??
    otherRule(solution, demands.committee) ??
    otherConstraints(election, solution, demands.committee)
  );
}

function otherSize(solution: AnySolution, { k, budget }: CommitteeDemands): UnmetDemand | undefined {
  const answered = solution.budget === undefined ? `k = ${solution.k}` : `a budget of ${solution.budget}`;
  if (k !== undefined && solution.k !== k) {
    return { where: "solution.k", reason: `the result is for ${answered}, not for k = ${k}` };
  }
  if (!budget) return undefined;
  const stated = solution.budget === undefined ? undefined : ratioOf(solution.budget);
  if (stated && stated.n * budget.d === budget.n * stated.d) return undefined;
  const reason = `the result is for ${answered}, not for a budget of ${formatExact(budget)}`;
  return { where: "solution.budget", reason };
}

function otherRule(solution: AnySolution, { rule }: CommitteeDemands): UnmetDemand | undefined {
  if (!rule) return undefined;
  if (parseRule(solution.rule).name !== rule.name) {
    const reason = `the result is for the rule ${quote(solution.rule)}, not ${quote(rule.name)}`;
    return { where: "solution.rule", reason };
  }
  if (solution.method === rule.method) return undefined;
  const outcome = (method?: string): string => (method ? `the ${method} method's outcome` : "the optimum");
  const reason = `the result gives ${outcome(solution.method)}, not ${outcome(rule.method)}`;
  return { where: "solution.method", reason };
}

/** Forcing candidates in or out makes it another question, though k and the rule are the same. */
function otherConstraints(
  election: Election,
  solution: AnySolution,
  demands: CommitteeDemands,
): UnmetDemand | undefined {
  for (const key of ["include", "exclude"] as const) {
    const forced = new Set(solution[key]);
    const wanted = new Set(demands[key]);
    const stray = [...forced, ...wanted].find((c) => forced.has(c) !== wanted.has(c));
    if (stray === undefined) continue;
    const what = `${quote(election.candidates[stray].name)} ${key === "include" ? "in" : "out"}`;
    const reason = forced.has(stray)
      ? `the result forces ${what}, which was not asked for`
      : `the result does not force ${what}`;
    return { where: `solution.${key}`, reason };
  }
  return undefined;
}
