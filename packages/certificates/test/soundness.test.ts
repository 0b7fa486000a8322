/** However a result is changed, the checker answers, and whatever it accepts is true by brute force. */
import { DOMAINS, resultDocument, verify } from "@ballotline/certificates";
import { Election, Fraction, parseExact, Random } from "@ballotline/election";
import { analyze } from "@ballotline/library";
import fc from "fast-check";
import { expect, test } from "vitest";
import { indices, isMember, optimalCommittees } from "../../../test/support/brute-force.js";
import { matrices, runs, toRows } from "../../../test/support/elections.js";

const ODD = [null, true, false, -1, 0.5, 2 ** 31, 1e300, "", "0", "1/0", "optimal", [], {}, [[]]];

/** Changes one value anywhere in a section. */
function mutate(section, random) {
  const places = [];
  const visit = (node) => {
    for (const key of node && typeof node === "object" ? Object.keys(node) : []) {
      places.push([node, key]);
      visit(node[key]);
    }
  };
  visit(section);
  const pick = (values) => values[random.int(0, values.length - 1)];
  if (places.length === 0) return;
  const [node, key] = pick(places);
  const value = node[key];
  const kind = random.int(0, 9);
  if (kind === 0) node[key] = structuredClone(pick(ODD));
  else if (kind === 1) Array.isArray(node) ? node.splice(key, 1) : delete node[key];
  else if (kind === 2) node[key] = structuredClone(((place) => place[0][place[1]])(pick(places)));
  else if (typeof value === "number") node[key] = random.int(0, Math.min(Math.ceil(value), 50) + 2);
  else if (typeof value === "boolean") node[key] = !value;
  else if (typeof value === "string") node[key] = value.replace(/\d(?=.{0,2}$)/, `${random.int(0, 3)}`);
  else if (Array.isArray(value)) kind % 2 ? value.reverse() : value.push(structuredClone(value[0]));
}

function leastCost(election, { domain, delete: side }) {
  const lines = indices(side === "voters" ? election.voterCount : election.candidateCount);
  const costs = indices(2 ** lines.length).flatMap((mask) => {
    const kept = lines.filter((i) => (mask >> i) & 1);
    if (kept.length > 2 && !isMember[domain](toRows(election.select({ [side]: kept })))) return [];
    return lines.reduce(
      (sum, i) => (kept.includes(i) ? sum : sum.add(side === "voters" ? election.weight(i) : 1)),
      new Fraction(0),
    );
  });
  return costs.reduce((a, b) => (a.lt(b) ? a : b));
}

function expectTrue(election, { domains = {}, solution, nearest }) {
  for (const [domain, { member }] of Object.entries(domains)) {
    if (member !== null) expect(member, domain).toBe(isMember[domain](toRows(election)));
  }
  if (solution) {
    const { score, committees } = optimalCommittees(election, solution);
    expect(parseExact(solution.upperBound).gte(score)).toBe(true);
    if (solution.status === "optimal") expect(committees).toContainEqual(solution.committee.toSorted());
    if (typeof solution.unique === "boolean") expect(solution.unique).toBe(committees.length === 1);
    if (solution.complete) expect(solution.committees).toEqual(committees);
    else if (solution.proof.ties && solution.committees)
      expect(solution.committees).toEqual(committees.slice(0, solution.committees.length));
  }
  if (nearest) {
    const least = leastCost(election, nearest);
    expect([parseExact(nearest.lowerBound).lte(least), parseExact(nearest.cost).gte(least)]).toEqual([true, true]);
  }
}

const questions = {
  domains: (random) => ({ domains: [DOMAINS[random.int(0, DOMAINS.length - 1)]] }),
  solution: (random, m) => ({
    domains: [],
    k: random.int(1, m),
    rule: ["cc", "pav", "1,1"][random.int(0, 2)],
    all: random.int(0, 1) === 1,
    maxCommittees: random.int(1, 9),
  }),
  nearest: (random) => ({
    domains: [],
    nearest: { domain: ["ci", "vi", "vci"][random.int(0, 2)], delete: ["voters", "candidates"][random.int(0, 1)] },
  }),
};

test.each(Object.keys(questions))("%s, mutated or replayed on a changed election", async (name) => {
  const seen = { true: 0, false: 0 };
  await fc.assert(
    fc.asyncProperty(fc.oneof(matrices(6, 5), matrices(6, 5, ["impartial"])), fc.nat(), async (rows, seed) => {
      const random = new Random(seed);
      const election = Election.fromMatrix(rows);
      const { [name]: section } = await analyze(election, questions[name](random, election.candidateCount));
      for (let trial = 0; trial < 20; trial++) {
        const [changed, claims] = [structuredClone(rows), structuredClone(section)];
        if (trial % 2 === 0) changed[random.int(0, rows.length - 1)][random.int(0, rows[0].length - 1)] ^= 1;
        for (let i = random.int(trial % 2, 2); i > 0; i--) mutate(claims, random);
        if (name === "domains" && trial % 5 === 0)
          claims[DOMAINS[random.int(0, DOMAINS.length - 1)]] = Object.values(section)[0];
        const target = Election.fromMatrix(changed);
        const document = JSON.parse(JSON.stringify(resultDocument(target, { [name]: claims })));
        const { ok } = verify(target, document);
        if (ok) expectTrue(target, document);
        seen[ok]++;
      }
    }),
    runs(name === "domains" ? 300 : 100),
  );
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(50);
});
