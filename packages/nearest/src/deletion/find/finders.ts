/** The searches for a good deletion, and which of them suit a question. */
import { range } from "@ballotline/election";
import { Context } from "../context.js";
import type { ItemDomain } from "../items.js";
import { plainPriorities } from "../priority.js";
import { inTurns, type Player, type Strategy } from "../turns.js";
import { annealAxis } from "./ci/anneal.js";
import { exchange } from "./exchange.js";
import { Incumbent } from "./incumbent.js";
import { annealEnds } from "./lc/anneal.js";

/** A move of an annealing costs time for every column. Up to this many, the exchange adds nothing to it. */
const FEW_COLUMNS = 256;
/** It also costs the sum of the items' sizes, each size once. Beyond this, annealing is too slow to pay. */
const MOST_SIZES = 5000;
/** A search among the orders of p things has mostly found what it will after this much work times p², or the most. */
const PATIENCE = 50_000;
const MOST_PATIENCE = 200_000_000;

/** They go on for ever, and pass their deletions to the incumbent. */
export function finders(context: Context, incumbent: Incumbent): Player[] {
  const { domain, items } = context;
  const { columnCount } = items.matrix;
  const patience = Math.min(MOST_PATIENCE, PATIENCE * Math.min(columnCount, items.count) ** 2);
  const sizes = [...new Set(range(items.count).map((item) => items.matrix.rowSize(item)))];
  const anneals = domain !== "vi" && items.isTall && sizes.reduce((sum, size) => sum + size, 0) <= MOST_SIZES;
  const players: Player[] = [];
  if (domain === "vci" || domain === "lc") {
    // The annealing for CI gets half of the work, as it does on its own, so that the wider domain does not end worse.
    players.push(narrower(context, incumbent, "ci", anneals ? 2.5 : 0.5, patience));
    players.push(narrower(context, incumbent, "vi", items.isTall ? 0.1 : 0.5, patience));
  }
  if (anneals) {
    const strategy = domain === "ci" ? annealAxis(context, incumbent) : annealEnds(context, incumbent);
    players.push({ strategy, share: 1, patience });
  }
  if (!anneals || columnCount > FEW_COLUMNS)
    players.push({ strategy: exchange(context, incumbent), share: 1, patience });
  return players;
}

/** CI and VI lie within VCI and LC. Their searches run as they would on their own, and pass on what they find. */
function narrower(context: Context, incumbent: Incumbent, domain: ItemDomain, share: number, patience: number): Player {
  const inner = new Context(context.items, context.clock, domain, context.priorities);
  const best = new Incumbent(inner);
  function* search(): Strategy {
    yield* best.guess(plainPriorities(inner.items).byWeight);
    yield* best.guess(inner.priorities.byMerit);
    yield* best.fill();
    yield* inTurns(inner, finders(inner, best));
  }
  function* passingOn(): Strategy {
    let counted = 0;
    for (const _ of search()) {
      context.spend(inner.work - counted);
      counted = inner.work;
      if (best.cost < incumbent.cost) yield* incumbent.offerIfBetter([...best.kept]);
      yield;
    }
  }
  return {
    strategy: passingOn(),
    account: inner,
    patience,
    get share(): number {
      return best.minimal && isFarBehind(best.cost, incumbent.cost) ? Math.min(share, 0.25) : share;
    },
  };
}

/** A search that is a hundredth behind, and more than an item or two, will hardly catch up. */
function isFarBehind(cost: bigint, best: bigint): boolean {
  return 100n * cost > 101n * best && cost > best + 2n;
}
