/**
 * A guess at the few lines that keep a stuck line from every gap: for each gap a rival, and the lines that bound the
 * two. Each round then adds everyone's outermost neighbours, which are what crosses their zeros.
 */
import type { ApprovalMatrix } from "@ballotline/election";
import { Outside } from "../outside.js";
import type { Gaps } from "./gaps.js";
import type { Ranked } from "./ranks.js";

const MOST_GAPS = 32;
const ROUNDS = 4;

function firstSuspects({ left, right }: Ranked, { rowCount, first, after, before }: Gaps, stuck: number): Set<number> {
  const lines = new Set([stuck]);
  const otherSide = (line: number): number[] => (line < rowCount ? [rowCount, left.length] : [0, rowCount]);
  const addWithBounds = (line: number, gap: number): void => {
    const [from, to] = otherSide(line);
    lines.add(line);
    if (after[gap] > 0) lines.add(from + right.subarray(from, to).indexOf(after[gap]));
    if (before[gap] <= left.length) lines.add(from + left.subarray(from, to).indexOf(before[gap]));
  };
  const [from, to] = otherSide(stuck);
  for (let gap = first[stuck]; gap < Math.min(first[stuck + 1], first[stuck] + MOST_GAPS); gap++) {
    addWithBounds(stuck, gap);
    for (let line = from; line < to; line++) {
      const only = first[line];
      if (first[line + 1] > only + 1 || before[only] > after[gap] || before[gap] > after[only]) continue;
      addWithBounds(line, only);
      break;
    }
  }
  return lines;
}

/** Ever larger submatrices, of which one is likely to be outside VCI. */
export function* suspects(matrix: ApprovalMatrix, ranked: Ranked, gaps: Gaps, stuck: number): Generator<Outside> {
  const n = matrix.rowCount;
  const { left, right, lineOf } = ranked;
  const vertexOf = new Int32Array(left.length);
  for (let vertex = 0; vertex < lineOf.length; vertex++) vertexOf[lineOf[vertex]] = vertex;
  const lines = firstSuspects(ranked, gaps, stuck);
  for (let round = 0, done = 0; round < ROUNDS && done < lines.size; round++) {
    const latest = [...lines].slice(done);
    done = lines.size;
    for (const line of latest) {
      const vertex = vertexOf[line];
      const neighbours =
        vertex < n
          ? matrix.row(vertex).map((c) => lineOf[n + c])
          : matrix
              .transpose()
              .row(vertex - n)
              .map((r) => lineOf[r]);
      lines.add(neighbours.reduce((a, b) => (right[a] < right[b] ? a : b)));
      lines.add(neighbours.reduce((a, b) => (left[a] > left[b] ? a : b)));
    }
    const vertices = Array.from(lines, (line) => vertexOf[line]);
    yield new Outside(
      vertices.filter((vertex) => vertex < n),
      vertices.filter((vertex) => vertex >= n).map((vertex) => vertex - n),
    );
  }
}
