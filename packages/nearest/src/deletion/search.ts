/** The schedule: which searches run when, around one best deletion and one proof. */
import { range } from "@ballotline/election";
import { Outside } from "@ballotline/recognition";
import type { Cases } from "./bound/cases.js";
import type { Context } from "./context.js";
import { exhaustAxes, MOST_AXIS_COLUMNS } from "./find/ci/exhaust.js";
import { finders } from "./find/finders.js";
import type { Incumbent } from "./find/incumbent.js";
import { comparedPriorities } from "./priority.js";
import { forWork, inTurns, type Player, type Strategy } from "./turns.js";

/** The most work before the first fill: in all, and for each item. */
const OPENING_WORK = 100_000_000;
const OPENING_WORK_PER_ITEM = 15_000;
/** Greedy gives nothing until a fill ends. It is hurried if the items are at most this many, and for this much work each. */
const QUICK_TO_FILL = 5000;
const GREEDY_PATIENCE = 80_000;
/** After a search has been exhaustive, this much more work goes into proving a bound. */
const PROOF_WORK = 200_000_000;

export function* search(context: Context, incumbent: Incumbent, cases: Cases): Strategy {
  const { items, domain } = context;
  const everything = Array.from(range(items.count));
  if (!(context.decide(everything) instanceof Outside)) return yield* incumbent.offer(everything);
  const isProved = (): boolean => cases.bound === incumbent.cost;

  // First comes what is quick and worth most: a greedy deletion, and the counting rule.
  yield;
  yield* incumbent.guess(context.priorities.byWeight);
  yield* cases.open();
  context.priorities = yield* comparedPriorities(items, context);
  yield* incumbent.guess(context.priorities.byMerit);

  const proving: Player = {
    strategy: cases.search(),
    // Where little must go, the first deletion is mostly the best, and what is missing is its proof.
    get share(): number {
      return 10n * incumbent.cost < items.total ? 8 : 1;
    },
  };
  const players = [proving, ...finders(context, incumbent)];
  if (domain !== "ci") {
    const share = items.count <= QUICK_TO_FILL ? 2.5 : 0.5;
    players.push({ strategy: greedy(incumbent, cases), share, patience: GREEDY_PATIENCE * items.count });
  }
  if (domain === "ci" && items.isExact && items.matrix.columnCount <= MOST_AXIS_COLUMNS)
    players.push({ strategy: exhaustAxes(context, incumbent), share: 1 });
  const turns = inTurns(context, players, () => incumbent.exhaustive || isProved());

  // Outside CI the first fill can outlast the time limit, so a good start and a better bound come before it.
  if (domain !== "ci") yield* forWork(context, Math.min(OPENING_WORK, OPENING_WORK_PER_ITEM * items.count), turns);
  yield* incumbent.fill();
  yield* turns;
  yield* forWork(context, PROOF_WORK, inTurns(context, [proving], isProved));
}

/** Fills up from nothing, by weight and then in the orders that the bound suggests. It finds structures that no axis is near. */
function* greedy(incumbent: Incumbent, cases: Cases): Strategy {
  yield* incumbent.offer([]);
  for (;;) {
    yield* incumbent.offer([], cases.ranking());
    yield;
  }
}
