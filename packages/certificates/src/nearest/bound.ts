/**
 * The lower bound on deletions: a proof by cases, in which each case is closed by prices.
 *
 * Every obstruction and every family is a cap: some items, of which only so many can stay. A cap earns its price for
 * each item that must go, and charges that price to each of its items. A deletion then costs at least the earnings,
 * less whatever the items are charged beyond their costs.
 */
import { type Election, gcd, grouped } from "@ballotline/election";
import { checkObstruction } from "../domains/obstruction.js";
import { reject } from "../rejection.js";
import { checkFamily, type Meter } from "./family.js";
import type { Nearest } from "./types.js";

/** Reading and pricing the families may take this many steps, so that a short proof cannot ask for endless work. */
const MOST_FAMILY_WORK = 100_000_000;

/** Twins count as one item, named by the first of them: when one stays, the others can be put back. */
interface Items {
  itemOf: number[];
  /** An item's cost is that of all its twins, in the units of the prices. */
  costs: bigint[];
  total: bigint;
}

interface Cap {
  items: number[];
  most: number;
}

type Fate = "kept" | "deleted";

/** Requires every deletion to cost at least `bound`, given each voter's or candidate's cost as an integer. */
export function checkLowerBound(election: Election, nearest: Nearest, costs: bigint[], bound: bigint): void {
  const scale = BigInt(nearest.proof.scale ?? 1);
  const items = mergeTwins(election, nearest, costs, scale);
  const meter = newMeter();
  const obstructions = readObstructions(election, nearest, items);
  const families = readFamilies(election, nearest, items, meter);
  // Every deletion costs a multiple of the unit, so it is enough to exceed the last multiple below the bound.
  const unit = items.costs.reduce((divisor, cost) => gcd(cost, divisor), 0n) || scale;
  const unitsNeeded = (bound * scale + unit - 1n) / unit;
  const toExceed = (unitsNeeded - 1n) * unit;

  const path: number[] = []; // the items that the current case decides
  const fates = new Map<number, Fate>();
  let deletedCost = 0n;
  for (const [i, step] of nearest.proof.steps.entries()) {
    const where = `nearest.proof.steps[${i}]`;
    if (i > 0 && path.length === 0) reject(where, "the proof goes on after its last case");
    if (step.kind === "branch") {
      const item = items.itemOf[step.item];
      if (item === undefined || fates.has(item)) reject(where, "the item is decided or out of range");
      path.push(item);
      fates.set(item, "kept");
      continue;
    }

    const priced: [Cap, bigint][] = [];
    for (const [index, amount] of step.amounts) {
      const cap = obstructions[index] ?? reject(where, `obstruction ${index} is out of range`);
      priced.push([cap, BigInt(amount)]);
    }
    for (const [index, amount] of step.familyAmounts ?? []) {
      const cap = families[index] ?? reject(where, `family ${index} is out of range`);
      meter(where, cap.items.length);
      priced.push([cap, BigInt(amount)]);
    }
    const least = deletedCost + leastFurtherCost(items, fates, priced);
    if (least <= toExceed) reject(where, "the packing falls short of the lower bound");

    // The next case deletes the last item that this one keeps.
    while (fates.get(path[path.length - 1]) === "deleted") {
      const item = path.pop() as number;
      deletedCost -= items.costs[item];
      fates.delete(item);
    }
    if (path.length > 0) {
      const item = path[path.length - 1];
      fates.set(item, "deleted");
      deletedCost += items.costs[item];
    }
  }
  if (path.length > 0) reject("nearest.proof.steps", "the proof ends before its last case");
}

/** What a deletion must spend on the undecided items. Any prices that are not negative give a true bound. */
function leastFurtherCost(items: Items, fates: Map<number, Fate>, priced: [Cap, bigint][]): bigint {
  let least = 0n;
  const charges = new Map<number, bigint>();
  for (const [cap, amount] of priced) {
    // No higher price is of use, and so the numbers stay about as short as the election's.
    const price = amount < items.total ? amount : items.total;
    let present = 0;
    for (const item of cap.items) {
      const fate = fates.get(item);
      if (fate !== "deleted") present++;
      if (fate === undefined) charges.set(item, (charges.get(item) ?? 0n) + price);
    }
    const mustGo = present - cap.most;
    least += BigInt(mustGo) * price;
  }
  for (const [item, charge] of charges) {
    const excess = charge - items.costs[item];
    if (excess > 0n) least -= excess;
  }
  return least;
}

function mergeTwins(election: Election, nearest: Nearest, costs: bigint[], scale: bigint): Items {
  const lines = nearest.delete === "voters" ? election.matrix : election.matrix.transpose();
  const items: Items = { itemOf: [], costs: costs.map(() => 0n), total: 0n };
  const firstWith = new Map<string, number>();
  for (const [line, cost] of costs.entries()) {
    const key = lines.row(line).join();
    const first = firstWith.get(key) ?? line;
    firstWith.set(key, first);
    items.itemOf.push(first);
    items.costs[first] += cost * scale;
    items.total += cost * scale;
  }
  return items;
}

function readObstructions(election: Election, nearest: Nearest, { itemOf }: Items): Cap[] {
  return nearest.proof.obstructions.map((obstruction, i) => {
    checkObstruction(`nearest.proof.obstructions[${i}]`, election.matrix, nearest.domain, obstruction);
    const items = new Set(obstruction[nearest.delete].map((line) => itemOf[line]));
    return { items: [...items], most: items.size - 1 };
  });
}

/** An antichain holds no twins, so each of its sets is an item of its own. */
function readFamilies(election: Election, nearest: Nearest, { itemOf }: Items, meter: Meter): Cap[] {
  return (nearest.proof.families ?? []).map((family, i) => {
    const most = checkFamily(`nearest.proof.families[${i}]`, election.matrix, nearest, family, meter);
    return { items: family[nearest.delete].map((line) => itemOf[line]), most };
  });
}

function newMeter(): Meter {
  let done = 0;
  return (where, work) => {
    done += work;
    if (done > MOST_FAMILY_WORK)
      reject(where, `the families take more than ${grouped(MOST_FAMILY_WORK)} steps to check`);
  };
}
