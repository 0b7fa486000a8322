/** Bounds for the pieces, within the steps that the checker allows for all of them together. */
import { AXIS_LIMITS, type AxisPart, axisSteps, type HoleMeasure, tableLayout } from "@ballotline/certificates";
import { range } from "@ballotline/election";
import type { Pairs } from "../pairs.js";
import type { Bound, Piece } from "../piece.js";
import type { Steps } from "../schedule.js";
import { tableOrder } from "../table.js";
import { byNeighbours } from "./neighbours.js";
import { byDistances, byMiddles, type PairBound } from "./stretch.js";

/** The steps to spend on the windows of all pieces. */
const WINDOW_STEPS = 120_000_000;

export class Prover {
  #stepsLeft: number = AXIS_LIMITS.steps;

  /** Settles a piece whose table is within the limits. */
  *table(piece: Piece, mostSteps: number = Infinity): Steps {
    const { measure, classes, profile } = piece;
    const layout = measure !== "flips" && tableLayout(measure, classes, classes.sizes);
    if (!layout || layout.steps > mostSteps || !this.#affords(piece, layout.steps)) return;
    piece.offer(yield* tableOrder(classes, measure, layout));
    const part: AxisPart = { kind: "table", candidates: Array.from(profile.candidates) };
    this.#offer(piece, { value: piece.cost, parts: [part], steps: layout.steps });
  }

  *distances(piece: Piece): Steps {
    const pairs = yield* piece.pairs(piece.profile);
    this.#offerPairs(piece, pairs, yield* byDistances(pairs));
  }

  *middles(piece: Piece): Steps {
    const pairs = yield* piece.pairs(piece.profile);
    const m = pairs.matrix.columnCount;
    if (m > AXIS_LIMITS.middles || !this.#affords(piece, pairs.steps + axisSteps.middles(m))) return;
    yield* byMiddles(pairs, (bound) => this.#offerPairs(piece, pairs, bound));
  }

  *neighbours(piece: Piece): Steps {
    const pairs = yield* piece.pairs(piece.profile);
    yield* byNeighbours(pairs, piece.columnOrder, (bound) => this.#offerPairs(piece, pairs, bound));
  }

  /** Cuts the axis into windows, and gives each a table. `share` is the piece's part of the whole election. */
  *windows(piece: Piece, share: number): Steps {
    const measure = piece.measure as HoleMeasure;
    const order = piece.columnOrder;
    let width = Math.min(22, order.length - 1);
    while (width > 4 && Math.floor(order.length / width) * axisSteps.block(width) > share * WINDOW_STEPS) width--;
    // The short windows go to the ends, where the fewest ballots are.
    const lists: number[][] = [];
    for (let start = ((order.length % width) >> 1) - width; start < order.length; start += width) {
      lists.push(order.slice(Math.max(start, 0), start + width));
    }
    const windows = [];
    let hoped = 0n;
    for (const window of piece.profile.restrictedTo(lists)) {
      const cost = window.cost(measure, range(window.sizes.length));
      if (cost > 0n) windows.push(window);
      hoped += cost;
      yield;
    }
    if (hoped <= piece.bound.value) return;

    const bound: Bound = { value: 0n, parts: [], steps: 0 };
    try {
      for (const window of windows) {
        const { classes } = window.withoutTwins();
        const layout = tableLayout(measure, classes, classes.sizes);
        if (!layout || !this.#affords(piece, bound.steps + layout.steps)) continue;
        const order = yield* tableOrder(classes, measure, layout);
        bound.value += classes.cost(measure, order);
        bound.parts.push({ kind: "table", candidates: Array.from(window.candidates) });
        bound.steps += layout.steps;
      }
    } finally {
      this.#offer(piece, bound);
    }
  }

  #offerPairs(piece: Piece, { scale, steps }: Pairs, bound: PairBound): void {
    if (bound.value <= 0) return;
    const part = { ...bound.argument, ...scale, candidates: Array.from(piece.profile.candidates) };
    // Back from the pairs' scale, rounded up.
    const value = -(BigInt(-bound.value) >> BigInt(scale.shift));
    this.#offer(piece, { value, parts: [part], steps: steps + bound.steps });
  }

  #affords(piece: Piece, steps: number): boolean {
    return steps <= this.#stepsLeft + piece.bound.steps;
  }

  #offer(piece: Piece, bound: Bound): void {
    if (bound.value <= piece.bound.value || !this.#affords(piece, bound.steps)) return;
    this.#stepsLeft += piece.bound.steps - bound.steps;
    piece.bound = bound;
  }
}
