import type { Cell } from "@ballotline/certificates";
import type { ApprovalMatrix, Clock } from "@ballotline/election";
import { BitMatrix } from "../bits.js";

/**
 * An odd cycle of zeros in which each is crossed with the next: the other two corners of their 2×2 are 1s.
 * There is one exactly when the matrix is not LC (Cogis). Two-colours the zeros breadth-first.
 */
export function oddCycle(matrix: ApprovalMatrix, clock: Clock): Cell[] | undefined {
  const { rowCount: n, columnCount: m } = matrix;
  const ones = BitMatrix.from(matrix);
  const visitedPairs = new BitMatrix(n, n);
  const colour = new Int8Array(n * m);
  const parent = new Int32Array(n * m);
  const cellOf = (zero: number): Cell => [Math.floor(zero / m), zero % m];

  /** Two zeros of one colour are equally deep, so their paths climb in step. */
  const joinPaths = (a: number, b: number): Cell[] => {
    const [up, down] = [[a], [b]];
    while (up[0] !== down[0]) {
      up.unshift(parent[up[0]]);
      down.unshift(parent[down[0]]);
    }
    return [...up, ...down.slice(1).reverse()].map(cellOf);
  };

  for (let root = 0; root < n * m; root++) {
    if (colour[root] !== 0 || ones.has(...cellOf(root))) continue;
    colour[root] = 1;
    const queue = [root];
    for (const [i, zero] of queue.entries()) {
      if (i % 1024 === 1023) clock.check();
      const [v, c] = cellOf(zero);
      for (const w of matrix.transpose().row(c)) {
        if (visitedPairs.has(v, w)) continue;
        visitedPairs.set(v, w);
        for (const d of matrix.row(v)) {
          const other = w * m + d;
          if (ones.has(w, d) || colour[other] === -colour[zero]) continue;
          if (colour[other] !== 0) return joinPaths(zero, other);
          colour[other] = -colour[zero];
          parent[other] = zero;
          queue.push(other);
        }
      }
    }
  }
  return undefined;
}
