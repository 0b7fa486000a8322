/**
 * Annealing for VCI and LC, on the order of the columns' left ends and the order of their right ends. Given both, an
 * item fits LC exactly when it is a quadrant: all the columns that start early enough and end late enough. One sweep
 * lists the small quadrants, so a move costs the columns times the longest item, however many items there are.
 */
import { positionsIn, Random, range } from "@ballotline/election";
import { countOpened, placerFor, rightEndsBefore, type Spans, sortByKey } from "@ballotline/recognition";
import type { Context } from "../../context.js";
import type { Strategy } from "../../turns.js";
import type { Incumbent } from "../incumbent.js";
import { ItemTable } from "../item-table.js";
import { copyOf, type Orders, perturb } from "./moves.js";

export class QuadrantWeights {
  readonly table: ItemTable;
  readonly #isVci: boolean;
  readonly #rank: Int32Array;
  /** See `countOpened`. */
  readonly #opened: Int32Array;
  /** The latest right ranks among the columns that have started, falling, and the hash of the first i of them. */
  readonly #latest: Int32Array;
  readonly #hashes: Int32Array;

  constructor(table: ItemTable, isVci: boolean) {
    const longest = table.sizes.reduce((a, b) => Math.max(a, b));
    this.table = table;
    this.#isVci = isVci;
    this.#rank = new Int32Array(table.keys.length);
    this.#opened = new Int32Array(table.keys.length + 1);
    this.#latest = new Int32Array(longest);
    this.#hashes = new Int32Array(longest + 1);
  }

  /** The weight of the items that fit. Each is met when the last of its columns starts. */
  of([byLeft, byRight]: Orders): number {
    const [table, rank, opened, latest, hashes] = [this.table, this.#rank, this.#opened, this.#latest, this.#hashes];
    const m = rank.length;
    if (this.#isVci) {
      for (let j = 0; j < m; j++) rank[byLeft[j]] = j;
      countOpened(opened, rank, byRight);
    }
    for (let t = 0; t < m; t++) rank[byRight[t]] = t;
    let sum = 0;
    for (let j = 0; j < m; j++) {
      const own = rank[byLeft[j]];
      const length = Math.min(j + 1, latest.length);
      if (j >= length && latest[length - 1] > own) continue;
      let i = length - 1;
      for (; i > 0 && latest[i - 1] < own; i--) latest[i] = latest[i - 1];
      for (latest[i] = own; i < length; i++) {
        hashes[i + 1] = hashes[i] ^ table.keys[byRight[latest[i]]];
        const weight = table.weight(hashes[i + 1]);
        if (weight > 0 && (!this.#isVci || rightEndsBefore(opened, latest[i], j, i + 1) >= 0)) sum += weight;
      }
    }
    return sum;
  }
}

function ordersOf(context: Context, kept: Iterable<number>): Orders {
  const { left, right } = (context.decide([...kept]) as Spans).columns;
  return [sortByKey(left), sortByKey(right)];
}

export function itemsThatFit({ items: { matrix, count }, domain }: Context, [byLeft, byRight]: Orders): Int32Array {
  const placer = placerFor(domain === "lc" ? "lc" : "vci", { left: positionsIn(byLeft), right: positionsIn(byRight) });
  return range(count).filter((item) => placer.fits(matrix, item));
}

/** The best orders of a round that cools from the given heat. */
function* cool(
  context: Context,
  random: Random,
  quadrants: QuadrantWeights,
  start: Orders,
  moves: number,
  heat: number,
): Strategy<Orders> {
  const { items } = context;
  let [orders, next, best] = [copyOf(start), copyOf(start), start];
  let weight = quadrants.of(start);
  for (let move = 0, most = weight; move < moves; move++) {
    const { lookups } = quadrants.table;
    for (const side of [0, 1]) next[side].set(orders[side]);
    perturb(context, random, next);
    const gain = quadrants.of(next) - weight;
    if (gain >= heat * (1 - move / moves) * Math.log(1 - random.float())) {
      [orders, next] = [next, orders];
      weight += gain;
      if (weight > most) [best, most] = [copyOf(orders), weight];
    }
    context.spend(120 + items.matrix.columnCount + quadrants.table.lookups - lookups);
    if (move % 16 === 0) yield;
  }
  return best;
}

/** Rounds grow longer. Every other one starts from the best deletion, and the rest go their own way. */
export function* annealEnds(context: Context, incumbent: Incumbent): Strategy {
  const { items } = context;
  const random = new Random(3);
  const m = items.matrix.columnCount;
  const quadrants = new QuadrantWeights(new ItemTable(items, random), context.domain === "vci");
  // Items of one column nearly always fit, so they say nothing of what a move can gain or lose.
  const singles = items.weights.reduce(
    (sum, weight, item) => (items.matrix.rowSize(item) === 1 ? sum + weight : sum),
    0,
  );
  let own = ordersOf(context, incumbent.kept);
  for (let round = 1; ; round++) {
    const isOwn = round % 2 > 0;
    const start = isOwn ? own : ordersOf(context, incumbent.kept);
    const weight = quadrants.of(start);
    const heat = ((isOwn ? 0.5 : 0.15) * random.float() ** 2 * Math.max(weight - singles, weight / 20)) / m;
    const found = yield* cool(context, random, quadrants, start, Math.min(100 * m * (round + 1), 200 * m * m), heat);
    if (isOwn) own = found;
    if (found !== start) yield* incumbent.offerIfBetter(itemsThatFit(context, found));
  }
}
