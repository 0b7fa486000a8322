import { type ApprovalMatrix, type Clock, range } from "@ballotline/election";
import { BitMatrix, lowestBit } from "../bits.js";

/** The most rows that an LC matrix has which are not intersections of others. */
export function largestCore(columnCount: number): number {
  return 2 * columnCount + 2;
}

/**
 * The rows that are not the intersection of larger rows. The others fit wherever these do. The search stops one past
 * `largestCore`, since the rows kept by then are outside LC.
 */
export function coreRows(matrix: ApprovalMatrix, clock: Clock): number[] {
  const { rowCount, columnCount } = matrix;
  const capacity = Math.min(rowCount, largestCore(columnCount) + 1);
  const kept: number[] = [];
  const keptRows = new BitMatrix(capacity, columnCount);
  const keptWith = new BitMatrix(columnCount, capacity);
  const supersets = new BitMatrix(1, capacity);
  const extra = new BitMatrix(1, columnCount); // what the supersets so far share beyond the row

  const isIntersection = (row: Int32Array): boolean => {
    supersets.intersect(0, keptWith, row);
    extra.words.fill(-1);
    for (const c of row) extra.clear(0, c);
    for (let w = supersets.width - 1; w >= 0; w--) {
      for (let word = supersets.words[w]; word !== 0; word &= word - 1) {
        let left = 0;
        for (let i = 0, from = lowestBit(w, word) * extra.width; i < extra.width; i++) {
          extra.words[i] &= keptRows.words[from + i];
          left |= extra.words[i];
        }
        if (left === 0) return true;
      }
    }
    return false;
  };

  for (const [i, r] of range(rowCount)
    .sort((a, b) => matrix.rowSize(b) - matrix.rowSize(a) || a - b)
    .entries()) {
    if (i % 256 === 255) clock.check();
    const row = matrix.row(r);
    if (isIntersection(row)) continue;
    for (const c of row) {
      keptRows.set(kept.length, c);
      keptWith.set(c, kept.length);
    }
    if (kept.push(r) === capacity) break;
  }
  return kept;
}

/** Row c is the intersection of the ballots of c's supporters: the candidates that dominate c or equal it. */
export function meets(matrix: ApprovalMatrix): BitMatrix {
  const ballots = BitMatrix.from(matrix);
  const meet = new BitMatrix(matrix.columnCount, matrix.columnCount);
  for (let c = 0; c < matrix.columnCount; c++) meet.intersect(c, ballots, matrix.transpose().row(c));
  return meet;
}
