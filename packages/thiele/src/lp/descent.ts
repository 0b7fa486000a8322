/**
 * Cheap, inexact prices for the cases of a long search, by Chambolle and Pock's primal-dual method. In each pass a
 * group's price falls if x gives it more than its breakpoint and rises if less, and x moves towards the candidates whose
 * prices are worth most. The prices swing, and their running mean is what counts. Ten passes come close to the LP's
 * bound, where the simplex needs hundreds of pivots. Whatever happens, the prices stay in range and so prove a bound.
 */
import type { Choice } from "../choice.js";
import { toFloat } from "../floats.js";
import type { Meter } from "../meter.js";
import { PARTS } from "../steps.js";
import type { Subproblem } from "../subproblem.js";
import { gather } from "../weights.js";
import { Point } from "./point.js";
import { Pricing, priceLevels } from "./pricing.js";

/** A price crosses its range while its group stays this far from the breakpoint for one pass. */
const REACH = 0.5;
/** At the start, the prices of the groups this near to a breakpoint are taken to be on the move. */
const NEAR = 0.15;
/** Starting, or making the prices exact, is as much work as so many passes. */
const SETUP = 4;

interface Saved {
  copies: Float64Array[];
  constant: number;
}

export class Descent {
  readonly #problem: Subproblem;
  readonly #meter: Meter;
  readonly #point: Point;
  readonly #weight: Float64Array;
  /** Each group's price for a unit of weight. It lies between the steps of the group's level and of the one before. */
  readonly #price: Float64Array;
  readonly #level: Int32Array;
  /** The highest level that each group can use. */
  readonly #ceiling: Int32Array;
  /** The groups whose price can change, and how fast it does. */
  readonly #bent: Int32Array;
  readonly #pace: Float64Array;
  /** How far each price is ahead of its mean, times `#mass`. */
  readonly #lead: Float64Array;
  /** Each candidate's sum of its groups' prices, now and in the mean. */
  readonly #sums: Float64Array;
  readonly #meanSums: Float64Array;
  /** Scores are counted from that of the winners alone, in units of 2^shift. */
  readonly #origin: bigint;
  readonly #shift: number;
  /** The bound's constant, now and in the mean. */
  #constant = 0;
  #meanConstant = 0;
  /** What the groups whose price cannot change give for each candidate. */
  readonly #linear: Float64Array;
  #choice: Choice;
  #passes = 0;
  /** The passes' total weight in the mean. */
  #mass = 0;

  constructor(problem: Subproblem, x: Float64Array, meter: Meter) {
    const { rowCount: size, columnCount: m } = problem.groups;
    const { steps, scratch } = problem.scoring;
    const weights = problem.weights.rough();
    meter.work += SETUP * problem.size;
    this.#meter = meter;
    this.#problem = problem;
    this.#choice = problem.choice;
    this.#point = new Point(problem.choice, x);
    this.#weight = weights.values;
    this.#origin = problem.score([]);
    this.#shift = steps.roughShift + weights.shift;
    this.#price = scratch.floats("price", size);
    this.#level = scratch.ints("level", size);
    this.#ceiling = scratch.ints("ceiling", size);
    this.#pace = scratch.floats("pace", size);
    this.#lead = scratch.floats("lead", size).fill(0);
    this.#sums = new Float64Array(m);
    this.#meanSums = new Float64Array(m);
    this.#linear = new Float64Array(m);
    this.#bent = this.#priceAt(x);
    this.#point.move(this.#sums);
  }

  /** For the free candidates of the present choice. */
  get x(): Float64Array {
    const { x, free } = this.#point;
    return gather(x, free, new Float64Array(free.length));
  }

  /** For the same: how hard the prices have lately pushed back. */
  get stiffness(): Float64Array {
    const { recent, free } = this.#point;
    return gather(recent, free, new Float64Array(free.length));
  }

  /** Turns to a choice within the problem's own, and starts a new mean. */
  narrow(choice: Choice): void {
    const whole = this.#problem.choice;
    this.#choice = choice;
    this.#point.narrow(whole.placesOf(choice), whole.chosenBy(choice.winners));
    this.#point.move(this.#sums);
    this.#lead.fill(0);
    this.#passes = 0;
    this.#mass = 0;
  }

