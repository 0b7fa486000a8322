/**
 * How many flips an order can still save, given its prefix. A ballot saves the approvals less the holes of its best
 * interval, and it *hopes* for the more that it would save if all its other approvals came next.
 *
 * A ballot gains only at neighbours that it approves, so the heaviest path through the other columns, from a table over
 * subsets, limits all gains together. That is tight for short ballots. Long ones need the bound by patterns.
 */
import type { Profile } from "../profile.js";
import type { Steps } from "../schedule.js";
import { maskOf } from "../table.js";
import { lesser, Stakes } from "./patterns.js";

/** Patterns are used with at most this many columns left. */
const MOST_PATTERNED = 8;
const SLOT_BITS = 14;

/** What a prefix leaves: the ballots that still hope, with equal ones merged. */
class Front {
  /** The columns left, as a set and as a list. */
  set = 0;
  columns: number[] = [];
  /** A ballot's columns to come (as a set of places in the list) and their candidates, with the twins counted. */
  readonly rest: Int32Array;
  readonly toCome: Int32Array;
  /** What an interval at the prefix's end saves, which holes take from the hope; never more than the hope. */
  readonly running: Int32Array;
  readonly hope: Int32Array;
  readonly weights: Float64Array;
  length = 0;
  /** The savings if all hopes came true. */
  hoped = 0;
  /** The bound by paths, for each place in the list as the next. */
  readonly byPaths: Float64Array;
  readonly stakes: Stakes | undefined;
  hasStakes = false;

  constructor(capacity: number, left: number) {
    this.rest = new Int32Array(capacity);
    this.toCome = new Int32Array(capacity);
    this.running = new Int32Array(capacity);
    this.hope = new Int32Array(capacity);
    this.weights = new Float64Array(capacity);
    this.byPaths = new Float64Array(left);
    this.stakes = left > MOST_PATTERNED ? undefined : new Stakes(left);
  }
}

/** The bounds along a prefix, for whole weights that doubles hold exactly. Sets are bit masks. */
export class Tally {
  readonly #sizes: Int32Array;
  /** At `rest * m + c`, the most that the columns `rest` can gain after c. */
  readonly #ceiling: Float64Array;
  readonly #fronts: Front[];
  /** The columns that the fronts are for, up to the depth `known`. */
  readonly #prefix: Int32Array;
  #known = 0;
  /** Scratch: where in a front a ballot with some hash was last put. */
  readonly #slots: Int32Array = new Int32Array(1 << SLOT_BITS);

  constructor({ sizes, matrix }: Profile) {
    const m = sizes.length;
    this.#sizes = sizes;
    this.#ceiling = new Float64Array(m << m);
    this.#fronts = Array.from(sizes, (_, depth) => new Front(matrix.rowCount, m - depth));
    this.#prefix = new Int32Array(m);
  }

  *prepare({ matrix, sizes }: Profile, weights: number[]): Steps {
    const m = sizes.length;
    const [front] = this.#fronts;
    const gains = new Float64Array(m * m); // at a * m + b, the most that b gains after a
    for (let v = 0; v < matrix.rowCount; v++) {
      const ballot = matrix.row(v);
      for (const b of ballot) {
        for (const a of ballot) gains[a * m + b] += weights[v];
        if (sizes[b] > 1) for (let a = 0; a < m; a++) gains[a * m + b] += weights[v] * (sizes[b] - 1);
      }
      // One flip is saved on any order.
      const approvals = ballot.reduce((sum, c) => sum + sizes[c], 0);
      if (weights[v] > 0) this.#put(front, maskOf(ballot), approvals, 0, approvals - 1, weights[v]);
      front.hoped += weights[v] * approvals;
      if (v % 1024 === 1023) yield;
    }
    for (let rest = 1; rest < 1 << m; rest++) {
      this.#fillCeiling(rest, gains);
      if (rest % 4096 === 0) yield;
    }
    front.set = (1 << m) - 1;
    front.columns = [...sizes.keys()];
    this.#boundByPaths(front);
  }

