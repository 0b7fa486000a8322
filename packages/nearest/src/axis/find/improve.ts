/** The local search: a start, then rounds of annealing that grow longer until they stop paying. */
import { Random } from "@ballotline/election";
import type { Piece } from "../piece.js";
import type { Steps } from "../schedule.js";
import { Insertions } from "./insertions.js";
import { Segments } from "./segments.js";
import { startingOrders } from "./start.js";

/** Each round is this much longer than the last. */
const GROWTH = 1.25;

/** A first good order. */
export function* begin(piece: Piece): Steps {
  const { classes, measure } = piece;
  yield* startingOrders(classes, piece.offer);
  const search = new Insertions(classes, measure === "flips" ? "holes" : measure, piece.order);
  yield* handingIn(piece, search.order, search.descend());
}

/** Gives the pieces rounds in turn. A piece is left once `patience` rounds in a row have found nothing. */
export function* improve(pieces: Piece[], patience: number): Steps {
  const random = new Random(1);
  let running = pieces.map((piece) => ({ piece, idle: 0 }));
  for (let round = 0; running.length > 0; round++) {
    for (const entry of running) {
      const { piece } = entry;
      const { cost } = piece;
      if (!piece.isSettled) yield* (piece.measure === "flips" ? segmentRound : insertionRound)(piece, round, random);
      entry.idle = piece.cost < cost ? 0 : entry.idle + 1;
    }
    running = running.filter(({ piece, idle }) => !piece.isSettled && idle < patience);
  }
}

/** Even rounds melt the order, on the pairs where those are fewer. Odd rounds only loosen it. */
function* insertionRound(piece: Piece, round: number, random: Random): Steps {
  const { classes, measure } = piece;
  const sweeps = Math.ceil(10 * GROWTH ** round);
  const cold = 0.3 / Math.min(classes.sizes.length, 400) ** 1.5;
  const pairs = yield* piece.pairs(classes);
  const hot = round % 2 === 0 ? 0.5 : 0.05 * 0.1 ** random.float();
  let start: ArrayLike<number> = piece.order;
  if (pairs.floats.length > 0 && (measure === "triples" || round % 2 === 0)) {
    const guide = new Insertions(pairs, "triples", start);
    yield* handingIn(piece, guide.order, guide.anneal(hot, cold, sweeps * 4, random));
    start = guide.order;
    if (measure === "triples" && pairs.scale.largest === classes.sizes.length) return;
  }
  const search = new Insertions(classes, measure, start);
  yield* handingIn(piece, search.order, search.anneal(round % 2 === 0 ? 0.01 : hot, cold, sweeps, random));
}

function* segmentRound(piece: Piece, round: number, random: Random): Steps {
  const { classes } = piece;
  const pairs = yield* piece.pairs(classes);
  if (pairs.floats.length === 0) return;
  const moves = (4 * pairs.floats.length + 1000) * GROWTH ** round;
  let start: ArrayLike<number> = piece.order;
  if (round % 2 === 0) {
    const guide = new Segments(pairs, start, random);
    yield* handingIn(piece, guide.best, guide.anneal(0.3, 0.005, 20 * moves));
    start = guide.best;
  }
  const search = new Segments(pairs, start, random);
  yield* handingIn(piece, search.best, search.anneal(0.02, 0.002, moves, classes));
}

/** Offers the order that a search works on when it ends, or is stopped. */
function* handingIn(piece: Piece, order: Int32Array, steps: Steps): Steps {
  try {
    yield* steps;
  } finally {
    piece.offer(order);
  }
}
