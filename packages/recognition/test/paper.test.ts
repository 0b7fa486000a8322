import { checkProposedWitness } from "@ballotline/certificates";
import { Election } from "@ballotline/election";
import { generate } from "@ballotline/generators";
import {
  candidateTreeGraph,
  ciToVci,
  domination,
  lcToVcci,
  recognize,
  undominatedOrder,
  vcciToLc,
  vciToLc,
  viToVci,
} from "@ballotline/recognition";
import fc from "fast-check";
import { expect, test } from "vitest";
import { indices } from "../../../test/support/brute-force.js";
import { EXAMPLE_1, fromRows, matrices, runs } from "../../../test/support/elections.js";

const holds = (election, domain, witness) => checkProposedWitness(election, { domain, witness }).valid;

test("Theorems 5 and 7: CI or VI gives VCI, VCI gives LC, and LC and VCCI give each other", () => {
  fc.assert(
    fc.property(matrices(12, 12, ["ci", "vi", "vci", "lc"]), (rows) => {
      const election = Election.fromMatrix(rows);
      const { ci, vi, vci, lc, vcci } = recognize(election);
      if (ci.member) expect(holds(election, "vci", ciToVci(election, ci.witness))).toBe(true);
      if (vi.member) expect(holds(election, "vci", viToVci(election, vi.witness))).toBe(true);
      if (vci.member) expect(holds(election, "lc", vciToLc(election, vci.witness))).toBe(true);
      if (lc.member) expect(holds(election, "vcci", lcToVcci(election, lc.witness))).toBe(true);
      if (vcci.member) expect(holds(election, "lc", vcciToLc(election, vcci.witness))).toBe(true);
      expect(vcci.member).toBe(lc.member);
    }),
    runs(200),
  );
});

test("Theorem 7's intervals are the paper's, with zero for an empty line", () => {
  expect(
    lcToVcci(fromRows(["110", "010", "000"]), { voterOrder: [0, 1, 2], candidateOrder: [0, 1, 2] }).voterIntervals,
  ).toEqual([
    [1, 5],
    [2, 5],
    [3, 3],
  ]);
  expect(lcToVcci(fromRows(["10"]), { voterOrder: [0], candidateOrder: [0, 1] }).candidateIntervals).toEqual([
    [1, 2],
    [0, 3],
  ]);
});

test("a conversion refuses a false witness", () => {
  expect(() => ciToVci(fromRows(EXAMPLE_1), { candidateOrder: [1, 0, 2, 3] })).toThrow(
    "ciToVci: the CI witness fails at voter 2",
  );
});

test("Lemmas 1 and 2: the undominated candidates of an LC election are CI in its order", () => {
  for (let seed = 0; seed < runs(100).numRuns; seed++) {
    const { election } = generate(seed % 2 ? "lc" : "vci", { voters: 15, candidates: 12, seed, density: [0.1, 0.6] });
    const supporters = indices(12).map((c) => election.supporters(c));
    const expected = supporters.map((own) =>
      indices(12).filter((c) => supporters[c].length > own.length && own.every((v) => supporters[c].includes(v))),
    );
    expect(domination(election)).toEqual(expected);
    const candidates = undominatedOrder(election, recognize(election).lc.witness);
    expect(candidates.toSorted((a, b) => a - b)).toEqual(indices(12).filter((c) => expected[c].length === 0));
    expect(holds(election.select({ candidates }), "ci", { candidateOrder: indices(candidates.length) })).toBe(true);
  }
});

test("the candidate tree of Example 1 is a star, as a graph", () => {
  const election = fromRows(EXAMPLE_1);
  const graph = candidateTreeGraph(election, recognize(election, { domains: ["tree"] }).tree.witness);
  expect(graph.neighbors(0).sort()).toEqual(["1", "2", "3"]);
  expect(graph.getNodeAttributes(2)).toEqual({ id: "2", name: "2" });
});
