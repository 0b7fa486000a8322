/**
 * Which items to try first. A stray ballot resembles no other, so an item counts for more the more it resembles others.
 * That matters little in a city's election, but in a nearly structured one a greedy pass that admits a few stray ballots
 * early deletes several times too much.
 */

import { type ApprovalMatrix, range, type Task, type WorkCounter } from "@ballotline/election";
import type { Items } from "./items.js";

/** The comparisons may read this many cells in all, which takes about a tenth of a second. */
const MOST_READS = 10_000_000;
/** An item is compared with this many of its nearest, so that one chance resemblance does not count for much. */
const NEIGHBOURS = 3;

export interface Priorities {
  /** An item's weight, marked down steeply if it is unusual. */
  merit: Float64Array;
  /** The items by falling merit, and by falling weight. */
  byMerit: Int32Array;
  byWeight: Int32Array;
}

/** By weight alone, until there has been time to compare the items. */
export function plainPriorities({ weights, count }: Items): Priorities {
  const byWeight = sortedBy(weights, range(count));
  return { merit: weights, byMerit: byWeight, byWeight };
}

export function* comparedPriorities(items: Items, counter: WorkCounter): Task<Priorities> {
  const { weights, count } = items;
  const merit = (yield* typicality(items, counter)).map((typical, item) => weights[item] * typical ** 4);
  const byMerit = sortedBy(merit, range(count));
  counter.spend(50 * count);
  yield;
  return { merit, byMerit, byWeight: sortedBy(weights, byMerit) };
}

/** By falling value. Ties keep their order. */
export function sortedBy(values: ArrayLike<number>, items: Int32Array): Int32Array {
  return Int32Array.from(Array.from(items).sort((a, b) => values[b] - values[a]));
}

/** Each item's mean Jaccard similarity to its nearest ones, among a sample of those that share its rarest column. */
function* typicality(items: Items, counter: WorkCounter): Task<Float64Array> {
  const { matrix, count } = items;
  const sample = Math.max(2, Math.floor(MOST_READS / (matrix.columns.length + 1)));
  const markedBy = new Int32Array(matrix.columnCount).fill(-1);
  const typical = new Float64Array(count).fill(1);
  for (let item = 0; item < count; item++) {
    if (matrix.rowSize(item) > 1) typical[item] = 0.05 + 0.95 * similarity(matrix, item, sample, markedBy);
    counter.spend((Math.min(sample, count) * matrix.rowSize(item)) / 2);
    if (item % 64 === 0) yield;
  }
  return typical;
}

function similarity(matrix: ApprovalMatrix, row: number, sample: number, markedBy: Int32Array): number {
  const { offsets, columns } = matrix;
  const supporters = matrix.transpose();
  let rarest = columns[offsets[row]];
  for (let i = offsets[row]; i < offsets[row + 1]; i++) {
    markedBy[columns[i]] = row;
    if (supporters.rowSize(columns[i]) < supporters.rowSize(rarest)) rarest = columns[i];
  }
  const others = supporters.row(rarest);
  const nearest: number[] = new Array(NEIGHBOURS).fill(0); // rising
  for (let j = 0; j < Math.min(sample, others.length); j++) {
    const other = others[(row + j) % others.length];
    if (other === row) continue;
    let shared = 0;
    for (let i = offsets[other], end = offsets[other + 1]; i < end; i++) shared += +(markedBy[columns[i]] === row);
    const jaccard = shared / (matrix.rowSize(row) + matrix.rowSize(other) - shared);
    if (jaccard <= nearest[0]) continue;
    let place = 0;
    for (; place + 1 < NEIGHBOURS && nearest[place + 1] < jaccard; place++) nearest[place] = nearest[place + 1];
    nearest[place] = jaccard;
  }
  return nearest.reduce((sum, value) => sum + value) / NEIGHBOURS;
}
