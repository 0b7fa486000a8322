/** A connected component of the election, with the best order and the best bound known for it. */
import type { AxisPart, Measure } from "@ballotline/certificates";
import { Clock, range, type Task } from "@ballotline/election";
import { Outside, SPAN_METHODS } from "@ballotline/recognition";
import { type PairProfile, pairsOf } from "./pairs.js";
import type { AxisProfile } from "./profile.js";

/** A lower bound, its proof, and the steps that the checker counts for it. */
export interface ComponentBound {
  value: bigint;
  parts: AxisPart[];
  steps: number;
}

export class AxisComponent {
  readonly measure: Measure;
  readonly profile: AxisProfile;
  /** The same with twins merged. Some best order keeps twins together, so searches order these. */
  readonly classes: AxisProfile;
  order: number[];
  cost: bigint;
  bound: ComponentBound = { value: 0n, parts: [], steps: 0 };
  /** Whether a search has ruled out every cheaper order. */
  isExhausted = false;
  readonly #members: number[][];
  readonly #pairs = new Map<AxisProfile, PairProfile>();

  /** Starts from an axis on which every ballot is an interval, if there is one. */
  static *of(profile: AxisProfile, measure: Measure): Task<AxisComponent> {
    const { classes, members } = profile.withoutTwins();
    yield;
    const order = intervalOrder(classes) ?? Array.from(range(members.length));
    yield;
    return new AxisComponent(profile, measure, classes, members, order);
  }

  private constructor(
    profile: AxisProfile,
    measure: Measure,
    classes: AxisProfile,
    members: number[][],
    order: number[],
  ) {
    this.measure = measure;
    this.profile = profile;
    this.classes = classes;
    this.#members = members;
    this.order = order;
    this.cost = classes.cost(measure, this.order);
  }

  /** The number of classes. */
  get width(): number {
    return this.#members.length;
  }

  get isSettled(): boolean {
    return this.isExhausted || this.cost === this.bound.value;
  }

  /** The order, in the columns of `profile`. */
  get columnOrder(): number[] {
    return this.order.flatMap((twins) => this.#members[twins]);
  }

  /** Keeps an order of the classes if it is cheaper. Returns its cost. */
  readonly offer = (order: ArrayLike<number>): bigint => {
    const cost = this.classes.cost(this.measure, order);
    if (cost < this.cost) {
      this.cost = cost;
      this.order = Array.from(order);
    }
    return cost;
  };

  get hasPairs(): boolean {
    return this.#pairs.has(this.profile);
  }

  /** The pairs of `profile` or of `classes`, computed once. */
  *pairs(of: AxisProfile): Task<PairProfile> {
    const pairs = this.#pairs.get(of) ?? (yield* pairsOf(of, this.measure));
    this.#pairs.set(of, pairs);
    return pairs;
  }
}

/** An order on which every ballot is an interval, if there is one. It takes linear time, so it runs whatever the time limit. */
function intervalOrder({ matrix }: AxisProfile): number[] | undefined {
  const spans = SPAN_METHODS.ci.decide(matrix, new Clock());
  return spans instanceof Outside ? undefined : SPAN_METHODS.ci.witness(spans).candidateOrder;
}
