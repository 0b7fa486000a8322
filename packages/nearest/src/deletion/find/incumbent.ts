import { Outside, PQTree } from "@ballotline/recognition";
import type { Context } from "../context.js";
import { Selection } from "../fit/selection.js";
import type { Strategy } from "../turns.js";

/** Items are tried this many at a time between yields. */
const BATCH = 16;

/** The best deletion so far. After the first `fill`, whatever is offered is filled up too, so it stays minimal. */
export class Incumbent {
  /** The items that stay. During the first fill, they may cost less than `cost`. */
  kept: Iterable<number>;
  cost: bigint;
  /** Whether nothing can be put back alone. */
  minimal = false;
  /** Set once a search has ruled out every cheaper deletion. */
  exhaustive = false;
  /** Items that beat `kept` already, though their fill has not ended. */
  #unfilled: Iterable<number> | undefined;
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
    // Any two rows are in every domain.
    this.kept = context.priorities.byWeight.slice(0, 2);
    this.cost = context.items.costOfKeeping(this.kept);
  }

  /** What to answer if the time ends now. A cheaper deletion counts for more than a minimal one. */
  get best(): { kept: Iterable<number>; minimal: boolean } {
    const unfilled = this.#unfilled;
    const isBetter = unfilled !== undefined && this.#context.items.costOfKeeping(unfilled) < this.cost;
    return isBetter ? { kept: unfilled, minimal: false } : { kept: this.kept, minimal: this.minimal };
  }

  /** A quick greedy deletion, which prefers the items in the given order. */
  *guess(order: Int32Array): Strategy {
    const { domain } = this.#context;
    if (domain === "ci") return yield* this.offer([], order);
    // What fits an axis is in VCI and LC too.
    if (domain !== "vi") this.#hold(yield* admitAll(this.#treeFilling([]), order));
    // A long start of the order often fits whole, and a few decisions find it.
    let fits = Math.min(2, order.length);
    let fails = order.length + 1;
    while (fails - fits > 1 + fits / 64) {
      const length = Math.min(4 * fits, (fits + fails) >> 1);
      if (this.#context.decide(Array.from(order.subarray(0, length))) instanceof Outside) fails = length;
      else fits = length;
      this.#hold(order.subarray(0, fits));
      yield;
    }
  }

  /** Puts back whatever fits. */
  *fill(): Strategy {
    if (!this.minimal) yield* this.offer([...this.kept]);
  }

  /** Takes items that are in the domain, and adds in the given order every other that fits. */
  *offer(start: Iterable<number>, order: Int32Array = this.#context.priorities.byWeight): Strategy {
    const context = this.#context;
    const filling = context.domain === "ci" ? this.#treeFilling(start) : this.#filling(start);
    this.#hold(filling.kept);
    const kept = yield* admitAll(filling, order);
    const cost = context.items.costOfKeeping(kept);
    if (cost > this.cost || (this.minimal && cost === this.cost)) return;
    this.kept = kept;
    this.cost = cost;
    this.minimal = true;
  }

  /** Filling up is dear outside CI. There, items must be better as they are, and wait for the first fill. */
  *offerIfBetter(kept: Iterable<number>): Strategy {
    const { items, domain } = this.#context;
    if (domain === "ci" || (this.minimal && items.costOfKeeping(kept) < this.cost)) yield* this.offer(kept);
    else this.#hold(kept);
  }

  /** Until a fill is complete, the best items so far stand in. A set that is being filled goes on growing. */
  #hold(kept: Iterable<number>): void {
    const { items } = this.#context;
    const cost = items.costOfKeeping(kept);
    if (cost > this.cost) return;
    if (this.minimal) {
      if (cost < items.costOfKeeping(this.best.kept)) this.#unfilled = kept;
      return;
    }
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
      this.#context.spend(20 + 6 * matrix.rowSize(item));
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

function* admitAll({ kept, admit }: Filling, order: Int32Array): Strategy<Set<number>> {
  for (let i = 0; i < order.length; i++) {
    if (!kept.has(order[i])) admit(order[i]);
    if (i % BATCH === BATCH - 1) yield;
  }
  return kept;
}
