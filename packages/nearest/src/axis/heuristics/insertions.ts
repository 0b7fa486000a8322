/**
 * Annealing for `holes`, `triples` and `swaps`, by taking one column out and putting it back. One pass over the column's
 * own ballots prices every place for it at once: the other ballots see it only as a hole, and what a hole costs them
 * along the axis is kept up to date. The place is drawn by Boltzmann's weights (a heat bath).
 */
import type { Measure } from "@ballotline/certificates";
import { positionsIn, type Random, type Task } from "@ballotline/election";
import { approvalCounts, type FloatProfile, perHole } from "../model/profile.js";

/** A column moves at most this many places at once, so that a sweep stays linear in a long axis. */
const REACH = 200;
/** A place that costs this many temperatures more than the best is never drawn. */
const CUTOFF = 12;
/** A descent has mostly ended after a few sweeps. This many cuts off a long run of tiny gains. */
const MOST_DESCENT_SWEEPS = 12;

export class Insertions {
  readonly order: Int32Array;
  readonly #position: Int32Array;
  readonly #profile: FloatProfile;
  readonly #measure: Measure;
  readonly #approvals: Int32Array;
  /** The matrix's columns, with each ballot's in the order of the axis. */
  readonly #members: Int32Array;
  /** For each column, how much more a hole costs just after it than just before it. */
  readonly #slope: Float64Array;
  /** By place, for the column being moved: how its ballots' pull changes there, what they add, and the cost. */
  readonly #turn: Float64Array;
  readonly #own: Float64Array;
  readonly #cost: Float64Array;
  /** The sum of the mean cost of a place, over the cheapest, in the last sweep. */
  #depths = 0;

  constructor(profile: FloatProfile, measure: Measure, order: ArrayLike<number>) {
    const { matrix } = profile;
    this.order = Int32Array.from(order);
    this.#position = positionsIn(order);
    this.#profile = profile;
    this.#measure = measure;
    this.#approvals = approvalCounts(profile);
    this.#members = new Int32Array(matrix.columns.length);
    this.#slope = new Float64Array(order.length);
    this.#turn = new Float64Array(order.length);
    this.#own = new Float64Array(order.length);
    this.#cost = new Float64Array(order.length);
    const next = matrix.offsets.slice();
    for (const c of this.order) for (const v of matrix.transpose().row(c)) this.#members[next[v]++] = c;
    for (let v = 0; v < matrix.rowCount; v++) this.#addSlopes(v, 1);
  }

