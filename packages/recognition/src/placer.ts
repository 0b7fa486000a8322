import { type ApprovalMatrix, positionsIn } from "@ballotline/election";
import { sortByKey } from "./sorting.js";
import type { Ends } from "./spans.js";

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
