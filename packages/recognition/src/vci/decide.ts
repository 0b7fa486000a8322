/**
 * VCI, given LC. The order in which LC's spans put the candidates' ends often suits true intervals as well, and then
 * nothing is left to do. Only the components where it does not go to the exact search.
 */
import type { LabellingStep } from "@ballotline/certificates";
import { type ApprovalMatrix, type Clock, grouped, LimitReached, positionsIn } from "@ballotline/election";
import { decideLc, LcPlacer } from "../lc/decide.js";
import { Outside } from "../outside.js";
import { bySampling, directly, type Model, Placer, placeRows } from "../sampling.js";
import { byComponents, type Ends, emptyEnds, pickEnds, type Spans, transposeAnswer } from "../spans.js";
import { L, R } from "./labelling.js";
import { labelZeros } from "./search.js";

/** The search takes up to 25 bytes a cell. */
const MOST_CELLS = 40_000_000;

/**
 * Each right end goes as early as the two orders allow. A row that starts after t right ends must then end after
 * t + size left ends, and fits if some t puts its own columns, and so only those, between the two.
 */
class VciPlacer extends Placer {
  readonly columns: Ends;
  /** See `countOpened`. */
  readonly #opened: Int32Array;
  /** At j: how many ends precede the j-th left end. */
  readonly #leftAt: Int32Array;

  constructor(ends: Ends) {
    super(ends);
    const { left, right } = this.ranks;
    const m = left.length;
    const opened = new Int32Array(m + 1);
    countOpened(opened, left, positionsIn(right));
    const leftAt = new Int32Array(m + 1);
    for (let j = 0, t = 0; j <= m; j++) {
      while (t < m && opened[t + 1] <= j) t++;
      leftAt[j] = j + t;
    }
    this.#opened = opened;
    this.#leftAt = leftAt;
    // Columns end at odd points, and rows at the even points between.
    this.columns = { left: left.map((j) => 2 * leftAt[j] + 1), right: right.map((t) => 2 * (opened[t + 1] + t) + 1) };
  }

  protected place(firstRight: number, lastLeft: number, size: number): boolean {
    const t = rightEndsBefore(this.#opened, firstRight, lastLeft, size);
    if (t < 0) return false;
    this.left = 2 * (this.#opened[t] + t);
    this.right = 2 * this.#leftAt[t + size];
    return true;
  }
}

export function placerFor(domain: "lc" | "vci", columns: Ends): Placer {
  return domain === "lc" ? new LcPlacer(columns) : new VciPlacer(columns);
}

/** Writes at t how many left ends must precede the first t right ends. */
export function countOpened(opened: Int32Array, leftRank: Int32Array, byRight: Int32Array): void {
  for (let t = 0; t < byRight.length; t++) opened[t + 1] = Math.max(opened[t], leftRank[byRight[t]] + 1);
}

/** The t of `VciPlacer` at which a row fits, or −1. */
export function rightEndsBefore(opened: Int32Array, firstRight: number, lastLeft: number, size: number): number {
  for (let t = Math.max(0, lastLeft + 1 - size); t <= firstRight; t++) if (opened[t] <= t + size) return t;
  return -1;
}

function decideExactly(matrix: ApprovalMatrix, clock: Clock): Spans | Outside {
  const { rowCount: n, columnCount: m } = matrix;
  if (m > n) return transposeAnswer(decideExactly(matrix.transpose(), clock));
  if (n * m > MOST_CELLS)
    throw new LimitReached(`memory: the VCI search handles ${grouped(MOST_CELLS)} cells in one component`);
  const labels = labelZeros(matrix, clock);
  if (Array.isArray(labels)) return linesOf(labels);
  // A candidate starts later the more voters lie to its left, and ends later the fewer lie to its right.
  const ends = emptyEnds(m);
  for (let v = 0; v < n; v++) {
    for (let c = 0; c < m; c++) {
      if (labels[v * m + c] === L) ends.left[c]++;
      if (labels[v * m + c] !== R) ends.right[c]++;
    }
  }
  return placeRows(matrix, new VciPlacer(ends), 1) as Spans;
}

function linesOf(steps: LabellingStep[]): Outside {
  const cells = steps.flatMap((step) => ("clash" in step ? step.clash : [step.suppose]));
  return new Outside([...new Set(cells.map(([v]) => v))], [...new Set(cells.map(([, c]) => c))]);
}

const MODEL: Model = { solve: directly(decideExactly), placer: (ends) => new VciPlacer(ends) };

/** Keeps the LC order of the shorter side, and samples the other if it does not fit. */
function refine(
  matrix: ApprovalMatrix,
  clock: Clock,
  lc: Spans,
  otherwise: (matrix: ApprovalMatrix, misfits: number[], lc: Spans) => Spans | Outside,
): Spans | Outside {
  if (matrix.columnCount > matrix.rowCount) {
    return transposeAnswer(refine(matrix.transpose(), clock, { rows: lc.columns, columns: lc.rows }, otherwise));
  }
  const placed = placeRows(matrix, new VciPlacer(lc.columns), 32);
  return Array.isArray(placed) ? otherwise(matrix, placed, lc) : placed;
}

export function decideVci(
  matrix: ApprovalMatrix,
  clock: Clock,
  lc: Spans | Outside = decideLc(matrix, clock),
): Spans | Outside {
  if (lc instanceof Outside) return lc;
  return refine(matrix, clock, lc, (whole, _, spans) =>
    byComponents(whole, clock, (part) => {
      const own = { rows: pickEnds(spans.rows, part.rows), columns: pickEnds(spans.columns, part.columns) };
      return refine(part.matrix, clock, own, (connected, misfits) => bySampling(connected, clock, MODEL, misfits));
    }),
  );
}
