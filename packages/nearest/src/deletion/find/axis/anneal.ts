/**
 * Annealing on the axis, for CI. An axis keeps the items that are its intervals, and an interval's item is found by a
 * hash of its columns. A move cuts the axis in two or three places, so only the intervals across the cuts change.
 */
import { positionsIn, range } from "@ballotline/election";
import { PQTree } from "@ballotline/recognition";
import type { Context, Strategy } from "../../context.js";
import type { Incumbent } from "../incumbent.js";
import { ItemTable } from "../item-table.js";

/** Weighs the items that are intervals of an axis. Those of one column always are, and do not count. */
class IntervalWeights {
  readonly #table: ItemTable;
  readonly #sizes: number[];
  readonly #prefixes: Int32Array;

  constructor(table: ItemTable) {
    this.#table = table;
    this.#sizes = table.sizes.filter((size) => size > 1);
    this.#prefixes = new Int32Array(table.keys.length + 1);
  }

  /** The weight of the axis's intervals that cross any of the cuts, which rise. Cut i lies before position i. */
  across(axis: Int32Array, cuts: ArrayLike<number>): number {
    const table = this.#table;
    const prefixes = this.#prefixes;
    for (let i = 0; i < axis.length; i++) prefixes[i + 1] = prefixes[i] ^ table.keys[axis[i]];
    let sum = 0;
    for (let j = 0, previous = 0; j < cuts.length; previous = cuts[j++]) {
      for (const size of this.#sizes) {
        const last = Math.min(cuts[j] - 1, axis.length - size);
        for (let start = Math.max(previous, cuts[j] - size + 1); start <= last; start++) {
          sum += table.weight(prefixes[start] ^ prefixes[start + size]);
        }
      }
    }
    return sum;
  }
}

/** An axis for as many of the items as a PQ-tree takes, in their order. */
function axisFor({ items: { matrix } }: Context, items: Iterable<number>): Int32Array {
  const tree = new PQTree(matrix.columnCount);
  for (const item of items) tree.reduce(matrix, item);
  return tree.frontier();
}

/** The items that are consecutive on an axis. */
export function itemsOn({ items: { matrix, count } }: Context, axis: ArrayLike<number>): Int32Array {
  const position = positionsIn(axis);
  return range(count).filter((item) => {
    let [first, last] = [axis.length, -1];
    for (const c of matrix.row(item)) [first, last] = [Math.min(first, position[c]), Math.max(last, position[c])];
    return last - first < matrix.rowSize(item);
  });
}

/** For a wider domain an axis is only a start. */
const WIDER_ROUNDS = 24;

/** Each round cools from a random heat, and is longer than the one before. A better axis is offered. */
export function* anneal(context: Context, incumbent: Incumbent): Strategy {
  const { random, items, priorities } = context;
  const m = items.matrix.columnCount;
  const table = new ItemTable(context);
  const intervals = new IntervalWeights(table);
  const whole = (axis: Int32Array): number => intervals.across(axis, range(m));
  const start = axisFor(context, priorities.byWeight);
  let best = { axis: start, weight: -1 };
  let offered = best;

  for (let round = 1; items.domain === "ci" || round <= WIDER_ROUNDS; round++) {
    const rival = axisFor(context, incumbent.kept);
    const from = [best.axis, rival].reduce((a, b) => (whole(b) > whole(a) ? b : a));
    let [axis, next, weight] = [from.slice(), from.slice(), whole(from)];
    let found = { axis: from, weight };
    const moves = Math.min(50 * m * (round + 1), 20 * m * m);
    const heat = (random.float() * weight) / m;
    for (let move = 0; move < moves; move++) {
      const lookups = table.lookups;
      const [i, j, k] = [random.int(0, m), random.int(0, m), random.int(0, m)].sort((a, b) => a - b);
      const kind = random.int(0, 3);
      // Reverse a stretch; or swap two neighbouring stretches, with one of them reversed or neither.
      next.set(axis);
      if (kind === 0) {
        next.subarray(i, k).reverse();
      } else {
        next.set(axis.subarray(j, k), i);
        next.set(axis.subarray(i, j), i + k - j);
        if (kind > 1) (kind === 2 ? next.subarray(i, i + k - j) : next.subarray(i + k - j, k)).reverse();
      }
      const gain =
        intervals.across(next, kind ? [i, i + k - j, k] : [i, k]) - intervals.across(axis, kind ? [i, j, k] : [i, k]);
      if (gain >= heat * (1 - move / moves) ** 2 * Math.log(1 - random.float())) {
        [axis, next] = [next, axis];
        weight += gain;
        if (weight > found.weight) found = { axis: axis.slice(), weight };
      }
      context.spend(100 + m + table.lookups - lookups);
      if (move % 16 === 0) yield;
    }
    if (found.weight > best.weight) best = found;
    if (best === offered) continue;
    offered = best;
    yield* incumbent.offerIfBetter(itemsOn(context, best.axis));
  }
}
