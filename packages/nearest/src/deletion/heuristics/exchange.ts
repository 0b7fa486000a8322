/**
 * Local search for any domain. A step forces a deleted item in, evicts from each obstruction that bars it, and lets
 * others fill the gaps. A loss is accepted as in annealing.
 */

import { Random, type Task } from "@ballotline/election";
import type { DeletionContext } from "../model/context.js";
import type { DeletionIncumbent } from "../model/incumbent.js";
import { FeasibleSet } from "../model/selection.js";

/** Of the deleted items, a round moves only this many, the most promising. */
const MOST_MOVING = 1500;
/** The steps of a round, after which its best set is offered and a new temperature is drawn. */
const STEPS = 150;
/** A step that must evict more items than this is undone, since it hardly ever gains. */
const MOST_EVICTED = 24;

export function* exchange(context: DeletionContext, incumbent: DeletionIncumbent): Task {
  const { items, priorities } = context;
  const random = new Random(2);
  const feasible = new FeasibleSet(context);
  for (let round = 0, known = -1n; ; round++) {
    const wasKept = new Set(incumbent.kept);
    let deleted = 0;
    const order = round % 2 === 0 ? priorities.byMerit : priorities.byWeight;
    const moving = Array.from(order).filter((item) => wasKept.has(item) || deleted++ < MOST_MOVING);
    context.spend(5 * items.count);
    // The walk goes on from where it is, and returns to the best now and then.
    if (incumbent.cost !== known || round % 8 === 0) feasible.reset(wasKept);
    const toBeat = [...wasKept].reduce((sum, item) => sum + items.weights[item], 0);
    const temperature = random.float() ** 2;

    let best = { weight: toBeat, kept: [] as number[] };
    for (let step = 0; step < STEPS; step++) {
      yield* force(context, random, feasible, moving, temperature);
      if (feasible.weight > best.weight) best = { weight: feasible.weight, kept: [...feasible.kept] };
    }
    if (best.weight > toBeat) yield* incumbent.offerIfBetter(best.kept);
    known = best.weight > toBeat ? -1n : incumbent.cost;
  }
}

function* force(
  context: DeletionContext,
  random: Random,
  feasible: FeasibleSet,
  moving: number[],
  temperature: number,
): Task {
  const { items, priorities } = context;
  const outside = moving.filter((item) => !feasible.isKept[item]);
  context.spend(100 + moving.length);
  yield;
  if (outside.length === 0) return;
  const item = outside[Math.floor(random.float() ** 2 * outside.length)];
  const [before, weight] = [[...feasible.kept], feasible.weight];
  const least = weight + temperature * items.weights[item] * Math.log(1 - random.float());

  const evicted: number[] = [];
  for (let conflict = feasible.admit(item); conflict; conflict = feasible.admit(item)) {
    const worth = conflict.others.map((other) => priorities.merit[other] * (0.2 + random.float()));
    const victim = conflict.others[worth.reduce((low, value, i) => (value < worth[low] ? i : low), 0)];
    feasible.remove(victim);
    evicted.push(victim);
    if (evicted.length > MOST_EVICTED) return feasible.reset(before);
    yield;
  }
  for (const other of [...outside, ...evicted.reverse()]) {
    const work = context.work;
    if (other !== item) feasible.admit(other);
    if (context.work > work + 1000) yield;
  }
  if (feasible.weight < least) feasible.reset(before);
}
