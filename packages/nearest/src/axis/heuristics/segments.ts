/**
 * Annealing for `flips`. What an axis saves is nearly the weight of its neighbouring pairs, so the moves are those of
 * the travelling salesman: two columns that share ballots become neighbours, by reversing or moving a segment. The
 * pairs judge a move in constant time. An exact run then also scores the few moves that pass on the ballots themselves.
 */

import { positionsIn, type Random, type Task } from "@ballotline/election";
import type { PairProfile } from "../model/pairs.js";
import type { FloatProfile } from "../model/profile.js";
import type { Partners } from "./partners.js";

/** The lengths of moved segments, each as likely. A 0 stands for reversing all between the two columns. */
const LENGTHS = [0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 3, 4, 6, 9, 15, 30];
/** Scoring so many cells of the ballots takes about as long as trying a move. */
const CELLS_PER_MOVE = 40;
/** An exact run scores moves that lose up to a share of a mean pair of neighbours too much, drawn below this. */
const LENIENCE = 0.5;

export class Segments {
  /** The best order met so far. */
  readonly best: Int32Array;
  readonly #order: Int32Array;
  readonly #position: Int32Array;
  readonly #partners: Partners;
  readonly #random: Random;
  /** The move being tried takes `start` up to `end`, perhaps reversed, to the gap before `gap`. */
  #start = 0;
  #end = 0;
  #gap = 0;
  #isReversed = false;

  constructor(partners: Partners, order: ArrayLike<number>, random: Random) {
    this.best = Int32Array.from(order);
    this.#order = Int32Array.from(order);
    this.#position = positionsIn(order);
    this.#partners = partners;
    this.#random = random;
  }

  /** Temperatures are shares of a mean pair of neighbours, and work is in moves. With `ballots`, the run is exact. */
  *anneal(hot: number, cold: number, work: number, ballots?: FloatProfile): Task {
    const order = this.#order;
    const { weight, pairs } = this.#partners;
    const unit = order.reduce((sum, c, p) => sum + weight(c, this.#at(p + 1)), 0) / order.length;
    const savings = ballots && savingsOf(ballots, pairs);
    const lenience = savings ? LENIENCE * this.#random.float() * unit : 0;
    const trial = order.slice();
    let saved = savings?.(order) ?? 0;
    let most = saved;
    let temperature = 0;
    let nextCooling = 0;
    for (let done = 0; done < work; done++) {
      if (done >= nextCooling) {
        temperature = unit * hot * (cold / hot) ** (done / work);
        nextCooling = done + 1000;
        yield;
      }
      if (!this.#propose()) continue;
      let gain = this.#gain();
      if (gain + lenience < -12 * temperature) continue;
      const due = temperature * Math.log(this.#random.float());
      if (gain + lenience < due) continue;
      if (ballots && savings) {
        trial.set(order);
        this.#apply(trial);
        gain = savings(trial) - saved;
        done += Math.ceil(ballots.matrix.columns.length / CELLS_PER_MOVE);
        if (gain < due) continue;
      }
      this.#apply(order);
      const high = Math.max(this.#end, this.#gap);
      for (let p = Math.min(this.#start, this.#gap); p < high; p++) this.#position[order[p]] = p;
      saved += gain;
      if (saved <= most) continue;
      most = saved;
      this.best.set(order);
    }
  }

  /** Draws a move that brings a column next to one of its partners. Returns whether it changes anything. */
  #propose(): boolean {
    const { links } = this.#partners;
    // One draw holds all the choices: the link and its direction, the length, the way it grows, and the side.
    const draw = this.#random.float() * links.length;
    const slot = Math.floor(draw);
    const choices = Math.floor((draw - slot) * 4 * LENGTHS.length);
    const from = this.#position[links[slot]];
    const to = this.#position[links[slot ^ 1]];
    const side = choices & 1;
    const length = LENGTHS[choices >> 2];
    if (length === 0) {
      this.#start = Math.min(from, to) + side;
      this.#end = Math.max(from, to) + side;
      this.#gap = this.#start;
      this.#isReversed = true;
      return this.#end - this.#start > 1;
    }
    const growsRight = (choices & 2) > 0;
    this.#start = growsRight ? from : Math.max(0, from + 1 - length);
    this.#end = growsRight ? Math.min(this.#order.length, from + length) : from + 1;
    this.#gap = to + side;
    this.#isReversed = growsRight !== (side === 1);
    return this.#gap < this.#start || this.#gap > this.#end;
  }

  /** How much the move adds to the weight of the neighbouring pairs. */
  #gain(): number {
    const order = this.#order;
    const { weight } = this.#partners;
    const before = this.#at(this.#start - 1);
    const after = this.#at(this.#end);
    const first = order[this.#start];
    const last = order[this.#end - 1];
    const cut = weight(before, first) + weight(last, after);
    if (this.#gap === this.#start) return weight(before, last) + weight(first, after) - cut;
    const left = this.#at(this.#gap - 1);
    const right = this.#at(this.#gap);
    const joined = weight(left, this.#isReversed ? last : first) + weight(this.#isReversed ? first : last, right);
    return joined + weight(before, after) - weight(left, right) - cut;
  }

  #at(place: number): number {
    return place >= 0 && place < this.#order.length ? this.#order[place] : -1;
  }

  #apply(order: Int32Array): void {
    const segment = order.slice(this.#start, this.#end);
    if (this.#isReversed) segment.reverse();
    if (this.#gap <= this.#start) {
      order.copyWithin(this.#gap + segment.length, this.#gap, this.#start);
      order.set(segment, this.#gap);
    } else {
      order.copyWithin(this.#start, this.#end, this.#gap);
      order.set(segment, this.#gap - segment.length);
    }
  }
}

/** Scores orders by the flips that the ballots' best intervals save, in the pairs' scale. */
function savingsOf({ matrix, sizes, floats }: FloatProfile, pairs: PairProfile): (order: Int32Array) => number {
  const { offsets, columns: rows } = matrix.transpose();
  const joints = floats.reduce((sum, weight, v) => sum + weight * (matrix.rowSize(v) - 1), 0);
  const spent = new Int32Array(matrix.rowCount); // the place at which holes have used up a ballot's running savings
  const saved = new Int32Array(matrix.rowCount);
  return (order) => {
    spent.fill(0);
    saved.fill(0);
    let at = 0;
    for (const c of order) {
      const size = sizes[c];
      for (let i = offsets[c], end = offsets[c + 1]; i < end; i++) {
        const v = rows[i];
        const running = Math.max(spent[v] - at, 0) + size;
        spent[v] = at + size + running;
        saved[v] = Math.max(saved[v], running);
      }
      at += size;
    }
    let total = 0;
    for (let v = 0; v < saved.length; v++) total += floats[v] * saved[v];
    return (total / joints) * pairs.joints;
  };
}
