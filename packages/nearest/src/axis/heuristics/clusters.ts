/**
 * Moves whole clusters, such as a district's projects, which single columns cannot do one at a time. The order is cut
 * where neighbours have least in common, each segment becomes one wide column, and those few are annealed.
 */

import { ApprovalMatrix, positionsIn, type Random, range, type Task } from "@ballotline/election";
import type { FloatProfile } from "../model/profile.js";
import { Insertions } from "./insertions.js";

/** Only pairs at most this many places apart count against cutting the order between them. */
const NEAR = 4;

/** Takes pairs, as ballots of two. */
export function* withClustersMoved(pairs: FloatProfile, order: ArrayLike<number>, random: Random): Task<number[]> {
  const clusters = cut(pairs, order, random);
  yield;
  const search = new Insertions(contract(pairs, clusters), "triples", range(clusters.length));
  yield* search.anneal(0.4 * random.float(), 30, random);
  // A cluster that changes sides turns round, so that the same end faces the middle.
  const middle = (clusters.length - 1) / 2;
  return Array.from(search.order).flatMap((cluster, place) =>
    (cluster - middle) * (place - middle) < 0 ? clusters[cluster].reverse() : clusters[cluster],
  );
}

function cut(pairs: FloatProfile, order: ArrayLike<number>, random: Random): number[][] {
  const m = order.length;
  const { columns } = pairs.matrix;
  const position = positionsIn(order);
  const closeness = closenessOf(pairs);
  const ties = new Float64Array(m); // for the gap before each place
  for (let pair = 0; pair < closeness.length; pair++) {
    const a = columns[2 * pair];
    const b = columns[2 * pair + 1];
    const distance = Math.abs(position[a] - position[b]);
    if (distance > NEAR) continue;
    const tie = closeness[pair] / distance;
    for (let step = 1; step <= distance; step++) ties[Math.min(position[a], position[b]) + step] += tie;
  }
  const blurred = ties.map((tie) => tie * (1 + random.float()));
  const weakest = range(m).sort((p, q) => blurred[p] - blurred[q]);
  const starts = new Set(weakest.subarray(0, 4 + Math.floor(m / (3 * 5 ** random.float()))));
  const clusters: number[][] = [];
  for (let p = 0; p < m; p++) {
    if (p === 0 || starts.has(p)) clusters.push([]);
    clusters[clusters.length - 1].push(order[p]);
  }
  return clusters;
}

/** Each pair's weight, relative to all that its two columns have. */
function closenessOf({ matrix: { columns, columnCount }, floats }: FloatProfile): Float64Array {
  const load = new Float64Array(columnCount);
  for (let i = 0; i < columns.length; i++) load[columns[i]] += floats[i >> 1];
  return floats.map((weight, pair) => weight / Math.sqrt(load[columns[2 * pair]] * load[columns[2 * pair + 1]]));
}

/** The pairs of clusters, with the mean weight of their candidates' pairs. */
function contract({ matrix, floats, sizes }: FloatProfile, clusters: number[][]): FloatProfile {
  const count = clusters.length;
  const clusterOf = new Int32Array(sizes.length);
  const widths = new Int32Array(count);
  clusters.forEach((members, cluster) => {
    for (const c of members) {
      clusterOf[c] = cluster;
      widths[cluster] += sizes[c];
    }
  });
  const shared = new Map<number, number>();
  for (let pair = 0; pair < floats.length; pair++) {
    const a = matrix.columns[2 * pair];
    const b = matrix.columns[2 * pair + 1];
    const low = Math.min(clusterOf[a], clusterOf[b]);
    const high = Math.max(clusterOf[a], clusterOf[b]);
    if (low === high) continue;
    const weight = (floats[pair] * sizes[a] * sizes[b]) / (widths[low] * widths[high]);
    shared.set(low * count + high, (shared.get(low * count + high) ?? 0) + weight);
  }
  const columns = [...shared.keys()].flatMap((key) => [Math.floor(key / count), key % count]);
  const offsets = range(shared.size + 1).map((pair) => 2 * pair);
  return {
    matrix: new ApprovalMatrix(count, offsets, new Int32Array(columns)),
    sizes: widths,
    floats: new Float64Array(shared.values()),
  };
}
