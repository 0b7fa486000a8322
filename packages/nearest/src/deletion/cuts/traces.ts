/**
 * Finds families that the relaxation violates, by annealing on their columns. An item's trace is its part within those
 * columns. Distinct traces of one size are an antichain, so a choice of columns is worth the shares of those traces,
 * less what the counting rule lets stay. Where candidates are deleted, this is what picks a few telling voters.
 */

import { type ApprovalMatrix, Random, type Task } from "@ballotline/election";
import type { DeletionContext } from "../model/context.js";
import type { CutPool } from "./pool.js";
import { type DeletionRelaxation, TOLERANCE } from "./relaxation.js";

/** The search sees at most this many items, those with the largest shares, so that a move stays quick. */
const MOST_SEEN = 2000;
/** This many larger traces are tried as further members. */
const MOST_LARGER = 200;
/** Traces have this many sizes, from 2 up. */
const SIZES = 4;
/** The annealing's first temperature, in items of excess. */
const TEMPERATURE = 0.2;

/** A set of columns, with the worth of its traces of one size. */
class Traces {
  readonly columns: number[] = [];
  readonly has: Uint8Array;
  /** Each distinct trace counts with about the largest share among its items. */
  worth = 0;
  steps = 0;
  size = 0;
  readonly #holders: ApprovalMatrix;
  readonly #shares: Float64Array;
  readonly #keys: Int32Array;
  /** Each item's trace: its size, and its slot, which is the XOR of its columns' keys. A collision only misleads. */
  readonly #sizes: Int32Array;
  readonly #slots: Int32Array;
  /** For each slot, the sum of its items' shares, and of their squares. */
  readonly #sums: Float64Array;
  readonly #squares: Float64Array;

  constructor(matrix: ApprovalMatrix, shares: Float64Array, random: Random) {
    const slotCount = 2 ** (36 - Math.clz32(matrix.rowCount));
    this.has = new Uint8Array(matrix.columnCount);
    this.#holders = matrix.transpose();
    // In 64ths, doubles add them without rounding.
    this.#shares = shares.map((share) => Math.ceil(64 * share) / 64);
    this.#keys = new Int32Array(matrix.columnCount).map(() => random.float() * slotCount);
    this.#sizes = new Int32Array(matrix.rowCount);
    this.#slots = new Int32Array(matrix.rowCount);
    this.#sums = new Float64Array(slotCount);
    this.#squares = new Float64Array(slotCount);
  }

  /** Starts again from no columns. */
  reset(size: number): void {
    while (this.columns.length > 0) this.toggle(this.columns[0]);
    this.size = size;
    this.worth = 0;
  }

  toggle(column: number): void {
    const { offsets, columns: holders } = this.#holders;
    const sizes = this.#sizes;
    const change = this.has[column] ? -1 : 1;
    this.has[column] ^= 1;
    if (change > 0) this.columns.push(column);
    else this.columns.splice(this.columns.lastIndexOf(column), 1);
    for (let i = offsets[column]; i < offsets[column + 1]; i++) {
      const item = holders[i];
      if (sizes[item] === this.size) this.#count(item, -1);
      sizes[item] += change;
      this.#slots[item] ^= this.#keys[column];
      if (sizes[item] === this.size) this.#count(item, 1);
    }
    this.steps += 6 + offsets[column + 1] - offsets[column];
  }

  #count(item: number, sign: number): void {
    const slot = this.#slots[item];
    const share = this.#shares[item];
    if (this.#sums[slot] > 0) this.worth -= this.#squares[slot] / this.#sums[slot];
    this.#sums[slot] += sign * share;
    this.#squares[slot] += sign * share * share;
    if (this.#sums[slot] > 0) this.worth += this.#squares[slot] / this.#sums[slot];
  }
}

export class FamilySeparator {
  readonly #context: DeletionContext;
  readonly #pool: CutPool;
  readonly #random: Random = new Random(1);

  constructor(context: DeletionContext, pool: CutPool) {
    this.#context = context;
    this.#pool = pool;
  }

