/** First orders, in a few passes over the ballots. They have the shape of the whole, which local moves cannot find. */

import { type ApprovalMatrix, range, type Task } from "@ballotline/election";
import type { FloatProfile } from "../model/profile.js";

/** The most averagings, and the most cells to read in them. */
const ROUNDS = 200;
const WORK = 40_000_000;

export function* startingOrders(profile: FloatProfile, offer: (order: Int32Array) => void): Task {
  const { matrix, floats } = profile;
  const m = matrix.columnCount;
  const support = new Float64Array(m);
  for (let v = 0; v < matrix.rowCount; v++) {
    for (let i = matrix.offsets[v]; i < matrix.offsets[v + 1]; i++) support[matrix.columns[i]] += floats[v];
  }
  // Where ballots have little structure, the popular belong in the middle.
  const rising = range(m).sort((a, b) => support[a] - support[b]);
  offer(rising.map((_, p) => rising[2 * p < m ? 2 * p : 2 * (m - p) - 1]));
  yield;

  // Where they have much, a walk from one end finds the line, and averaging smooths it (a power iteration).
  const walk = breadthFirst(matrix, breadthFirst(matrix, 0)[m - 1]);
  offer(walk);
  let places = new Float64Array(m);
  for (let p = 0; p < m; p++) places[walk[p]] = p;
  const rounds = Math.min(ROUNDS, 4 * m, WORK / matrix.columns.length);
  for (let round = 1; round <= rounds; round++) {
    yield;
    places = averaged(profile, places, support);
    if (Number.isInteger(Math.log2(round)) || round + 1 > rounds) offer(range(m).sort((a, b) => places[a] - places[b]));
  }
}

/** The columns of a connected matrix, by their distance from one of them. */
function breadthFirst(matrix: ApprovalMatrix, start: number): Int32Array {
  const queue = new Set([start]);
  const isRead = new Uint8Array(matrix.rowCount);
  for (const c of queue) {
    if (queue.size === matrix.columnCount) break;
    for (const v of matrix.transpose().row(c)) {
      if (!isRead[v]) for (const other of matrix.row(v)) queue.add(other);
      isRead[v] = 1;
    }
  }
  return Int32Array.from(queue);
}

/** Moves each column to the mean of its ballots' centres, then centres the whole and stretches it to a fixed width. */
function averaged(
  { matrix, floats }: FloatProfile,
  places: Float64Array,
  support: Float64Array,
): Float64Array<ArrayBuffer> {
  const { offsets, columns } = matrix;
  const pull = new Float64Array(places.length);
  for (let v = 0; v < matrix.rowCount; v++) {
    let sum = 0;
    for (let i = offsets[v]; i < offsets[v + 1]; i++) sum += places[columns[i]];
    const centre = sum / (offsets[v + 1] - offsets[v]);
    for (let i = offsets[v]; i < offsets[v + 1]; i++) pull[columns[i]] += floats[v] * centre;
  }
  const mean = pull.reduce((sum, x) => sum + x) / support.reduce((sum, x) => sum + x);
  const moved = pull.map((x, c) => (support[c] > 0 ? x / support[c] - mean : 0));
  const width = moved.reduce((most, x) => Math.max(most, Math.abs(x)), Number.MIN_VALUE);
  return moved.map((x) => x / width);
}
