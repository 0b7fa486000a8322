/** Witnesses that place both sides: VCI, VCCI and LC. The time is linear in the approvals, plus sorting. */
import { type ApprovalMatrix, range } from "@ballotline/election";
import { reject } from "../rejection.js";
import type { Interval, Intervals, Violation } from "./types.js";

/** A point for each voter or each candidate. */
interface Points {
  x: Coordinates;
  y: Coordinates;
}

/** Whole numbers. */
type Coordinates = Int32Array | Float64Array;

/** The indices by rising key. Where both fit into one exact double, sorting needs no comparator, which is far faster. */
function byRising(keys: Coordinates): Int32Array {
  const size = keys.length;
  const order = range(size);
  const packed = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    packed[i] = (keys[i] + 1) * size + i;
    if (!Number.isInteger(keys[i]) || keys[i] < -1 || !Number.isSafeInteger(packed[i]))
      return order.sort((a, b) => keys[a] - keys[b]);
  }
  packed.sort();
  for (let i = 0; i < size; i++) order[i] = packed[i] % size;
  return order;
}

/** The first wrong cell, if approval should mean `voter.x <= candidate.x` and `candidate.y <= voter.y`. */
function brokenQuadrant(matrix: ApprovalMatrix, voters: Points, candidates: Points): Violation | undefined {
  const { offsets, columns, columnCount: m } = matrix;
  // The candidates by rising y, as a linked list from next[m] round to m. One leaves when the sweep passes its x.
  const next = new Int32Array(m + 1);
  const byY = byRising(candidates.y);
  let tail = m;
  for (const c of byY) {
    next[tail] = c;
    tail = c;
  }
  next[tail] = m;
  const approvedBy = new Int32Array(m).fill(-1);

  const wrongCandidate = (voter: number): number => {
    const x = voters.x[voter];
    const y = voters.y[voter];
    for (let i = offsets[voter]; i < offsets[voter + 1]; i++) {
      const c = columns[i];
      if (candidates.x[c] < x || candidates.y[c] > y) return c;
      approvedBy[c] = voter;
    }
    let before = m;
    for (let c = next[m]; c < m && candidates.y[c] <= y; c = next[c]) {
      if (candidates.x[c] < x) next[before] = next[c];
      else if (approvedBy[c] === voter) before = c;
      else return c;
    }
    return -1;
  };

  const byX = byRising(voters.x);
  let first: Violation | undefined;
  for (const voter of byX) {
    if (first && first.voter < voter) continue;
    const candidate = wrongCandidate(voter);
    if (candidate >= 0) first = { voter, candidate };
  }
  return first;
}

function endpoints(where: string, intervals: Interval[], size: number): { left: Float64Array; right: Float64Array } {
  if (intervals.length !== size) reject(where, `there are ${intervals.length} intervals instead of ${size}`);
  const left = new Float64Array(size);
  const right = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    left[i] = intervals[i][0];
    right[i] = intervals[i][1];
    if (left[i] > right[i]) reject(`${where}[${i}]`, "the interval ends before it starts");
  }
  return { left, right };
}

/** VCI asks that two intervals meet, VCCI that the voter's contain the candidate's. */
export function brokenIntervals(
  where: string,
  matrix: ApprovalMatrix,
  witness: Intervals,
  relation: "meet" | "contain",
): Violation | undefined {
  const voters = endpoints(`${where}.voterIntervals`, witness.voterIntervals, matrix.rowCount);
  const { left, right } = endpoints(`${where}.candidateIntervals`, witness.candidateIntervals, matrix.columnCount);
  const candidates = relation === "meet" ? { x: right, y: left } : { x: left, y: right };
  return brokenQuadrant(matrix, { x: voters.left, y: voters.right }, candidates);
}

/** LC: a cell with its row's last 1 not to its left, and its column's last 1 not above it, is a 1. */
export function brokenConsistency(
  matrix: ApprovalMatrix,
  voterPosition: Int32Array,
  candidatePosition: Int32Array,
): Violation | undefined {
  const { offsets, columns } = matrix;
  const lastApproved = new Int32Array(matrix.rowCount).fill(-1);
  const lastSupporter = new Int32Array(matrix.columnCount).fill(-1);
  for (let v = 0; v < matrix.rowCount; v++) {
    for (let i = offsets[v]; i < offsets[v + 1]; i++) {
      const c = columns[i];
      if (candidatePosition[c] > lastApproved[v]) lastApproved[v] = candidatePosition[c];
      if (voterPosition[v] > lastSupporter[c]) lastSupporter[c] = voterPosition[v];
    }
  }
  return brokenQuadrant(matrix, { x: voterPosition, y: lastApproved }, { x: lastSupporter, y: candidatePosition });
}
