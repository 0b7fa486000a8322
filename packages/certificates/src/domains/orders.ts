/** Witnesses that order one side: CI, VI, CEI, VEI and WSC. Each check reads every approval a few times at most. */
import type { ApprovalMatrix } from "@ballotline/election";
import type { Violation } from "./types.js";

/**
 * The first ballot that is not consecutive, with a candidate in its gap.
 * With `extremal`, a ballot must also reach an end of the order.
 */
export function brokenBallot(
  matrix: ApprovalMatrix,
  order: number[],
  position: Int32Array,
  extremal: boolean,
): Violation | undefined {
  const { offsets, columns } = matrix;
  for (let voter = 0; voter < matrix.rowCount; voter++) {
    let first = order.length;
    let last = -1;
    for (let i = offsets[voter]; i < offsets[voter + 1]; i++) {
      first = Math.min(first, position[columns[i]]);
      last = Math.max(last, position[columns[i]]);
    }
    const from = strayStart(first, last, matrix.rowSize(voter), order.length, extremal);
    if (from < 0) continue;
    const gap = firstFrom(from, (p) => !matrix.has(voter, order[p]));
    return { voter, candidate: order[gap] };
  }
  return undefined;
}

/** The same for the first candidate whose supporters are not consecutive, with a voter in their gap. */
export function brokenSupport(
  matrix: ApprovalMatrix,
  order: number[],
  position: Int32Array,
  extremal: boolean,
): Violation | undefined {
  const { offsets, columns } = matrix;
  const first = new Int32Array(matrix.columnCount).fill(order.length);
  const last = new Int32Array(matrix.columnCount).fill(-1);
  const size = new Int32Array(matrix.columnCount);
  for (let voter = 0; voter < matrix.rowCount; voter++) {
    for (let i = offsets[voter]; i < offsets[voter + 1]; i++) {
      const c = columns[i];
      if (position[voter] < first[c]) first[c] = position[voter];
      if (position[voter] > last[c]) last[c] = position[voter];
      size[c]++;
    }
  }
  for (let candidate = 0; candidate < matrix.columnCount; candidate++) {
    const from = strayStart(first[candidate], last[candidate], size[candidate], order.length, extremal);
    if (from < 0) continue;
    const gap = firstFrom(from, (p) => !matrix.has(order[p], candidate));
    return { voter: order[gap], candidate };
  }
  return undefined;
}

/** Where to look for a position that a set should hold but does not, or −1 if the set is as it should be. */
function strayStart(first: number, last: number, size: number, length: number, extremal: boolean): number {
  if (size === 0) return -1;
  if (last - first + 1 > size) return first;
  return extremal && first > 0 && last < length - 1 ? 0 : -1;
}

function firstFrom(start: number, holds: (position: number) => boolean): number {
  let position = start;
  while (!holds(position)) position++;
  return position;
}

/**
 * WSC: along the order, [approves a] − [approves b] never turns back, for any candidates a and b.
 * Candidates are told apart by their approvals so far, one bit for each change of ballot. A valid order changes
 * its ballot at most twice (approving nobody and everybody being alike), so the third change always fails.
 */
export function brokenCrossing(matrix: ApprovalMatrix, order: number[]): Violation | undefined {
  const history = new Uint8Array(matrix.columnCount);
  let before: Int32Array | undefined;
  let changes = 0;
  for (const voter of order) {
    const approvesAll = matrix.rowSize(voter) === matrix.columnCount;
    const ballot = approvesAll ? new Int32Array(0) : matrix.row(voter);
    if (before && sameBallot(ballot, before)) continue;
    before = ballot;
    for (const c of ballot) history[c] |= 1 << changes;
    changes++;
    const histories = new Set(history);
    for (const a of histories) {
      for (const b of histories) {
        if (turnsBack(a, b, changes)) return { voter, candidate: history.indexOf(a) };
      }
    }
  }
  return undefined;
}

function sameBallot(a: Int32Array, b: Int32Array): boolean {
  return a.length === b.length && a.every((c, i) => c === b[i]);
}

/** Whether the lead of history a over history b both rises and falls within their first bits. */
function turnsBack(a: number, b: number, bits: number): boolean {
  const leadAt = (t: number): number => ((a >> t) & 1) - ((b >> t) & 1);
  let rises = false;
  let falls = false;
  for (let t = 1; t < bits; t++) {
    if (leadAt(t) > leadAt(t - 1)) rises = true;
    if (leadAt(t) < leadAt(t - 1)) falls = true;
  }
  return rises && falls;
}
