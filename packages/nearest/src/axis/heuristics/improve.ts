/** The local search: a start, then rounds of annealing that grow longer until they stop paying. */

import { Random, type Task } from "@ballotline/election";
import type { AxisComponent } from "../model/component.js";
import { withClustersMoved } from "./clusters.js";
import { Insertions } from "./insertions.js";
import { type Partners, partnersOf } from "./partners.js";
import { Segments } from "./segments.js";
import { startingOrders } from "./start.js";

/** Each round is longer than the last by this factor, so that short and long annealings both get their turn. */
const GROWTH = 1.1;
/** The trials start afresh after about this many rounds without a better trial. */
const RESTART = 3;

/** A first good order. */
export function* firstOrder(component: AxisComponent): Task {
  yield* startingOrders(component.classes, component.offer);
  const measure = component.measure === "flips" ? "holes" : component.measure;
  const search = new Insertions(component.classes, measure, component.order);
  yield* offeringAtEnd(component, search.order, search.descend());
}

/** Gives the components rounds in turn. A component is left once `patience` rounds in a row have found nothing. */
export function* improve(components: AxisComponent[], patience: number): Task {
  const random = new Random(1);
  let running = components.map((component) => ({
    component,
    round: (component.measure === "flips" ? segmentRounds : insertionRounds)(component, random),
    idle: 0,
  }));
  for (let effort = 1; running.length > 0; effort *= GROWTH) {
    for (const entry of running) {
      const { cost } = entry.component;
      if (!entry.component.isSettled) yield* entry.round(effort);
      entry.idle = entry.component.cost < cost ? 0 : entry.idle + 1;
    }
    running = running.filter(({ component, idle }) => !component.isSettled && idle < patience);
  }
}

/** A round makes trials on the pairs, which are quick, and then polishes on the ballots themselves. */
function insertionRounds(component: AxisComponent, random: Random): (effort: number) => Task {
  const { classes, measure } = component;
  /** The best trial, unpolished, so that later ones compare fairly. */
  let bestTrial: { order: Int32Array; cost: bigint } | undefined;
  let idle = 0;
  return function* (effort) {
    const pairs = yield* component.pairs(classes);
    const saving = classes.matrix.columns.length / (pairs.matrix.columns.length + classes.sizes.length);
    const trials = pairs.floats.length === 0 ? 0 : Math.min(16, 4 + saving);
    const earlier = bestTrial;
    if (idle % RESTART === RESTART - 1) bestTrial = undefined;
    for (let trial = 0; trial < trials; trial++) {
      const reheats = trial % 4 === (bestTrial ? 3 : 0);
      const from = bestTrial?.order ?? component.order;
      const guide = new Insertions(pairs, "triples", reheats ? from : yield* withClustersMoved(pairs, from, random));
      const hot = reheats ? 0.3 * 0.2 ** random.float() : 0.05 * 0.1 ** random.float();
      const cost = yield* offeringAtEnd(component, guide.order, guide.anneal(hot, (reheats ? 30 : 8) * effort, random));
      if (!bestTrial || cost < bestTrial.cost) bestTrial = { order: guide.order, cost };
    }
    idle = bestTrial === earlier ? idle + 1 : 0;
    if (measure === "triples" && pairs.scale.largest === classes.sizes.length) return;
    const search = new Insertions(
      classes,
      measure,
      bestTrial && bestTrial !== earlier ? bestTrial.order : component.order,
    );
    yield* offeringAtEnd(component, search.order, search.anneal(0.05 * 0.03 ** random.float(), 6 * effort, random));
  };
}

/** A round anneals from a high temperature on the pairs alone, and then anneals gently on the ballots. */
function segmentRounds(component: AxisComponent, random: Random): (effort: number) => Task {
  const { classes } = component;
  let partners: Partners | undefined;
  return function* (effort) {
    partners ??= yield* partnersOf(yield* component.pairs(classes));
    if (partners.links.length === 0) return;
    const work = (100 * partners.links.length + classes.matrix.columns.length) * effort;
    const guide = new Segments(partners, component.order, random);
    yield* offeringAtEnd(component, guide.best, guide.anneal(0.3, 0.01, work));
    const hot = 0.15 * 0.05 ** random.float();
    const search = new Segments(partners, random.float() < 0.5 ? guide.best : component.order, random);
    yield* offeringAtEnd(component, search.best, search.anneal(hot, hot / 10, 2 * work, classes));
  };
}

/** Offers the order that a search works on when it ends, or is stopped. Returns its cost. */
function* offeringAtEnd(component: AxisComponent, order: Int32Array, search: Task): Task<bigint> {
  let cost: bigint;
  try {
    yield* search;
  } finally {
    cost = component.offer(order);
  }
  return cost;
}
