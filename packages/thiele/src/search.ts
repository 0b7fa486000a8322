/**
 * Branch and bound that writes its own proof. A case is closed when its prices bound it below the goal. Otherwise the
 * prices fix some candidates, and the case splits on one more: first with it, then without it and those it dominates.
 * An LC election never gets that far: its LP has an integral optimum (Theorem 4), which shifting and rounding find.
 */
import type { ProofStep } from "@ballotline/certificates";
import { type Clock, LimitReached, range } from "@ballotline/election";
import { Outside, SPAN_METHODS } from "@ballotline/recognition";
import { normalised } from "./floats.js";
import type { Pricing } from "./lp/pricing.js";
import { Relaxation } from "./lp/relaxation.js";
import { roundOn, shiftOn } from "./rounding.js";
import { inherit, largest } from "./starts.js";
import { ONE } from "./steps.js";
import type { Subproblem } from "./subproblem.js";
import type { Task } from "./task.js";

/** Bounding a case and its optimal x. */
export interface Relaxed {
  pricing: Pricing;
  x: Float64Array;
}

interface Effort {
  /** Refine the prices to the last bit, even where the case will not close. */
  thorough?: boolean;
  /** The LC order of the free candidates. */
  order?: number[];
  bonus?: bigint[];
}

/** A step that would close a case, in place of all the steps from `at` on, once the goal passes `bound`. */
interface Shortcut {
  at: number;
  bound: bigint;
  pricing: Pricing;
}

const ATTEMPTS = 3;
/** A proof must fit in a result file, with room to spare. */
const MOST_PROOF_BYTES = 200_000_000;

export class Search {
  readonly steps: ProofStep[] = [];
  /** What a committee must score to be of interest. */
  goal: bigint;
  /** The latest committee that reached the goal. */
  found: number[] | undefined;
  cases = 0;
  readonly #clock: Clock;
  readonly #raisesGoal: boolean;
  #rootShortcuts: Shortcut[] = [];
  #proofBytes = 0;

  /** With `raisesGoal`, each find sets a higher goal. Otherwise the search stops at the first. */
  constructor(goal: bigint, raisesGoal: boolean, clock: Clock) {
    this.goal = goal;
    this.#raisesGoal = raisesGoal;
    this.#clock = clock;
  }

  /** The lowest bound on the whole that is proved so far. */
  get bound(): bigint | undefined {
    return this.#lowestShortcut()?.bound;
  }

  /** After a limit has struck: cuts the proof back to the lowest bound that it has reached. */
  settleForBound(): void {
    this.#take(this.#lowestShortcut() as Shortcut);
  }

