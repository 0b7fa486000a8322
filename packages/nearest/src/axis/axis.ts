/**
 * The order of the candidates that fits all ballots best. Components cost each other nothing once they lie side by side,
 * so each is a piece of its own. A piece is settled by an interval order, a table or an exhaustive search if it can be,
 * and otherwise gets a local search and a lower bound.
 */
import type { Axis, Measure } from "@ballotline/certificates";
import { Clock, type Election, Fraction, formatExact, positionsIn, range, requireElection } from "@ballotline/election";
import { averageCost } from "./average.js";
import { Prover } from "./bound/prover.js";
import { exhaustFlips, MOST_EXHAUSTED } from "./find/exhaust.js";
import { begin, improve } from "./find/improve.js";
import { type AxisOptions, checkAxisOptions, DEFAULT_AXIS_SECONDS } from "./options.js";
import { Piece } from "./piece.js";
import { Profile } from "./profile.js";
import { Schedule, type Steps } from "./schedule.js";

const SEARCHING = "looking for the best axis";
const PROVING = "bounding the cost of every axis";

/** A table of so few steps is quicker than a first search. */
const SMALL_TABLE = 4_000_000;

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
  await settle(pieces, schedule);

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
  for (const profile of whole.restrictedTo(components.filter((component) => component.length > 2))) {
    yield;
    const piece = new Piece(profile, measure);
    const { candidates } = piece.classes;
    if (givenPlace) {
      piece.offer(range(candidates.length).sort((a, b) => givenPlace[candidates[a]] - givenPlace[candidates[b]]));
    }
    pieces.push(piece);
  }
  const loose = components.filter((component) => component.length <= 2).flat();
  return { pieces, loose, average, givenCost };
}

async function settle(all: Piece[], schedule: Schedule): Promise<void> {
  const prover = new Prover();
  const sizeOf = (piece: Piece): number => piece.classes.sizes.length;
  const pieces = [...all].sort((a, b) => sizeOf(a) - sizeOf(b));
  const open = (): Piece[] => pieces.filter((piece) => !piece.isSettled);
  const search = (work: (piece: Piece) => Steps, share: number): Promise<void> =>
    schedule.search(SEARCHING, inTurn(open(), work), share);
  const prove = async (
    work: (piece: Piece) => Steps<unknown>,
    share: number,
    chosen: Piece[] = open(),
  ): Promise<void> => {
    for (const piece of chosen) await schedule.prove(PROVING, work(piece), share);
  };

  const small = open().filter((piece) => prover.tableSteps(piece) <= SMALL_TABLE);
  await prove((piece) => prover.table(piece), 0.8, small);
  await search(begin, 0.3);
  await prove((piece) => piece.pairs(piece.profile), 0.7);
  if (pieces[0]?.measure !== "flips") {
    await prove((piece) => prover.distances(piece), 0.6);
    await prove((piece) => prover.middles(piece), 0.6);
    await prove((piece) => prover.table(piece), 0.9);
    await prove((piece) => prover.circles(piece), 0.6);
    const columns = open().reduce((sum, piece) => sum + sizeOf(piece), 0);
    await prove((piece) => prover.windows(piece, sizeOf(piece) / columns), 0.5);
  } else {
    await schedule.search(SEARCHING, improve(open(), 2), 0.2);
    await search((piece) => prover.neighbours(piece), 0.3);
    for (const piece of open().filter((few) => sizeOf(few) <= MOST_EXHAUSTED)) {
      await schedule.search(SEARCHING, exhaust(piece), sizeOf(piece) <= 14 ? 1 : 0.8);
    }
  }
  await schedule.search(SEARCHING, improve(open(), 16), 1);
}

function* inTurn(pieces: Piece[], work: (piece: Piece) => Steps): Steps {
  for (const piece of pieces) yield* work(piece);
}

function* exhaust(piece: Piece): Steps {
  yield* exhaustFlips(piece.classes, piece.order, piece.offer);
  piece.isExhausted = true;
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
