import {
  checkCommitteeSize,
  count,
  type Election,
  type Fraction,
  formatExact,
  knownBudget,
  parseRule,
  requireCosts,
} from "@ballotline/election";
import type { Asked } from "../outcomes/setting.js";
import { checkDistinct, checkEqual, orReject, readExact, reject } from "../rejection.js";
import { type Case, narrow, type Purse, regrouped, wholeCase } from "./case.js";
import { inUnits, type Scale, scaleOf } from "./scale.js";
import type { AnySolution } from "./types.js";

/** What every claim of a solution is about. */
export interface Question {
  election: Election;
  asked: Asked;
  scale: Scale;
  root: Case;
  /** The committees that compete, in words. */
  rivals: string;
  /** The free members of a committee, which must be one of the root's. */
  chosenBy(where: string, committee: number[]): number[];
}

export function questionOf(election: Election, solution: AnySolution): Question {
  const { k, include = [], exclude = [] } = solution;
  const m = election.candidateCount;
  const { purse, words, budget } = k === undefined ? moneyOf(election, solution) : seatsOf(election, k);
  const asked = { rule: orReject("solution.rule", () => parseRule(solution.rule)), k: k ?? m, budget };
  const scale = orReject("solution.rule", () => scaleOf(election, asked.rule, asked.k));
  const forced = checkDistinct("solution.include and exclude", [...include, ...exclude], m);
  const allowed = narrow(wholeCase(election, scale, purse), include, exclude);
  const root = regrouped(scale, allowed ?? reject("solution", "no committee meets the constraints"));
  const chosenBy = (where: string, committee: number[]): number[] => {
    const seat = checkDistinct(where, committee, m);
    const cost = committee.reduce((sum, c) => sum + purse.costs[c], 0n);
    if (purse.exact && cost !== purse.room) reject(where, `it has ${count(committee.length, "member")}, not ${k}`);
    if (cost > purse.room) reject(where, "it costs more than the budget");
    const stray = include.find((c) => seat[c] < 0) ?? exclude.find((c) => seat[c] >= 0);
    if (stray !== undefined) reject(where, `it breaks the constraint on candidate ${stray}`);
    return committee.filter((c) => forced[c] < 0);
  };
  const rivals = [
    words,
    ...(include.length > 0 ? [`with candidates {${include.join(", ")}}`] : []),
    ...(exclude.length > 0 ? [`without candidates {${exclude.join(", ")}}`] : []),
  ].join(" ");
  return { election, asked, scale, root, rivals, chosenBy };
}

/** What a committee must fit into. */
interface Limit {
  purse: Purse;
  words: string;
  budget?: Fraction;
}

function seatsOf(election: Election, k: number): Limit {
  orReject("solution.k", () => checkCommitteeSize(election, k));
  const costs = new Array<bigint>(election.candidateCount).fill(1n);
  return { purse: { costs, room: BigInt(k), exact: true }, words: `committee of size ${k}` };
}

/** The costs are no part of the election's hash, so they are compared here. */
function moneyOf(election: Election, solution: AnySolution): Limit {
  const { budget: stated = "", spent = "", costs: claimed = [], committee } = solution;
  const costs = orReject("solution.costs", () => requireCosts(election));
  if (claimed.length !== costs.length) reject("solution.costs", `there are ${costs.length}, one for each candidate`);
  for (const [c, cost] of costs.entries()) checkEqual(`solution.costs[${c}]`, claimed[c], cost);
  const { unit, counts } = orReject("solution.costs", () => inUnits(costs, "costs"));

  checkDistinct("solution.committee", committee, costs.length);
  checkEqual("solution.spent", spent, unit.mul(committee.reduce((sum, c) => sum + counts[c], 0n)));
  const budget = readExact("solution.budget", stated);
  const room = (budget.n * unit.d) / (budget.d * unit.n);
  const own = knownBudget(election);
  const ownWords = own ? `the election's own, which is ${formatExact(own)}` : "the election's own, for it states none";
  const remark = own?.equals(budget) ? "" : ` (not ${ownWords})`;
  return {
    purse: { costs: counts, room, exact: false },
    words: `committee within the budget of ${stated}${remark}`,
    budget,
  };
}
