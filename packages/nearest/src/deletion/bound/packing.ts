/**
 * Lower bounds by local ratio. Each obstruction takes an amount from every one of its undecided items, and no item
 * gives more than it costs. Any deletion hits every obstruction, so it costs at least the sum of the amounts.
 */
import type { Obstruction } from "@ballotline/certificates";
import type { Blocker } from "../blockers.js";
import type { Context, Strategy } from "../context.js";
import { Selection } from "../selection.js";

/** Items that cannot all stay. */
export interface Clash {
  items: number[];
  certificate: Obstruction;
}

export const [UNDECIDED, KEPT, DELETED] = [0, 1, 2];

/** A packing that holds for every deletion which agrees with some decisions. It is valid at every yield. */
export interface Packing {
  clashes: Clash[];
  amounts: bigint[];
  /** The deleted items' cost plus the amounts. */
  bound: bigint;
}

/** With more items than this, they are not tried one by one against the kept ones alone. */
const MOST_PROBED = 300;
/** A larger packing would take too long to check. */
const MOST_CLASHES = 8000;

export class Packer {
  /** The clashes met so far, by their items. */
  readonly known: Map<string, Clash> = new Map();
  readonly #context: Context;
  readonly #selection: Selection;
  #fates: Uint8Array = new Uint8Array();
  /** What each undecided item has left to give. */
  #left: bigint[] = [];
  #packing: Packing = { clashes: [], amounts: [], bound: 0n };

  constructor(context: Context) {
    this.#context = context;
    this.#selection = new Selection(context);
  }

  /** Begins the packing for a case, in which each item is undecided, kept or deleted. */
  begin(fates: Uint8Array): Packing {
    const { costs, count } = this.#context.items;
    this.#fates = fates;
    this.#left = costs.slice();
    const bound = costs.reduce((sum, cost, item) => (fates[item] === DELETED ? sum + cost : sum), 0n);
    this.#packing = { clashes: [], amounts: [], bound };
    this.#context.spend(100 + 3 * count);
    return this.#packing;
  }

  /** Learns what clashes with the kept items alone. Returns false, with an endless bound, if they clash themselves. */
  *probe(): Strategy<boolean> {
    const fates = this.#fates;
    const kept = [...fates.keys()].filter((item) => fates[item] === KEPT);
    this.#selection.reset([]);
    for (const item of kept) {
      const blocker = this.#selection.admit(item);
      if (!blocker) continue;
      this.#charge(this.#clash(blocker, item));
      return false;
    }
    for (let item = 0; item < fates.length && fates.length <= MOST_PROBED; item++) {
      const blocker = fates[item] === UNDECIDED && this.#selection.blocker(item);
      if (blocker) this.#clash(blocker, item);
      yield;
    }
    return true;
  }

  /** Packs known clashes, those with the fewest undecided items first. Returns them in that order. */
  reuse(preferred: readonly Clash[]): Clash[][] {
    const bySize: Clash[][] = [];
    for (const clashes of [preferred, this.known.values()]) {
      for (const clash of clashes) {
        let undecided = 0;
        for (const item of clash.items)
          undecided += this.#fates[item] === DELETED ? -Infinity : +(this.#fates[item] === UNDECIDED);
        if (undecided < 0) continue;
        bySize[undecided] ??= [];
        bySize[undecided].push(clash);
      }
    }
    for (const clash of bySize.flat()) this.#charge(clash);
    this.#context.spend(6 * (this.known.size + preferred.length));
    return bySize;
  }

  /**
   * Packs new clashes until the bound reaches the goal, or the items with something left are in the domain: then it
   * returns them. Starting from items that are known to fit together makes each clash hold few of the others.
   */
  *complete(fitting: Iterable<number>, goal: bigint): Strategy<Iterable<number> | undefined> {
    const selection = this.#selection;
    const fates = this.#fates;
    const isActive = (item: number): boolean =>
      fates[item] === KEPT || (fates[item] === UNDECIDED && this.#left[item] > 0n);
    selection.reset([...fitting].filter(isActive));
    const { byWeight } = this.#context.priorities;
    for (const item of [...byWeight.filter((i) => fates[i] === KEPT), ...byWeight]) {
      while (isActive(item) && !selection.isKept[item]) {
        if (this.#packing.bound >= goal || this.#packing.clashes.length === MOST_CLASHES) return undefined;
        const blocker = selection.admit(item);
        if (blocker) this.#charge(this.#clash(blocker, item));
        for (const other of blocker?.others ?? []) if (!isActive(other)) selection.remove(other);
        yield;
      }
    }
    return [...selection.kept];
  }

  #clash(blocker: Blocker, item: number): Clash {
    const { items, clock } = this.#context;
    const members = [item, ...blocker.others].sort((a, b) => a - b);
    const key = members.join();
    let clash = this.known.get(key);
    this.#context.spend(clash ? 100 : blocker.certificate ? 300 : 5000);
    if (clash) return clash;
    blocker.certificate ??= items.certify(blocker.lines, clock);
    clash = { items: members, certificate: items.substitute(blocker.certificate, blocker.culprit, item) };
    if (this.known.size < 4 * MOST_CLASHES) this.known.set(key, clash);
    return clash;
  }

  #charge(clash: Clash): void {
    let amount = this.#context.items.total;
    for (const item of clash.items)
      if (this.#fates[item] === UNDECIDED && this.#left[item] < amount) amount = this.#left[item];
    if (amount === 0n) return;
    for (const item of clash.items) this.#left[item] -= amount;
    this.#packing.clashes.push(clash);
    this.#packing.amounts.push(amount);
    this.#packing.bound += amount;
  }
}
