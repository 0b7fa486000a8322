/** The measures by their definitions, and small elections to try every order on. */
import { Election, Fraction, Random } from "@ballotline/election";

/** The cost of a row of 0s and 1s. */
export function rowCost(measure, row) {
  const ones = (cells) => cells.reduce((sum, cell) => sum + cell, 0);
  if (measure === "flips") {
    let least = ones(row);
    for (let from = 0; from < row.length; from++) {
      for (let to = from; to < row.length; to++) {
        least = Math.min(least, ones(row.map((cell, p) => (cell === Number(from <= p && p <= to) ? 0 : 1))));
      }
    }
    return least;
  }
  const ofHole = { triples: (l, r) => l * r, swaps: Math.min, holes: (l, r) => Number(l > 0 && r > 0) }[measure];
  return ones(row.map((cell, p) => (cell ? 0 : ofHole(ones(row.slice(0, p)), ones(row.slice(p))))));
}

/** The least and the mean cost of all orders. */
export function allOrders(election, measure) {
  const m = election.candidateCount;
  const { denominator } = election.integerWeights;
  const voters = [...Array(election.voterCount).keys()];
  const weights = voters.map((v) => election.weight(v).mul(denominator).n);
  const cellsOf = (pattern) => election.candidates.map((_, p) => (pattern >> p) & 1);
  const costs = Array.from({ length: 2 ** m }, (_, pattern) => BigInt(rowCost(measure, cellsOf(pattern))));
  const columns = election.candidates.map((_, c) => voters.map((v) => Number(election.approves(v, c))));
  let least: bigint | undefined;
  let sum = 0n;
  let count = 0n;
  const extend = (rest, patterns) => {
    for (const c of rest) {
      const longer = patterns.map((pattern, v) => 2 * pattern + columns[c][v]);
      extend(
        rest.filter((other) => other !== c),
        longer,
      );
    }
    if (rest.length > 0) return;
    const cost = patterns.reduce((total, pattern, v) => total + weights[v] * costs[pattern], 0n);
    if (least === undefined || cost < least) least = cost;
    sum += cost;
    count++;
  };
  extend([...columns.keys()], new Array(voters.length).fill(0));
  return { least: new Fraction(least, denominator), mean: new Fraction(sum, count * denominator) };
}

const WEIGHTS = [
  () => 1,
  (random) => random.int(0, 5),
  (random) => `${random.int(1, 9)}/${random.int(1, 97)}`,
  (random) => 2n ** 60n + BigInt(random.int(0, 3)),
  (random) => 10n ** BigInt(40 * random.int(0, 2)) + BigInt(random.int(0, 2)),
];

/** Random ballots with weights of every kind, and often with twins or a candidate whom nobody approves. */
export function smallElection(seed, mostCandidates, mostVoters = 12) {
  const random = new Random(seed);
  const m = Math.max(random.int(1, mostCandidates), random.int(1, mostCandidates), random.int(1, mostCandidates));
  const density = 0.2 + 0.5 * random.float();
  const rows = Array.from({ length: random.int(1, mostVoters) }, () =>
    Array.from({ length: m }, () => Number(random.float() < density)),
  );
  for (let copies = random.int(-1, 3); copies > 0; copies--) {
    const copy = random.int(0, m - 1);
    const original = random.int(0, m);
    for (const row of rows) row[copy] = row[original] ?? 0;
  }
  const weightOf = WEIGHTS[random.int(0, WEIGHTS.length - 1)];
  return Election.fromMatrix(rows, { weights: rows.map(() => weightOf(random)) });
}
