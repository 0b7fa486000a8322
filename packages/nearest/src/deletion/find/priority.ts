/** Which items to try first. Noise has no close neighbours, so an item counts for more the more it resembles others. */
import { type ApprovalMatrix, range } from "@ballotline/election";
import type { Items } from "../items.js";

/** The comparisons may read this many cells in all. */
const MOST_READS = 20_000_000;
const NEIGHBOURS = 3;

/** Each row's mean Jaccard similarity to its nearest rows, among a sample of those that share its rarest column. */
function typicality(matrix: ApprovalMatrix): Float64Array {
  const { rowCount, offsets, columns } = matrix;
  const supporters = matrix.transpose();
  const sample = Math.max(2, Math.floor(MOST_READS / (columns.length + 1)));
  const markedBy = new Int32Array(matrix.columnCount).fill(-1);
  const nearest = new Float64Array(NEIGHBOURS);
  return new Float64Array(rowCount).map((_, row) => {
    if (matrix.rowSize(row) <= 1) return 1;
    let rarest = columns[offsets[row]];
    for (let i = offsets[row]; i < offsets[row + 1]; i++) {
      markedBy[columns[i]] = row;
      if (supporters.rowSize(columns[i]) < supporters.rowSize(rarest)) rarest = columns[i];
    }
    const others = supporters.row(rarest);
    nearest.fill(0);
    for (let j = 0; j < Math.min(sample, others.length); j++) {
      const other = others[(row + j) % others.length];
      if (other === row) continue;
      let shared = 0;
      for (let i = offsets[other], end = offsets[other + 1]; i < end; i++) shared += +(markedBy[columns[i]] === row);
      const similarity = shared / (matrix.rowSize(row) + matrix.rowSize(other) - shared);
      if (similarity > nearest[0]) nearest.fill(similarity, 0, 1).sort();
    }
    return 0.05 + (0.95 * nearest.reduce((sum, value) => sum + value)) / NEIGHBOURS;
  });
}

export interface Priorities {
  /** An item's weight, marked down steeply if it is unusual. */
  merit: Float64Array;
  /** The items by falling merit, and by falling weight. */
  byMerit: Int32Array;
  byWeight: Int32Array;
}

export function prioritiesOf({ matrix, weights, count }: Items): Priorities {
  const merit = typicality(matrix).map((typical, item) => weights[item] * typical ** 4);
  const byMerit = range(count).sort((a, b) => merit[b] - merit[a] || a - b);
  return {
    merit,
    byMerit,
    byWeight: byMerit.toSorted((a, b) => weights[b] - weights[a] || merit[b] - merit[a] || a - b),
  };
}
