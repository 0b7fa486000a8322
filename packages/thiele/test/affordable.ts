import { Fraction, parseExact, parseRule, ruleWeights } from "@ballotline/election";
import { indices } from "../../../test/support/brute-force.js";

/** Every affordable set in lexicographic order, with its score. */
export function affordableSets(election, { budget, rule = "pav", include = [], exclude = [] }) {
  const m = election.candidateCount;
  const totals = indices(election.voterCount).map((v) => {
    const sums = [new Fraction(0)];
    for (const step of ruleWeights(parseRule(election.rule(v) ?? rule), election, m))
      sums.push(sums.at(-1).add(step.mul(election.weight(v))));
    return sums;
  });
  const sets = [];
  const visit = (committee, left) => {
    if (left.lt(0)) return;
    if (include.every((c) => committee.includes(c))) {
      const worths = totals.map((sums, v) => sums[committee.filter((c) => election.approves(v, c)).length]);
      sets.push({ committee, score: worths.reduce((sum, worth) => sum.add(worth), new Fraction(0)) });
    }
    for (let c = (committee.at(-1) ?? -1) + 1; c < m; c++)
      if (!exclude.includes(c)) visit([...committee, c], left.sub(election.cost(c)));
  };
  visit([], budget === true ? election.budget : parseExact(budget));
  return sets;
}

/** The best score, and the affordable sets that have it in lexicographic order. */
export function optimalSets(election, options) {
  const sets = affordableSets(election, options);
  const score = sets.reduce((best, set) => (set.score.gt(best) ? set.score : best), new Fraction(0));
  return { score, committees: sets.filter((set) => set.score.equals(score)).map((set) => set.committee), sets };
}
