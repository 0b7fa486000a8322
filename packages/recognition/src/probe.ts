/**
 * Where voters far outnumber candidates, a few of them, spread evenly, are tried before anything reads them all.
 * A real election is as a rule outside every domain, and these show it, mostly by a ring.
 */
import { range } from "@ballotline/election";
import { findRing } from "./obstruction/ring.js";
import { type Decider, Outside } from "./outside.js";

const SIZES = [96, 384];
const RING_TRIES = 32;

/** For a domain with spans. */
export function afterProbe<Inside>(decide: Decider<Inside>): Decider<Inside> {
  return (matrix, clock) => {
    const { rowCount: n, columnCount: m } = matrix;
    for (const size of SIZES) {
      if (n < 32 * Math.max(size, m) || m > 2 * size) continue;
      const rows = range(size).map((i) => (i * n) / size);
      const sample = matrix.submatrix(rows);
      const answer = findRing(sample, RING_TRIES) ?? decide(sample, clock);
      if (answer instanceof Outside) return answer.lift(rows);
    }
    return decide(matrix, clock);
  };
}
