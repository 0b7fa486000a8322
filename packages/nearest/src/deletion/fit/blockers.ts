/** Obstructions, remembered as patterns: one that barred an item bars every item with the same cells in its columns. */
import type { Obstruction } from "@ballotline/certificates";
import type { ApprovalMatrix } from "@ballotline/election";
import type { Outside } from "@ballotline/recognition";

export interface Blocker {
  /** The minimal obstruction as it was found, and the item that it barred then. */
  lines: Outside;
  culprit: number;
  /** Its other items, all of which must be kept for it to bar anything. */
  others: number[];
  /** Its columns in which the barred item has a 1, and a 0. */
  ones: number[];
  zeros: number[];
  certificate?: Obstruction;
}

/** When a column's list reaches this length, its older half is forgotten. */
const MOST_PER_COLUMN = 400;

export class Blockers {
  readonly #matrix: ApprovalMatrix;
  /** Each blocker is listed under the rarest of its `ones`. */
  readonly #byColumn: (Blocker[] | undefined)[];
  /** What last barred each item. */
  readonly #latest: (Blocker | undefined)[];
  readonly #markedBy: Int32Array;
  /** The blockers compared so far. */
  comparisons = 0;

  constructor(matrix: ApprovalMatrix) {
    this.#matrix = matrix;
    this.#byColumn = new Array(matrix.columnCount).fill(undefined);
    this.#latest = new Array(matrix.rowCount).fill(undefined);
    this.#markedBy = new Int32Array(matrix.columnCount).fill(-1);
  }

  /** A known blocker that bars the item from the kept ones. */
  find(item: number, isKept: Uint8Array): Blocker | undefined {
    const latest = this.#latest[item];
    this.comparisons++;
    if (latest && allAre(latest.others, isKept, 1)) return latest;
    const row = this.#matrix.row(item);
    const markedBy = this.#markedBy;
    for (let i = 0; i < row.length; i++) markedBy[row[i]] = item;
    this.comparisons += row.length;
    for (let i = 0; i < row.length; i++) {
      const list = this.#byColumn[row[i]];
      for (let j = (list?.length ?? 0) - 1; list && j >= 0; j--) {
        const blocker = list[j];
        this.comparisons++;
        if (!allAre(blocker.ones, markedBy, item) || !allAre(blocker.others, isKept, 1)) continue;
        if (blocker.zeros.some((c) => markedBy[c] === item)) continue;
        this.#latest[item] = blocker;
        return blocker;
      }
    }
    return undefined;
  }

  learn(lines: Outside, culprit: number): Blocker {
    const supporters = this.#matrix.transpose();
    const columns = Array.from(lines.columns).sort((a, b) => supporters.rowSize(a) - supporters.rowSize(b));
    const blocker: Blocker = {
      lines,
      culprit,
      others: Array.from(lines.rows).filter((item) => item !== culprit),
      ones: columns.filter((c) => this.#matrix.has(culprit, c)),
      zeros: columns.filter((c) => !this.#matrix.has(culprit, c)),
    };
    const list = this.#byColumn[blocker.ones[0]] ?? [];
    this.#byColumn[blocker.ones[0]] = list.push(blocker) < MOST_PER_COLUMN ? list : list.slice(MOST_PER_COLUMN / 2);
    this.#latest[culprit] = blocker;
    return blocker;
  }
}

function allAre(indices: number[], values: ArrayLike<number>, value: number): boolean {
  for (let i = 0; i < indices.length; i++) if (values[indices[i]] !== value) return false;
  return true;
}
