/** The order of the candidates that fits all ballots best. */
import { type Axis, MEASURES, type Measure } from "@ballotline/certificates";
import {
  type CandidateRef,
  Clock,
  type Election,
  Fraction,
  formatExact,
  InputError,
  positionsIn,
  quote,
  Random,
  type RunOptions,
  range,
  requireElection,
} from "@ballotline/election";

export interface AxisOptions extends RunOptions {
  /** Defaults to "triples". */
  measure?: Measure;
  /** An axis of one's own, to score beside the best: every candidate once, by index, id or name. */
  order?: readonly CandidateRef[];
  /** In seconds. Defaults to 10. */
  timeLimit?: number;
}

export const DEFAULT_AXIS_SECONDS = 10;

/** Refuses bad options before any work is done. Returns the measure, and the given order as indices. */
export function checkAxisOptions(election: Election, options: AxisOptions): { measure: Measure; order?: number[] } {
  const { measure = "triples", order } = options;
  if (!MEASURES.includes(measure))
    throw new InputError(`axis: the measure must be one of ${MEASURES.join(", ")}, not ${quote(measure)}`);
  if (order === undefined) return { measure };
  if (!Array.isArray(order)) throw new InputError(`axis: the order must be a list of candidates, not ${quote(order)}`);
  const listed = new Set<number>();
  for (const candidate of order) {
    const c = election.candidateIndex(candidate);
    if (listed.has(c)) throw new InputError(`axis: the order lists ${quote(election.candidates[c].name)} twice`);
    listed.add(c);
  }
  const missing = election.candidates.find((_, c) => !listed.has(c));
  if (missing) throw new InputError(`axis: the order must list every candidate, but lacks ${quote(missing.name)}`);
  return { measure, order: [...listed] };
}

export async function axis(election: Election, options: AxisOptions = {}): Promise<Axis> {
  requireElection("axis", election);
  const { measure, order: given } = checkAxisOptions(election, options);
  const clock = new Clock({ ...options, timeLimit: options.timeLimit ?? DEFAULT_AXIS_SECONDS });
  const m = election.candidateCount;
  let order = given ?? Array.from(range(m));
  let cost = costOf(election, measure, order);
  for (let move = 0; move < m * m && !clock.expired; move++) {
    const trial = [...order];
    trial.splice(move % m, 0, ...trial.splice(Math.floor(move / m), 1));
    const trialCost = costOf(election, measure, trial);
    if (trialCost.lt(cost)) [order, cost] = [trial, trialCost];
    if (clock.pauseDue) await clock.pause();
  }
  const random = new Random(1);
  let sum = new Fraction(0);
  for (let i = 0; i < 10; i++) sum = sum.add(costOf(election, measure, random.permutation(m)));
  return {
    measure,
    status: cost.equals(0) ? "optimal" : "bounded",
    candidateOrder: order,
    cost: formatExact(cost),
    lowerBound: "0",
    exhaustive: cost.equals(0),
    average: { cost: formatExact(sum.div(10)), estimated: true },
    ...(given && { given: { candidateOrder: given, cost: formatExact(costOf(election, measure, given)) } }),
    proof: { parts: [] },
  };
}

function costOf(election: Election, measure: Measure, order: ArrayLike<number>): Fraction {
  const position = positionsIn(order);
  const { numerators, denominator } = election.integerWeights;
  let total = 0n;
  for (let voter = 0; voter < election.voterCount; voter++) {
    const places = election.matrix
      .row(voter)
      .map((c) => position[c])
      .sort();
    const k = places.length;
    const costs = { triples: 0, holes: 0, swaps: 0, flips: Math.max(0, k - 1) };
    for (let l = 1, run = 1; l < k; l++) {
      const holes = places[l] - places[l - 1] - 1;
      run = Math.max(run - holes, 0) + 1;
      costs.triples += holes * l * (k - l);
      costs.holes += holes;
      costs.swaps += holes * Math.min(l, k - l);
      costs.flips = Math.min(costs.flips, k - run);
    }
    total += BigInt(costs[measure]) * numerators[election.weights.index[voter]];
  }
  return new Fraction(total, denominator);
}
