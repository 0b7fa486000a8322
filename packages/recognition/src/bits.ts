import { type ApprovalMatrix, grouped, LimitReached } from "@ballotline/election";

/** Writing a proof takes up to 25 bytes for each cell that it reasons about. */
const MOST_CELLS = 40_000_000;

export function checkCells(cells: number): void {
  if (cells > MOST_CELLS)
    throw new LimitReached(`memory: the proof of an obstruction handles ${grouped(MOST_CELLS)} of its cells`);
}

/** A dense 0/1 matrix, 32 cells to a word. Row r is `words[r * width]` up to `words[(r + 1) * width]`. */
export class BitMatrix {
  readonly width: number;
  readonly words: Int32Array;

  constructor(rowCount: number, columnCount: number) {
    this.width = (columnCount + 31) >>> 5;
    this.words = new Int32Array(rowCount * this.width);
  }

  static from({ rowCount, columnCount, offsets, columns }: ApprovalMatrix): BitMatrix {
    const bits = new BitMatrix(rowCount, columnCount);
    for (let r = 0; r < rowCount; r++) for (let i = offsets[r]; i < offsets[r + 1]; i++) bits.set(r, columns[i]);
    return bits;
  }

  has(r: number, c: number): boolean {
    return (this.words[r * this.width + (c >>> 5)] & (1 << c)) !== 0;
  }

  set(r: number, c: number): void {
    this.words[r * this.width + (c >>> 5)] |= 1 << c;
  }

  clear(r: number, c: number): void {
    this.words[r * this.width + (c >>> 5)] &= ~(1 << c);
  }

  /** Makes row r the intersection of some rows of an equally wide matrix. With no rows, every bit is set. */
  intersect(r: number, source: BitMatrix, rows: Int32Array): void {
    const { width, words } = this;
    const start = r * width;
    words.fill(-1, start, start + width);
    for (let i = 0; i < rows.length; i++) {
      for (let w = 0, from = rows[i] * width; w < width; w++) words[start + w] &= source.words[from + w];
    }
  }
}

/** The column of the lowest set bit in a row's w-th word. */
export function lowestBit(w: number, word: number): number {
  return 32 * w + 31 - Math.clz32(word & -word);
}
