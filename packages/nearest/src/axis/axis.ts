/**
 * The order of the candidates that fits all ballots best. Components cost each other nothing once they lie side by side,
 * so each is a piece of its own.
 */
import type { Axis, Measure } from "@ballotline/certificates";
import { Clock, type Election, Fraction, formatExact, positionsIn, range, requireElection } from "@ballotline/election";
import { averageCost } from "./average.js";
import { type AxisOptions, checkAxisOptions, DEFAULT_AXIS_SECONDS } from "./options.js";
import { Piece } from "./piece.js";
import { Profile } from "./profile.js";
import { Schedule } from "./schedule.js";
import { SEARCHING, settle } from "./settle.js";

/**
 * The order of least cost. If that cannot be settled, or the time limit or the signal comes first, it is the best order
 * found, with a proved lower bound. The time limit leaves room for `verify`.
 */
export async function axis(election: Election, options: AxisOptions = {}): Promise<Axis> {
  requireElection("axis", election);
  const { measure, order: given } = checkAxisOptions(election, options);
  const clock = new Clock({ ...options, timeLimit: options.timeLimit ?? DEFAULT_AXIS_SECONDS });
  const { denominator } = election.integerWeights;
  const exact = (units: bigint): string => formatExact(new Fraction(units, denominator));
  let pieces: Piece[] | undefined;
  const schedule = new Schedule(clock, () => {
    return pieces ? { best: exact(totalCost(pieces)), bound: exact(totalBound(pieces)) } : {};
  });

  const whole = Profile.of(election);
  const prepared = await schedule.finish(SEARCHING, prepare(whole, measure, given));
  const { loose, average, givenCost } = prepared;
  pieces = prepared.pieces;
  await settle(pieces, measure, schedule);

  const found = [...pieces.flatMap(candidatesOf), ...loose];
  const isGivenBest = givenCost !== undefined && givenCost <= totalCost(pieces);
  const cost = isGivenBest ? givenCost : totalCost(pieces);
  const bound = totalBound(pieces);
  return {
    measure,
    status: cost === bound ? "optimal" : "bounded",
    candidateOrder: given && isGivenBest ? [...given] : found,
    cost: exact(cost),
    lowerBound: exact(bound),
    exhaustive: cost === bound || pieces.every((piece) => piece.isSettled),
    average: { cost: formatExact(average.cost.div(denominator)), estimated: average.estimated },
    ...(given && { given: { candidateOrder: given, cost: exact(givenCost as bigint) } }),
    proof: { parts: pieces.flatMap((piece) => piece.bound.parts) },
  };
}

/** The work that every answer needs. Loose candidates lie in components of one or two, which cost nothing. */
function* prepare(whole: Profile, measure: Measure, given: number[] | undefined) {
  const average = yield* averageCost(whole, measure);
  const givenCost = given && whole.cost(measure, given);
  const givenPlace = given && positionsIn(given);
  yield;
  const components = whole.components();
  const pieces: Piece[] = [];
  yield;
  whole.matrix.transpose();
  yield;
  for (const profile of whole.restrictedTo(components.filter((component) => component.length > 2))) {
    yield;
    const piece = yield* Piece.of(profile, measure);
    const { candidates } = piece.classes;
    if (givenPlace) {
      piece.offer(range(candidates.length).sort((a, b) => givenPlace[candidates[a]] - givenPlace[candidates[b]]));
    }
    pieces.push(piece);
  }
  const loose = components.filter((component) => component.length <= 2).flat();
  return { pieces, loose, average, givenCost };
}

/** An order and its reverse are alike: this is the one that begins with the lower index. */
function candidatesOf(piece: Piece): number[] {
  const order = piece.columnOrder.map((c) => piece.profile.candidates[c]);
  return order[0] < order[order.length - 1] ? order : order.reverse();
}

function totalCost(pieces: Piece[]): bigint {
  return pieces.reduce((sum, piece) => sum + piece.cost, 0n);
}

function totalBound(pieces: Piece[]): bigint {
  return pieces.reduce((sum, piece) => sum + piece.bound.value, 0n);
}
