/** The checker of `lemmas` proofs, against mutations of true proofs and against a replay written from the manual. */
import { resultDocument, verify } from "@ballotline/certificates";
import { Election, Random } from "@ballotline/election";
import { reducePlanarSat, tokensFormula } from "@ballotline/generators";
import { recognize } from "@ballotline/recognition";
import { expect, test } from "vitest";
import { indices, isMember } from "../../../test/support/brute-force.js";
import { fromRows, runs, THEOREM_6, TRIANGLE, toRows } from "../../../test/support/elections.js";
import { checkObstruction } from "../src/domains/obstruction.js";

function check(election, proof, domain = "vci") {
  const obstruction = { voters: indices(election.voterCount), candidates: indices(election.candidateCount), proof };
  return verify(election, resultDocument(election, { domains: { [domain]: { member: false, obstruction } } }));
}

/** An obstruction as an election of its own, with its proof. */
function refuted(election) {
  const { voters, candidates, proof } = recognize(election, { domains: ["vci"] }).vci.obstruction;
  return { election: election.select({ voters, candidates }), proof };
}

const RING = fromRows(TRIANGLE);
// biome-ignore format: a proof on one line
const RING_STEPS = [[0, 2, 1, 0, "L"], [1, 0, 2, 1, "R"], [0, 2, 2, 1, "L"]];
const onRing = (...steps) => check(RING, { kind: "lemmas", first: [0, 2], steps });
const other = (side) => (side === "L" ? "R" : "L");

test("a proof may use clashes alone or lemmas, and refutes only VCI", () => {
  const [a, b, c] = RING_STEPS;
  expect(onRing(a, b, c).ok).toBe(true);
  expect(onRing({ suppose: [[1, 0, "R"]], steps: [b, c] }, a, 0).ok).toBe(true);
  expect(check(RING, { kind: "lemmas", first: [0, 2], steps: RING_STEPS }, "lc").reason).toMatch(/does not refute lc/);
});

// biome-ignore format: a case on each line
test.each([
  ["a proof that stops early", RING_STEPS.slice(0, 2), /ends without a contradiction/],
  ["a step after the end", [...RING_STEPS, RING_STEPS[0]], /follows a contradiction/],
  ["a lemma without a contradiction", [{ suppose: [[1, 0, "R"]], steps: [RING_STEPS[1]] }], /a lemma ends without/],
  ["a lemma that uses itself", [{ suppose: [[1, 0, "R"]], steps: [0] }], /lemma 0 is used before/],
  ["a side kept from a lemma", [{ suppose: [[1, 0, "R"]], steps: RING_STEPS.slice(1) }, RING_STEPS[1]], /does not follow/],
  ["a supposition against a known side", [{ suppose: [[0, 2, "R"]], steps: [] }], /a side twice/],
  ["a supposition on a 1", [{ suppose: [[0, 0, "R"]], steps: [] }], /no zero/],
  ["a clash on a 1", [[0, 2, 1, 1, "L"]], /no zero/],
  ["a zero that clashes with itself", [[0, 2, 0, 2, "L"]], /does not follow/],
  ["a cell out of range", [[0, 2, 0, 3, "L"]], /out of range/],
  ["a lemma within a lemma", [{ suppose: [], steps: [{ suppose: [], steps: [] }] }], /must be integer/],
])("%s is rejected", (_, steps, reason) => {
  expect(onRing(...steps).reason).toMatch(reason);
});

