/**
 * LC is Ferrers dimension at most 2. Give each core voter its ballot and each candidate the intersection of its
 * supporters' ballots: the matrix is LC exactly when inclusion among these sets is the intersection of two linear
 * orders, that is, when the incomparable pairs can be oriented transitively (Dushnik and Miller).
 */
import { type ApprovalMatrix, type Clock, grouped, LimitReached, positionsIn } from "@ballotline/election";
import { BitMatrix } from "../bits.js";
import { unlessConsecutive } from "../consecutive.js";
import { firstRing } from "../obstruction/ring.js";
import { Outside } from "../outside.js";
import { bySampling, directly, type Model, Placer, placeRows } from "../sampling.js";
import { byComponents, type Ends, emptyEnds, type Spans, transposeAnswer } from "../spans.js";
import { coreRows, largestCore, meets } from "./core.js";
import { transitiveOrder } from "./orientation.js";

/** The inclusions among this many sets take 450 MB. */
const MOST_SETS = 60_000;

/** A row fits when the columns that start no later, and end no earlier, than one of its own are all its own. */
export class LcPlacer extends Placer {
  readonly columns: Ends;
  readonly #block: number;
  readonly #rightByLeft: Int32Array;
  /** At b · (m + 1) + t: how many of the first b blocks of columns by left rank have right rank t or more. */
  readonly #counts: Int32Array;

  constructor(ends: Ends) {
    super(ends);
    const { left, right } = this.ranks;
    const m = left.length;
    this.columns = { left: left.map((rank) => rank + 1), right };
    this.#block = Math.max(16, m >>> 6);
    this.#rightByLeft = positionsIn(left).map((c) => right[c]);
    const blocks = Math.floor(m / this.#block);
    this.#counts = new Int32Array((blocks + 1) * (m + 1));
    const present = new Uint8Array(m);
    for (let b = 1; b <= blocks; b++) {
      for (let i = (b - 1) * this.#block; i < b * this.#block; i++) present[this.#rightByLeft[i]] = 1;
      for (let t = m - 1, at = b * (m + 1); t >= 0; t--) this.#counts[at + t] = this.#counts[at + t + 1] + present[t];
    }
  }

  protected place(firstRight: number, lastLeft: number, size: number): boolean {
    const blocks = Math.floor((lastLeft + 1) / this.#block);
    let met = this.#counts[blocks * (this.#rightByLeft.length + 1) + firstRight];
    for (let i = blocks * this.#block; i <= lastLeft; i++) met += Number(this.#rightByLeft[i] >= firstRight);
    this.left = firstRight;
    this.right = lastLeft + 1;
    return met === size;
  }
}

/** Row x holds the sets that include set x. The rows' sets come first, then the columns'. */
function inclusions(core: ApprovalMatrix): BitMatrix {
  const { rowCount: n, columnCount: m } = core;
  const above = new BitMatrix(n + m, n + m);
  const meet = meets(core);
  const found = new Int32Array(m);
  for (let c = 0; c < m; c++) {
    for (const v of core.transpose().row(c)) above.set(n + c, v);
    for (let i = meet.list(c, found) - 1; i >= 0; i--) above.set(n + found[i], n + c);
  }
  for (let v = 0; v < n; v++)
    above.intersect(
      v,
      above,
      core.row(v).map((c) => n + c),
    );
  return above;
}

/** The columns' positions in the two linear orders, which are right if the core is LC. */
function realise(core: ApprovalMatrix, clock: Clock): Ends {
  const { rowCount: n, columnCount: m } = core;
  const related = inclusions(core);
  const found = new Int32Array(n + m);
  // Supersets precede subsets, and equal sets go by number, so a voter precedes exactly its candidates.
  const predecessors = new Int32Array(m).map((_, c) => {
    const supersets = found.subarray(0, related.list(n + c, found));
    return supersets.filter((x) => x < n + c || !related.has(x, n + c)).length;
  });
  for (let x = 0; x < n + m; x++) {
    if (x % 256 === 255) clock.check();
    for (let i = related.list(x, found) - 1; i >= 0; i--) related.set(found[i], x);
  }
  const position = positionsIn(transitiveOrder(n + m, related, clock));
  const ends = emptyEnds(m);
  for (let c = 0; c < m; c++) {
    const relatives = related.list(n + c, found);
    let inArcs = position[n + c];
    for (let i = 0; i < relatives; i++) if (position[found[i]] < position[n + c]) inArcs--;
    const outArcs = n + m - relatives - inArcs;
    ends.right[c] = predecessors[c] + inArcs;
    ends.left[c] = n + m - (predecessors[c] + outArcs);
  }
  return ends;
}

function decideExactly(matrix: ApprovalMatrix, clock: Clock): Spans | Outside {
  const { rowCount, columnCount } = matrix;
  const ring = firstRing(matrix);
  if (ring) return ring;
  if (Math.min(rowCount, largestCore(columnCount)) + columnCount > MOST_SETS) {
    throw new LimitReached(`memory: LC handles ${grouped(MOST_SETS)} distinct voters and candidates in one component`);
  }
  const core = coreRows(matrix, clock);
  if (core.length > largestCore(columnCount)) return Outside.rowsOf(matrix, core);
  const placed = placeRows(matrix, new LcPlacer(realise(matrix.submatrix(core), clock)), 1);
  return Array.isArray(placed) ? Outside.rowsOf(matrix, core) : placed;
}

const MODEL: Model = { solve: directly(decideExactly), placer: (ends) => new LcPlacer(ends) };

const decideConnected = unlessConsecutive((matrix, clock) =>
  matrix.columnCount > matrix.rowCount
    ? transposeAnswer(bySampling(matrix.transpose(), clock, MODEL))
    : bySampling(matrix, clock, MODEL),
);

export function decideLc(matrix: ApprovalMatrix, clock: Clock): Spans | Outside {
  if (matrix.rowCount + matrix.columnCount <= 128) return MODEL.solve(matrix, clock);
  return byComponents(matrix, clock, (part) => decideConnected(part.matrix, clock));
}
