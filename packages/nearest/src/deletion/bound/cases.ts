/**
 * The proof by cases. A case keeps some items and deletes others, and a packing bounds it. The case with the lowest
 * bound is split next, so the bound on the whole rises steadily. Once the proof is as large as it may get, the search
 * goes on depth first without writing anything down.
 */
import type { DeletionProof, DeletionStep } from "@ballotline/certificates";
import type { Context, Strategy } from "../context.js";
import type { Incumbent } from "../find/incumbent.js";
import { type Clash, DELETED, KEPT, Packer, type Packing, UNDECIDED } from "./packing.js";

interface Case {
  parent?: Case;
  /** The decision that sets it apart from its parent. */
  item: number;
  fate: number;
  packing: Packing;
  /** The highest bound of the case or one above it. */
  bound: bigint;
  /** The item to split on. */
  doubtful?: number;
  children?: [kept: Case, deleted: Case];
}

/** The proof's size, counted in amounts. An obstruction counts for twenty. */
const MOST_PROOF_SIZE = 400_000;

export class Cases {
  readonly #context: Context;
  readonly #incumbent: Incumbent;
  readonly #packer: Packer;
  #root: Case = { item: -1, fate: UNDECIDED, packing: { clashes: [], amounts: [], bound: 0n }, bound: 0n };
  /** The cases that are not split, by falling bound. */
  #leaves: Case[] = [this.#root];
  #amounts = 0;

  constructor(context: Context, incumbent: Incumbent) {
    this.#context = context;
    this.#incumbent = incumbent;
    this.#packer = new Packer(context);
  }

  /** No deletion costs less. */
  get bound(): bigint {
    const lowest = this.#leaves[this.#leaves.length - 1];
    const bound = lowest.bound > lowest.packing.bound ? lowest.bound : lowest.packing.bound;
    return bound < this.#incumbent.cost ? bound : this.#incumbent.cost;
  }

  *search(): Strategy {
    const incumbent = this.#incumbent;
    for (let guide = -1n; this.#amounts + 20 * this.#packer.known.size < MOST_PROOF_SIZE; ) {
      const lowest = this.#leaves[this.#leaves.length - 1];
      if (guide !== incumbent.cost || lowest.doubtful === undefined) {
        if (guide === incumbent.cost) break;
        guide = incumbent.cost;
        yield* this.#restartIfBetter();
        continue;
      }
      lowest.children = yield* this.#split(lowest);
      this.#leaves.pop();
      for (const child of lowest.children) {
        this.#leaves.splice(this.#leaves.findLastIndex(({ bound }) => bound >= child.bound) + 1, 0, child);
        this.#amounts += 5 + child.packing.amounts.length;
      }
    }
    if (!incumbent.exhaustive) yield* this.#searchUnrecorded();
  }

  /** The proof of `bound`, with each case cut off as soon as its packing reaches that. */
  proof(): DeletionProof {
    const { bound } = this;
    const numbers = new Map<Clash, number>();
    const numberOf = (clash: Clash): number => numbers.get(clash) ?? numbers.set(clash, numbers.size).size - 1;
    const steps: DeletionStep[] = [];
    for (const stack = [this.#root]; stack.length > 0; ) {
      const { packing, children } = stack.pop() as Case;
      if (children && packing.bound < bound) {
        steps.push({ kind: "branch", item: this.#context.items.first[children[0].item] });
        stack.push(children[1], children[0]);
        continue;
      }
      let length = packing.amounts.length;
      for (let spare = packing.bound - bound; length > 0 && packing.amounts[length - 1] <= spare; )
        spare -= packing.amounts[--length];
      steps.push({
        kind: "packing",
        amounts: packing.clashes.slice(0, length).map((clash, i) => [numberOf(clash), `${packing.amounts[i]}`]),
      });
    }
    return { obstructions: Array.from(numbers.keys(), ({ certificate }) => certificate), steps };
  }

  /** A better deletion guides a better packing of the whole, which may be worth more than all the cases so far. */
  *#restartIfBetter(): Strategy {
    const fates = new Uint8Array(this.#context.items.count);
    const root: Case = { item: -1, fate: UNDECIDED, packing: this.#packer.begin(fates), bound: 0n };
    const adopt = (): void => {
      this.#root = root;
      this.#leaves = [root];
      this.#amounts = 0;
    };
    if (this.bound === 0n) adopt();
    yield* this.#finish(root, fates, []);
    if (root.bound > this.bound) adopt();
  }

  *#searchUnrecorded(): Strategy {
    for (const stack = [...this.#leaves]; stack.length > 0 && !this.#incumbent.exhaustive; ) {
      const next = stack.pop() as Case;
      if (next.bound >= this.#incumbent.cost) continue;
      if (next.doubtful === undefined) return;
      stack.push(...(yield* this.#split(next)).reverse());
    }
    this.#incumbent.exhaustive = true;
  }

  *#split(parent: Case): Strategy<[Case, Case]> {
    return [yield* this.#child(parent, KEPT), yield* this.#child(parent, DELETED)];
  }

  *#child(parent: Case, fate: number): Strategy<Case> {
    const item = parent.doubtful as number;
    const fates = new Uint8Array(this.#context.items.count).fill(fate, item, item + 1);
    for (let above = parent; above.parent; above = above.parent) fates[above.item] = above.fate;
    const child: Case = { parent, item, fate, packing: this.#packer.begin(fates), bound: parent.bound };
    const possible = fate === DELETED || (yield* this.#packer.probe());
    yield* this.#finish(child, fates, possible ? this.#packer.reuse(parent.packing.clashes) : []);
    return child;
  }

  /** Completes a case's packing, tries the deletion that it suggests, and chooses where to split. */
  *#finish(node: Case, fates: Uint8Array, known: Clash[][]): Strategy {
    const incumbent = this.#incumbent;
    const { packing } = node;
    const kept =
      packing.bound < incumbent.cost ? yield* this.#packer.complete(incumbent.kept, incumbent.cost) : undefined;
    if (kept && this.#context.items.costOfKeeping(kept) < incumbent.cost) yield* incumbent.offer(kept);
    if (packing.bound > node.bound) node.bound = packing.bound;
    if (kept && node.bound < incumbent.cost)
      node.doubtful = this.#mostDoubtful(fates, [...known.flat(), ...packing.clashes]);
    yield;
  }

  /** The undecided item in most short clashes, by weight. An item that clashes with the kept ones is as good as gone. */
  #mostDoubtful(fates: Uint8Array, clashes: Clash[]): number {
    const { weights, costs } = this.#context.items;
    const undecided = clashes.map(({ items }) => items.filter((item) => fates[item] === UNDECIDED));
    const doomed = new Set(undecided.filter(({ length }) => length === 1).flat());
    const doubt = new Float64Array(fates.length);
    for (const items of undecided) {
      const share = items.some((item) => doomed.has(item)) ? 1e-9 : 2 ** -Math.min(20, items.length);
      for (const item of items) if (costs[item] > 0n) doubt[item] += share * (weights[item] + 1e-6);
    }
    this.#context.spend(15 * clashes.length);
    return doubt.reduce((most, value, item) => (value > doubt[most] ? item : most), 0);
  }
}