  /** Moves columns to their best places until none moves. */
  *descend(): Task {
    for (let sweep = 0; sweep < MOST_DESCENT_SWEEPS; sweep++) if (!(yield* this.#sweep(0))) return;
  }

  /** Cools and then descends. The first temperature is a share of what a random move costs. */
  *anneal(hot: number, sweeps: number, random: Random): Task {
    yield* this.#sweep(0);
    const unit = this.#depths / this.order.length;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      yield* this.#sweep(unit * hot * (1 - sweep / sweeps) ** 2, random);
    }
    yield* this.descend();
  }

  /** Returns whether a column moved. */
  *#sweep(temperature: number, random?: Random): Task<boolean> {
    const supporters = this.#profile.matrix.transpose();
    let moved = false;
    let work = 0;
    this.#depths = 0;
    for (let c = 0; c < this.order.length; c++) {
      const low = Math.max(0, this.#position[c] - REACH);
      const high = Math.min(this.order.length - 1, this.#position[c] + REACH);
      this.#price(c, low, high);
      const place = this.#choose(this.#position[c], low, high, temperature, random);
      if (place !== this.#position[c]) {
        this.#move(c, place);
        moved = true;
      }
      work += supporters.rowSize(c) + high - low;
      if (work < 2000) continue;
      work = 0;
      yield;
    }
    return moved;
  }

  /** Fills `cost` from `low` to `high` with the cost of having c there, up to a constant. */
  #price(c: number, low: number, high: number): void {
    const { matrix, sizes, floats } = this.#profile;
    const { offsets } = matrix;
    const supporters = matrix.transpose();
    const measure = this.#measure;
    const members = this.#members;
    const position = this.#position;
    const turn = this.#turn.fill(0, low, high + 1);
    const own = this.#own.fill(0, low, high + 1);
    const size = sizes[c];
    let pull = 0; // what c's ballots pay for c to pass one of their holes, rightwards
    for (let j = supporters.offsets[c]; j < supporters.offsets[c + 1]; j++) {
      const v = supporters.columns[j];
      const weight = floats[v];
      const approvals = this.#approvals[v];
      let left = 0; // the approvals so far, without c
      let ahead = 0; // what a hole here costs with c after it, and with c before it
      let behind = perHole(measure, size, approvals);
      pull -= weight * behind;
      for (let i = offsets[v]; i < offsets[v + 1]; i++) {
        const other = members[i];
        const p = position[other];
        if (p > high) break;
        if (other === c) continue;
        left += sizes[other];
        const nextAhead = perHole(measure, left, approvals);
        const nextBehind = perHole(measure, left + size, approvals);
        const change = weight * (nextAhead - nextBehind - (ahead - behind));
        if (p < low) {
          pull += change;
        } else {
          // To pass an approved column costs this ballot nothing, so its part in the pull and the slope is taken back.
          const slope = p > position[c] ? nextBehind - behind : nextAhead - ahead;
          turn[p] += change;
          own[p] -= weight * (sizes[other] * (ahead - behind) + size * slope);
        }
        ahead = nextAhead;
        behind = nextBehind;
      }
    }
    const cost = this.#cost;
    cost[low] = 0;
    for (let place = low; place < high; place++) {
      const p = place < position[c] ? place : place + 1;
      const passed = this.order[p];
      cost[place + 1] = cost[place] + sizes[passed] * pull + size * this.#slope[passed] + own[p];
      pull += turn[p];
    }
  }

  #choose(present: number, low: number, high: number, temperature: number, random?: Random): number {
    const cost = this.#cost;
    let best = present;
    let sum = 0;
    for (let place = low; place <= high; place++) {
      if (cost[place] < cost[best]) best = place;
      sum += cost[place];
    }
    const least = cost[best];
    this.#depths += sum / (high - low + 1) - least;
    if (!random || !(temperature > 0)) return best;
    let total = 0;
    for (let place = low; place <= high; place++) {
      const excess = (cost[place] - least) / temperature;
      if (excess < CUTOFF) total += Math.exp(-excess);
      cost[place] = total;
    }
    const draw = random.float() * total;
    let place = low;
    while (place < high && cost[place] <= draw) place++;
    return place;
  }

  #move(c: number, place: number): void {
    const { matrix } = this.#profile;
    const { offsets } = matrix;
    const members = this.#members;
    const position = this.#position;
    const way = place > position[c] ? 1 : -1;
    for (let p = position[c]; p !== place; p += way) {
      this.order[p] = this.order[p + way];
      position[this.order[p]] = p;
    }
    this.order[place] = c;
    position[c] = place;
    const supporters = matrix.transpose();
    for (let j = supporters.offsets[c]; j < supporters.offsets[c + 1]; j++) {
      const v = supporters.columns[j];
      const end = way > 0 ? offsets[v + 1] - 1 : offsets[v];
      let i = offsets[v];
      while (members[i] !== c) i++;
      if (i === end || way * position[members[i + way]] > way * place) continue;
      this.#addSlopes(v, -1);
      for (; i !== end && way * position[members[i + way]] < way * place; i += way) members[i] = members[i + way];
      members[i] = c;
      this.#addSlopes(v, 1);
    }
  }

  #addSlopes(v: number, sign: number): void {
    const { matrix, sizes, floats } = this.#profile;
    let left = 0;
    let before = 0;
    for (let i = matrix.offsets[v]; i < matrix.offsets[v + 1]; i++) {
      const c = this.#members[i];
      left += sizes[c];
      const after = perHole(this.#measure, left, this.#approvals[v]);
      this.#slope[c] += sign * floats[v] * (after - before);
      before = after;
    }
  }
}
