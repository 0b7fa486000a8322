/** The two steps that turn a fractional optimum of an LC election into an optimal committee. */
import {
  type ApprovalMatrix,
  Clock,
  type Election,
  finish,
  InputError,
  LimitReached,
  range,
  requireElection,
  type Task,
} from "@ballotline/election";
import { dominatorsOf, Outside, SPAN_METHODS } from "@ballotline/recognition";
import type { Subproblem } from "../model/subproblem.js";
import { gather } from "../model/weights.js";

/** One pass of Algorithm 1's loop: `amount` moves from a candidate to one that dominates it. */
export interface Shift {
  from: number;
  to: number;
  amount: number;
}

export interface Shifted {
  x: number[];
  shifts: Shift[];
}

/** Values this near to 0 or 1 are taken for them. */
const TOLERANCE = 1e-7;

export function snap(value: number): number {
  return value < TOLERANCE ? 0 : value > 1 - TOLERANCE ? 1 : value;
}

/**
 * Lines 2 to 4 of Algorithm 1, always on a pair with the largest difference in supporters. That choice never makes a
 * new pair feasible, so one pass over the pairs in that order is enough. Throws `LimitReached` when the clock expires.
 */
export function* shiftOn(matrix: ApprovalMatrix, start: ArrayLike<number>, clock: Clock): Task<Shifted> {
  const x = Array.from(start, snap);
  const supporters = matrix.transpose();
  const pairs: { from: number; to: number; gain: number }[] = [];
  for (let from = 0; from < x.length; from++) {
    if (x[from] === 0) continue;
    for (const to of dominatorsOf(matrix, from))
      if (x[to] < 1) pairs.push({ from, to, gain: supporters.rowSize(to) - supporters.rowSize(from) });
    clock.check();
    yield;
  }
  pairs.sort((a, b) => b.gain - a.gain);
  const shifts: Shift[] = [];
  for (const { from, to } of pairs) {
    const amount = Math.min(x[from], 1 - x[to]);
    if (amount === 0) continue;
    x[from] = snap(x[from] - amount);
    x[to] = snap(x[to] + amount);
    shifts.push({ from, to, amount });
  }
  return { x, shifts };
}

/**
 * Walks the order, adding up x, and elects a candidate whenever the sum passes a whole number plus an offset. Each
 * ballot that is consecutive among the fractional candidates gets the floor or the ceiling of its share, whatever the
 * offset, so the offset is put as far as possible from where rounding errors could matter.
 */
export function roundOn(x: ArrayLike<number>, order: Iterable<number>): number[] {
  const fractional = [...order].filter((c) => snap(x[c]) % 1 !== 0);
  const sums = [0];
  for (const c of fractional) sums.push(sums[sums.length - 1] + x[c]);
  const marks = [...sums.map((sum) => sum % 1), 1].sort((a, b) => a - b);
  const widest = marks.reduce((best, mark, i) => (marks[i + 1] - mark > marks[best + 1] - marks[best] ? i : best), 0);
  const offset = (marks[widest] + marks[widest + 1]) / 2;
  const passing = fractional.filter((_, i) => Math.floor(sums[i + 1] - offset) > Math.floor(sums[i] - offset));
  return [...[...order].filter((c) => snap(x[c]) === 1), ...passing].sort((a, b) => a - b);
}

/** The candidates' order in a witness that a matrix is LC. Returns nothing if it is not, or if the clock expires. */
export function lcOrder(matrix: ApprovalMatrix, clock: Clock): number[] | undefined {
  const { decide, witness } = SPAN_METHODS.lc;
  try {
    const spans = decide(matrix, clock);
    return spans instanceof Outside ? undefined : witness(spans).candidateOrder;
  } catch (error) {
    if (error instanceof LimitReached) return undefined;
    throw error;
  }
}

/**
 * Rounds x to free candidates that score at least its value in the LP. Only the fractional candidates have to form an LC
 * election, so this often succeeds where the whole is not LC. Returns nothing if they do not, or if there are none.
 */
export function* roundIfLc(problem: Subproblem, x: Float64Array, clock: Clock): Task<number[] | undefined> {
  const candidates = Array.from(range(x.length));
  const elected = candidates.filter((c) => snap(x[c]) === 1);
  const ruledOut = candidates.filter((c) => snap(x[c]) === 0);
  const choice = elected.length + ruledOut.length < x.length && problem.choice.narrow(elected, ruledOut);
  if (!choice || choice.free.length === 0) return undefined;
  const { groups } = problem.within(choice);
  const places = problem.choice.placesOf(choice);
  // Everyone dominates a candidate without supporters, but it is on no ballot, so it can be rounded without a shift.
  const sizes = groups.columnSizes();
  const supported = range(sizes.length).filter((c) => sizes[c] > 0);
  const matrix = groups.submatrix(range(groups.rowCount), supported);
  const order = lcOrder(matrix, clock);
  if (!order) return undefined;
  const shifted = gather(x, places, new Float64Array(places.length));
  try {
    const values = (yield* shiftOn(matrix, gather(shifted, supported, new Float64Array(supported.length)), clock)).x;
    for (const [i, c] of supported.entries()) shifted[c] = values[i];
  } catch (error) {
    if (error instanceof LimitReached) return undefined;
    throw error;
  }
  const wholeOrder = [...order.map((i) => supported[i]), ...range(sizes.length).filter((c) => sizes[c] === 0)];
  return [...elected, ...roundOn(shifted, wholeOrder).map((c) => places[c])];
}

function requirePoint(caller: string, x: readonly number[], size: number): void {
  const sum = x.reduce((total, value) => total + value, 0);
  if (
    x.length !== size ||
    !x.every((value) => value > -TOLERANCE && value < 1 + TOLERANCE) ||
    Math.abs(sum - Math.round(sum)) > 1e-6
  ) {
    throw new InputError(`${caller}: x needs a value from 0 to 1 for each of the ${size} candidates, and a whole sum`);
  }
}

/** Shifts x from dominated candidates to those that dominate them, until none can take more. No voter loses by it. */
export function shiftToDominators(election: Election, x: readonly number[]): Shifted {
  requireElection("shiftToDominators", election);
  requirePoint("shiftToDominators", x, election.candidateCount);
  return finish(shiftOn(election.matrix, x, new Clock()));
}

/** Rounds x to a committee. If x is a shifted optimum and the order is the election's LC order, it is optimal. */
export function roundAlongOrder(x: readonly number[], order: readonly number[]): number[] {
  requirePoint("roundAlongOrder", x, order.length);
  if (!order.toSorted((a, b) => a - b).every((c, i) => c === i))
    throw new InputError("roundAlongOrder: the order must list every candidate once");
  return roundOn(x, order);
}
