/** Algorithm 1 of the paper, line by line, with HiGHS for both LPs. */
import { type Clock, count, type Election, InputError, LimitReached, quote, range } from "@ballotline/election";
import { Outside, SPAN_METHODS, shrink } from "@ballotline/recognition";
import { shiftOn } from "../rounding.js";
import { largest } from "../starts.js";
import type { Subproblem } from "../subproblem.js";
import { solveWithHighs } from "./highs.js";
import { modelOf } from "./model.js";

async function solveLp(problem: Subproblem, clock: Clock): Promise<Float64Array> {
  if (problem.isDecided) return new Float64Array(problem.free.length).fill(Math.sign(problem.seats));
  await clock.pause();
  clock.check();
  const x = await solveWithHighs(modelOf(problem), "lp", clock.secondsLeft).catch((error: unknown) => {
    throw new InputError(`HiGHS failed on the paper's LP (${quote(String(error))}): use --method auto`);
  });
  if (!x) throw new LimitReached("HiGHS did not solve the LP");
  return x;
}

/** Runs lines 2 to 9 from any optimum `x` of the root's LP. */
export async function finishAlgorithm1(election: Election, root: Subproblem, x: Float64Array, clock: Clock) {
  const voters = range(election.voterCount);
  const shifted = shiftOn(election.matrix.submatrix(voters, root.free), x);
  const at = (value: number): number[] => [...shifted.x.keys()].filter((c) => shifted.x[c] === value);
  const residual = root.restrict(at(1), at(0));

  const matrix = election.matrix.submatrix(voters, residual.free);
  const spans = SPAN_METHODS.ci.decide(matrix, clock);
  if (spans instanceof Outside) {
    const names = residual
      .named(shrink("ci", matrix, spans, clock).columns)
      .map((c) => quote(election.candidates[c].name));
    throw new InputError(
      `Algorithm 1 does not apply: shifting leaves ${count(residual.free.length, "fractional candidate")}, and they are not CI ` +
        `(no order of ${names.slice(0, 6).join(", ")}${names.length > 6 ? ", …" : ""} suits every ballot); --method auto solves any election`,
    );
  }
  const chosen = largest(await solveLp(residual, clock), residual.seats).sort();

  const whole = Array.from(election.candidates, () => 0);
  for (const c of root.winners) whole[c] = 1;
  for (const [c, value] of x.entries()) whole[root.free[c]] = value + 0;
  return {
    x: whole,
    shifts: shifted.shifts.map(({ from, to, amount }) => ({ from: root.free[from], to: root.free[to], amount })),
    elected: residual.committee([]),
    residual: {
      order: residual.named(SPAN_METHODS.ci.witness(spans, matrix).candidateOrder),
      seats: residual.seats,
      chosen: residual.named(chosen),
    },
    committee: residual.committee(chosen),
  };
}

export async function onRoot(election: Election, root: Subproblem, clock: Clock) {
  clock.report({ stage: "solving the LP with HiGHS" });
  return finishAlgorithm1(election, root, await solveLp(root, clock), clock);
}
