import { Election, Fraction, InputError, parseExact, Random } from "@ballotline/election";
import { generate } from "@ballotline/generators";
import { nearest } from "@ballotline/nearest";
import { recognize } from "@ballotline/recognition";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { indices, isMember, permutations } from "../../../test/support/brute-force.js";
import {
  expectVerified,
  fromRows,
  matrices,
  runs,
  THEOREM_6,
  TRIANGLE,
  toRows,
} from "../../../test/support/elections.js";

const DOMAINS = ["ci", "vi", "vci", "lc", "vcci"];
const WEIGHTS = [
  [1],
  [0, 1, 2, 5],
  ["1/3", "1/2", 1],
  ["1e18", "1000000000000000001", "1e-30"],
  ["1e300", 3, "1e-300"],
];

const weighted = (rows) =>
  fc.tuple(rows, fc.constantFrom(...WEIGHTS), fc.nat()).map(([matrix, values, seed]) => {
    const random = new Random(seed);
    return Election.fromMatrix(matrix, { weights: matrix.map(() => values[random.int(0, values.length - 1)]) });
  });

const dense = (voters, candidates) =>
  fc.nat().map((seed) => toRows(generate("impartial", { voters, candidates, seed, density: 0.45 }).election));

async function found(election, options) {
  const result = await nearest(election, options);
  expectVerified(election, { nearest: result });
  return result;
}

const sizeOf = (election, side) => (side === "voters" ? election.voterCount : election.candidateCount);
const fits = (election, domain, side, kept) =>
  recognize(election.select({ [side]: kept }), { domains: [domain] })[domain].member;

/** Tries the deletions from the cheapest up. */
function leastCost(election, side, isInside) {
  const lines = indices(sizeOf(election, side));
  const costOf = (mask) =>
    lines.reduce(
      (sum, i) => ((mask >> i) & 1 ? sum.add(side === "voters" ? election.weight(i) : 1) : sum),
      new Fraction(0),
    );
  return indices(2 ** lines.length)
    .map((mask) => ({ cost: costOf(mask), kept: lines.filter((i) => !((mask >> i) & 1)) }))
    .sort((a, b) => a.cost.compare(b.cost))
    .find(({ kept }) => isInside(kept)).cost;
}

function expectMinimal(election, { domain, delete: side, deleted, minimal }) {
  const kept = indices(sizeOf(election, side)).filter((i) => !deleted.includes(i));
  expect(minimal).toBe(true);
  expect(deleted.filter((i) => fits(election, domain, side, [...kept, i]))).toEqual([]);
}

describe.each(DOMAINS.flatMap((domain) => ["voters", "candidates"].map((side) => [domain, side])))(
  "%s, deleting %s",
  (domain, side) => {
    const agrees = (elections, count, isInside) =>
      fc.assert(
        fc.asyncProperty(elections, async (election) => {
          const result = await found(election, { domain, delete: side, timeLimit: Infinity });
          const cost = leastCost(election, side, (kept) => isInside(election, kept)).toFraction();
          expect(result).toMatchObject({ status: "optimal", cost, lowerBound: cost, exhaustive: true });
          expectMinimal(election, result);
        }),
        runs(count),
      );

    test("agrees with the definition", () =>
      agrees(weighted(fc.oneof(matrices(6, 5), dense(6, 5))), 15, (election, kept) =>
        isMember[domain](toRows(election.select({ [side]: kept }))),
      ));

    test("agrees with trying every deletion", () =>
      agrees(
        weighted(side === "voters" ? fc.oneof(dense(10, 6), dense(9, 22)) : fc.oneof(dense(14, 8), dense(30, 8))),
        12,
        (election, kept) => fits(election, domain, side, kept),
      ));

    test("with no time at all, the answer still verifies and admits that it may not be minimal", async () => {
      const { election } = generate("impartial", { voters: 300, candidates: 30, density: 0.3 });
      const result = await found(election, { domain, delete: side, timeLimit: 0 });
      expect(result).toMatchObject({ status: "bounded", minimal: false, exhaustive: false });
    });
  },
);

