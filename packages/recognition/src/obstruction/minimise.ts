/**
 * Shrinks a submatrix until every line is needed. Most obstructions are small and lie near the rows that the decider
 * blames, so it looks there first. Then it tries to delete blocks of lines from the end, doubling the block after a
 * success and halving it after a failure, and keeps of each success only what the decider blames. That takes about
 * s·log(size/s) decisions for an obstruction of s lines, in which a ring or a chain counts as one line.
 */
import { type ApprovalMatrix, type Clock, range, twinRows } from "@ballotline/election";
import { type Decider, Outside } from "../outside.js";
import { walk, walkVertices } from "../walk.js";
import { chainsOf, skeleton } from "./chains.js";
import { findRing, Ring } from "./ring.js";

export interface Shrinking {
  decide: Decider;
  /** Whether the domain has spans, so that a ring is a minimal obstruction and a chain may be cut anywhere. */
  hasSpans: boolean;
  /** Set where deleting a column can take a matrix out of the domain. */
  keepColumns?: boolean;
}

/** From this many lines on each side, a matrix may hold a long obstruction. */
const LONG = 64;
/** While a look is cheap, it is taken around this many of the first rows. */
const CULPRITS = 3;

export function minimise(matrix: ApprovalMatrix, start: Outside, shrinking: Shrinking, clock: Clock): Outside {
  return shrinking.hasSpans && start instanceof Ring ? start : new Shrinker(matrix, start, shrinking, clock).run();
}

class Shrinker {
  readonly #shrinking: Shrinking;
  readonly #clock: Clock;
  /** The submatrix so far as a matrix of its own, and where its lines came from. */
  #matrix: ApprovalMatrix;
  #lines: Outside;
  #chains: Int32Array | undefined;
  /** In the numbering of the whole. */
  readonly #needed = { rows: new Set<number>(), columns: new Set<number>() };

  constructor(matrix: ApprovalMatrix, start: Outside, shrinking: Shrinking, clock: Clock) {
    this.#shrinking = shrinking;
    this.#clock = clock;
    this.#matrix = start.of(matrix);
    this.#lines = start;
  }

  run(): Outside {
    const { keepColumns } = this.#shrinking;
    for (let shrunk = !keepColumns; shrunk; ) shrunk = this.#attemptNearby();
    this.#dropTwins();
    // With the culprit first, the decider fails sooner and so blames less.
    for (let size = Infinity; this.#matrix.columns.length < size / 2; this.#attempt(Outside.rowsOf(this.#matrix))) {
      size = this.#matrix.columns.length;
      const ring = this.#ring();
      if (ring) return ring;
    }
    if (this.#isLong()) this.#thin();
    this.#deleteBlocks("rows");
    if (!keepColumns) this.#deleteBlocks("columns");
    return this.#ring() ?? this.#lines;
  }

  #attemptNearby(): boolean {
    for (let most = 64; 4 * most <= this.#matrix.rowCount; most *= 4) {
      const starts = 64 * most <= this.#matrix.rowCount || most <= 256 ? CULPRITS : 1;
      for (let row = 0; row < starts; row++) if (this.#attempt(walk(this.#matrix, most, row))) return true;
    }
    return false;
  }

  /** Deletes what it can around the skeleton, which is all that a long obstruction needs of a thick line. */
  #thin(): void {
    const matrix = this.#matrix;
    const n = matrix.rowCount;
    const isSkeleton = skeleton(matrix);
    if (isSkeleton.reduce((count, mark) => count + mark, 0) < LONG) return;
    const isKept = new Uint8Array(isSkeleton.length).fill(1);
    const kept = (): Outside =>
      new Outside(
        range(n).filter((r) => isKept[r]),
        range(matrix.columnCount).filter((c) => isKept[n + c]),
      );
    const blocks = [walkVertices(matrix).filter((vertex) => !isSkeleton[vertex])];
    for (const block of blocks) {
      this.#clock.check();
      for (const vertex of block) isKept[vertex] = 0;
      if (this.#shrinking.decide(kept().of(matrix), this.#clock) instanceof Outside) continue;
      for (const vertex of block) isKept[vertex] = 1;
      const half = block.length >> 1;
      if (half > 0) blocks.push(block.subarray(0, half), block.subarray(half));
    }
    this.#keep(kept());
  }

  #deleteBlocks(side: "rows" | "columns"): void {
    const needed = this.#needed[side];
    for (let block = Infinity; needed.size < this.#lines[side].length; ) {
      const lines = this.#lines[side];
      const open = range(lines.length).filter((i) => !needed.has(lines[i]));
      block = Math.min(block, Math.ceil(open.length / 2));
      const dropped = new Set(open.subarray(-block));
      const whole = Outside.rowsOf(this.#matrix);
      const rest = whole[side].filter((i) => !dropped.has(i));
      if (this.#attempt(side === "rows" ? new Outside(rest, whole.columns) : new Outside(whole.rows, rest))) block *= 2;
      else if (block > 1) block >>= 1;
      else this.#need(side, open[open.length - 1]);
    }
  }

  /** Notes that a line is needed, and with it the rest of its chain. */
  #need(side: "rows" | "columns", line: number): void {
    const { rows, columns } = this.#lines;
    this.#needed[side].add(this.#lines[side][line]);
    if (!this.#isLong()) return;
    this.#chains ??= chainsOf(this.#matrix);
    const chain = this.#chains;
    const own = chain[side === "rows" ? line : rows.length + line];
    if (own < 0) return;
    for (const [r, row] of rows.entries()) if (chain[r] === own) this.#needed.rows.add(row);
    for (const [c, column] of columns.entries()) if (chain[rows.length + c] === own) this.#needed.columns.add(column);
  }

  /** Whether the trial is outside. If so, what the decider blames becomes the submatrix. */
  #attempt(trial: Outside): boolean {
    this.#clock.check();
    const blamed = this.#shrinking.decide(trial.of(this.#matrix), this.#clock);
    if (!(blamed instanceof Outside)) return false;
    this.#keep(blamed.lift(trial.rows, trial.columns));
    this.#dropTwins();
    return true;
  }

  /** No minimal obstruction has twins. A needed line has none, so it stays. */
  #dropTwins(): void {
    const matrix = this.#matrix;
    const distinct = new Outside(twinRows(matrix).first, twinRows(matrix.transpose()).first);
    if (distinct.rows.length < matrix.rowCount || distinct.columns.length < matrix.columnCount) this.#keep(distinct);
  }

  #keep(lines: Outside): void {
    this.#matrix = lines.of(this.#matrix);
    this.#lines = lines.lift(this.#lines.rows, this.#lines.columns);
    this.#chains = undefined;
  }

  #isLong(): boolean {
    return this.#shrinking.hasSpans && Math.min(this.#matrix.rowCount, this.#matrix.columnCount) >= LONG;
  }

  #ring(): Outside | undefined {
    if (!this.#shrinking.hasSpans) return undefined;
    return findRing(this.#matrix)?.lift(this.#lines.rows, this.#lines.columns);
  }
}
