/** Bounds one case, in rounds: price the caps, then look for more that the shares break. */
import type { Context } from "../context.js";
import type { Incumbent } from "../find/incumbent.js";
import { forWork, type Strategy } from "../turns.js";
import { type Cap, Caps } from "./caps.js";
import { layersByHeight, layersBySize, stars } from "./layers.js";
import { priceAntichain } from "./matroid.js";
import { Rounder } from "./obstructions.js";
import { type Packing, packingOf, priceOf } from "./packing.js";
import { Relaxation, TOLERANCE, UNDECIDED } from "./relaxation.js";
import { FamilyFinder } from "./traces.js";

/** The pebble games of one splitting may take this much work together. */
const GAMES_WORK = 40_000_000;
/** Sweeps over the prices between two searches for caps. */
const SWEEPS = 24;
/** A round's search for obstructions may take this much work: in all, and for each item. */
const ROUND_WORK = 2_000_000;
const ROUND_WORK_PER_ITEM = 2000;
/** While that pays best, it may take this many times as much. */
const MOST_EFFORT = 8;
/** Below the first case there are this many rounds at most, and fewer if one closes less than this part of the gap. */
const LATER_ROUNDS = 4;
const LEAST_PROGRESS = 0.15;

/** Takes each better packing of the first case. */
type Recorder = (packing: Packing) => void;

export class Bounder {
  readonly #context: Context;
  readonly #incumbent: Incumbent;
  readonly #caps: Caps;
  readonly #rounder: Rounder;
  readonly #roundWork: number;

  constructor(context: Context, incumbent: Incumbent) {
    this.#context = context;
    this.#incumbent = incumbent;
    this.#caps = new Caps(context);
    this.#rounder = new Rounder(context, this.#caps);
    this.#roundWork = Math.min(ROUND_WORK, ROUND_WORK_PER_ITEM * context.items.count);
  }

  /** The counting rule alone, on the better of two splittings into antichains. The other's families stay known. */
  *open(fates: Uint8Array, record: Recorder): Strategy<Relaxation> {
    const context = this.#context;
    // With more columns than items, the rule binds only on a few of the columns.
    if (!context.items.isTall) return new Relaxation(context, fates);
    const bySize = yield* this.#priceLayers(fates, layersBySize(context), record);
    const byHeight = yield* this.#priceLayers(fates, yield* layersByHeight(context), record);
    return byHeight.bound > bySize.bound ? byHeight : bySize;
  }

  /** Tightens the first case for as long as that gains more than splitting it would. */
  *tighten(relaxation: Relaxation, record: Recorder): Strategy {
    const context = this.#context;
    const families = new FamilyFinder(context, this.#caps);
    for (const star of stars(context)) {
      this.#caps.ofFamily(star);
      yield;
    }
    const best: number[] = []; // the best bound after each round
    let effort = 1;
    let roundingGain = 0;
    for (;;) {
      yield* this.#price(relaxation);
      relaxation.prune();
      this.#recall(relaxation);
      yield* this.#price(relaxation);
      record(packingOf(context, relaxation));
      yield;
      const { bound } = relaxation;
      const last = best.at(-1) ?? 0;
      best.push(Math.max(bound, last));
      const earlier = best[Math.floor(0.7 * best.length) - 4] ?? -Infinity;
      if (Math.max(bound, last) - earlier <= Math.max(0.005, relaxation.mostDoubtful().doubt / 2)) return;

      // Where little must go, most of the gain comes from obstructions as they are found, and they get more work.
      effort = roundingGain > 0.7 * Math.abs(bound - last) ? Math.min(2 * effort, MOST_EFFORT) : 1;
      yield* this.#round(relaxation, effort * this.#roundWork);
      roundingGain = relaxation.bound - bound;
      record(packingOf(context, relaxation));
      yield* families.search(relaxation, this.#roundWork / 2);
    }
  }

  /** Bounds a later case, starting from its parent's packing. */
  *refine(relaxation: Relaxation, { caps, amounts }: Packing): Strategy<Packing> {
    const context = this.#context;
    for (const [i, cap] of caps.entries()) relaxation.add(cap, priceOf(context, amounts[i]));
    if (!relaxation.fates.includes(UNDECIDED)) {
      yield* this.#round(relaxation, Infinity);
      return packingOf(context, relaxation);
    }
    for (let round = 0, last = 0; ; round++) {
      yield* this.#price(relaxation);
      const { bound } = relaxation;
      const isLast = round === LATER_ROUNDS || (round > 1 && bound - last < LEAST_PROGRESS * (this.#goal - bound));
      if (isLast || relaxation.broken || bound > this.#goal) {
        const packing = packingOf(context, relaxation);
        if (isLast || packing.bound >= this.#incumbent.cost) return packing;
      }
      last = bound;
      const recalled = this.#recall(relaxation);
      if (recalled < 5 || round === 1) yield* this.#round(relaxation, this.#roundWork);
    }
  }

  /** A relaxation's bound above this closes its case, with a margin for rounding the prices. */
  get #goal(): number {
    return Number(this.#incumbent.cost / this.#context.items.weightUnit) - 0.95;
  }

  *#priceLayers(fates: Uint8Array, layers: number[][], record: Recorder): Strategy<Relaxation> {
    const relaxation = new Relaxation(this.#context, fates);
    for (const layer of layers) {
      for (const { members, price } of yield* priceAntichain(this.#context, layer, GAMES_WORK / layers.length)) {
        if (!relaxation.isFull) relaxation.add(this.#caps.ofFamily(members), price);
        yield;
      }
    }
    record(packingOf(this.#context, relaxation));
    yield;
    return relaxation;
  }

  *#price(relaxation: Relaxation): Strategy {
    for (let sweep = 1; sweep <= SWEEPS && !relaxation.broken; sweep++) {
      relaxation.sweep();
      if (sweep % 4 === 0 && relaxation.bound > this.#goal) return;
      yield;
    }
  }

  /** Adds the known caps that are broken most, and returns how many. */
  #recall(relaxation: Relaxation): number {
    const broken: { cap: Cap; depth: number }[] = [];
    let work = 0;
    for (const cap of this.#caps.known) {
      const excess = relaxation.excess(cap);
      if (excess > TOLERANCE) broken.push({ cap, depth: excess / Math.sqrt(cap.items.length) });
      work += 2 + cap.items.length / 3;
    }
    this.#context.spend(work + 20 * broken.length);
    broken.sort((a, b) => b.depth - a.depth);
    return broken.slice(0, 50 + this.#context.items.count).filter(({ cap }) => relaxation.add(cap)).length;
  }

  /** Looks for obstructions, and tries the deletion that is left over. */
  *#round(relaxation: Relaxation, work: number): Strategy {
    const incumbent = this.#incumbent;
    yield* forWork(this.#context, work, this.#rounder.round(relaxation, incumbent.kept));
    const kept = [...this.#rounder.kept];
    if (this.#context.items.costOfKeeping(kept) < incumbent.cost) yield* incumbent.offerIfBetter(kept);
  }
}
