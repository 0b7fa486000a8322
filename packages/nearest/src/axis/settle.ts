/**
 * The order of the work. A piece is settled by a table or an exhaustive search if it can be, and otherwise gets a lower
 * bound and a local search. Each stage may use a share of the time left, and does the same on every run if that is
 * enough.
 */
import type { Measure } from "@ballotline/certificates";
import { Prover } from "./bound/prover.js";
import { exhaustFlips, MOST_EXHAUSTED } from "./find/exhaust.js";
import { begin, beginAgain, improve } from "./find/improve.js";
import type { Piece } from "./piece.js";
import type { Schedule, Steps } from "./schedule.js";

export const SEARCHING = "looking for the best axis";
const PROVING = "bounding the cost of every axis";

/** A table of so few steps is quicker than a first search. */
const SMALL_TABLE = 4_000_000;
/** Beyond so many columns an exhaustive search may well not end, so it leaves some time to the local search. */
const SURELY_EXHAUSTED = 13;
/** The local search ends after this many rounds in a row without a better order. */
const PATIENCE = 24;

export async function settle(all: Piece[], measure: Measure, schedule: Schedule): Promise<void> {
  const prover = new Prover();
  const pieces = [...all].sort((a, b) => a.width - b.width);
  const open = (): Piece[] => pieces.filter((piece) => !piece.isSettled);
  const prove = async (chosen: Piece[], share: number, work: (piece: Piece) => Steps): Promise<void> => {
    for (const piece of chosen) {
      if (schedule.isOver) return;
      const { bound } = piece;
      await schedule.prove(PROVING, work(piece), share, () => piece.bound !== bound);
    }
  };

  await prove(open(), 1, (piece) => prover.table(piece, SMALL_TABLE));
  await schedule.search(SEARCHING, inTurn(open(), begin), 0.2);
  const paired = open();
  const pairing = inTurn(paired, (piece) => piece.pairs(piece.profile));
  await schedule.prove(PROVING, pairing, 0.9, () => paired.some((piece) => piece.hasPairs));
  await schedule.search(SEARCHING, inTurn(open(), beginAgain), 0.4);
  if (measure === "flips") {
    await schedule.search(SEARCHING, improve(open(), 1), 0.1);
    await schedule.search(
      PROVING,
      inTurn(open(), (piece) => prover.neighbours(piece)),
      0.3,
    );
    for (const piece of open().filter(({ width }) => width <= MOST_EXHAUSTED)) {
      if (schedule.isOver) return;
      await schedule.search(SEARCHING, exhaust(piece), piece.width <= SURELY_EXHAUSTED ? 1 : 0.8);
    }
  } else {
    await prove(open(), 0.6, (piece) => prover.distances(piece));
    await prove(open(), 1, (piece) => prover.table(piece));
    await prove(open(), 0.6, (piece) => prover.middles(piece));
    const width = open().reduce((sum, piece) => sum + piece.width, 0);
    await prove(open(), 0.5, (piece) => prover.windows(piece, piece.width / width));
  }
  await schedule.search(SEARCHING, improve(open(), PATIENCE), 1);
}

function* inTurn(pieces: Piece[], work: (piece: Piece) => Steps<unknown>): Steps {
  for (const piece of pieces) yield* work(piece);
}

function* exhaust(piece: Piece): Steps {
  yield* exhaustFlips(piece.classes, piece.order, piece.offer);
  piece.isExhausted = true;
}
