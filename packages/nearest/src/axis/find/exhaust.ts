/**
 * The best order under `flips`, by branch and bound on its prefixes. It maximises the savings: for each ballot, the
 * approvals less the holes of its best interval. Two bounds limit what a prefix can still reach. Each ballot at best
 * gets all its other approvals next. And a ballot gains only at neighbours that it approves, so the heaviest path through
 * the other columns, from a table over subsets, limits all gains together.
 *
 * Sets are bit masks. Each digit of the weights has a tally of its own, read only if the higher ones leave a tie.
 */
import type { Profile } from "../profile.js";
import type { Steps } from "../schedule.js";
import { maskOf } from "../table.js";

/** The table of paths has m · 2^m entries. */
export const MOST_EXHAUSTED = 20;

const SLOTS = 1 << 14;

/** What a prefix leaves: the ballots that can still gain, with equal ones merged. */
class Front {
  /** A ballot's approved columns yet to come, the savings of an interval at the prefix's end, and those of the best. */
  readonly rest: Int32Array;
  readonly running: Int32Array;
  readonly saved: Int32Array;
  readonly weights: Float64Array;
  length = 0;
  /** All ballots' savings so far. */
  total = 0;
  /** For each column, the most savings that an order can reach with it next. */
  readonly most: Float64Array;

  constructor(capacity: number, m: number) {
    this.rest = new Int32Array(capacity);
    this.running = new Int32Array(capacity);
    this.saved = new Int32Array(capacity);
    this.weights = new Float64Array(capacity);
    this.most = new Float64Array(m);
  }
}

/** The bounds along a prefix, for whole weights that doubles hold exactly. */
class Tally {
  readonly #sizes: Int32Array;
  /** The candidates in each set, with the twins counted. */
  readonly #sizeOf: Int32Array;
  /** At `rest * m + c`, the most that the columns `rest` can gain after c. */
  readonly #ceiling: Float64Array;
  readonly #fronts: Front[];
  /** The columns that the fronts were computed for. */
  readonly #prefix: number[] = [];
  /** Scratch: where in a front a ballot with some hash was last put, and the weight that runs on through each column. */
  readonly #slots: Int32Array = new Int32Array(SLOTS);
  readonly #through: Float64Array;

  constructor(sizes: Int32Array, sizeOf: Int32Array, ballotCount: number) {
    const m = sizes.length;
    this.#sizes = sizes;
    this.#sizeOf = sizeOf;
    this.#ceiling = new Float64Array(m << m);
    this.#fronts = Array.from(sizes, () => new Front(ballotCount, m));
    this.#through = new Float64Array(m);
  }

