import { Outside, PQTree } from "@ballotline/recognition";
import type { Context, Strategy } from "../context.js";
import { Selection } from "../selection.js";

/** Items are tried this many at a time between yields. */
const BATCH = 16;

/** The best deletion so far. Whatever is offered is first filled up, so that nothing can be put back alone. */
export class Incumbent {
  /** The items that stay. Until an offer is filled up, they may cost less than `cost`. */
  kept: Iterable<number>;
  cost: bigint;
  minimal = false;
  /** Set once a search has ruled out every cheaper deletion. */
  exhaustive = false;
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
    // Any two rows are in every domain.
    this.kept = context.priorities.byWeight.slice(0, 2);
    this.cost = context.items.costOfKeeping(this.kept);
  }

  /** Takes items that are in the domain, and adds in the given order every other that fits. */
  *offer(start: Iterable<number>, order: Int32Array = this.#context.priorities.byWeight): Strategy {
    const context = this.#context;
    const { kept, admit } = context.items.domain === "ci" ? this.#treeFilling(start) : this.#filling(start);
    this.#hold(kept);
    for (let i = 0; i < order.length; i++) {
      if (!kept.has(order[i])) admit(order[i]);
      if (i % BATCH === BATCH - 1) yield;
    }
    const cost = context.items.costOfKeeping(kept);
    if (cost > this.cost || (this.minimal && cost === this.cost)) return;
    this.kept = kept;
    this.cost = cost;
    this.minimal = true;
  }

  /** Filling up is dear outside CI. There, items must be better as they are, and wait for the first fill. */
  *offerIfBetter(kept: Iterable<number>): Strategy {
    const { items } = this.#context;
    if (items.domain === "ci" || (this.minimal && items.costOfKeeping(kept) < this.cost)) yield* this.offer(kept);
    else this.#hold(kept);
  }

  /** Fills up from nothing. */
  *greedy(order: Int32Array): Strategy {
    yield* this.offer(yield* this.startOf(order), order);
  }

  /** A long start of the order often fits whole, and a few decisions find it. */
  *startOf(order: Int32Array): Strategy<Int32Array> {
    let [fits, fails] = [Math.min(2, order.length), order.length + 1];
    while (this.#context.items.domain !== "ci" && fails - fits > 1 + fits / 64) {
      const length = Math.min(4 * fits, (fits + fails) >> 1);
      const start = Array.from(order.subarray(0, length));
      if (this.#context.decide(start) instanceof Outside) fails = length;
      else fits = length;
      this.#hold(order.subarray(0, fits));
      yield;
    }
    return order.subarray(0, fits);
  }

  /** Until a fill is complete, the best items so far stand in. A set that is being filled goes on growing. */
  #hold(kept: Iterable<number>): void {
    if (this.minimal) return;
    const cost = this.#context.items.costOfKeeping(kept);
    if (cost > this.cost) return;
    this.kept = kept;
    this.cost = cost;
  }

  #filling(start: Iterable<number>): Filling {
    const selection = new Selection(this.#context, start);
    return { kept: selection.kept, admit: (item) => selection.admit(item) };
  }

  /** For CI a PQ-tree answers in time linear in the ballot. */
  #treeFilling(start: Iterable<number>): Filling {
    const { matrix } = this.#context.items;
    const tree = new PQTree(matrix.columnCount);
    const kept = new Set<number>();
    const admit = (item: number): void => {
      this.#context.spend(10 + 3 * matrix.rowSize(item));
      if (tree.reduce(matrix, item) !== "conflict") kept.add(item);
    };
    for (const item of start) admit(item);
    return { kept, admit };
  }
}

interface Filling {
  kept: Set<number>;
  admit(item: number): unknown;
}
