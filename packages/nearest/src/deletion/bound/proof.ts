/** The tree of cases, what it costs to check, and its spelling in a result. */
import type { DeletionProof, DeletionStep, Family, Obstruction } from "@ballotline/certificates";
import type { Items } from "../items.js";
import type { Cap } from "./caps.js";
import { type Packing, SCALE } from "./packing.js";

export interface Case {
  parent?: Case;
  /** The decision that sets it apart from its parent. */
  item: number;
  fate: number;
  packing: Packing;
  /** The highest bound of the case or one above it. */
  bound: bigint;
  /** The item to split on. A case that has none is closed. */
  doubtful?: number;
  children?: [kept: Case, deleted: Case];
}

/** The cases stop growing when they cost the checker this much: about a second, and a few megabytes. */
const MOST_CHECK_WORK = 150_000_000;

const CASE_WORK = 1000;

/** Keeps count of what the packings can cost the checker at most, in the units of `Context.work`. */
export class ProofSize {
  checkWork = 0;
  readonly #uses: Map<Cap, number> = new Map();

  get isFull(): boolean {
    return this.checkWork > MOST_CHECK_WORK;
  }

  add(packing: Packing): void {
    this.checkWork += CASE_WORK;
    this.#count(packing, 1);
  }

  remove(packing: Packing): void {
    this.#count(packing, -1);
  }

  #count({ caps }: Packing, sign: number): void {
    for (const cap of caps) {
      const before = this.#uses.get(cap) ?? 0;
      const after = before + sign;
      this.checkWork += sign * (100 + 12 * cap.items.length);
      if (before === 0 || after === 0) this.checkWork += sign * cap.checkWork;
      if (after === 0) this.#uses.delete(cap);
      else this.#uses.set(cap, after);
    }
  }
}

/** The proof of `bound`, with each case cut off as soon as its packing reaches that. */
export function writeProof(items: Items, root: Case, bound: bigint): DeletionProof {
  const packings: Packing[] = [];
  const order: (Packing | number)[] = [];
  for (const stack = [root]; stack.length > 0; ) {
    const { packing, children } = stack.pop() as Case;
    if (children && packing.bound < bound) {
      order.push(children[0].item);
      stack.push(children[1], children[0]);
    } else {
      order.push(packing);
      packings.push(packing);
    }
  }

  // Whole prices are written as such.
  const isWhole = packings.every(({ amounts }) => amounts.every((amount) => amount % BigInt(SCALE) === 0n));
  const divisor = isWhole ? BigInt(SCALE) : 1n;
  const obstructions = new Map<Obstruction, number>();
  const families = new Map<Family, number>();
  const steps = order.map((step): DeletionStep => {
    if (typeof step === "number") return { kind: "branch", item: items.first[step] };
    const amounts: [number, string][] = [];
    const familyAmounts: [number, string][] = [];
    for (const [i, { certificate }] of step.caps.entries()) {
      const amount = `${step.amounts[i] / divisor}`;
      if ("proof" in certificate) amounts.push([numberOf(obstructions, certificate), amount]);
      else familyAmounts.push([numberOf(families, certificate), amount]);
    }
    return { kind: "packing", amounts, ...(familyAmounts.length > 0 && { familyAmounts }) };
  });
  return {
    obstructions: [...obstructions.keys()],
    ...(families.size > 0 && { families: [...families.keys()] }),
    ...(!isWhole && { scale: SCALE }),
    steps,
  };
}

function numberOf<T>(numbers: Map<T, number>, value: T): number {
  if (!numbers.has(value)) numbers.set(value, numbers.size);
  return numbers.get(value) as number;
}
