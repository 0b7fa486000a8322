/**
 * A partial labelling of the zeros with sides, L or R, and all that it forces. A cell is *out of* a side if it is a 1
 * or has the other side, and a 2×2 is *bad* if one diagonal has a side twice and the other is out of it twice.
 * The fact (s, c, d) says that some voter has s at c and is out of s at d; then nobody may have it the other way round.
 */
import type { ApprovalMatrix, Clock } from "@ballotline/election";
import { BitMatrix, lowestBit } from "../bits.js";

export const [L, R, UNLABELLED, APPROVED] = [0, 1, 2, 3];

/** Cell (v, c) is the number v · m + c. */
export class Labelling {
  readonly labels: Uint8Array;
  /** For a forced cell, the opposite corner of the 2×2 that forced it. The search keeps its own reasons below 0. */
  readonly reasons: Int32Array;
  /** The labelled cells and, complemented, the facts, oldest first. It is also the queue of what to propagate. */
  readonly trail: Int32Array;
  size = 0;
  /** A cell that was forced to a side that it cannot have, and the opposite corner. */
  clash: { cell: number; side: number; corner: number } | undefined;
  readonly rowOnes: BitMatrix;
  #propagated = 0;
  readonly #m: number;
  readonly #columnOnes: BitMatrix;
  /** For each side: its cells by row and by column, and its facts by first and by second column. */
  readonly #rows: BitMatrix[];
  readonly #columns: BitMatrix[];
  readonly #factsFrom: BitMatrix[];
  readonly #factsTo: BitMatrix[];
  /** The voter of the fact (s, c, d), at (s · m + c) · m + d. */
  readonly #witnesses: Int32Array;

  constructor(matrix: ApprovalMatrix) {
    const { rowCount: n, columnCount: m } = matrix;
    const bySide = (rows: number, columns: number): BitMatrix[] => [L, R].map(() => new BitMatrix(rows, columns));
    this.#m = m;
    this.labels = new Uint8Array(n * m).fill(UNLABELLED);
    for (let v = 0; v < n; v++) for (const c of matrix.row(v)) this.labels[v * m + c] = APPROVED;
    this.reasons = new Int32Array(n * m);
    this.trail = new Int32Array(n * m + 2 * m * m);
    this.rowOnes = BitMatrix.from(matrix);
    this.#columnOnes = BitMatrix.from(matrix.transpose());
    this.#rows = bySide(n, m);
    this.#columns = bySide(m, n);
    this.#factsFrom = bySide(m, m);
    this.#factsTo = bySide(m, m);
    this.#witnesses = new Int32Array(2 * m * m);
  }

  assign(v: number, c: number, side: number, reason: number): void {
    const cell = v * this.#m + c;
    if (this.labels[cell] !== UNLABELLED) {
      this.clash ??= { cell, side, corner: reason };
      return;
    }
    this.labels[cell] = side;
    this.reasons[cell] = reason;
    this.#rows[side].set(v, c);
    this.#columns[side].set(c, v);
    this.trail[this.size++] = cell;
  }

  /** Draws every consequence, or stops at a clash. */
  propagate(clock: Clock): void {
    const m = this.#m;
    while (this.#propagated < this.size && !this.clash) {
      if ((this.#propagated & 4095) === 4095) clock.check();
      const entry = this.trail[this.#propagated++];
      if (entry >= 0) {
        const v = (entry / m) | 0;
        this.#propagateCell(v, entry - v * m, this.labels[entry]);
      } else {
        const line = (~entry / m) | 0;
        this.#propagateFact(line < m ? L : R, line % m, ~entry - line * m, this.#witnesses[~entry]);
      }
    }
  }

  /** Takes back the trail from the given length on. */
  undo(length: number): void {
    const m = this.#m;
    while (this.size > length) {
      const entry = this.trail[--this.size];
      const [line, c] = entry >= 0 ? [(entry / m) | 0, entry % m] : [(~entry / m) | 0, ~entry % m];
      if (entry >= 0) {
        this.#rows[this.labels[entry]].clear(line, c);
        this.#columns[this.labels[entry]].clear(c, line);
        this.labels[entry] = UNLABELLED;
      } else {
        this.#factsFrom[line < m ? L : R].clear(line % m, c);
        this.#factsTo[line < m ? L : R].clear(c, line % m);
      }
    }
    this.#propagated = length;
    this.clash = undefined;
  }

  #addFact(side: number, c: number, d: number, voter: number): void {
    const fact = (side * this.#m + c) * this.#m + d;
    this.#factsFrom[side].set(c, d);
    this.#factsTo[side].set(d, c);
    this.#witnesses[fact] = voter;
    this.trail[this.size++] = ~fact;
  }

  #propagateCell(v: number, c: number, s: number): void {
    const t = 1 - s;
    const m = this.#m;
    const { width, words: ones } = this.rowOnes;
    const hasS = this.#rows[s].words;
    const hasT = this.#rows[t].words;
    const fromS = this.#factsFrom[s].words;
    const fromT = this.#factsFrom[t].words;
    const toS = this.#factsTo[s].words;
    const toT = this.#factsTo[t].words;
    for (let w = 0, row = v * width, facts = c * width; w < width; w++, row++, facts++) {
      for (let d = (ones[row] | hasT[row]) & ~fromS[facts]; d !== 0; d &= d - 1)
        this.#addFact(s, c, lowestBit(w, d), v);
      for (let d = hasT[row] & ~toT[facts]; d !== 0; d &= d - 1) this.#addFact(t, lowestBit(w, d), c, v);
      for (let forced = (toS[facts] | (fromT[facts] & ~ones[row])) & ~hasS[row]; forced !== 0; forced &= forced - 1) {
        const e = lowestBit(w, forced);
        const fact = toS[facts] & (1 << e) ? (s * m + e) * m + c : (t * m + c) * m + e;
        this.assign(v, e, s, this.#witnesses[fact] * m + c);
      }
    }
  }

  #propagateFact(s: number, c: number, d: number, witness: number): void {
    const t = 1 - s;
    const { width, words: ones } = this.#columnOnes;
    const hasS = this.#columns[s].words;
    const hasT = this.#columns[t].words;
    for (let w = 0, atC = c * width, atD = d * width; w < width; w++, atC++, atD++) {
      for (let v = hasS[atD] & ~hasS[atC]; v !== 0; v &= v - 1)
        this.assign(lowestBit(w, v), c, s, witness * this.#m + d);
      for (let v = (ones[atC] | hasT[atC]) & ~(ones[atD] | hasT[atD]); v !== 0; v &= v - 1) {
        this.assign(lowestBit(w, v), d, t, witness * this.#m + c);
      }
    }
  }
}
