/** What a user can insist on beyond a sound proof: that it answers their question, and that nothing is left to trust. */
import { type AnyResult, type AnySolution, type Verification, verify } from "@ballotline/certificates";
import {
  type Election,
  type ExactInput,
  formatExact,
  LIMITS,
  parseExact,
  parseRule,
  quote,
  type RuleInput,
  requireBudget,
} from "@ballotline/election";
import { splitRule } from "@ballotline/thiele";

export interface Demands {
  k?: number;
  budget?: ExactInput | true;
  rule?: RuleInput;
  include?: number[];
  exclude?: number[];
  /** Nothing may be unproved or assumed. */
  strict?: boolean;
}

type Failure = Extract<Verification, { ok: false }>;

/** Checks a document, and then the demands. The assumptions are those of the file's reading. */
export function audit(
  election: Election,
  document: unknown,
  demands: Demands,
  assumptions: string[] = [],
): Verification {
  const mismatchOf = matcher(election, demands);
  const verification = verify(election, document);
  if (!verification.ok) return verification;
  const mismatch = mismatchOf((document as AnyResult).solution);
  if (mismatch) return mismatch;
  const unchecked = [...assumptions, ...verification.unchecked];
  if (!demands.strict || unchecked.length === 0) return { ...verification, unchecked };
  const reason = `a strict check allows nothing unproved or assumed. ${unchecked.join(" ").replace(/\.$/, "")}`;
  const sound = { ...verification, unchecked };
  return { ...sound, ok: false, where: assumptions.length > 0 ? "election.reading" : "document", reason };
}

/** Refuses faulty demands at once. The function returned tells where a solution answers another question. */
function matcher(election: Election, demands: Demands): (solution: AnySolution | undefined) => Failure | undefined {
  const { k, include, exclude } = demands;
  const budget = demands.budget === undefined ? undefined : requireBudget(election, demands.budget);
  const alias = demands.rule === undefined ? undefined : splitRule(demands.rule);
  const rule = alias && parseRule(alias.rule).name;
  const fail = (field: string, reason: string): Failure => ({ ok: false, where: `solution${field}`, reason });

  return (solution) => {
    if ([k, budget, rule, include, exclude].every((demand) => demand === undefined)) return undefined;
    if (!solution) return fail("", "the result elects no committee");
    const answered = solution.budget === undefined ? `k = ${solution.k}` : `a budget of ${solution.budget}`;
    if (k !== undefined && solution.k !== k) return fail(".k", `the result is for ${answered}, not for k = ${k}`);
    if (budget && !(solution.budget !== undefined && budget.equals(parseExact(solution.budget, LIMITS.resultDigits)))) {
      return fail(".budget", `the result is for ${answered}, not for a budget of ${formatExact(budget)}`);
    }
    if (rule !== undefined && parseRule(solution.rule).name !== rule) {
      return fail(".rule", `the result is for the rule ${quote(solution.rule)}, not ${quote(rule)}`);
    }
    if (alias && solution.method !== alias.method) {
      const outcome = (method?: string): string => (method ? `the ${method} method's outcome` : "the optimum");
      return fail(".method", `the result gives ${outcome(solution.method)}, not ${outcome(alias.method)}`);
    }
    // Forcing candidates in or out makes it another question, though k and the rule are the same.
    for (const key of ["include", "exclude"] as const) {
      const forced = new Set(solution[key]);
      const wanted = new Set(demands[key]);
      const stray = [...forced, ...wanted].find((c) => forced.has(c) !== wanted.has(c));
      if (stray === undefined) continue;
      const what = `${quote(election.candidates[stray].name)} ${key === "include" ? "in" : "out"}`;
      return fail(
        `.${key}`,
        forced.has(stray) ? `the result forces ${what}, which was not asked for` : `the result does not force ${what}`,
      );
    }
    return undefined;
  };
}
