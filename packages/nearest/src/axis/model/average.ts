/** The mean cost of all orders, against which a fit compares across elections. */
import { flipsAverageIsExact, type HoleMeasure, type Measure } from "@ballotline/certificates";
import { Fraction, lcm, Random, type Task } from "@ballotline/election";
import type { AxisProfile } from "./profile.js";

/** An estimate scores random orders until it has read about this many cells. */
const SAMPLED_CELLS = 2_000_000;

export function* averageCost(profile: AxisProfile, measure: Measure): Task<{ cost: Fraction; estimated: boolean }> {
  const { matrix, weights } = profile;
  const m = matrix.columnCount;
  const weightOf = new Array<bigint>(m + 1).fill(0n);
  for (let v = 0; v < matrix.rowCount; v++) weightOf[matrix.rowSize(v)] += weights[v];
  const sizes = [...weightOf.keys()].filter((k) => k > 1 && k < m && weightOf[k] > 0n);
  const largest = sizes.at(-1) ?? 0;
  if (measure === "flips" && !flipsAverageIsExact(m, largest))
    return { cost: yield* estimate(profile), estimated: true };

  const flips = measure === "flips" ? yield* meanFlips(m, largest) : [];
  const means = sizes.map((k) => (measure === "flips" ? flips[k] : closedForm(measure, BigInt(m), BigInt(k))));
  const denominator = means.reduce((common, { d }) => lcm(common, d), 1n);
  const total = means.reduce((sum, { n, d }, i) => sum + weightOf[sizes[i]] * n * (denominator / d), 0n);
  return { cost: new Fraction(total, denominator), estimated: false };
}

/** For a ballot that approves k of m candidates. */
function closedForm(measure: HoleMeasure, m: bigint, k: bigint): Fraction {
  if (measure === "triples") return new Fraction((m - k) * k * (k - 1n), 6n);
  return new Fraction((m - k) * (measure === "holes" ? k - 1n : (k * k) / 4n), k + 1n);
}

/** By the number of approvals. A ballot of k costs the number of goals from 1 to k that no interval's savings reach. */
function* meanFlips(m: number, largest: number): Task<Fraction[]> {
  const misses = new Array<bigint>(largest + 1).fill(0n);
  for (let goal = 2; goal <= largest; goal++) {
    // The rows so far that miss the goal: by their approvals, and then by the savings of an interval at their end.
    const rows = misses.map(() => new Array<bigint>(goal).fill(0n));
    rows[0][0] = 1n;
    for (let cell = 0; cell < m; cell++) {
      for (let k = Math.min(largest, cell + 1); k > 0; k--) {
        const unapproved = rows[k].slice(1).concat(0n);
        unapproved[0] += rows[k][0];
        rows[k] = unapproved.map((count, saved) => (saved > 0 ? count + rows[k - 1][saved - 1] : count));
      }
      if (cell % 64 === 0) yield;
    }
    for (let k = goal; k <= largest; k++) misses[k] += rows[k].reduce((sum, count) => sum + count);
  }
  let ballots = 1n;
  return misses.map((count, k) => {
    if (k > 0) ballots = (ballots * BigInt(m - k + 1)) / BigInt(k);
    return new Fraction(count, ballots);
  });
}

function* estimate(profile: AxisProfile): Task<Fraction> {
  const { rowCount, columnCount, columns } = profile.matrix;
  const samples = Math.min(1000, Math.ceil(SAMPLED_CELLS / (columns.length + rowCount + columnCount)));
  const random = new Random(1);
  let total = 0n;
  for (let sample = 0; sample < samples; sample++) {
    total += profile.cost("flips", random.permutation(columnCount));
    yield;
  }
  return new Fraction(total, BigInt(samples));
}
