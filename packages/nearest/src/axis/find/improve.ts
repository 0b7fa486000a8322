/** The local search: a start, then rounds of annealing that grow longer until they stop paying. */
import { Random } from "@ballotline/election";
import type { Piece } from "../piece.js";
import type { Steps } from "../schedule.js";
import { chainedOrder } from "./chains.js";
import { withClustersMoved } from "./clusters.js";
import { Insertions } from "./insertions.js";
import { type Partners, partnersOf } from "./partners.js";
import { Segments } from "./segments.js";
import { startingOrders } from "./start.js";

/** Each round is this much longer than the last. */
const GROWTH = 1.1;
/** The trials start afresh after about this many rounds without a new leader. */
const RESTART = 3;

/** A first good order. */
export function* begin(piece: Piece): Steps {
  yield* startingOrders(piece.classes, piece.offer);
  yield* descend(piece, piece.order);
}

/** A second, from the pairs. */
export function* beginAgain(piece: Piece): Steps {
  const order = yield* chainedOrder(yield* piece.pairs(piece.classes));
  piece.offer(order);
  yield* descend(piece, order);
}

function* descend(piece: Piece, order: number[]): Steps {
  const search = new Insertions(piece.classes, piece.measure === "flips" ? "holes" : piece.measure, order);
  yield* handingIn(piece, search.order, search.descend());
}

/** Gives the pieces rounds in turn. A piece is left once `patience` rounds in a row have found nothing. */
export function* improve(pieces: Piece[], patience: number): Steps {
  const random = new Random(1);
  let running = pieces.map((piece) => ({
    piece,
    round: (piece.measure === "flips" ? segmentRounds : insertionRounds)(piece, random),
    idle: 0,
  }));
  for (let effort = 1; running.length > 0; effort *= GROWTH) {
    for (const entry of running) {
      const { cost } = entry.piece;
      if (!entry.piece.isSettled) yield* entry.round(effort);
      entry.idle = entry.piece.cost < cost ? 0 : entry.idle + 1;
    }
    running = running.filter(({ piece, idle }) => !piece.isSettled && idle < patience);
  }
}

/** A round makes trials on the pairs, which are quick, and then polishes on the ballots themselves. */
function insertionRounds(piece: Piece, random: Random): (effort: number) => Steps {
  const { classes, measure } = piece;
  /** The best trial, unpolished, so that later ones compare fairly. */
  let leader: { order: Int32Array; cost: bigint } | undefined;
  let idle = 0;
  return function* (effort) {
    const pairs = yield* piece.pairs(classes);
    const saving = classes.matrix.columns.length / (pairs.matrix.columns.length + classes.sizes.length);
    const trials = pairs.floats.length === 0 ? 0 : Math.min(16, 4 + saving);
    const earlier = leader;
    if (idle % RESTART === RESTART - 1) leader = undefined;
    for (let trial = 0; trial < trials; trial++) {
      const melts = trial % 4 === (leader ? 3 : 0);
      const from = leader?.order ?? piece.order;
      const guide = new Insertions(pairs, "triples", melts ? from : yield* withClustersMoved(pairs, from, random));
      const hot = melts ? 0.3 * 0.2 ** random.float() : 0.05 * 0.1 ** random.float();
      const cost = yield* handingIn(piece, guide.order, guide.anneal(hot, (melts ? 30 : 8) * effort, random));
      if (!leader || cost < leader.cost) leader = { order: guide.order, cost };
    }
    idle = leader === earlier ? idle + 1 : 0;
    if (measure === "triples" && pairs.scale.largest === classes.sizes.length) return;
    const search = new Insertions(classes, measure, leader && leader !== earlier ? leader.order : piece.order);
    yield* handingIn(piece, search.order, search.anneal(0.05 * 0.03 ** random.float(), 6 * effort, random));
  };
}

/** A round melts the order on the pairs alone, and then anneals gently on the ballots. */
function segmentRounds(piece: Piece, random: Random): (effort: number) => Steps {
  const { classes } = piece;
  let partners: Partners | undefined;
  return function* (effort) {
    partners ??= yield* partnersOf(yield* piece.pairs(classes));
    if (partners.links.length === 0) return;
    const work = (100 * partners.links.length + classes.matrix.columns.length) * effort;
    const guide = new Segments(partners, piece.order, random);
    yield* handingIn(piece, guide.best, guide.anneal(0.3, 0.01, work));
    const hot = 0.15 * 0.05 ** random.float();
    const search = new Segments(partners, random.float() < 0.5 ? guide.best : piece.order, random);
    yield* handingIn(piece, search.best, search.anneal(hot, hot / 10, 2 * work, classes));
  };
}

/** Offers the order that a search works on when it ends, or is stopped. Returns its cost. */
function* handingIn(piece: Piece, order: Int32Array, steps: Steps): Steps<bigint> {
  let cost: bigint;
  try {
    yield* steps;
  } finally {
    cost = piece.offer(order);
  }
  return cost;
}
