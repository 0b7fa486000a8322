/** The paper's conversions between witnesses, on matrices and unchecked. */
import type { Interval, Intervals, Orders } from "@ballotline/certificates";
import { type ApprovalMatrix, positionsIn, range } from "@ballotline/election";
import { sortByKey } from "./arrays.js";
import type { SpanEnds, Spans } from "./spans.js";

/** Does what `Array.from` does, several times as fast. */
function listOf<T>(length: number, item: (i: number) => T): T[] {
  const list = new Array<T>(length);
  for (let i = 0; i < length; i++) list[i] = item(i);
  return list;
}

export function orderByLeft({ left }: SpanEnds): number[] {
  const order = sortByKey(left);
  return listOf(order.length, (i) => order[i]);
}

export function intervalsOf({ rows, columns }: Spans): Intervals {
  const pairs = ({ left, right }: SpanEnds): Interval[] => listOf(left.length, (i) => [left[i], right[i]]);
  return { voterIntervals: pairs(rows), candidateIntervals: pairs(columns) };
}

/** Theorem 5: both sides by their left ends. Its proof never uses that an end is left of the other. */
export function lcOrdersOf({ rows, columns }: Spans): Orders {
  return { voterOrder: orderByLeft(rows), candidateOrder: orderByLeft(columns) };
}

/** Theorem 7: voter i gets [ρ(i), n + r(i)] and candidate c gets [u(c), n + κ(c)], with r or u zero on an empty line. */
export function containmentOf({ rowCount: n, offsets, columns }: ApprovalMatrix, orders: Orders): Intervals {
  const rho = positionsIn(orders.voterOrder);
  const kappa = positionsIn(orders.candidateOrder);
  const r = new Int32Array(n);
  const u = new Int32Array(kappa.length);
  for (let v = 0; v < n; v++) {
    for (let i = offsets[v], end = offsets[v + 1]; i < end; i++) {
      r[v] = Math.max(r[v], kappa[columns[i]] + 1);
      u[columns[i]] = Math.max(u[columns[i]], rho[v] + 1);
    }
  }
  return {
    voterIntervals: listOf(n, (v) => [rho[v] + 1, n + r[v]]),
    candidateIntervals: listOf(u.length, (c) => [u[c], n + kappa[c] + 1]),
  };
}

export function orderByEnd(intervals: Interval[], end: 0 | 1): number[] {
  return Array.from(range(intervals.length)).sort((a, b) => intervals[a][end] - intervals[b][end]);
}
