/**
 * The candidates' marginal scores under a committee that only grows, or only shrinks: what electing one would add, or
 * what removing one would take away. An exact value takes a long product for each level among the supporters, so a
 * bound from one sum of doubles is offered too.
 */
import { twinRows } from "@ballotline/election";
import { powerOfTwo, type WideFloats } from "../model/floats.js";
import type { MergedBallots } from "./groups.js";

export type Direction = "elect" | "remove";

/** A sum of at most 2²³ positive terms, each with a few roundings of 2⁻⁵³, is off by less than this share. */
const RELATIVE_ERROR = 2 ** -28;
/**
 * Floats below 2⁻¹⁰⁰⁰ of the largest are not told apart. Even 2²³ such errors, each times a weight below 2⁵³, vanish beside
 * a sum of at least this. A smaller one, as under `lexcc` on long ballots, is formed again at a scale of its own.
 */
const LEAST_RELIABLE = 2 ** -800;

export class Marginals {
  /** The approvals that have been read, as a measure of the work so far. */
  work = 0;
  readonly #groups: MergedBallots;
  readonly #direction: Direction;
  readonly #winners: Int32Array;
  /** By group: the level whose step the next move gains or loses, and that step times the weight, as a float. */
  readonly #levels: Int32Array;
  readonly #floatTerms: Float64Array;
  readonly #floatWeights: Float64Array;
  /** The float terms are in units of 2 to this power. */
  readonly #shift: number;
  /** The weights, each with an exponent of its own. */
  readonly #wideWeights: WideFloats;
  /** Candidates with the same supporters have the same value, which is kept for their class until the next move. */
  readonly #classOf: Int32Array;
  readonly #bounds = new Map<number, bigint>();
  readonly #values = new Map<number, bigint>();

  constructor(groups: MergedBallots, committee: Iterable<number>, direction: Direction) {
    const { values, shift } = groups.weights.floats();
    this.#groups = groups;
    this.#direction = direction;
    this.#winners = groups.winners(committee);
    this.#levels = new Int32Array(groups.count);
    this.#floatTerms = new Float64Array(groups.count);
    this.#floatWeights = values;
    this.#shift = shift + groups.steps.floatShift;
    this.#wideWeights = groups.weights.wide();
    this.#classOf = twinRows(groups.supporters).classOf;
    for (let group = 0; group < groups.count; group++) this.#update(group);
  }

  /** Elects or removes a candidate. */
  move(candidate: number): void {
    const supporters = this.#supporters(candidate);
    const change = this.#direction === "elect" ? 1 : -1;
    for (let i = 0; i < supporters.length; i++) {
      this.#winners[supporters[i]] += change;
      this.#update(supporters[i]);
    }
    this.#bounds.clear();
    this.#values.clear();
  }

  /** A close bound on the value: from above when electing, and from below when removing. */
  bound(candidate: number): bigint {
    let bound = this.#bounds.get(this.#classOf[candidate]);
    if (bound === undefined) {
      const [estimate, shift] = this.#estimate(this.#supporters(candidate));
      bound =
        this.#direction === "elect"
          ? floorOf(estimate * (1 + RELATIVE_ERROR), shift) + 1n
          : floorOf(estimate * (1 - RELATIVE_ERROR), shift);
      this.#bounds.set(this.#classOf[candidate], bound);
    }
    return bound;
  }

  value(candidate: number): bigint {
    let value = this.#values.get(this.#classOf[candidate]);
    if (value === undefined) {
      value = 0n;
      for (const [level, weight] of this.#groups.weightsBy(this.#levels, this.#supporters(candidate))) {
        value += weight * this.#groups.steps.step[level];
      }
      this.#values.set(this.#classOf[candidate], value);
    }
    return value;
  }

  /** The sum of some groups' terms as estimate · 2^shift, to within `RELATIVE_ERROR`. */
  #estimate(groups: Int32Array): [estimate: number, shift: number] {
    const estimate = sumAt(this.#floatTerms, groups);
    if (estimate >= LEAST_RELIABLE) return [estimate, this.#shift];
    const weights = this.#wideWeights;
    const steps = this.#groups.steps.wideStep;
    let sum = 0;
    let shift = 0;
    for (let i = 0; i < groups.length; i++) {
      const level = this.#levels[groups[i]];
      const mantissa = weights.mantissas[groups[i]] * steps.mantissas[level];
      const exponent = weights.exponents[groups[i]] + steps.exponents[level];
      if (mantissa > 0 && exponent > shift) {
        sum *= powerOfTwo(shift - exponent);
        shift = exponent;
      }
      sum += mantissa * powerOfTwo(exponent - shift);
    }
    return [sum, shift];
  }

  #supporters(candidate: number): Int32Array {
    const supporters = this.#groups.supporters.row(candidate);
    this.work += supporters.length + 1;
    return supporters;
  }

  #update(group: number): void {
    const winners = this.#winners[group];
    // A group without winners has none to lose, so its term is never read when removing.
    const level = this.#groups.level(group, this.#direction === "elect" ? winners : Math.max(0, winners - 1));
    this.#levels[group] = level;
    this.#floatTerms[group] = this.#floatWeights[group] * this.#groups.steps.floatStep[level];
  }
}

/** Four terms are added to each other first, so that the processor need not wait for the running sum after each. */
function sumAt(values: Float64Array, places: Int32Array): number {
  let sum = 0;
  let i = 0;
  for (; i + 3 < places.length; i += 4) {
    sum += values[places[i]] + values[places[i + 1]] + (values[places[i + 2]] + values[places[i + 3]]);
  }
  for (; i < places.length; i++) sum += values[places[i]];
  return sum;
}

/** value · 2^shift, rounded down to an integer. The leading 60 bits hold all that a double has. */
function floorOf(value: number, shift: number): bigint {
  if (value === 0) return 0n;
  const exponent = Math.floor(Math.log2(value)) - 60;
  return BigInt(Math.floor(value / 2 ** exponent)) << BigInt(shift + exponent);
}
