import { type ApprovalMatrix, type Clock, range, twinRows } from "@ballotline/election";
import { type Decider, Outside } from "../outside.js";
import { walk } from "../walk.js";
import { findRing, Ring } from "./ring.js";

export interface Shrinking {
  decide: Decider;
  /** Whether the domain is one of those to which a ring is a minimal obstruction. */
  rings: boolean;
  /** Set where deleting a column can take a matrix out of the domain. */
  keepColumns?: boolean;
}

/** The submatrix as a matrix of its own, and where its lines came from. */
interface Stage {
  lines: Outside;
  matrix: ApprovalMatrix;
}

/**
 * Shrinks a submatrix until every line is needed. It tries to delete blocks of lines from the end, doubling the block
 * after a success and halving it after a failure, and keeps of each success only what the decider blames. That takes
 * about s·log(size/s) decisions for an obstruction of s lines, most of them on small matrices.
 */
export function minimise(
  matrix: ApprovalMatrix,
  start: Outside,
  { decide, rings, keepColumns }: Shrinking,
  clock: Clock,
): Outside {
  if (rings && start instanceof Ring) return start;
  let stage: Stage = { lines: start, matrix: start.of(matrix) };

  const attempt = (trial: Outside): boolean => {
    clock.check();
    const reduced = trial.of(stage.matrix);
    const blamed = decide(reduced, clock);
    if (!(blamed instanceof Outside)) return false;
    const lines = blamed.lift(trial.rows, trial.columns).lift(stage.lines.rows, stage.lines.columns);
    stage = tidy({ lines, matrix: blamed.of(reduced) });
    return true;
  };
  const attemptNearby = (): boolean => {
    for (let most = 64; 4 * most <= stage.matrix.rowCount; most *= 4)
      if (attempt(walk(stage.matrix, most))) return true;
    return false;
  };
  const ring = (): Outside | undefined =>
    rings ? findRing(stage.matrix)?.lift(stage.lines.rows, stage.lines.columns) : undefined;

  while (!keepColumns && attemptNearby());
  stage = tidy(stage);
  // With the culprit first, the decider fails sooner and so blames less.
  for (let size = Infinity; stage.matrix.columns.length < size / 2; attempt(Outside.rowsOf(stage.matrix))) {
    size = stage.matrix.columns.length;
    const found = ring();
    if (found) return found;
  }
  for (const side of keepColumns ? (["rows"] as const) : (["rows", "columns"] as const)) {
    const needed = new Set<number>();
    for (let block = Infinity; needed.size < stage.lines[side].length; ) {
      const lines = stage.lines[side];
      const open = range(lines.length).filter((i) => !needed.has(lines[i]));
      block = Math.min(block, Math.ceil(open.length / 2));
      const dropped = new Set(open.subarray(-block));
      const whole = Outside.rowsOf(stage.matrix);
      const rest = whole[side].filter((i) => !dropped.has(i));
      if (attempt(side === "rows" ? new Outside(rest, whole.columns) : new Outside(whole.rows, rest))) block *= 2;
      else if (block > 1) block >>= 1;
      else needed.add(lines[open[open.length - 1]]);
    }
  }
  return ring() ?? stage.lines;
}

/** Drops twins, which no minimal obstruction has. A needed line has no twin, so it stays. */
function tidy({ lines, matrix }: Stage): Stage {
  const distinct = new Outside(twinRows(matrix).first, twinRows(matrix.transpose()).first);
  if (distinct.rows.length === matrix.rowCount && distinct.columns.length === matrix.columnCount)
    return { lines, matrix };
  return { lines: distinct.lift(lines.rows, lines.columns), matrix: distinct.of(matrix) };
}
