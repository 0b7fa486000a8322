/** The searches are generators that take turns on one thread, by the work that they have counted. */

/** Counts the work done so far, in steps of about ten nanoseconds. */
export interface Account {
  readonly work: number;
  spend(work: number): void;
}

/** One of the searches that take turns. It yields often, and may be left at any yield. */
export type Strategy<Result = void> = Generator<undefined, Result>;

/** A strategy, and its share of the work beside the others'. */
export interface Player {
  strategy: Strategy;
  share: number;
  /** After this much work of its own, its share falls to a fraction. */
  patience?: number;
  /** Where its own work is counted, if not all that is done in its turns. */
  account?: Account;
}

/** A turn's work: about a millisecond. */
const TURN_WORK = 100_000;
const LATE_SHARE = 0.2;

/** Gives each turn to the player that is furthest behind its share, until all have finished or `isOver`. */
export function* inTurns(whole: Account, players: Player[], isOver: () => boolean = () => false): Strategy {
  const running = players.map((player) => ({ player, work: 0, debt: 0 }));
  while (running.length > 0 && !isOver()) {
    const next = running.reduce((a, b) => (b.debt < a.debt ? b : a));
    const { strategy, share, patience = Infinity, account = whole } = next.player;
    const start = whole.work;
    const ownStart = account.work;
    while (whole.work < start + TURN_WORK && !isOver()) {
      if (!strategy.next().done) continue;
      running.splice(running.indexOf(next), 1);
      break;
    }
    const work = account.work - ownStart;
    next.debt += work / (next.work > patience ? LATE_SHARE * share : share);
    next.work += work;
    yield;
  }
}

/** Runs a strategy until it has finished, or has done the given work of its own. */
export function* forWork(account: Account, work: number, strategy: Strategy): Strategy {
  for (let left = work; left > 0; ) {
    const start = account.work;
    if (strategy.next().done) return;
    left -= account.work - start;
    yield;
  }
}
