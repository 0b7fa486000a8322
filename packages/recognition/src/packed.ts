/**
 * A matrix's rows as bit sets without their empty words. A sparse row costs a word for each 1 at most, and a dense
 * one a word for 32 cells, so one intersection serves both.
 */
import type { ApprovalMatrix } from "@ballotline/election";
import { lowestBit } from "./bits.js";

export class PackedRows {
  /** Row r's entries are those from `starts[r]` up to `starts[r + 1]`: a word, and its place in the full row. */
  readonly #starts: Int32Array;
  readonly #places: Int32Array;
  readonly #words: Int32Array;
  /** The entries of the intersection so far. */
  readonly #livePlaces: Int32Array;
  readonly #liveWords: Int32Array;

  constructor({ rowCount, columnCount, offsets, columns }: ApprovalMatrix) {
    const width = (columnCount + 31) >>> 5;
    const capacity = Math.min(columns.length, rowCount * width);
    const starts = new Int32Array(rowCount + 1);
    const places = new Int32Array(capacity);
    const words = new Int32Array(capacity);
    for (let r = 0, size = 0; r < rowCount; r++) {
      for (let i = offsets[r], end = offsets[r + 1], place = -1; i < end; i++) {
        if (columns[i] >> 5 !== place) {
          place = columns[i] >> 5;
          places[size++] = place;
        }
        words[size - 1] |= 1 << columns[i];
      }
      starts[r + 1] = size;
    }
    this.#starts = starts;
    this.#places = places;
    this.#words = words;
    this.#livePlaces = new Int32Array(width);
    this.#liveWords = new Int32Array(width);
  }

  /** Writes the columns common to `rows[from…to)`, one row at least, into `found`. Returns how many there are. */
  intersect(rows: Int32Array, from: number, to: number, found: Int32Array): number {
    const starts = this.#starts;
    const livePlaces = this.#livePlaces;
    const liveWords = this.#liveWords;
    let shortest = rows[from];
    for (let i = from + 1; i < to; i++) {
      if (starts[rows[i] + 1] - starts[rows[i]] < starts[shortest + 1] - starts[shortest]) shortest = rows[i];
    }
    let live = starts[shortest + 1] - starts[shortest];
    for (let j = 0; j < live; j++) {
      livePlaces[j] = this.#places[starts[shortest] + j];
      liveWords[j] = this.#words[starts[shortest] + j];
    }
    for (let i = from; i < to; i++) live = this.#narrow(live, starts[rows[i]], starts[rows[i] + 1]);
    let count = 0;
    for (let j = 0; j < live; j++) {
      for (let word = liveWords[j]; word !== 0; word &= word - 1) found[count++] = lowestBit(livePlaces[j], word);
    }
    return count;
  }

  /** Intersects the live entries with those from `start` up to `end`, and returns how many stay. */
  #narrow(live: number, start: number, end: number): number {
    const places = this.#places;
    const livePlaces = this.#livePlaces;
    const liveWords = this.#liveWords;
    let kept = 0;
    for (let j = 0, low = start; j < live && low < end; j++) {
      const place = livePlaces[j];
      if (place < places[low]) continue;
      // The place can be no further on than in a row without empty words, and is mostly just there.
      let high = Math.min(end - 1, low + place - places[low]);
      if (places[high] <= place) low = high;
      while (low < high) {
        const middle = (low + high + 1) >>> 1;
        if (places[middle] <= place) low = middle;
        else high = middle - 1;
      }
      const word = places[low] === place ? liveWords[j] & this.#words[low] : 0;
      low++;
      if (word === 0) continue;
      livePlaces[kept] = place;
      liveWords[kept++] = word;
    }
    return kept;
  }
}

/** The array if it has the given length, or else a longer copy. */
export function withRoom(values: Int32Array, length: number): Int32Array {
  if (length <= values.length) return values;
  const longer = new Int32Array(Math.max(length, 2 * values.length));
  longer.set(values);
  return longer;
}