  *prepare({ matrix }: Profile, weights: number[]): Steps {
    const m = this.#sizes.length;
    const [front] = this.#fronts;
    const gains = new Float64Array(m * m); // at a * m + b, the most that b gains after a
    for (let v = 0; v < matrix.rowCount; v++) {
      const ballot = matrix.row(v);
      for (const b of ballot) {
        for (const a of ballot) gains[a * m + b] += weights[v];
        if (this.#sizes[b] > 1) for (let a = 0; a < m; a++) gains[a * m + b] += weights[v] * (this.#sizes[b] - 1);
      }
      // Every ballot saves at least one flip.
      if (weights[v] > 0) this.#put(front, maskOf(ballot), 0, 1, weights[v]);
      front.total += weights[v];
      if (v % 1024 === 1023) yield;
    }
    for (let rest = 1; rest < 1 << m; rest++) {
      this.#fillCeiling(rest, gains);
      if (rest % 4096 === 0) yield;
    }
    this.#bound(front, (1 << m) - 1);
  }

  /** The most savings of an order that begins with `prefix[0…depth)` and then c. At the last place it is exact. */
  most(prefix: ArrayLike<number>, depth: number, c: number): number {
    const known = this.#prefix;
    let rest = (1 << this.#sizes.length) - 1;
    for (let d = 0; d < depth; d++) {
      rest -= 1 << prefix[d];
      if (d < known.length && known[d] === prefix[d]) continue;
      known.length = d;
      known.push(prefix[d]);
      this.#advance(this.#fronts[d], prefix[d], this.#fronts[d + 1]);
      this.#bound(this.#fronts[d + 1], rest);
    }
    return this.#fronts[depth].most[c];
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
    let total = from.total;
    to.length = 0;
    for (let i = 0; i < from.length; i++) {
      const rest = from.rest[i] & ~(1 << c);
      const running = rest === from.rest[i] ? Math.max(from.running[i] - size, 0) : from.running[i] + size;
      const saved = Math.max(from.saved[i], running);
      total += from.weights[i] * (saved - from.saved[i]);
      const toCome = this.#sizeOf[rest];
      if (running + toCome <= saved) continue;
      // Once no fresh interval can win, only the lead of the best over the running one matters.
      const surplus = Math.max(saved - toCome, 0);
      this.#put(to, rest, running - surplus, saved - surplus, from.weights[i]);
    }
    to.total = total;
  }

  #put(front: Front, rest: number, running: number, saved: number, weight: number): void {
    const slot = Math.imul(rest ^ (running << 20) ^ (saved << 25), 0x9e3779b1) >>> 18;
    const i = this.#slots[slot];
    if (i < front.length && front.rest[i] === rest && front.running[i] === running && front.saved[i] === saved) {
      front.weights[i] += weight;
      return;
    }
    const end = front.length++;
    this.#slots[slot] = end;
    front.rest[end] = rest;
    front.running[end] = running;
    front.saved[end] = saved;
    front.weights[end] = weight;
  }

  #bound(front: Front, columns: number): void {
    const sizes = this.#sizes;
    const gained = front.most.fill(0);
    const through = this.#through.fill(0);
    let hoped = front.total;
    for (let i = 0; i < front.length; i++) {
      const weight = front.weights[i];
      const lead = front.saved[i] - front.running[i];
      // A running ballot loses one of its hopes, unless it approves the next column.
      const atStake = front.running[i] > 0 ? weight : 0;
      hoped += weight * (this.#sizeOf[front.rest[i]] - lead) - atStake;
      for (let rest = front.rest[i]; rest > 0; rest &= rest - 1) {
        const c = lowestOf(rest);
        through[c] += atStake;
        if (sizes[c] > lead) gained[c] += weight * (sizes[c] - lead);
      }
    }
    for (let rest = columns; rest > 0; rest &= rest - 1) {
      const c = lowestOf(rest);
      const byPath = front.total + gained[c] + this.#ceiling[(columns - (1 << c)) * sizes.length + c];
      front.most[c] = Math.min(byPath, hoped + through[c]);
    }
  }
}

function lowestOf(set: number): number {
  return 31 - Math.clz32(set & -set);
}

/** Hands over each order that beats `start` and those before it. When it ends, the last is the best of all. */
export function* exhaustFlips(classes: Profile, start: ArrayLike<number>, offer: (order: number[]) => void): Steps {
  const { matrix, sizes } = classes;
  const m = sizes.length;
  const sizeOf = new Int32Array(1 << m);
  for (let set = 1; set < sizeOf.length; set++) sizeOf[set] = sizeOf[set & (set - 1)] + sizes[lowestOf(set)];
  // No tally exceeds `reach` times the base of its digit.
  const reach = matrix.rowCount * sizeOf[sizeOf.length - 1];
  const bits = 51 - Math.ceil(Math.log2(reach));
  const base = 2 ** bits;
  const tallies: Tally[] = [];
  for (let lower = classes.weightBits - bits; lower > -bits; lower -= bits) {
    const digits = classes.weights.map((weight) => Number(BigInt.asUintN(bits, weight >> BigInt(lower))));
    const tally = new Tally(sizes, sizeOf, matrix.rowCount);
    yield* tally.prepare(classes, digits);
    tallies.push(tally);
  }

  const savingsOf = (order: ArrayLike<number>): number[] => tallies.map((t) => t.most(order, m - 1, order[m - 1]));
  let record = savingsOf(start);
  const prefix = new Int32Array(m);
  const mayWin = (depth: number, c: number): boolean => {
    let lead = 0;
    for (let digit = 0; digit < tallies.length && Math.abs(lead) <= 2 * reach; digit++) {
      lead = lead * base + (tallies[digit].most(prefix, depth, c) - record[digit]);
    }
    return lead > 0;
  };

  // An order and its reverse are alike, so the most approved column may be held to the first half.
  const support = matrix.columnSizes();
  const pivot = 1 << support.indexOf(Math.max(...support));
  const untried = new Int32Array(m);
  let rest = (1 << m) - 1;
  let depth = 0;
  untried[0] = rest;
  for (let step = 1; depth >= 0; step++) {
    if (step % 1024 === 0) yield;
    if (untried[depth] === 0) {
      depth--;
      if (depth >= 0) rest += 1 << prefix[depth];
      continue;
    }
    const c = lowestOf(untried[depth]);
    untried[depth] -= 1 << c;
    if (!mayWin(depth, c)) continue;
    prefix[depth] = c;
    if (depth === m - 1) {
      record = savingsOf(prefix);
      offer(Array.from(prefix));
      continue;
    }
    rest -= 1 << c;
    depth++;
    untried[depth] = rest & pivot && depth === (m - 1) >> 1 ? pivot : rest;
  }
}
