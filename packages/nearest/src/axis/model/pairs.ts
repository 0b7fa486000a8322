/**
 * The weight that approves each pair of columns, as ballots of two. They cost the same as the ballots in `triples`, up
 * to a constant. With each ballot's weight divided as below, they are a lower bound on `holes` and `swaps`, and a guide
 * that is far quicker to search. Weights are scaled and rounded down to whole doubles, as the checker does.
 */
import { AXIS_LIMITS, axisSteps, type Measure, type PairScale } from "@ballotline/certificates";
import { ApprovalMatrix, sortRange, type Task } from "@ballotline/election";
import type { AxisProfile, FloatProfile } from "./profile.js";

/** Large ballots are left out until the rest take no more steps than this. */
const MOST_STEPS = AXIS_LIMITS.steps / 2;

/** The rows are the pairs, in lexicographic order. */
export interface PairProfile extends FloatProfile {
  scale: PairScale;
  /** Column a is the lower one of the pairs from `starts[a]` up to `starts[a + 1]`. */
  starts: Int32Array;
  /** The ballots' scaled weights, summed times k − 1, and times k choose 3. */
  joints: number;
  ownTriples: number;
  /** What the checker counts for finding them. */
  steps: number;
}

export function* pairsOf(profile: AxisProfile, measure: Measure): Task<PairProfile> {
  const { matrix, weights, sizes } = profile;
  const m = matrix.columnCount;
  const largest = largestAffordable(matrix);
  const pairSteps = axisSteps.pairs(matrix, largest);
  let reach = 1n; // above the pairs' weight before scaling
  for (let v = 0; v < matrix.rowCount; v++) reach += weights[v] * BigInt(Math.min(matrix.rowSize(v), largest) ** 2);
  const shift = Math.log2(AXIS_LIMITS.pairWeight) - (reach * BigInt(m)).toString(2).length;
  const scaled = new Float64Array(matrix.rowCount);
  let joints = 0;
  let ownTriples = 0;
  for (let v = 0; v < matrix.rowCount; v++) {
    const k = matrix.rowSize(v);
    if (k > largest || k < 2) continue;
    scaled[v] = Number((weights[v] << BigInt(shift)) / BigInt(mostTriplesPerUnit(measure, k)));
    joints += scaled[v] * (k - 1);
    ownTriples += scaled[v] * ((k * (k - 1) * (k - 2)) / 6);
    if (v % 4096 === 4095) yield;
  }

  const capacity = Math.min(pairSteps, m * m) >> 1;
  const higher = new Int32Array(capacity);
  const floats = new Float64Array(capacity);
  const starts = new Int32Array(m + 1);
  const shared = new Float64Array(m);
  for (let a = 0; a < m; a++) {
    starts[a + 1] = listHigher(matrix, scaled, a, shared, higher, starts[a]);
    sortRange(higher, starts[a], starts[a + 1]);
    for (let pair = starts[a]; pair < starts[a + 1]; pair++) {
      floats[pair] = shared[higher[pair]];
      shared[higher[pair]] = 0;
    }
    yield;
  }
  const count = starts[m];
  const columns = new Int32Array(2 * count);
  for (let a = 0; a < m; a++) {
    for (let pair = starts[a]; pair < starts[a + 1]; pair++) {
      columns[2 * pair] = a;
      columns[2 * pair + 1] = higher[pair];
    }
  }
  const offsets = new Int32Array(count + 1).map((_, pair) => 2 * pair);
  return {
    matrix: new ApprovalMatrix(m, offsets, columns),
    sizes,
    floats: floats.subarray(0, count),
    scale: { shift, largest },
    starts,
    joints,
    ownTriples,
    steps: pairSteps + axisSteps.sorting(count),
  };
}

/** The weight of a pair, by binary search. */
export function weightOf({ matrix, starts, floats }: PairProfile, a: number, b: number): number {
  const sought = Math.max(a, b);
  let low = starts[Math.min(a, b)];
  let high = starts[Math.min(a, b) + 1];
  while (low < high) {
    const pair = (low + high) >> 1;
    const found = matrix.columns[2 * pair + 1];
    if (found === sought) return floats[pair];
    if (found < sought) low = pair + 1;
    else high = pair;
  }
  return 0;
}

/** The most `triples` that a ballot of k approvals pays for each unit of the measure. */
function mostTriplesPerUnit(measure: Measure, k: number): number {
  if (measure === "holes") return (k >> 1) * (k - (k >> 1));
  return measure === "swaps" ? k - 1 : 1;
}

function largestAffordable(matrix: ApprovalMatrix): number {
  const m = matrix.columnCount;
  const mostSteps = m * m <= 2 * AXIS_LIMITS.pairs ? MOST_STEPS : 2 * AXIS_LIMITS.pairs;
  const ballotsOfSize = new Int32Array(m + 1);
  for (let v = 0; v < matrix.rowCount; v++) ballotsOfSize[matrix.rowSize(v)]++;
  let steps = 0;
  for (let k = 0; k <= m; k++) {
    steps += ballotsOfSize[k] * k * k;
    if (steps > mostSteps) return k - 1;
  }
  return m;
}

/** Adds up in `shared` what a shares with each higher column, and lists those from `start` on. Returns the end. */
function listHigher(
  matrix: ApprovalMatrix,
  weights: Float64Array,
  a: number,
  shared: Float64Array,
  list: Int32Array,
  start: number,
): number {
  const { offsets, columns } = matrix;
  let end = start;
  for (const v of matrix.transpose().row(a)) {
    if (weights[v] === 0) continue;
    for (let i = offsets[v + 1] - 1; columns[i] > a; i--) {
      if (shared[columns[i]] === 0) list[end++] = columns[i];
      shared[columns[i]] += weights[v];
    }
  }
  return end;
}
