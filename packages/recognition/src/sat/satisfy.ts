import { Clock, finish } from "@ballotline/election";
import { negation, positive } from "./clause.js";
import { SatSolver } from "./solver.js";

/**
 * The true variables of a model of a formula, or nothing if it has none. As in DIMACS, the variables count from 1, a
 * negative number is a negated variable, and no clause names a variable twice.
 */
export function satisfy(variableCount: number, clauses: number[][]): number[] | undefined {
  const solver = new SatSolver<never>();
  const literals = Array.from({ length: variableCount }, () => positive(solver.addVariable()));
  const literalOf = (number: number): number => (number > 0 ? literals[number - 1] : negation(literals[-number - 1]));
  for (const clause of clauses) solver.addClause(clause.map(literalOf), undefined);
  if (finish(solver.solve([], new Clock()))) return undefined;
  return literals.flatMap((literal, i) => (solver.holds(literal) ? [i + 1] : []));
}
