/** Small questions full of ties, and the outcomes straight from their definitions. */
import { Election, Fraction, parseRule, ruleWeights } from "@ballotline/election";
import { indices } from "../../../test/support/brute-force.js";

const RULES = ["pav", "pav", "cc", "av", "slav", "geom2", "lexcc", "adams", "2,1,1", "1,1e-30", "0"];
const WEIGHTS = ["1", "1", "2", "5/2", "0", "1e18", "1000000000000000001"];
const COSTS = ["0", "1", "1", "2", "2", "3", "0.5", "1/3", "100"];

export const sum = (values) => values.reduce((total, value) => total.add(value), new Fraction(0));
export const spentOn = (election, committee) => sum(committee.map((c) => election.cost(c)));
export const rising = (committee) => committee.toSorted((a, b) => a - b);

/** An election and `solve`'s options: half of them have a budget. */
export function randomQuestion(random, { rules = RULES, weights = WEIGHTS, name = String } = {}) {
  const pick = (list) => list[random.int(0, list.length - 1)];
  const sometimes = (chance) => random.float() < chance;
  const m = random.int(1, 7);
  const density = pick([0.2, 0.5, 0.8]);
  const rows = indices(random.int(1, 10)).map(() => indices(m).map(() => sometimes(density)));
  const hasBudget = sometimes(0.5);
  const plain = Election.fromMatrix(rows, {
    candidates: indices(m).map((c) => name(c)),
    weights: sometimes(0.5) ? rows.map(() => pick(weights)) : undefined,
    rules: sometimes(0.3) ? rows.map(() => (sometimes(0.5) ? pick(rules) : undefined)) : undefined,
    costs: hasBudget || sometimes(0.5) ? indices(m).map(() => pick(COSTS)) : undefined,
  });
  const selected = sometimes(0.6) ? indices(m).filter(() => sometimes(0.5)) : undefined;
  const election = new Election({ ...plain, details: { ...plain.details, selected } });

  const fates = indices(m).map((c) => (c > 0 && sometimes(0.2) ? pick(["in", "out"]) : "free"));
  const include = indices(m).filter((c) => fates[c] === "in");
  const exclude = indices(m).filter((c) => fates[c] === "out");
  const limit = hasBudget
    ? { budget: spentOn(election, include).add(pick(["0", "1", "2", "3", "4.25", "6", "200"])) }
    : { k: random.int(Math.max(1, include.length), m - exclude.length) };
  return { election, options: { ...limit, rule: pick(rules), include, exclude } };
}

/** Options as the checks at the door pass them on. */
export const asked = (election, { rule = "pav", k = election.candidateCount, ...rest }) => ({
  include: [],
  exclude: [],
  ...rest,
  rule: parseRule(rule),
  k,
});

export function scoreOf(election, { rule, k = election.candidateCount }, committee) {
  return sum(
    indices(election.voterCount).map((v) => {
      const winners = committee.filter((c) => election.approves(v, c)).length;
      return sum(ruleWeights(parseRule(election.rule(v) ?? rule), election, k, winners)).mul(election.weight(v));
    }),
  );
}

export const fits = (election, { k, budget }, committee) =>
  budget ? spentOn(election, committee).lte(budget) : committee.length <= k;

export const meets = (election, options, committee) =>
  (options.budget ? fits(election, options, committee) : committee.length === options.k) &&
  options.include.every((c) => committee.includes(c)) &&
  !options.exclude.some((c) => committee.includes(c));

export const freeIn = (election, { include, exclude }) =>
  indices(election.candidateCount).filter((c) => !include.includes(c) && !exclude.includes(c));

/** What a candidate adds to the others of a committee, for its cost. */
function rate(election, options, committee, c) {
  const others = committee.filter((d) => d !== c);
  const gain = scoreOf(election, options, [...others, c]).sub(scoreOf(election, options, others));
  if (!options.budget || gain.equals(0)) return gain;
  return election.cost(c).equals(0) ? new Fraction(10n ** 99n) : gain.div(election.cost(c));
}

const ranked = (election, options, committee, candidates) =>
  candidates
    .map((c) => ({ c, rate: rate(election, options, committee, c) }))
    .sort((a, b) => b.rate.compare(a.rate) || a.c - b.c);

export const BY_DEFINITION = {
  sequential(election, options) {
    const order = [];
    for (;;) {
      const committee = [...options.include, ...order];
      const open = freeIn(election, options).filter(
        (c) => !order.includes(c) && fits(election, options, [...committee, c]),
      );
      const [best] = ranked(election, options, committee, open);
      if (!best || (options.budget && best.rate.equals(0))) return { committee: rising(committee), order };
      order.push(best.c);
    }
  },
  reverse(election, options) {
    const { include, budget } = options;
    let rest = freeIn(election, options).filter((c) => !budget || fits(election, options, [...include, c]));
    const order = [];
    while (rest.length > 0) {
      const worst = ranked(election, options, [...include, ...rest], rest).at(-1);
      if (fits(election, options, [...include, ...rest]) && !(budget && worst.rate.equals(0))) break;
      order.push(worst.c);
      rest = rest.filter((c) => c !== worst.c);
    }
    const committee = [...include, ...rest];
    for (const c of order.toReversed()) {
      if (fits(election, options, [...committee, c]) && rate(election, options, committee, c).gt(0)) committee.push(c);
    }
    return { committee: rising(committee), order };
  },
};