test("the search on axes agrees with trying every axis", () =>
  fc.assert(
    fc.asyncProperty(dense(70, 6), async (rows) => {
      const misfits = (axis) => rows.filter((row) => /10+1/.test(axis.map((c) => row[c]).join(""))).length;
      const least = Math.min(...Array.from(permutations(indices(6)), misfits));
      const result = await found(Election.fromMatrix(rows), { domain: "ci", delete: "voters", timeLimit: Infinity });
      expect(result).toMatchObject({ cost: `${least}`, exhaustive: true });
    }),
    runs(4),
  ));

test.each(DOMAINS)("planted %s with noise loses no more than the noise", async (domain) => {
  const { election, replaced } = generate(domain, { voters: 300, candidates: 30, noise: 0.03, density: [0.15, 0.3] });
  const controller = new AbortController();
  const onProgress = ({ best }) => Number(best) <= replaced.length && controller.abort();
  const result = await found(election, {
    domain,
    delete: "voters",
    timeLimit: 60,
    signal: controller.signal,
    onProgress,
  });
  expect(parseExact(result.cost).lte(replaced.length)).toBe(true);
  expectMinimal(election, result);
});

test("a member loses nothing, and Theorem 6's election one line for VCI", async () => {
  const election = fromRows(THEOREM_6);
  expect(await found(election, { domain: "lc", delete: "voters" })).toMatchObject({
    deleted: [],
    keptShare: "1",
    status: "optimal",
  });
  expect(await found(election, { domain: "vci", delete: "candidates" })).toMatchObject({ cost: "1", keptShare: "6/7" });
});

test("an election without voters is in every domain", async () => {
  const election = Election.fromBallots([], { candidates: ["a", "b"] });
  for (const side of ["voters", "candidates"])
    expect((await found(election, { domain: "vi", delete: side })).cost).toBe("0");
});

test("a finished search gives the same bytes again", async () => {
  const { election } = generate("impartial", { voters: 18, candidates: 8, density: 0.4 });
  const ask = async () =>
    JSON.stringify(await nearest(election, { domain: "lc", delete: "voters", timeLimit: Infinity }));
  expect(await ask()).toBe(await ask());
});

describe("far from every domain", () => {
  const { election } = generate("impartial", { voters: 1500, candidates: 14, density: 0.3, seed: 1 });

  /** Stops once the progress is as wanted, so the clock plays no part. */
  function until(domain, isEnough) {
    const controller = new AbortController();
    const onProgress = (progress) => isEnough(progress) && controller.abort();
    return found(election, { domain, delete: "voters", timeLimit: 60, signal: controller.signal, onProgress });
  }

  test.each(DOMAINS)("the counting rule brings the bound for %s close to the cost", async (domain) => {
    const { cost, lowerBound, proof } = await until(domain, ({ best, bound }) => bound >= 0.85 * best);
    expect(lowerBound / cost).toBeGreaterThanOrEqual(0.85);
    expect(proof.families.length).toBeGreaterThan(0);
  });
});

test("the event loop turns during a search, and an abort ends it with a verified answer", async () => {
  const { election } = generate("impartial", { voters: 3000, candidates: 40, density: 0.2 });
  const controller = new AbortController();
  setTimeout(() => controller.abort());
  const result = await found(election, {
    domain: "lc",
    delete: "voters",
    timeLimit: Infinity,
    signal: controller.signal,
  });
  expect(result.status).toBe("bounded");
});

test("a misspelt option is refused by name", () =>
  expect(nearest(fromRows(TRIANGLE), { domain: "ci", delete: "voters", timelimit: 1 })).rejects.toThrow(/"timeLimit"/));

test.each([[{ domain: "tree", delete: "voters" }], [{ domain: "ci", delete: "ballots" }], [undefined]])(
  "%j is refused",
  (options) => expect(nearest(fromRows(TRIANGLE), options)).rejects.toThrow(InputError),
);
