/**
 * VCI, given LC. True intervals merge LC's two scales into one line. A span that then runs forwards is an interval
 * already. One that runs backwards lies within all that it meets, and can be a point if one of its gaps is open.
 * So the matrix is VCI if every line can have a gap, with no two of them rivals.
 *
 * Conversely, take true intervals that give the crossed zeros the same sides as the spans do. Each line lies in a gap,
 * and two rivals would put a voter both left and right of a candidate. Any LC spans will do: two differ on crossed
 * zeros only by reflecting modules, which intervals can follow.
 */
import type { ApprovalMatrix, Clock } from "@ballotline/election";
import { decideLc } from "../lc/decide.js";
import { Outside } from "../outside.js";
import { type Ends, emptyEnds, pickEnds, type Spans } from "../spans.js";
import { chooseGaps } from "./choice.js";
import { demands, findGaps, type Gaps } from "./gaps.js";
import { type Ranked, rankEnds } from "./ranks.js";
import { suspects } from "./suspects.js";

/** Up to this many lines, a no blames them all. */
const FEW_LINES = 28;

/** Each distinct line's interval, with the rows' left ends as late as their gaps allow. */
function intervalsIn(ranked: Ranked, gaps: Gaps, chosen: Int32Array): Ends {
  const { rowCount } = ranked;
  const size = chosen.length;
  // Each rank's place on the line: x for the scale of the rows' left ends, and y for that of their right ends.
  const demand = demands(gaps, chosen, 0, rowCount);
  const x = new Int32Array(size + 1);
  const y = new Int32Array(size + 1);
  for (let rank = 1, passed = 0; rank <= size; rank++) {
    while (passed < size && demand[passed + 1] < rank) passed++;
    x[rank] = rank + passed;
    y[rank] = rank + demand[rank];
  }
  const intervals = emptyEnds(size);
  for (let line = 0; line < size; line++) {
    const isRow = line < rowCount;
    const left = (isRow ? x : y)[ranked.left[line]];
    const right = (isRow ? y : x)[ranked.right[line]];
    const gapStart = (isRow ? x : y)[gaps.after[chosen[line]]];
    // Between two places there is a point for rows, and another for columns.
    const point = 3 * Math.max(right, gapStart) + (isRow ? 1 : 2);
    intervals.left[line] = left < right ? 3 * left : point;
    intervals.right[line] = left < right ? 3 * right : point;
  }
  return intervals;
}

export function decideVci(
  matrix: ApprovalMatrix,
  clock: Clock,
  lc: Spans | Outside = decideLc(matrix, clock),
): Spans | Outside {
  if (lc instanceof Outside || (runForwards(lc.rows) && runForwards(lc.columns))) return lc;
  const n = matrix.rowCount;
  const ranked = rankEnds(matrix, lc);
  const gaps = findGaps(ranked, clock);
  const chosen = chooseGaps(gaps, clock);
  if (typeof chosen === "number") {
    for (const lines of ranked.left.length > FEW_LINES ? suspects(matrix, ranked, gaps, chosen) : []) {
      if (2 * (lines.rows.length + lines.columns.length) > ranked.left.length) break;
      const answer = decideVci(lines.of(matrix), clock);
      if (answer instanceof Outside) return answer.lift(lines.rows, lines.columns);
    }
    const stuck = ranked.lineOf.indexOf(chosen);
    return Outside.around(matrix, stuck < n ? stuck : matrix.transpose().row(stuck - n)[0]);
  }
  const intervals = intervalsIn(ranked, gaps, chosen);
  return {
    rows: pickEnds(intervals, ranked.lineOf.subarray(0, n)),
    columns: pickEnds(intervals, ranked.lineOf.subarray(n)),
  };
}

function runForwards({ left, right }: Ends): boolean {
  return left.every((start, line) => start <= right[line]);
}
