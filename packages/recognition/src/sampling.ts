/**
 * Decides LC or VCI for many voters by deciding it for few. Once the candidates' ends are in order, each voter fits
 * or not on its own. So a sample is solved, everyone is placed, some misfits join the sample, and it is solved again.
 * A sample that fails refutes the whole, and on real elections the first small one does.
 */
import { type ApprovalMatrix, type Clock, gcd, positionsIn, range } from "@ballotline/election";
import { unlessConsecutive } from "./consecutive.js";
import { type Decider, Outside } from "./outside.js";
import { sortByKey } from "./sorting.js";
import { byComponents, distinctRows, type Ends, emptyEnds, type Spans, transposed } from "./spans.js";

/** Places rows among columns whose left ends, and whose right ends, are in a fixed order. */
export abstract class Placer {
  /** Each column's rank by its left end and by its right end. */
  protected readonly ranks: Ends;
  abstract readonly columns: Ends;
  /** The ends of the row that last fitted. */
  left = 0;
  right = 0;

  constructor({ left, right }: Ends) {
    this.ranks = { left: positionsIn(sortByKey(left)), right: positionsIn(sortByKey(right)) };
  }

  fits({ offsets, columns }: ApprovalMatrix, row: number): boolean {
    const { left, right } = this.ranks;
    let firstRight = left.length;
    let lastLeft = -1;
    for (let i = offsets[row], end = offsets[row + 1]; i < end; i++) {
      if (right[columns[i]] < firstRight) firstRight = right[columns[i]];
      if (left[columns[i]] > lastLeft) lastLeft = left[columns[i]];
    }
    return this.place(firstRight, lastLeft, offsets[row + 1] - offsets[row]);
  }

  /** Finds ends for a row from its size, and the least right rank and the greatest left rank among its columns. */
  protected abstract place(firstRight: number, lastLeft: number, size: number): boolean;
}

/** Everyone's spans, or else up to `most` rows that do not fit, spread evenly through the matrix. */
export function placeRows(matrix: ApprovalMatrix, placer: Placer, most: number): Spans | number[] {
  const n = matrix.rowCount;
  const rows = emptyEnds(n);
  const misfits: number[] = [];
  // Runs of neighbouring rows, for the cache's sake, visited by a golden-ratio stride.
  const runs = Math.ceil(n / RUN);
  let stride = Math.ceil(0.618 * runs);
  while (gcd(BigInt(stride), BigInt(runs)) > 1n) stride++;
  for (let i = 0, run = 0; i < runs && misfits.length < most; i++, run = (run + stride) % runs) {
    for (let row = run * RUN; row < Math.min(n, (run + 1) * RUN); row++) {
      if (!placer.fits(matrix, row)) misfits.push(row);
      rows.left[row] = placer.left;
      rows.right[row] = placer.right;
    }
  }
  return misfits.length > 0 ? misfits : { rows, columns: placer.columns };
}

const RUN = 8;
const FIRST_SAMPLE = 32;
/** From this round on the sample at least doubles, which bounds the rounds by a logarithm. */
const PATIENCE = 12;

/** A decider for any matrix from `exact`, which sees only connected ones without twins that are neither CI nor VI. */
export function directly(exact: Decider<Spans>): Decider<Spans> {
  const reduced = unlessConsecutive(distinctRows(transposed(distinctRows(transposed(exact)))));
  return (matrix, clock) => byComponents(matrix, clock, (part) => reduced(part.matrix, clock));
}

export interface Model {
  /** Decides a sample. */
  solve: Decider<Spans>;
  placer(columns: Ends): Placer;
}

/** Samples the rows, starting with the suspects or else with the first. */
export function bySampling(
  matrix: ApprovalMatrix,
  clock: Clock,
  model: Model,
  suspects: number[] = [],
): Spans | Outside {
  const n = matrix.rowCount;
  if (n <= 2 * FIRST_SAMPLE) return model.solve(matrix, clock);
  let sample = [...new Set([...suspects.slice(0, FIRST_SAMPLE), ...range(FIRST_SAMPLE)])];
  for (let round = 0, batch = FIRST_SAMPLE; ; round++) {
    const answer = model.solve(matrix.submatrix(sample), clock);
    if (answer instanceof Outside) return new Outside(answer.rows.toSorted(), answer.columns).lift(sample);
    clock.check();
    batch = Math.min(4 * batch, 2 * matrix.columnCount + FIRST_SAMPLE);
    const placed = placeRows(matrix, model.placer(answer.columns), round < PATIENCE ? batch : sample.length);
    if (!Array.isArray(placed)) return placed;
    // A sample of a third of the rows costs nearly as much as all of them, which need no further round.
    const isLarge = 3 * (sample.length + placed.length) > n;
    const padding = range(isLarge ? n : round < PATIENCE ? 0 : 2 * sample.length);
    sample = [...new Set([...placed, ...sample, ...padding])];
  }
}
