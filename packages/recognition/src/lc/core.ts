/**
 * The core of a matrix is the rows that are not the intersection of larger rows. The others fit wherever these do.
 * In LC at most 2s + 2 core rows lie within any s columns, so a core has few inclusions beside its ones.
 */
import type { ApprovalMatrix, Clock } from "@ballotline/election";
import { type Decider, Outside } from "../outside.js";
import { PackedRows } from "../packed.js";
import { beyondAll, type Spans, tightRows } from "../spans.js";

/** Up to this many rows, finding the core costs more than it saves. */
const FEW_ROWS = 48;

/** The first `most` rows of the core, in a matrix with no twins and no empty row. */
function coreRows(matrix: ApprovalMatrix, most: number, clock: Clock): number[] {
  const { rowCount, columnCount, offsets, columns } = matrix;
  const ballots = new PackedRows(matrix);
  const supporters = new PackedRows(matrix.transpose());
  const supersets = new Int32Array(rowCount);
  const shared = new Int32Array(columnCount);
  const core: number[] = [];
  for (let r = 0; r < rowCount && core.length < most; r++) {
    if (r % 256 === 255) clock.check();
    const larger = supporters.intersect(columns, offsets[r], offsets[r + 1], supersets) - 1;
    supersets[supersets.indexOf(r)] = supersets[larger];
    if (larger < 2 || ballots.intersect(supersets, 0, larger, shared) > matrix.rowSize(r)) core.push(r);
  }
  return core;
}

/** Decides LC on the core, and places the other rows. */
export function byCore(decide: Decider<Spans>): Decider<Spans> {
  return (matrix, clock) => {
    if (matrix.rowCount <= FEW_ROWS) return decide(matrix, clock);
    const tooMany = 2 * matrix.columnCount + 3;
    const core = coreRows(matrix, tooMany, clock);
    if (core.length === tooMany) return Outside.rowsOf(matrix, core);
    if (core.length === matrix.rowCount) return decide(matrix, clock);
    const answer = decide(matrix.submatrix(core), clock);
    if (answer instanceof Outside) return answer.lift(core);
    return { rows: tightRows(matrix, answer.columns, beyondAll(answer.columns)), columns: answer.columns };
  };
}