  /** Adds the violated families that it finds as rows. It starts no further annealing after the given work. */
  *search(relaxation: DeletionRelaxation, mostWork: number): Task {
    const context = this.#context;
    const random = this.#random;
    const { items } = context;
    const seen = relaxation
      .support()
      .filter((item) => items.matrix.rowSize(item) > 1)
      .subarray(0, MOST_SEEN);
    if (seen.length < 3) return;
    const matrix = items.matrix.submatrix(seen);
    const traces = new Traces(
      matrix,
      Float64Array.from(seen, (item) => relaxation.shares[item]),
      random,
    );
    context.spend(50 * seen.length + 2 * (matrix.columns.length + matrix.columnCount));

    for (let listing = 0; traces.steps + listing < mostWork; ) {
      const seed = random.int(0, seen.length - 1);
      traces.reset(Math.min(matrix.rowSize(seed), 2 + Math.floor(SIZES * random.float() ** 2)));
      // Most annealings are short, and a few are fifty times as long.
      const moves = Math.min(items.isTall ? 100 : 1000, seen.length ** 2 / 8) / (0.02 + random.float());
      const columns = yield* this.#anneal(matrix, traces, seed, moves);
      if (!columns) continue;
      const start = context.work;
      const cut = this.#pool.ofFamily(this.#members(relaxation, columns, traces.size), columns);
      if (relaxation.excess(cut) > TOLERANCE) relaxation.add(cut);
      listing += context.work - start;
      yield;
    }
  }

  /** The columns with the greatest excess, if any has one. Each move adds a column, or drops one, or both. */
  *#anneal(matrix: ApprovalMatrix, traces: Traces, seed: number, moves: number): Task<number[] | undefined> {
    const random = this.#random;
    const holders = matrix.transpose();
    const pick = ({ offsets, columns }: ApprovalMatrix, row: number): number =>
      columns[offsets[row] + Math.floor(random.float() * (offsets[row + 1] - offsets[row]))];
    const { columns, size } = traces;
    const anyChosen = (): number => columns[Math.floor(random.float() * columns.length)];
    const excess = (): number => traces.worth - (columns.length - size + 1);
    while (columns.length < size) {
      const column = pick(matrix, seed);
      if (!traces.has[column]) traces.toggle(column);
    }

    let best: number[] | undefined;
    let bestExcess = TOLERANCE;
    for (let move = 0; move < moves; move++) {
      if (move % 64 === 0) yield;
      const { steps } = traces;
      traces.steps += 30;
      const before = excess();
      const kind = columns.length > size ? Math.floor(3 * random.float()) : 0;
      const dropped = kind > 0 ? anyChosen() : -1;
      const added = kind < 2 ? pick(matrix, pick(holders, anyChosen())) : -1;
      if (added >= 0 && traces.has[added]) continue;
      if (added >= 0) traces.toggle(added);
      if (dropped >= 0) traces.toggle(dropped);
      if (excess() - before < TEMPERATURE * (1.2 - move / moves) * Math.log(1 - random.float())) {
        if (added >= 0) traces.toggle(added);
        if (dropped >= 0) traces.toggle(dropped);
      } else if (excess() > bestExcess) {
        best = columns.slice();
        bestExcess = excess() + 1e-6;
      }
      this.#context.spend(traces.steps - steps);
    }
    return best;
  }

  /** An antichain of traces, with the best item for each: those of the size that have a share, larger ones, and the rest. */
  #members({ shares, slack }: DeletionRelaxation, columns: number[], size: number): number[] {
    const holders = this.#context.items.matrix.transpose();
    const traces = new Map<number, { item: number; bits: bigint; size: number }>();
    for (const [i, column] of columns.entries()) {
      const bit = 1n << BigInt(i);
      for (const item of holders.row(column)) {
        const trace = traces.get(item) ?? { item, bits: 0n, size: 0 };
        trace.bits |= bit;
        trace.size++;
        traces.set(item, trace);
      }
      this.#context.spend(10 * holders.rowSize(column));
    }
    const byShare = [...traces.values()]
      .filter((trace) => trace.size === size || (trace.size > size && shares[trace.item] > TOLERANCE))
      .sort((a, b) => shares[b.item] - shares[a.item] || slack[b.item] - slack[a.item]);
    const exact = byShare.filter((trace) => trace.size === size);
    const chosen = new Map<bigint, number>();
    for (const { item, bits } of exact) if (shares[item] > TOLERANCE && !chosen.has(bits)) chosen.set(bits, item);
    const larger: bigint[] = [];
    const isInLarger = (bits: bigint): boolean => larger.some((other) => (other & bits) === bits);
    for (const { item, bits } of byShare.filter((trace) => trace.size > size).slice(0, MOST_LARGER)) {
      this.#context.spend(3 * chosen.size);
      if (isInLarger(bits) || [...chosen.keys()].some((other) => (other & bits) === other)) continue;
      larger.push(bits);
      chosen.set(bits, item);
    }
    for (const { item, bits } of exact) if (!chosen.has(bits) && !isInLarger(bits)) chosen.set(bits, item);
    this.#context.spend((30 + 3 * larger.length) * byShare.length);
    return [...chosen.values()];
  }
}
