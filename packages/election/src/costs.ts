import type { Election } from "./election.js";
import { InputError } from "./errors.js";
import { type ExactInput, type Fraction, parseAmount } from "./exact.js";
import { count, quote } from "./text.js";

/** Every candidate's cost. A missing or faulty one is an `InputError`. */
export function requireCosts(election: Election): Fraction[] {
  const { candidates, details } = election;
  if (!details.costs)
    throw new InputError("a budget needs the candidates' costs, and the election has none (--costs FILE adds them)");
  if (details.costs.length !== candidates.length) {
    throw new InputError(
      `there are ${count(details.costs.length, "cost")} for ${count(candidates.length, "candidate")}`,
    );
  }
  return candidates.map(({ name }, c) => {
    const cost = election.cost(c);
    if (cost === undefined) throw new InputError(`a budget needs every candidate's cost, and ${quote(name)} has none`);
    return cost;
  });
}

/** Every candidate's cost, or nothing if one is missing or faulty. */
export function knownCosts(election: Election): Fraction[] | undefined {
  return unlessFaulty(() => requireCosts(election));
}

/** The election's own budget, or nothing if it is missing or faulty. */
export function knownBudget(election: Election): Fraction | undefined {
  return unlessFaulty(() => election.budget);
}

function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The budget that a question names: an amount, or `true` for the election's own. */
export function requireBudget(election: Election, asked: ExactInput | true): Fraction {
  const budget = asked === true ? election.budget : parseAmount("the budget", asked);
  if (budget === undefined) throw new InputError("the election states no budget: give an amount");
  return budget;
}
