import { Clock, finish } from "@ballotline/election";
import { satisfy } from "@ballotline/recognition";
import fc from "fast-check";
import { expect, test } from "vitest";
import { indices } from "../../../test/support/brute-force.js";
import { runs } from "../../../test/support/elections.js";
import { derivationOf } from "../src/sat/clause.js";
import { SatSolver } from "../src/sat/solver.js";
import { seeds } from "./spans.js";

const randomClause = (random, n, size) =>
  Array.from(random.permutation(n).subarray(0, size), (variable) => 2 * variable + random.int(0, 1));
const hasModel = (n, clauses) =>
  indices(2 ** n).some((bits) => clauses.every((clause) => clause.some((l) => ((bits >> (l >> 1)) & 1) !== (l & 1))));

/** Every derived clause follows by unit propagation through its antecedents, and the last under the assumptions. */
function expectDerived(refutation, assumptions) {
  const wrong = derivationOf(refutation).filter((clause) => {
    if (clause.origin) return false;
    const isFalse = new Set(clause === refutation ? assumptions.map((literal) => literal ^ 1) : clause.literals);
    return !clause.antecedents.some(({ literals }) => {
      const open = literals.filter((literal) => !isFalse.has(literal));
      if (open.length === 1) isFalse.add(open[0] ^ 1);
      return open.length === 0;
    });
  });
  expect(wrong).toEqual([]);
}

test("the solver agrees with brute force as clauses and assumptions come, and derives each no", () => {
  const seen = new Set();
  fc.assert(
    fc.property(seeds, (random) => {
      const n = random.int(4, 10);
      const solver = new SatSolver();
      for (const _ of indices(n)) solver.addVariable();
      const clauses = [];
      for (const _ of indices(5)) {
        const more = indices(n).map(() => randomClause(random, n, Math.min(3, random.int(1, 25))));
        for (const clause of more) solver.addClause(clause, "given");
        clauses.push(...more);
        const assumptions = randomClause(random, n, random.int(0, 2));
        const all = [...clauses, ...assumptions.map((literal) => [literal])];
        const refutation = finish(solver.solve(assumptions, new Clock()));
        expect(!refutation).toBe(hasModel(n, all));
        if (refutation) expectDerived(refutation, assumptions);
        else expect(all.every((clause) => clause.some((literal) => solver.holds(literal)))).toBe(true);
        seen.add(!refutation);
      }
    }),
    runs(200),
  );
  expect(seen.size).toBe(2);
});

test("a refutation stays whole through restarts and the forgetting of learned clauses", () => {
  const [pigeons, holes] = [indices(9), indices(8)];
  const solver = new SatSolver();
  const sits = pigeons.map(() => holes.map(() => 2 * solver.addVariable()));
  for (const p of pigeons) {
    solver.addClause(sits[p], "given");
    for (const q of indices(p)) for (const h of holes) solver.addClause([sits[p][h] ^ 1, sits[q][h] ^ 1], "given");
  }
  const refutation = finish(solver.solve([], new Clock()));
  expect(refutation.number).toBeGreaterThan(5000);
  expectDerived(refutation, []);
});

test("satisfy lists the true variables", () => {
  expect(satisfy(3, [[1, 2], [-1], [-2, 3]])).toEqual([2, 3]);
  expect(satisfy(1, [[1], [-1]])).toBeUndefined();
});
