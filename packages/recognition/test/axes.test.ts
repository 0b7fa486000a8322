import { Election, Random } from "@ballotline/election";
import { generate } from "@ballotline/generators";
import { allAxes, PQTree } from "@ballotline/recognition";
import fc from "fast-check";
import { expect, test } from "vitest";
import { indices, permutations, transpose } from "../../../test/support/brute-force.js";
import { fromRows, matrices, runs, TRIANGLE } from "../../../test/support/elections.js";

const isConsecutive = (row, order) => /^0*1*0*$/.test(order.map((c) => row[c]).join(""));

test("the tree holds exactly the valid orders, the lexicographically first one first", () => {
  fc.assert(
    fc.property(matrices(6, 6, ["ci", "vi", "bp"]), (rows) => {
      const expected = [...permutations(indices(rows[0].length))].filter((order) =>
        rows.every((row) => isConsecutive(row, order)),
      );
      for (const axes of [
        allAxes(Election.fromMatrix(rows), "ci"),
        allAxes(Election.fromMatrix(transpose(rows)), "vi"),
      ]) {
        const orders = [...(axes ?? [])];
        expect(orders[0]).toEqual(expected[0]);
        expect(orders.map(String).sort()).toEqual(expected.map(String).sort());
        expect(axes?.count() ?? 0n).toBe(BigInt(expected.length));
      }
    }),
    runs(300),
  );
});

test("a row that does not fit leaves the tree as it was", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const { election } = generate("impartial", { voters: 12, candidates: 6, seed, density: 0.45 });
      const tree = new PQTree(6);
      let orders = [...permutations(indices(6))];
      for (let v = 0; v < election.voterCount; v++) {
        const row = indices(6).map((c) => Number(election.approves(v, c)));
        const left = orders.filter((order) => isConsecutive(row, order));
        const expected = left.length === 0 ? "conflict" : left.length < orders.length ? "added" : "implied";
        expect(tree.reduce(election.matrix, v)).toBe(expected);
        if (left.length > 0) orders = left;
      }
      expect(orders.map(String)).toContain(String(tree.frontier()));
    }),
    runs(100),
  );
});

test("the tree does not depend on the order of the rows", () => {
  for (let seed = 0; seed < runs(100).numRuns; seed++) {
    const { election } = generate("ci", { voters: 25, candidates: 60, seed, density: [0.02, 0.1 + (seed % 8) / 10] });
    const shuffled = election.select({ voters: new Random(seed).permutation(25) });
    expect(allAxes(shuffled).toString()).toBe(allAxes(election).toString());
  }
});

test("the bracket form, and exact counts beyond doubles", () => {
  const axes = allAxes(fromRows(["110000", "011100", "000011"]));
  expect(axes.toString((c) => "abcdef"[c])).toBe("([a b (c d)] (e f))");
  expect(axes.count()).toBe(16n);
  expect(allAxes(fromRows(["0".repeat(25)])).count()).toBe(15511210043330985984000000n);
  expect(allAxes(fromRows(TRIANGLE))).toBeUndefined();
});

test("a tree thousands of nodes deep is printed, counted and iterated", () => {
  const depth = 4000;
  const axes = allAxes(
    Election.fromBallots(indices(depth + 1).map(indices), { candidates: indices(depth).map(String) }),
  );
  expect(axes.count()).toBe(2n ** BigInt(depth - 1));
  expect(axes.toString().startsWith(`${"(".repeat(depth - 1)}0 1) 2)`)).toBe(true);
  const [first] = axes;
  expect(first).toEqual(indices(depth));
});
