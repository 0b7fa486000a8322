import type { Meter } from "./meter.js";
import type { Search } from "./search.js";
import { ONE } from "./steps.js";
import type { Subproblem } from "./subproblem.js";
import { Tabu } from "./tabu.js";
import { Target } from "./target.js";
import type { Task } from "./task.js";

/** A question is hard once it has taken this much work, and as much as so many passes over its root. */
const HARD_WORK = 2e7;
const HARD_PASSES = 100;
/** The tabu search then gets a first turn of this much work, and from there on a share of all work. */
const FIRST_TURN = 3e7;
const SHARE = 0.03;

/**
 * Gives a hard question's search a good committee early, from a tabu search that runs beside it. Its finds are held back
 * during the dive, so that they do not change which of several optima an easy question gets.
 */
export class Scout {
  readonly #root: Subproblem;
  readonly #target: Target;
  readonly #search: Search;
  readonly #meter: Meter;
  readonly #finds: Target = Target.best();
  #tabu: Tabu | undefined;
  /** The count of work at which the next turn is due. */
  #due: number;

  constructor(root: Subproblem, target: Target, search: Search, meter: Meter) {
    this.#root = root;
    this.#target = target;
    this.#search = search;
    this.#meter = meter;
    this.#due = Math.max(HARD_WORK, HARD_PASSES * root.size);
  }

  /** The best score that either search has found. */
  get score(): bigint {
    return (this.#finds.goal > this.#target.goal ? this.#finds.goal : this.#target.goal) - ONE;
  }

  /** Runs a task of the search, with the tabu search's turns in between. */
  *beside(task: Task): Task {
    for (const subtask of task) {
      if (this.#meter.work >= this.#due) yield* this.#takeTurn();
      if (!this.#search.isDiving) this.handOver();
      yield subtask;
    }
  }

  handOver(): void {
    const { found, goal } = this.#finds;
    if (found && goal > this.#target.goal) this.#target.offer(this.#root, this.#root.chosenBy(found));
  }

  *#takeTurn(): Task {
    const [root, meter] = [this.#root, this.#meter];
    const start = meter.work;
    const until = start + (this.#tabu ? FIRST_TURN / 10 : FIRST_TURN);
    this.#tabu ??= new Tabu(root, root.chosenBy(this.#target.found as number[]), meter);
    // Few candidates need few moves.
    for (let moves = root.free.length ** 2 / 4; moves > 0 && meter.work < until && !meter.expired; moves--) {
      if (this.#tabu.move()) this.#finds.offer(root, this.#tabu.best);
      yield;
    }
    this.#due = meter.work + (meter.work - start) / SHARE;
  }
}