/** The manual's rules, on strings. */
function follows(rows, { first, steps }) {
  const lemmas = [];
  const isZero = ([v, c]) => rows[v]?.[c] === 0;
  const give = (sides, [v, c, side]) => isZero([v, c]) && !sides.has(`${v},${c}`) && sides.set(`${v},${c}`, side);
  const replay = (sides, list) =>
    list.length > 0 &&
    list.every((step, i) => {
      const isLast = i === list.length - 1;
      if (step.suppose) {
        const inner = new Map(sides);
        return (
          !isLast &&
          step.suppose.every((zero) => give(inner, zero)) &&
          replay(inner, step.steps) &&
          lemmas.push(step.suppose)
        );
      }
      const [v, c, w, d, side] = Array.isArray(step) ? step : [];
      const corners = [
        [v, d, other(side)],
        [w, c, other(side)],
      ].filter(isZero);
      const nogood = side ? [[v, c, side], [w, d, side], ...corners] : lemmas[step];
      if (!nogood?.every(isZero)) return false;
      const unmet = nogood.filter(([x, y, s]) => sides.get(`${x},${y}`) !== s);
      if (isLast) return unmet.length === 0;
      return unmet.length === 1 && give(sides, [unmet[0][0], unmet[0][1], other(unmet[0][2])]);
    });
  const sides = new Map();
  return Boolean(give(sides, [...first, "L"]) && replay(sides, steps));
}

/** Changes one thing in a lemma: a supposition or a step goes, takes the other side, or names something else. */
function mutate(proof, random) {
  const mutant = structuredClone(proof);
  const lemmas = mutant.steps.filter((step) => step.suppose);
  const list = lemmas[random.int(0, lemmas.length - 1)][random.int(0, 1) ? "suppose" : "steps"];
  const i = random.int(0, list.length - 1);
  const kind = random.int(0, 2);
  if (kind === 0) list.splice(i, 1);
  else if (typeof list[i] === "number") list[i] = random.int(0, lemmas.length);
  else if (kind === 1) list[i].push(other(list[i].pop()));
  else list[i][random.int(0, 1)] += 1;
  return mutant;
}

test("a mutated lemma is rejected unless it still follows", () => {
  const { election, proof } = refuted(reducePlanarSat(tokensFormula({ tokens: 3, widen: 1, length: 1, fit: false })));
  const rows = toRows(election);
  expect([check(election, proof).ok, follows(rows, proof)]).toEqual([true, true]);
  const random = new Random(1);
  const verdicts = indices(runs(300).numRuns).map(() => {
    const mutant = mutate(proof, random);
    const { ok } = check(election, mutant);
    expect(ok).toBe(follows(rows, mutant));
    return ok;
  });
  expect(verdicts.filter(Boolean).length).toBeLessThan(verdicts.length / 10);
});

test("a true proof is rejected for each neighbouring matrix that is VCI", () => {
  const { election, proof } = refuted(fromRows(THEOREM_6));
  const neighbours = indices(49).map((cell) => {
    const rows = toRows(election);
    rows[Math.floor(cell / 7)][cell % 7] ^= 1;
    return rows;
  });
  const members = neighbours.filter(isMember.vci);
  expect(members.length).toBeGreaterThan(10);
  for (const rows of members) expect(check(Election.fromMatrix(rows), proof).ok).toBe(false);
});

test("each use of a long lemma is charged to the meter", () => {
  // Lemma 0 has many needless suppositions, which hold throughout. Each further lemma reads them all.
  const size = 1000;
  const ballots = [[0, 1], [1, 2], [0, 2], ...indices(size).map(() => [2])];
  const election = Election.fromBallots(ballots, { candidates: ["a", "b", "c"] });
  const needless = indices(size).map((i) => [3 + i, 0, "R"]);
  const steps = [
    { suppose: [[1, 0, "R"], ...needless], steps: RING_STEPS.slice(1) },
    ...indices(size).map((i) => [0, 2, 3 + i, 0, "L"]),
    ...indices(size).map(() => ({ suppose: [[1, 0, "R"]], steps: [0] })),
  ];
  const meter = {
    operations: 0,
    spend: (_, operations) => {
      meter.operations += operations;
      if (meter.operations > 100 * size) throw new Error("spent");
    },
  };
  const obstruction = {
    voters: indices(size + 3),
    candidates: [0, 1, 2],
    proof: { kind: "lemmas", first: [0, 2], steps },
  };
  expect(() => checkObstruction("proof", election.matrix, "vci", obstruction, meter)).toThrow("spent");
});
