/** The least deletion that puts an election in a domain: several searches in turns, around one best deletion. */
import { CORE_DOMAINS, type CoreDomain, type Nearest, type Orders } from "@ballotline/certificates";
import {
  Clock,
  type Election,
  Fraction,
  formatExact,
  InputError,
  LimitReached,
  quote,
  type RunOptions,
  range,
  requireElection,
} from "@ballotline/election";
import { Outside, SPAN_METHODS, type Spans } from "@ballotline/recognition";
import { Cases } from "./bound/cases.js";
import { Context, type Strategy } from "./context.js";
import { anneal } from "./find/axis/anneal.js";
import { exhaustAxes, MOST_AXIS_COLUMNS } from "./find/axis/exhaust.js";
import { annealEnds } from "./find/ends/anneal.js";
import { exchange } from "./find/exchange.js";
import { Incumbent } from "./find/incumbent.js";
import { Items, type Target } from "./items.js";

export interface NearestOptions extends RunOptions {
  domain: CoreDomain;
  delete: "voters" | "candidates";
  /** In seconds. Defaults to 10. */
  timeLimit?: number;
}

export const DEFAULT_NEAREST_SECONDS = 10;

/** The most work before the first fill: in all, and for each item. */
const OPENING_WORK = 80_000_000;
const OPENING_WORK_PER_ITEM = 15_000;
/** After a search has been exhaustive, this much more work goes into proving a bound. */
const PROOF_WORK = 100_000_000;
/** A turn's work: about a millisecond. */
const TURN_WORK = 100_000;

export function checkNearestOptions(options: Target): void {
  if (!CORE_DOMAINS.includes(options?.domain)) {
    throw new InputError(
      `nearest: the domain must be one of ${CORE_DOMAINS.join(", ")}, not ${quote(options?.domain)}`,
    );
  }
  if (options.delete !== "voters" && options.delete !== "candidates") {
    throw new InputError(`nearest: delete must be voters or candidates, not ${quote(options.delete)}`);
  }
}

/**
 * The least total voter weight, or the fewest candidates, to delete. If the time limit or the signal comes before
 * that is settled, it is the best deletion found, with a proved lower bound.
 */
export async function nearest(election: Election, options: NearestOptions): Promise<Nearest> {
  requireElection("nearest", election);
  checkNearestOptions(options);
  const clock = new Clock({ ...options, timeLimit: options.timeLimit ?? DEFAULT_NEAREST_SECONDS });
  const items = new Items(election, options);
  const context = new Context(items, clock);
  const incumbent = new Incumbent(context);
  const cases = new Cases(context, incumbent);
  const exact = (units: bigint): string => formatExact(new Fraction(units, items.denominator));
  const stage = "looking for the least deletion";
  try {
    for (const _ of search(context, incumbent, cases)) {
      clock.check();
      if (!clock.pauseDue) continue;
      clock.report({ stage, ...(incumbent.minimal && { best: exact(incumbent.cost), bound: exact(cases.bound) }) });
      await clock.pause();
    }
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
  }

  const isKept = new Set(incumbent.kept);
  const cost = items.costOfKeeping(isKept);
  const lines = Array.from(range(items.itemOf.length));
  const [kept, deleted] = [true, false].map((fate) => lines.filter((line) => isKept.has(items.itemOf[line]) === fate));
  const optimal = cases.bound === cost;
  return {
    domain: options.domain,
    delete: options.delete,
    status: optimal ? "optimal" : "bounded",
    deleted,
    cost: exact(cost),
    lowerBound: exact(cases.bound),
    keptShare: cost === 0n ? "1" : formatExact(new Fraction(items.total - cost, items.total)),
    minimal: incumbent.minimal || deleted.length === 0,
    exhaustive: optimal || incumbent.exhaustive,
    witness: witnessFor(election, options, kept),
    proof: cases.proof(),
  };
}

function* search(context: Context, incumbent: Incumbent, cases: Cases): Strategy {
  const { items, priorities } = context;
  const everything = Array.from(range(items.count));
  if (!(context.decide(everything) instanceof Outside)) return yield* incumbent.offer(everything);
  const isSettled = (): boolean => incumbent.exhaustive || cases.bound === incumbent.cost;
  const forWork = (work: number, strategies: Strategy[], isOver = isSettled): Strategy => {
    const lastWork = context.work + work;
    return inTurns(context, strategies, () => context.work > lastWork || isOver());
  };
  const proving = cases.search();
  const annealing: Strategy[] = [];
  // What fits an axis is CI, and so a start for VCI and LC too.
  if (items.isTall && items.domain !== "vi") annealing.push(anneal(context, incumbent));
  if (items.isTall && (items.domain === "vci" || items.domain === "lc")) annealing.push(annealEnds(context, incumbent));

  // Outside CI the first fill can outlast the time limit, so a good start and some bound come before it.
  yield* incumbent.startOf(priorities.byMerit);
  if (items.domain !== "ci") {
    const opening = Math.min(OPENING_WORK, OPENING_WORK_PER_ITEM * items.count);
    yield* forWork(opening, annealing);
    yield* forWork(opening / 8, [proving]);
  }
  yield* incumbent.offer([...incumbent.kept], priorities.byMerit);

  const strategies = [incumbent.greedy(priorities.byWeight), exchange(context, incumbent), proving, ...annealing];
  if (items.domain === "ci" && items.isExact && items.matrix.columnCount <= MOST_AXIS_COLUMNS)
    strategies.push(exhaustAxes(context, incumbent));
  yield* inTurns(context, strategies, isSettled);
  yield* forWork(PROOF_WORK, [proving], () => cases.bound === incumbent.cost);
}

/** Gives the next turn to the strategy that has done the least work. */
function* inTurns(context: Context, strategies: Strategy[], isOver: () => boolean): Strategy {
  const running = strategies.map((strategy) => ({ strategy, work: 0 }));
  while (running.length > 0 && !isOver()) {
    const next = running.reduce((a, b) => (b.work < a.work ? b : a));
    const start = context.work;
    while (context.work < start + TURN_WORK && !isOver()) {
      if (!next.strategy.next().done) continue;
      running.splice(running.indexOf(next), 1);
      break;
    }
    next.work += context.work - start;
    yield;
  }
}

function witnessFor(election: Election, target: Target, kept: number[]): Nearest["witness"] {
  const { matrix } = election.select({ [target.delete]: kept });
  const { decide, witness } = SPAN_METHODS[target.domain];
  const found = witness(decide(matrix, new Clock()) as Spans, matrix);
  const field = target.delete === "voters" ? "voterOrder" : "candidateOrder";
  const order = (found as Partial<Orders>)[field];
  return order ? { ...found, [field]: order.map((line) => kept[line]) } : found;
}
