/** Whether a row fits among true intervals whose ends are in a given order. */
import { positionsIn } from "@ballotline/election";
import { LcPlacer } from "../lc/placer.js";
import { Placer } from "../placer.js";
import type { Ends } from "../spans.js";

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