  /**
   * The most savings of an order that begins with `prefix[0…depth)` and then c. At the last place it is exact. It stops
   * improving once it is no more than `enough`.
   */
  most(prefix: ArrayLike<number>, depth: number, c: number, enough: number): number {
    for (let d = 0; d < depth; d++) {
      if (d < this.#known && this.#prefix[d] === prefix[d]) continue;
      this.#prefix[d] = prefix[d];
      this.#known = d + 1;
      this.#advance(this.#fronts[d], prefix[d], this.#fronts[d + 1]);
    }
    const front = this.#fronts[depth];
    const place = front.columns.indexOf(c);
    const byPaths = front.byPaths[place];
    const { stakes } = front;
    if (byPaths <= enough || !stakes) return byPaths;
    if (!front.hasStakes) stakes.fill(front);
    front.hasStakes = true;
    return Math.min(byPaths, front.hoped - stakes.leastLoss(place, front.hoped - enough));
  }

  #fillCeiling(rest: number, gains: Float64Array): void {
    const m = this.#sizes.length;
    const ceiling = this.#ceiling;
    for (let outside = (1 << m) - 1 - rest; outside > 0; outside &= outside - 1) {
      const a = lowestOf(outside);
      let most = 0;
      for (let inside = rest; inside > 0; inside &= inside - 1) {
        const b = lowestOf(inside);
        most = Math.max(most, gains[a * m + b] + ceiling[(rest - (1 << b)) * m + b]);
      }
      ceiling[rest * m + a] = most;
    }
  }

  #advance(from: Front, c: number, to: Front): void {
    const size = this.#sizes[c];
    const place = from.columns.indexOf(c);
    const lower = (1 << place) - 1;
    let hoped = from.hoped;
    to.length = 0;
    for (let i = 0; i < from.length; i++) {
      const approved = size * ((from.rest[i] >> place) & 1);
      const toCome = from.toCome[i] - approved;
      const lost = lesser(from.running[i], size - approved);
      hoped -= lost * from.weights[i];
      const hope = lesser(from.hope[i] - lost, toCome);
      if (hope === 0) continue;
      const running = lesser(from.running[i] + approved - lost, hope);
      const rest = (from.rest[i] & lower) | ((from.rest[i] >> 1) & ~lower);
      this.#put(to, rest, toCome, running, hope, from.weights[i]);
    }
    to.hoped = hoped;
    to.set = from.set - (1 << c);
    to.columns = from.columns.filter((other) => other !== c);
    to.hasStakes = false;
    this.#boundByPaths(to);
  }

  #put(front: Front, rest: number, toCome: number, running: number, hope: number, weight: number): void {
    const slot = Math.imul(rest ^ (running << 20) ^ (hope << 25), 0x9e3779b1) >>> (32 - SLOT_BITS);
    const i = this.#slots[slot];
    if (i < front.length && front.rest[i] === rest && front.running[i] === running && front.hope[i] === hope) {
      front.weights[i] += weight;
      return;
    }
    const end = front.length++;
    this.#slots[slot] = end;
    front.rest[end] = rest;
    front.toCome[end] = toCome;
    front.running[end] = running;
    front.hope[end] = hope;
    front.weights[end] = weight;
  }

  #boundByPaths(front: Front): void {
    const sizes = this.#sizes;
    const { columns } = front;
    const byPaths = front.byPaths.fill(0);
    const widest = columns.reduce((most, c) => Math.max(most, sizes[c]), 0);
    let saved = front.hoped;
    for (let i = 0; i < front.length; i++) {
      saved -= front.weights[i] * front.hope[i];
      const lag = front.toCome[i] - front.hope[i]; // the approvals that must come before the ballot gains
      if (lag >= widest) continue;
      for (let rest = front.rest[i]; rest > 0; rest &= rest - 1) {
        const place = lowestOf(rest);
        byPaths[place] += front.weights[i] * Math.max(sizes[columns[place]] - lag, 0);
      }
    }
    for (let place = 0; place < columns.length; place++) {
      const c = columns[place];
      byPaths[place] += saved + this.#ceiling[(front.set - (1 << c)) * sizes.length + c];
    }
  }
}

export function lowestOf(set: number): number {
  return 31 - Math.clz32(set & -set);
}
