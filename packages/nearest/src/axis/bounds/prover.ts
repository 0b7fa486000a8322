/** Bounds for the components, within the steps that the checker allows for all of them together. */
import { AXIS_LIMITS, type AxisPart, axisSteps, type HoleMeasure, tableLayout } from "@ballotline/certificates";
import { range, type Task } from "@ballotline/election";
import { tableOrder } from "../exact/table.js";
import type { AxisComponent, ComponentBound } from "../model/component.js";
import type { PairProfile } from "../model/pairs.js";
import { byDistances, byMiddles, type PairBound } from "./arrangement.js";
import { byNeighbours } from "./neighbours.js";

/** The steps to spend on the windows of all components. */
const WINDOW_STEPS = 120_000_000;

export class Prover {
  #stepsLeft: number = AXIS_LIMITS.steps;

  /** Settles a component whose table is within the limits. */
  *table(component: AxisComponent, mostSteps: number = Infinity): Task {
    const { measure, classes, profile } = component;
    const layout = measure !== "flips" && tableLayout(measure, classes, classes.sizes);
    if (!layout || layout.steps > mostSteps || !this.#affords(component, layout.steps)) return;
    component.offer(yield* tableOrder(classes, measure, layout));
    const part: AxisPart = { kind: "table", candidates: Array.from(profile.candidates) };
    this.#offer(component, { value: component.cost, parts: [part], steps: layout.steps });
  }

  *distances(component: AxisComponent): Task {
    const pairs = yield* component.pairs(component.profile);
    this.#offerPairs(component, pairs, yield* byDistances(pairs));
  }

  *middles(component: AxisComponent): Task {
    const pairs = yield* component.pairs(component.profile);
    const m = pairs.matrix.columnCount;
    if (m > AXIS_LIMITS.middles || !this.#affords(component, pairs.steps + axisSteps.middles(m))) return;
    yield* byMiddles(pairs, (bound) => this.#offerPairs(component, pairs, bound));
  }

  *neighbours(component: AxisComponent): Task {
    const pairs = yield* component.pairs(component.profile);
    yield* byNeighbours(pairs, component.columnOrder, (bound) => this.#offerPairs(component, pairs, bound));
  }

  /** Cuts the axis into windows, and gives each a table. `share` is the component's part of the whole election. */
  *windows(component: AxisComponent, share: number): Task {
    const measure = component.measure as HoleMeasure;
    const order = component.columnOrder;
    let width = Math.min(22, order.length - 1);
    while (width > 4 && Math.floor(order.length / width) * axisSteps.block(width) > share * WINDOW_STEPS) width--;
    // The short windows go to the ends, where the fewest ballots are.
    const lists: number[][] = [];
    for (let start = ((order.length % width) >> 1) - width; start < order.length; start += width) {
      lists.push(order.slice(Math.max(start, 0), start + width));
    }
    const windows = [];
    let optimistic = 0n;
    for (const window of component.profile.restrictedTo(lists)) {
      const cost = window.cost(measure, range(window.sizes.length));
      if (cost > 0n) windows.push(window);
      optimistic += cost;
      yield;
    }
    if (optimistic <= component.bound.value) return;

    const bound: ComponentBound = { value: 0n, parts: [], steps: 0 };
    try {
      for (const window of windows) {
        const { classes } = window.withoutTwins();
        const layout = tableLayout(measure, classes, classes.sizes);
        if (!layout || !this.#affords(component, bound.steps + layout.steps)) continue;
        const order = yield* tableOrder(classes, measure, layout);
        bound.value += classes.cost(measure, order);
        bound.parts.push({ kind: "table", candidates: Array.from(window.candidates) });
        bound.steps += layout.steps;
      }
    } finally {
      this.#offer(component, bound);
    }
  }

  #offerPairs(component: AxisComponent, { scale, steps }: PairProfile, bound: PairBound): void {
    if (bound.value <= 0) return;
    const part = { ...bound.argument, ...scale, candidates: Array.from(component.profile.candidates) };
    // Back from the pairs' scale, rounded up.
    const value = -(BigInt(-bound.value) >> BigInt(scale.shift));
    this.#offer(component, { value, parts: [part], steps: steps + bound.steps });
  }

  #affords(component: AxisComponent, steps: number): boolean {
    return steps <= this.#stepsLeft + component.bound.steps;
  }

  #offer(component: AxisComponent, bound: ComponentBound): void {
    if (bound.value <= component.bound.value || !this.#affords(component, bound.steps)) return;
    this.#stepsLeft += component.bound.steps - bound.steps;
    component.bound = bound;
  }
}
