/** Refutations of CI, VI and BP: rings, asteroidal triples and Tucker's five families. */
import { type ApprovalMatrix, range } from "@ballotline/election";
import type { Submatrix } from "./submatrix.js";
import type { TuckerFamily } from "./types.js";

// biome-ignore format: a matrix on one line
const M_IV = [[0, 1], [2, 3], [4, 5], [1, 3, 5]];
// biome-ignore format: a matrix on one line
const M_V = [[0, 1], [2, 3], [0, 1, 2, 3], [1, 3, 4]];

/** The columns of row i in a family's matrix with r rows, or `undefined` if it has no such matrix. */
function tuckerRow(family: TuckerFamily, r: number, i: number): number[] | undefined {
  const span = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, j) => from + j);
  switch (family) {
    case "M_I":
      return [i, (i + 1) % r];
    case "M_II":
      if (r < 4) return undefined;
      if (i < r - 2) return [i, i + 1];
      if (i === r - 2) return [...span(0, r - 3), r - 1];
      return span(1, r - 1);
    case "M_III":
      if (i < r - 1) return [i, i + 1];
      return [...span(1, r - 2), r];
    case "M_IV":
      return r === 4 ? M_IV[i] : undefined;
    case "M_V":
      return r === 4 ? M_V[i] : undefined;
  }
}

/** Requires `sets` (the ballots for CI, the supporter sets for VI) to be exactly a family's matrix. */
export function checkFamily(cells: Submatrix, sets: ApprovalMatrix, family: TuckerFamily): void {
  const matches = range(sets.rowCount).every((i) => {
    const expected = tuckerRow(family, sets.rowCount, i);
    return expected?.length === sets.rowSize(i) && expected.every((c) => sets.has(i, c));
  });
  const noEmptyColumn = !sets.columnSizes().includes(0);
  cells.require(sets.rowCount >= 3 && matches && noEmptyColumn, `the submatrix is not Tucker's ${family}`);
}

/**
 * Path i leads from the i-th vertex of a triple to the next, and avoids the third and its neighbours.
 * Vertices are the voters, then the candidates. CI needs a triple of candidates, VI one of voters.
 */
export function checkAsteroidalTriple(cells: Submatrix, paths: number[][], side?: "voters" | "candidates"): void {
  const voterCount = cells.ballots.rowCount;
  const sideOf = (vertex: number): string => (vertex < voterCount ? "voters" : "candidates");
  const adjacent = (a: number, b: number): boolean => {
    if (sideOf(a) === sideOf(b)) return false;
    const voter = Math.min(a, b);
    const candidate = Math.max(a, b) - voterCount;
    return cells.has(voter, candidate);
  };
  paths.forEach((path, i) => {
    const next = paths[(i + 1) % 3][0];
    const third = paths[(i + 2) % 3][0];
    cells.require(side === undefined || sideOf(path[0]) === side, `the triple must be of ${side}`);
    cells.require(path.at(-1) === next, `path ${i} does not end where the next starts`);
    path.forEach((vertex, j) => {
      cells.require(j === 0 || adjacent(path[j - 1], vertex), `step ${j} of path ${i} is no approval`);
      cells.require(vertex !== third && !adjacent(vertex, third), `path ${i} touches the third vertex`);
    });
  });
}