  /** A copy of the state, which is valid until the same `slot` is used again. */
  save(slot: number): Saved {
    const copies = this.#state().map((values, i) => {
      const copy = this.#problem.scoring.scratch.floats(`saved ${slot} ${i}`, values.length);
      copy.set(values);
      return copy;
    });
    return { copies, constant: this.#constant };
  }

  restore({ copies, constant }: Saved): void {
    for (const [i, values] of this.#state().entries()) values.set(copies[i]);
    this.#constant = constant;
  }

  #state(): (Float64Array | Int32Array)[] {
    return [this.#price, this.#level, this.#sums, this.#point.x, this.#point.recent];
  }

  /** About how far the mean prices' bound lies above a goal. */
  excess(goal: bigint): number {
    const bound = this.#meanConstant + this.#point.bound(this.#meanSums);
    return bound * (1 + 1e-6) - toFloat(goal - this.#origin, this.#shift);
  }

  /** Whether x plainly reaches a goal, so that no prices will close the case. */
  reaches(goal: bigint): boolean {
    const { groups, levels, scoring } = this.#problem;
    const { offsets, columns } = groups;
    const { roughStep: step, roughRest: rest } = scoring.steps;
    const [x, bent, weight, ceiling] = [this.#point.x, this.#bent, this.#weight, this.#ceiling];
    let value = this.#linear.reduce((sum, worth, c) => sum + worth * x[c], 0);
    for (let b = 0; b < bent.length; b++) {
      const g = bent[b];
      let position = levels[g];
      for (let i = offsets[g], end = offsets[g + 1]; i < end; i++) position += x[columns[i]];
      const l = Math.min(ceiling[g], position | 0);
      value += weight[g] * (rest[levels[g]] - rest[l] + (position - l) * step[l]);
    }
    return value * (1 - 1e-6) > toFloat(goal - this.#origin, this.#shift);
  }

  pass(): void {
    this.#meter.work += this.#problem.size;
    this.#movePrices();
    this.#point.move(this.#sums);
    // Later passes count for more in the mean.
    this.#passes++;
    this.#mass += this.#passes ** 2;
    const share = this.#passes ** 2 / this.#mass;
    const [sums, means] = [this.#sums, this.#meanSums];
    for (let c = 0; c < sums.length; c++) means[c] += share * (sums[c] - means[c]);
    this.#meanConstant += share * (this.#constant - this.#meanConstant);
  }

  /** The mean prices, rounded to whole parts. */
  pricing(): Pricing {
    this.#meter.work += SETUP * this.#problem.size;
    const { levels, scoring } = this.#problem;
    const step = scoring.steps.roughStep;
    const [bent, ceiling, lead, prices] = [this.#bent, this.#ceiling, this.#lead, this.#price];
    const level = scoring.scratch.ints("mean level", levels.length);
    const parts = scoring.scratch.bytes("parts", levels.length).fill(0);
    level.set(levels);
    for (let b = 0; b < bent.length; b++) {
      const g = bent[b];
      const price = prices[g] - lead[g] / this.#mass;
      let l = this.#level[g];
      while (l > levels[g] + 1 && price > step[l - 1]) l--;
      while (l < ceiling[g] && price < step[l]) l++;
      const part = Math.floor((PARTS * (price - step[l])) / (step[l - 1] - step[l]) + 0.5);
      level[g] = part >= PARTS ? l - 1 : l;
      if (part > 0 && part < PARTS) parts[g] = part;
    }
    return new Pricing(this.#problem, priceLevels(this.#problem, level, parts), new Map(), this.#choice);
  }

  /** Gives each group about its slope at x, and returns those that have a breakpoint. */
  #priceAt(x: Float64Array): Int32Array {
    const { groups, levels, seats, scoring } = this.#problem;
    const { offsets, columns } = groups;
    const { roughStep: step, roughRest: rest, top } = scoring.steps;
    const [weight, sums, linear, stiffness] = [this.#weight, this.#sums, this.#linear, this.#point.stiffness];
    const bent = scoring.scratch.ints("bent", levels.length);
    let count = 0;
    let constant = 0;
    for (let g = 0; g < levels.length; g++) {
      const start = offsets[g];
      const end = offsets[g + 1];
      const base = levels[g];
      const ceiling = Math.min(top[base], base + Math.min(seats, end - start) - 1);
      if (step[ceiling] === step[base]) {
        for (let i = start; i < end; i++) linear[columns[i]] += weight[g] * step[base];
        continue;
      }
      let position = base;
      for (let i = start; i < end; i++) position += x[columns[i]];
      const l = Math.max(base + 1, Math.min(ceiling, (position + 0.5) | 0));
      const drop = step[l - 1] - step[l];
      const price = step[l] + drop * Math.max(0, Math.min(1, 0.5 + (l - position) / (2 * NEAR)));
      const pace = (drop || step[base] - step[ceiling]) / REACH;
      const stiff = weight[g] * pace * (Math.abs(l - position) < NEAR ? 1 : 0.05);
      for (let i = start; i < end; i++) {
        sums[columns[i]] += weight[g] * price;
        stiffness[columns[i]] += stiff;
      }
      constant += weight[g] * (rest[base] - rest[l] - (l - base) * price);
      this.#ceiling[g] = ceiling;
      this.#level[g] = l;
      this.#price[g] = price;
      this.#pace[g] = pace;
      bent[count++] = g;
    }
    for (let c = 0; c < sums.length; c++) sums[c] += linear[c];
    this.#constant = constant;
    return bent.subarray(0, count);
  }

  #movePrices(): void {
    const { groups, levels, scoring } = this.#problem;
    const { offsets, columns } = groups;
    const { roughStep: step, roughRest: rest } = scoring.steps;
    const { ahead, stiffness } = this.#point;
    const [bent, level, ceiling, paces, prices] = [this.#bent, this.#level, this.#ceiling, this.#pace, this.#price];
    const [weight, sums, lead, mass] = [this.#weight, this.#sums, this.#lead, this.#mass];
    let constant = this.#constant;
    for (let b = 0; b < bent.length; b++) {
      const g = bent[b];
      const start = offsets[g];
      const end = offsets[g + 1];
      const base = levels[g];
      const before = level[g];
      const price = prices[g];
      const pace = paces[g];
      let surplus = base - before;
      for (let i = start; i < end; i++) surplus += ahead[columns[i]];
      // A price at the end of its range stays there until the group nears the next breakpoint.
      let next = price - pace * surplus;
      let l = before;
      for (; l > base + 1 && next - pace > step[l - 1]; l--) next -= pace;
      for (; l < ceiling[g] && next + pace < step[l]; l++) next += pace;
      if (next < step[l]) next = step[l];
      else if (next > step[l - 1]) next = step[l - 1];
      if (next === price) continue;

      const change = weight[g] * (next - price);
      const stiff = weight[g] * pace;
      for (let i = start; i < end; i++) {
        sums[columns[i]] += change;
        stiffness[columns[i]] += stiff;
      }
      constant += weight[g] * (rest[before] - rest[l] - (l - base) * next + (before - base) * price);
      lead[g] += mass * (next - price);
      prices[g] = next;
      level[g] = l;
    }
    this.#constant = constant;
  }
}