  /** Appends the steps that close a case. A search that stops at its first find leaves them unfinished. */
  *explore(start: Subproblem, startX: Float64Array, isRoot: boolean = false): Task {
    const shortcuts: Shortcut[] = [];
    if (isRoot) this.#rootShortcuts = shortcuts;
    const closeByShortcut = (): boolean => {
      const shortcut = shortcuts.find(({ bound }) => bound < this.goal);
      if (shortcut) this.#take(shortcut);
      return shortcut !== undefined;
    };

    for (let problem = start, from = startX; ; ) {
      let { pricing, x } = yield* this.relax(problem, from);
      if (isRoot && problem === start && this.#isOpen(pricing))
        ({ pricing, x } = yield* this.#closeIfLc(problem, { pricing, x }));
      shortcuts.push({ at: this.steps.length, bound: pricing.bound, pricing });
      if (this.#isOver() || closeByShortcut()) return;
      this.#clock.check();

      const fixed = this.fix(problem, pricing);
      from = fixed === problem ? x : inherit(problem, x, fixed);
      problem = fixed;
      if (problem.isDecided) continue;

      const candidate = chooseBranch(problem, from);
      const drop = problem.dominatedBy(candidate);
      this.steps.push({ kind: "branch", candidate: problem.free[candidate], drop: problem.named(drop) });
      const withIt = problem.restrict([candidate], []);
      yield this.explore(withIt, inherit(problem, from, withIt));
      if (this.#isOver() || closeByShortcut() || problem.free.length - drop.length <= problem.seats) return;
      const without = problem.restrict([], [candidate, ...drop]);
      from = inherit(problem, from, without);
      problem = without;
    }
  }

  /** Prices a case until it closes or plainly will not. Committees met on the way are tried against the goal. */
  *relax(problem: Subproblem, start: Float64Array, effort: Effort = {}): Generator<undefined, Relaxed> {
    this.cases++;
    let x = start;
    if (problem.isDecided) this.offer(problem, range(problem.seats));
    for (let attempt = effort.order ? 1 : 0, best: Pricing | undefined; ; attempt++) {
      const lp = new Relaxation(problem, x, attempt, effort.bonus);
      const isWanted = (): boolean => (effort.bonus ? !this.#clock.expired : this.#isOpen(lp.best));
      for (let round = 0; isWanted() && !problem.isDecided && lp.startRound(); round++) {
        for (let pivots = 1; lp.improve(); pivots++) {
          if (pivots % 16 > 0) continue;
          yield;
          if (this.#clock.expired) break;
        }
        if (lp.endRound() || round === 0) {
          x = lp.x;
          if (!effort.bonus)
            this.offer(
              problem,
              effort.order ? roundOn(shiftOn(problem.groups, x).x, effort.order) : largest(x, problem.seats),
            );
        }
        if (!effort.thorough && lp.isFarAbove(this.goal)) break;
        yield;
      }
      if (!best || lp.best.bound < best.bound) best = lp.best;
      if (!(lp.stalled || effort.order) || !this.#isOpen(best) || attempt === ATTEMPTS) return { pricing: best, x };
      // Drift may have taken x off the plane, so the next attempt starts from a committee.
      x = inherit(problem, x, problem);
    }
  }

  /** Records what the prices decide, and returns the case that is left. */
  fix(problem: Subproblem, pricing: Pricing): Subproblem {
    const { elected, ruledOut } = pricing.fixings(this.goal);
    if (elected.length + ruledOut.length === 0) return problem;
    this.#record({ kind: "fix", in: problem.named(elected), out: problem.named(ruledOut), ...pricing.encode() });
    if (this.#proofBytes > MOST_PROOF_BYTES) throw new LimitReached("the proof reached its size limit");
    return problem.restrict(elected, ruledOut);
  }

  *#closeIfLc(problem: Subproblem, relaxed: Relaxed): Generator<undefined, Relaxed> {
    const { decide, witness } = SPAN_METHODS.lc;
    try {
      const spans = decide(problem.groups, this.#clock);
      if (spans instanceof Outside) return relaxed;
      const order = witness(spans, problem.groups).candidateOrder;
      const again = yield* this.relax(problem, relaxed.x, { thorough: true, order });
      return again.pricing.bound < relaxed.pricing.bound ? again : relaxed;
    } catch (error) {
      if (error instanceof LimitReached) return relaxed;
      throw error;
    }
  }

  /** Tries a committee against the goal. */
  offer(problem: Subproblem, chosen: ArrayLike<number> & Iterable<number>): void {
    if (chosen.length !== problem.seats) return;
    const score = problem.score(chosen);
    if (score < this.goal) return;
    this.found = problem.committee(chosen);
    if (this.#raisesGoal) this.goal = score + ONE;
  }

  #isOver(): boolean {
    return !this.#raisesGoal && this.found !== undefined;
  }

  #isOpen({ bound }: Pricing): boolean {
    return bound >= this.goal && !this.#isOver() && !this.#clock.expired;
  }

  #take({ at, pricing }: Shortcut): void {
    this.steps.length = at;
    this.#record({ kind: "bound", ...pricing.encode() });
  }

  #record(step: ProofStep & { levels: string }): void {
    this.#proofBytes +=
      "surcharges" in step
        ? step.surcharges.reduce((sum, [, amount]) => sum + amount.length + 12, step.levels.length + 50)
        : 0;
    this.steps.push(step);
  }

  #lowestShortcut(): Shortcut | undefined {
    return this.#rootShortcuts.reduce<Shortcut | undefined>(
      (low, next) => (low && low.bound <= next.bound ? low : next),
      undefined,
    );
  }
}

/** The candidate whose doubt, weighted by how much its groups' steps fall, is largest. */
function chooseBranch({ groups, weights, levels, scoring }: Subproblem, x: Float64Array): number {
  const { offsets, columns: supporters } = groups.transpose();
  const { roughStep } = scoring.steps;
  const weight = normalised(weights.wide());
  let [best, highest] = [0, -1];
  for (let c = 0; c < x.length; c++) {
    let fall = Number.MIN_VALUE * 1e20;
    for (let i = offsets[c]; i < offsets[c + 1]; i++) {
      const g = supporters[i];
      fall += weight[g] * (roughStep[levels[g]] - roughStep[levels[g] + 1]);
    }
    const merit = (x[c] + 1e-12) * (1 + 1e-9 - x[c]) * fall;
    if (merit > highest) [best, highest] = [c, merit];
  }
  return best;
}
