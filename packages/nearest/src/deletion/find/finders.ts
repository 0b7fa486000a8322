/** The searches for a good deletion, and which of them suit a question. */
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
/** A search among the orders of p things has mostly found what it will after this much work, times p². */
const PATIENCE = 50_000;

/** They go on for ever, and pass their deletions to the incumbent. */
export function finders(context: Context, incumbent: Incumbent): Player[] {
  const { domain, items } = context;
  const { columnCount } = items.matrix;
  const patience = PATIENCE * Math.min(columnCount, items.count) ** 2;
  const anneals = items.isTall && domain !== "vi";
  const players: Player[] = [];
  const add = (strategy: Strategy, share: number): void => void players.push({ strategy, share, patience });

  if (domain === "vci" || domain === "lc") {
    add(narrower(context, incumbent, "ci"), 1.25);
    add(narrower(context, incumbent, "vi"), items.isTall ? 0.1 : 0.5);
  }
  if (anneals) add(domain === "ci" ? annealAxis(context, incumbent) : annealEnds(context, incumbent), 1);
  if (!anneals || columnCount > FEW_COLUMNS) add(exchange(context, incumbent), 1);
  return players;
}

/** CI and VI lie within VCI and LC. Their searches run as they would on their own, and pass on what they find. */
function* narrower(context: Context, incumbent: Incumbent, domain: ItemDomain): Strategy {
  const inner = new Context(context.items, context.clock, domain, context.priorities);
  const best = new Incumbent(inner);
  function* search(): Strategy {
    yield* best.guess(plainPriorities(inner.items).byWeight);
    yield* best.guess(inner.priorities.byMerit);
    yield* best.fill();
    yield* inTurns(inner, finders(inner, best));
  }
  let counted = 0;
  for (const _ of search()) {
    context.spend(inner.work - counted);
    counted = inner.work;
    if (best.cost < incumbent.cost) yield* incumbent.offerIfBetter([...best.kept]);
    yield;
  }
}
