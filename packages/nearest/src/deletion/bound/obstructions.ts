/** Finds obstructions that the relaxation breaks, by rounding it: items join by falling share, and some are barred. */
import type { Context } from "../context.js";
import { Selection } from "../fit/selection.js";
import type { Strategy } from "../turns.js";
import type { Caps } from "./caps.js";
import { KEPT, type Relaxation, TOLERANCE } from "./relaxation.js";

/** Items with this share, if they are known to fit together, join without a trial. */
const SURE_SHARE = 0.9;
/** An item with no more than this part of its weight left has nothing to give. */
const USED_UP = 0.05;

export class Rounder {
  readonly #weights: Float64Array;
  readonly #caps: Caps;
  readonly #selection: Selection;

  constructor(context: Context, caps: Caps) {
    this.#weights = context.items.weights;
    this.#caps = caps;
    this.#selection = new Selection(context);
  }

  /** The items that have joined in the last round. They are in the domain. */
  get kept(): Set<number> {
    return this.#selection.kept;
  }

  /** Adds the broken obstructions as rows. `fitting` are items that are known to fit together. */
  *round(relaxation: Relaxation, fitting: Iterable<number>): Strategy {
    const { shares, fates } = relaxation;
    const order = relaxation.support();
    this.#selection.reset([...fitting].filter((item) => shares[item] > SURE_SHARE));
    for (const item of [...order.filter((other) => fates[other] === KEPT), ...order]) {
      if (relaxation.broken) return;
      if (!this.#selection.isKept[item]) yield* this.#admit(relaxation, item);
    }
  }

  /** Each new row takes what its items have left, as in local ratio. If that uses up another item, this one tries again. */
  *#admit(relaxation: Relaxation, item: number): Strategy {
    const { slack } = relaxation;
    for (;;) {
      const blocker = this.#selection.admit(item);
      yield;
      if (!blocker) return;
      const excess = relaxation.excess({ items: [item, ...blocker.others], most: blocker.others.length });
      const row = excess > TOLERANCE && relaxation.add(this.#caps.ofObstruction(blocker, item));
      if (!row) return;
      const least = row.open.reduce((low, other) => Math.min(low, slack[other]), Infinity);
      relaxation.raise(row, Math.max(0, least));
      const usedUp = row.open.filter((other) => slack[other] <= USED_UP * this.#weights[other]);
      if (usedUp.includes(item)) return;
      for (const other of usedUp) this.#selection.remove(other);
    }
  }
}
