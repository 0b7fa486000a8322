/**
 * Candidate trees, by Tarjan and Yannakakis's maximum cardinality search in linear time. The next candidate is one
 * with the most supporters seen so far, and hangs from the candidate that brought the latest of them.
 */
import type { CandidateTree, Obstruction } from "@ballotline/certificates";
import { type ApprovalMatrix, range, twinRows } from "@ballotline/election";
import { firstRing } from "./obstruction/ring.js";
import { Outside } from "./outside.js";

function searchParents(matrix: ApprovalMatrix): Int32Array {
  const { rowCount, columnCount, offsets, columns } = matrix;
  const order = range(columnCount); // those taken, then the others by falling count
  const position = range(columnCount);
  const count = new Int32Array(columnCount);
  const firstWithCount = new Int32Array(rowCount + 1);
  const parent = new Int32Array(columnCount);
  const seen = new Uint8Array(rowCount);
  for (let taken = 1; taken <= columnCount; taken++) {
    const candidate = order[taken - 1];
    for (const voter of matrix.transpose().row(candidate)) {
      if (seen[voter]) continue;
      seen[voter] = 1;
      for (let i = offsets[voter]; i < offsets[voter + 1]; i++) {
        const c = columns[i];
        if (c === candidate) continue;
        const front = Math.max(firstWithCount[count[c]], taken);
        firstWithCount[count[c]++] = front + 1;
        position[order[front]] = position[c];
        order[position[c]] = order[front];
        order[front] = c;
        position[c] = front;
        parent[c] = candidate;
      }
    }
  }
  return parent;
}

export function decideTree(matrix: ApprovalMatrix): CandidateTree | Outside {
  const { rowCount, offsets, columns } = matrix;
  const parent = searchParents(matrix);
  const inBallot = new Int32Array(matrix.columnCount).fill(-1);
  for (let v = 0; v < rowCount; v++) {
    let pieces = 0;
    for (let i = offsets[v]; i < offsets[v + 1]; i++) inBallot[columns[i]] = v;
    for (let i = offsets[v]; i < offsets[v + 1]; i++)
      if (columns[i] === 0 || inBallot[parent[columns[i]]] !== v) pieces++;
    if (pieces > 1) return Outside.around(matrix, v);
  }
  return { edges: Array.from(parent.subarray(1), (above, i) => [above, i + 1]) };
}

/**
 * Voters who are outside the domain, but not without any one of them, either form a ring or have a common candidate
 * whenever one of them is left out.
 */
export function refuteTree(matrix: ApprovalMatrix, minimal: Outside): Obstruction {
  const supporters = minimal.of(matrix).transpose();
  const p = minimal.rows.length;
  const distinct = twinRows(supporters).first;
  const nearlyCommon = distinct.filter((c) => supporters.rowSize(c) === p - 1);
  if (nearlyCommon.length === p) {
    const missedBy = (c: number): number => range(p).findIndex((v) => !supporters.has(c, v));
    const candidates = Array.from(
      nearlyCommon.sort((c, d) => missedBy(c) - missedBy(d)),
      (c) => minimal.columns[c],
    );
    return { voters: Array.from(minimal.rows), candidates, proof: { kind: "no-common-candidate" } };
  }
  const ring = (firstRing(supporters.submatrix(distinct).transpose()) as Outside)
    .lift(undefined, distinct)
    .lift(minimal.rows, minimal.columns);
  return { voters: Array.from(ring.rows), candidates: Array.from(ring.columns), proof: { kind: "ring" } };
}
