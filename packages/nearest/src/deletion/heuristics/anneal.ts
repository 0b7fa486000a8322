/**
 * Annealing on the axis, for CI. An axis keeps the items that are its intervals, and an interval's item is found by a
 * hash of its columns. A move cuts the axis in two or three places, so only the intervals across the cuts change.
 */

import { positionsIn, Random, range, type Task } from "@ballotline/election";
import { PQTree } from "@ballotline/recognition";
import type { DeletionContext } from "../model/context.js";
import type { DeletionIncumbent } from "../model/incumbent.js";
import { ItemTable } from "./item-table.js";
import { relatedColumns } from "./related.js";

/** An axis, with the hashes of its prefixes. */
class HashedAxis {
  readonly columns: Int32Array;
  readonly #table: ItemTable;
  readonly #sizes: number[];
  readonly #prefixes: Int32Array;

  constructor(table: ItemTable, columns: Int32Array) {
    this.columns = columns.slice();
    this.#table = table;
    this.#sizes = table.sizes.filter((size) => size > 1);
    this.#prefixes = new Int32Array(columns.length + 1);
    this.#rehash(0, columns.length);
  }

  /** The weight of the intervals that cross any of the cuts, which rise. Cut i lies before position i. */
  across(cuts: ArrayLike<number>): number {
    const table = this.#table;
    const prefixes = this.#prefixes;
    let sum = 0;
    for (let j = 0; j < cuts.length; j++) {
      const previous = j > 0 ? cuts[j - 1] : 0;
      for (const size of this.#sizes) {
        const last = Math.min(cuts[j] - 1, this.columns.length - size);
        for (let start = Math.max(previous, cuts[j] - size + 1); start <= last; start++) {
          sum += table.weight(prefixes[start] ^ prefixes[start + size]);
        }
      }
    }
    return sum;
  }

  /** Copies a segment of another axis to a position, perhaps mirrored. Segments must be written from left to right. */
  write(at: number, { columns }: HashedAxis, from: number, to: number, isMirrored: boolean = false): void {
    for (let i = 0; i < to - from; i++) this.columns[at + i] = columns[isMirrored ? to - 1 - i : from + i];
    this.#rehash(at, at + to - from);
  }

  #rehash(from: number, to: number): void {
    const { keys } = this.#table;
    for (let i = from; i < to; i++) this.#prefixes[i + 1] = this.#prefixes[i] ^ keys[this.columns[i]];
  }
}

/** An axis for as many of the items as a PQ-tree takes, in their order. */
function axisFor({ items: { matrix } }: DeletionContext, items: Iterable<number>): Int32Array {
  const tree = new PQTree(matrix.columnCount);
  for (const item of items) tree.reduce(matrix, item);
  return tree.frontier();
}

/** The items that are consecutive on an axis. */
export function itemsOn({ items: { matrix, count } }: DeletionContext, axis: ArrayLike<number>): Int32Array {
  const position = positionsIn(axis);
  return range(count).filter((item) => {
    let first = axis.length;
    let last = -1;
    for (let i = matrix.offsets[item]; i < matrix.offsets[item + 1]; i++) {
      first = Math.min(first, position[matrix.columns[i]]);
      last = Math.max(last, position[matrix.columns[i]]);
    }
    return last - first < matrix.rowSize(item);
  });
}

/** The segments from i to j and from j to k change places. Either may be empty, and either may be mirrored. */
interface Move {
  cuts: [i: number, j: number, k: number];
  mirrorsLeft: boolean;
  mirrorsRight: boolean;
}

/** A move that brings two columns together, by taking a segment that ends at the one to the other's side. */
function randomMove(context: DeletionContext, random: Random, axis: Int32Array): Move {
  const [column, neighbour] = relatedColumns(context, random);
  const from = axis.indexOf(column);
  const to = axis.indexOf(neighbour) + Number(random.float() < 0.5);
  const length = 1 + Math.floor(random.float() ** 4 * axis.length);
  const startsAtColumn = random.float() < 0.5;
  const isMirrored = startsAtColumn !== (axis[to - 1] === neighbour);
  const start = startsAtColumn ? from : Math.max(to <= from ? to : 0, from + 1 - length);
  const end = startsAtColumn ? Math.min(to > from ? to : axis.length, from + length) : from + 1;
  if (to <= from) return { cuts: [to, start, end], mirrorsLeft: false, mirrorsRight: isMirrored };
  return { cuts: [start, end, to], mirrorsLeft: isMirrored, mirrorsRight: false };
}

/** The best axis of a round that cools from the given temperature, with the weight that it gains. */
function* cool(
  context: DeletionContext,
  random: Random,
  table: ItemTable,
  start: Int32Array,
  moves: number,
  temperature: number,
): Task<{ axis: Int32Array; gain: number }> {
  const axis = new HashedAxis(table, start);
  const next = new HashedAxis(table, start);
  let best = { axis: start, gain: 0 };
  let gained = 0;
  for (let move = 0; move < moves; move++) {
    const { lookups } = table;
    const { cuts, mirrorsLeft, mirrorsRight } = randomMove(context, random, axis.columns);
    const [i, j, k] = cuts;
    next.write(i, axis, j, k, mirrorsRight);
    next.write(i + k - j, axis, i, j, mirrorsLeft);
    const gain = next.across([i, i + k - j, k]) - axis.across(cuts);
    if (gain >= temperature * (1 - move / moves) * Math.log(1 - random.float())) {
      axis.write(i, next, i, k);
      gained += gain;
      if (gained > best.gain) best = { axis: axis.columns.slice(), gain: gained };
    } else {
      next.write(i, axis, i, k);
    }
    context.spend(25 + (k - i) / 4 + 0.8 * (table.lookups - lookups));
    if (move % 16 === 0) yield;
  }
  return best;
}

/** Each round cools the best axis from a random temperature, and is longer than the one before. */
export function* annealAxis(context: DeletionContext, incumbent: DeletionIncumbent): Task {
  const { items } = context;
  const m = items.matrix.columnCount;
  const random = new Random(0);
  const table = new ItemTable(items, random);
  const weightOf = (axis: Int32Array): number => new HashedAxis(table, axis).across(range(m));
  let best = axisFor(context, incumbent.kept);
  for (let moves = 50 * m; ; moves = Math.min(1.3 * moves, 100 * m * m)) {
    const rival = axisFor(context, incumbent.kept);
    if (weightOf(rival) > weightOf(best)) best = rival;
    const temperature = (0.4 * random.float() ** 2 * weightOf(best)) / m;
    const found = yield* cool(context, random, table, best, moves, temperature);
    best = found.axis;
    if (found.gain > 0) yield* incumbent.offer(itemsOn(context, best));
  }
}
