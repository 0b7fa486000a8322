/** Every figure of a comparison, from its definition. */
import { Fraction, formatExact, knownCosts, range } from "@ballotline/election";
import { type Setting, sortAlike, weightOf, winnersOf } from "./setting.js";
import type { Comparison, Complaint } from "./types.js";

type Measures = Omit<Comparison, "name" | "committee" | "order">;

export function measuresOf(setting: Setting, committee: number[], bound: Fraction): Measures {
  const { election, k, budget, include, exclude } = setting;
  const { denominator } = election.integerWeights;
  const members = new Set(committee);
  const winners = winnersOf(election, committee);

  let points = 0n;
  let unrepresented = 0n;
  for (const kind of sortAlike(setting, winners, range(election.voterCount))) {
    let worth = 0n;
    for (let level = 0; level < kind.winners; level++) worth += kind.steps[level];
    points += weightOf(kind) * worth;
    if (kind.winners === 0) unrepresented += weightOf(kind);
  }
  const score = new Fraction(points, denominator * setting.denominator);
  const shareOfNothing = points === 0n ? "1" : null;

  const costs = knownCosts(election);
  const spent = costs && committee.reduce((sum, c) => costs[c].add(sum), new Fraction(0));
  const broken = {
    size: !budget && committee.length !== k,
    budget: budget && spent?.gt(budget),
    include: !include.every((c) => members.has(c)),
    exclude: exclude.some((c) => members.has(c)),
  };
  const breaks = (["size", "budget", "include", "exclude"] as const).filter((condition) => broken[condition]);
  return {
    score: formatExact(score),
    share: bound.equals(0) ? shareOfNothing : formatExact(score.div(bound)),
    unrepresented: formatExact(new Fraction(unrepresented, denominator)),
    spent: spent && formatExact(spent),
    breaks: breaks.length > 0 ? breaks : undefined,
    ...(!budget && !broken.size && axiomsOf(setting, members, winners)),
  };
}

/** A loser, a level ℓ, and the weight of the loser's supporters who have fewer than ℓ winners. */
interface Group {
  candidate: number;
  level: number;
  weight: bigint;
}

function axiomsOf(setting: Setting, members: Set<number>, winners: Int32Array): Partial<Measures> {
  const { election } = setting;
  const { total, denominator } = election.integerWeights;
  const k = BigInt(setting.k);
  const losers = [...election.candidates.keys()].filter((c) => !members.has(c));
  if (losers.length === 0 || total === 0n) return { jr: true, ejrPlus: true };

  // k times the distance to the quota ℓ·n/k.
  const marginOf = ({ level, weight }: Group): bigint => BigInt(level) * total - k * weight;
  const closer = (best: Group, group: Group): Group => (marginOf(group) < marginOf(best) ? group : best);
  let jr: Group = { candidate: losers[0], level: 1, weight: 0n };
  let ejrPlus = jr;
  for (const candidate of losers) {
    const weightWith: bigint[] = [];
    for (const kind of sortAlike(setting, winners, election.matrix.transpose().row(candidate))) {
      weightWith[kind.winners] = (weightWith[kind.winners] ?? 0n) + weightOf(kind);
    }
    // At a higher level the group is the same, and the quota larger.
    let weight = 0n;
    for (let level = 1; level <= weightWith.length; level++) {
      weight += weightWith[level - 1] ?? 0n;
      if (level === 1) jr = closer(jr, { candidate, level, weight });
      ejrPlus = closer(ejrPlus, { candidate, level, weight });
    }
  }

  const written = (group: Group): Complaint => {
    const weight = new Fraction(group.weight, denominator);
    const quota = election.totalWeight.mul(group.level).div(k);
    const fails = weight.gte(quota);
    return {
      candidate: group.candidate,
      level: group.level,
      weight: formatExact(weight),
      quota: formatExact(quota),
      margin: formatExact(quota.sub(weight)),
      voters: fails ? election.supporters(group.candidate).filter((v) => winners[v] < group.level) : undefined,
    };
  };
  return { jr: marginOf(jr) > 0n, ejrPlus: marginOf(ejrPlus) > 0n, jrCase: written(jr), ejrPlusCase: written(ejrPlus) };
}
