/**
 * Spans are the one geometry behind CI, VI, BP, VCI and LC. Each row and column has a left and a right end, and
 * a cell is a 1 exactly when each of its two lines starts no later than the other ends. With left ≤ right throughout,
 * that is VCI; with ends in any order, it is LC (the signed intervals of Hell, Huang, McConnell and Rafiey).
 * The functions here reduce a matrix before a decider sees it, and extend the answer.
 */
import { ApprovalMatrix, type Clock, range, twinRows } from "@ballotline/election";
import { type Decider, Outside } from "./outside.js";

/** Small natural numbers, one pair for each line. */
export interface Ends {
  left: Int32Array;
  right: Int32Array;
}

export interface Spans {
  rows: Ends;
  columns: Ends;
}

export function emptyEnds(size: number): Ends {
  return { left: new Int32Array(size), right: new Int32Array(size) };
}

export function pickEnds({ left, right }: Ends, lines: Int32Array): Ends {
  const picked = emptyEnds(lines.length);
  for (let i = 0; i < lines.length; i++) {
    picked.left[i] = left[lines[i]];
    picked.right[i] = right[lines[i]];
  }
  return picked;
}

/** The shortest spans with which the rows meet their columns. An empty row starts at `beyond`, and ends at 0. */
export function tightRows({ rowCount, offsets, columns }: ApprovalMatrix, ends: Ends, beyond: number): Ends {
  const rows = emptyEnds(rowCount);
  for (let r = 0; r < rowCount; r++) {
    let left = beyond;
    let right = 0;
    for (let i = offsets[r], end = offsets[r + 1]; i < end; i++) {
      left = Math.min(left, ends.right[columns[i]]);
      right = Math.max(right, ends.left[columns[i]]);
    }
    rows.left[r] = left;
    rows.right[r] = right;
  }
  return rows;
}

/** A number above all the ends. */
export function beyondAll({ left, right }: Ends): number {
  let largest = 0;
  for (let i = 0; i < left.length; i++) largest = Math.max(largest, left[i], right[i]);
  return largest + 1;
}

function transposeAnswer(answer: Spans | Outside): Spans | Outside {
  return answer instanceof Outside ? answer.transpose() : { rows: answer.columns, columns: answer.rows };
}

/** Decides the transposed matrix instead. */
export function transposed(decide: Decider<Spans>): Decider<Spans> {
  return (matrix, clock) => transposeAnswer(decide(matrix.transpose(), clock));
}

/**
 * Decides the distinct rows, unless they are most of the rows anyway. Given that no member has more than `most` of
 * them, it looks at one more at most.
 */
export function distinctRows(decide: Decider<Spans>, most: (columnCount: number) => number): Decider<Spans> {
  return (matrix, clock) => {
    const { first, classOf } = twinRows(matrix);
    const kept = first.subarray(0, Math.min(first.length, most(matrix.columnCount) + 1));
    if (2 * kept.length > matrix.rowCount) return decide(matrix, clock);
    const answer = decide(matrix.submatrix(kept), clock);
    return answer instanceof Outside
      ? answer.lift(kept)
      : { rows: pickEnds(answer.rows, classOf), columns: answer.columns };
  };
}

/** A connected component, with its lines' numbers in the whole. */
export interface Component {
  matrix: ApprovalMatrix;
  rows: Int32Array;
  columns: Int32Array;
}

/** Decides each connected component, the smallest first, and lays their spans side by side. */
export function byComponents(
  matrix: ApprovalMatrix,
  clock: Clock,
  decide: (part: Component) => Spans | Outside,
): Spans | Outside {
  // Empty rows stay at 0 and empty columns at 1, where they meet nothing.
  const spans = { rows: emptyEnds(matrix.rowCount), columns: emptyEnds(matrix.columnCount) };
  spans.columns.left.fill(1);
  spans.columns.right.fill(1);
  let origin = 2;
  for (const part of components(matrix)) {
    clock.check();
    // A star's lines all share one point.
    const isStar = part.rows.length === 1 || part.columns.length === 1;
    const answer = isStar
      ? { rows: emptyEnds(part.rows.length), columns: emptyEnds(part.columns.length) }
      : decide(part);
    if (answer instanceof Outside) return answer.lift(part.rows, part.columns);
    origin =
      1 +
      Math.max(
        copyEnds(answer.rows, spans.rows, part.rows, origin),
        copyEnds(answer.columns, spans.columns, part.columns, origin),
      );
  }
  return spans;
}

/** Returns the largest end written. */
function copyEnds(from: Ends, to: Ends, lines: Int32Array, origin: number): number {
  let largest = 0;
  for (let i = 0; i < lines.length; i++) {
    to.left[lines[i]] = origin + from.left[i];
    to.right[lines[i]] = origin + from.right[i];
    largest = Math.max(largest, from.left[i], from.right[i]);
  }
  return origin + largest;
}

/** The root of an item's set in a union-find forest. */
export function findRoot(parent: Int32Array, item: number): number {
  let root = item;
  while (parent[root] !== root) root = parent[root] = parent[parent[root]];
  return root;
}

function* components(matrix: ApprovalMatrix): Generator<Component> {
  const { rowCount, columnCount, offsets, columns } = matrix;
  const parent = range(columnCount);
  for (let r = 0, sets = columnCount; r < rowCount && sets > 1; r++) {
    if (offsets[r] === offsets[r + 1]) continue;
    const root = findRoot(parent, columns[offsets[r]]);
    for (let i = offsets[r] + 1; i < offsets[r + 1]; i++) {
      const other = findRoot(parent, columns[i]);
      if (other === root) continue;
      parent[other] = root;
      sets--;
    }
  }
  const lines = new Map<number, { rows: number[]; columns: number[] }>();
  for (let r = 0; r < rowCount; r++) {
    if (offsets[r] === offsets[r + 1]) continue;
    const root = findRoot(parent, columns[offsets[r]]);
    (lines.get(root) ?? lines.set(root, { rows: [], columns: [] }).get(root))?.rows.push(r);
  }
  const renumbered = parent.map((_, c) => (lines.get(findRoot(parent, c))?.columns.push(c) ?? 0) - 1);
  for (const part of [...lines.values()].sort((a, b) => a.rows.length - b.rows.length)) {
    const whole = part.rows.length === rowCount && part.columns.length === columnCount;
    const rows = Int32Array.from(part.rows);
    yield {
      rows,
      columns: Int32Array.from(part.columns),
      matrix: whole ? matrix : extract(matrix, rows, renumbered, part.columns.length),
    };
  }
}

/** `submatrix` for a component, at a cost that does not depend on the other components. */
function extract(
  matrix: ApprovalMatrix,
  rows: Int32Array,
  renumbered: Int32Array,
  columnCount: number,
): ApprovalMatrix {
  const { offsets, columns } = matrix;
  const starts = new Int32Array(rows.length + 1);
  for (let i = 0; i < rows.length; i++) starts[i + 1] = starts[i] + matrix.rowSize(rows[i]);
  const ones = new Int32Array(starts[rows.length]);
  for (let i = 0, size = 0; i < rows.length; i++) {
    for (let j = offsets[rows[i]]; j < offsets[rows[i] + 1]; j++) ones[size++] = renumbered[columns[j]];
  }
  return new ApprovalMatrix(columnCount, starts, ones);
}
