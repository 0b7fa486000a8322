/**
 * An order that grows from the closest pairs: each pair joins the chains of its two columns,
 * at the ends that are nearest to them. Stray ballots come last, so they cannot fold a long line.
 */
import { range } from "@ballotline/election";
import type { Sketch } from "../profile.js";
import type { Steps } from "../schedule.js";

/** Takes pairs, as ballots of two. */
export function* chainedOrder(pairs: Sketch): Steps<number[]> {
  const { columns, columnCount: m } = pairs.matrix;
  const closeness = closenessOf(pairs);
  const closestFirst = range(closeness.length).sort((p, q) => closeness[q] - closeness[p]);
  yield;
  // A chain's members have the places from `first` on, in no particular order.
  const chainOf = Array.from(range(m), (c) => ({ members: [c], first: 0 }));
  const place = new Int32Array(m);
  const isInFront = (c: number): boolean => 2 * (place[c] - chainOf[c].first) < chainOf[c].members.length - 1;
  for (let rank = 0; rank < closestFirst.length; rank++) {
    if (rank % 4096 === 0) yield;
    const pair = closestFirst[rank];
    const ends = [columns[2 * pair], columns[2 * pair + 1]];
    if (chainOf[ends[0]] === chainOf[ends[1]]) continue;
    const [joining, staying] = ends.sort((a, b) => chainOf[a].members.length - chainOf[b].members.length);
    const short = chainOf[joining];
    const long = chainOf[staying];
    const goesInFront = isInFront(staying);
    const turns = goesInFront === isInFront(joining);
    const start = goesInFront ? long.first - short.members.length : long.first + long.members.length;
    for (const c of short.members) {
      const offset = place[c] - short.first;
      place[c] = start + (turns ? short.members.length - 1 - offset : offset);
      chainOf[c] = long;
      long.members.push(c);
    }
    long.first = Math.min(long.first, start);
  }
  return [...new Set(chainOf)].flatMap(({ members }) => members.sort((a, b) => place[a] - place[b]));
}

/** Each pair's weight, relative to all that its two columns have. */
export function closenessOf({ matrix: { columns, columnCount }, floats }: Sketch): Float64Array {
  const load = new Float64Array(columnCount);
  for (let i = 0; i < columns.length; i++) load[columns[i]] += floats[i >> 1];
  return floats.map((weight, pair) => weight / Math.sqrt(load[columns[2 * pair]] * load[columns[2 * pair + 1]]));
}
