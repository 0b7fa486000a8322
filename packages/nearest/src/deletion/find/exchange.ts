/**
 * Local search for any domain. A step forces a deleted item in, evicts from each obstruction that bars it, and lets
 * others fill the gaps. A loss is accepted as in annealing.
 */
import { Random } from "@ballotline/election";
import type { Context } from "../context.js";
import { Selection } from "../fit/selection.js";
import type { Strategy } from "../turns.js";
import type { Incumbent } from "./incumbent.js";

/** Of the deleted items, a round moves only this many, the most promising. */
const MOST_MOVING = 1500;
const STEPS = 150;

export function* exchange(context: Context, incumbent: Incumbent): Strategy {
  const { items, priorities } = context;
  const random = new Random(2);
  const selection = new Selection(context);
  for (let round = 0, known = -1n; ; round++) {
    const wasKept = new Set(incumbent.kept);
    let deleted = 0;
    const order = round % 2 === 0 ? priorities.byMerit : priorities.byWeight;
    const moving = Array.from(order).filter((item) => wasKept.has(item) || deleted++ < MOST_MOVING);
    context.spend(5 * items.count);
    // The walk goes on from where it is, and returns to the best now and then.
    if (incumbent.cost !== known || round % 8 === 0) selection.reset(wasKept);
    const toBeat = [...wasKept].reduce((sum, item) => sum + items.weights[item], 0);
    const heat = random.float() ** 2;

    let best = { weight: toBeat, kept: [] as number[] };
    for (let step = 0; step < STEPS; step++) {
      yield* force(context, random, selection, moving, heat);
      if (selection.weight > best.weight) best = { weight: selection.weight, kept: [...selection.kept] };
    }
    if (best.weight > toBeat) yield* incumbent.offerIfBetter(best.kept);
    known = best.weight > toBeat ? -1n : incumbent.cost;
  }
}

function* force(context: Context, random: Random, selection: Selection, moving: number[], heat: number): Strategy {
  const { items, priorities } = context;
  const outside = moving.filter((item) => !selection.isKept[item]);
  context.spend(100 + moving.length);
  yield;
  if (outside.length === 0) return;
  const item = outside[Math.floor(random.float() ** 2 * outside.length)];
  const [before, weight] = [[...selection.kept], selection.weight];
  const least = weight + heat * items.weights[item] * Math.log(1 - random.float());

  const evicted: number[] = [];
  for (let blocker = selection.admit(item); blocker; blocker = selection.admit(item)) {
    const worth = blocker.others.map((other) => priorities.merit[other] * (0.2 + random.float()));
    const victim = blocker.others[worth.reduce((low, value, i) => (value < worth[low] ? i : low), 0)];
    selection.remove(victim);
    evicted.push(victim);
    if (evicted.length > MOST_EVICTED) return selection.reset(before);
    yield;
  }
  for (const other of [...outside, ...evicted.reverse()]) {
    const work = context.work;
    if (other !== item) selection.admit(other);
    if (context.work > work + 1000) yield;
  }
  if (selection.weight < least) selection.reset(before);
}

const MOST_EVICTED = 24;
