/**
 * The proof by cases. A case keeps some items and deletes others, and a packing bounds it. The case with the lowest
 * bound is split next, so the bound on the whole rises steadily. Once the proof is as large as it may get, the search
 * goes on depth first without writing anything down.
 */
import type { DeletionProof } from "@ballotline/certificates";
import type { Context } from "../context.js";
import type { Incumbent } from "../find/incumbent.js";
import { sortedBy } from "../priority.js";
import type { Strategy } from "../turns.js";
import { Bounder } from "./bounder.js";
import type { Packing } from "./packing.js";
import { type Case, ProofSize, writeProof } from "./proof.js";
import { DELETED, KEPT, Relaxation, UNDECIDED } from "./relaxation.js";

export class Cases {
  readonly size: ProofSize = new ProofSize();
  readonly #context: Context;
  readonly #incumbent: Incumbent;
  readonly #bounder: Bounder;
  readonly #root: Case = { item: -1, fate: UNDECIDED, packing: { caps: [], amounts: [], bound: 0n }, bound: 0n };
  /** Deleting what costs nothing is never worse, and the checker's sum comes out the same. */
  readonly #rootFates: Uint8Array;
  /** The cases that are not split, by falling bound. */
  readonly #leaves: Case[] = [this.#root];
  /** The last case's relaxation, whose shares the next one starts from. */
  #relaxation: Relaxation | undefined;

  constructor(context: Context, incumbent: Incumbent) {
    this.#context = context;
    this.#incumbent = incumbent;
    this.#bounder = new Bounder(context, incumbent);
    this.#rootFates = new Uint8Array(context.items.costs.map((cost) => (cost === 0n ? DELETED : UNDECIDED)));
  }

  /** No deletion costs less. */
  get bound(): bigint {
    const { bound } = this.#leaves[this.#leaves.length - 1];
    return bound < this.#incumbent.cost ? bound : this.#incumbent.cost;
  }

  /** The items by how much of them the last relaxation kept, and then by weight. */
  ranking(): Int32Array {
    const { byWeight } = this.#context.priorities;
    this.#context.spend(30 * byWeight.length);
    return this.#relaxation ? sortedBy(this.#relaxation.shares, byWeight) : byWeight;
  }

  proof(): DeletionProof {
    return writeProof(this.#context.items, this.#root, this.bound);
  }

  /** A first bound, from the counting rule alone. It must come before `search`. */
  *open(): Strategy {
    this.#relaxation = yield* this.#bounder.open(this.#rootFates, (packing) => this.#recordRoot(packing));
  }

  *search(): Strategy {
    const relaxation = this.#relaxation as Relaxation;
    yield* this.#bounder.tighten(relaxation, (packing) => this.#recordRoot(packing));
    this.#root.doubtful = relaxation.mostDoubtful().item;

    while (!this.size.isFull) {
      const lowest = this.#leaves[this.#leaves.length - 1];
      if (lowest.bound >= this.#incumbent.cost) return;
      lowest.children = yield* this.#split(lowest);
      this.#leaves.pop();
      for (const child of lowest.children) {
        this.#leaves.splice(this.#leaves.findLastIndex(({ bound }) => bound >= child.bound) + 1, 0, child);
        this.size.add(child.packing);
      }
    }
    yield* this.#searchUnrecorded();
  }

  #recordRoot(packing: Packing): void {
    const root = this.#root;
    if (packing.bound < root.bound) return;
    this.size.remove(root.packing);
    this.size.add(packing);
    root.packing = packing;
    root.bound = packing.bound;
  }

  *#searchUnrecorded(): Strategy {
    for (const stack = [...this.#leaves]; stack.length > 0 && !this.#incumbent.exhaustive; ) {
      const next = stack.pop() as Case;
      if (next.bound < this.#incumbent.cost) stack.push(...(yield* this.#split(next)).reverse());
    }
    this.#incumbent.exhaustive = true;
  }

  *#split(parent: Case): Strategy<[Case, Case]> {
    return [yield* this.#child(parent, KEPT), yield* this.#child(parent, DELETED)];
  }

  *#child(parent: Case, fate: number): Strategy<Case> {
    const item = parent.doubtful as number;
    const fates = this.#rootFates.slice();
    fates[item] = fate;
    for (let above = parent; above.parent; above = above.parent) fates[above.item] = above.fate;
    const relaxation = new Relaxation(this.#context, fates, this.#relaxation?.shares);
    this.#relaxation = relaxation;
    const packing = yield* this.#bounder.refine(relaxation, parent.packing);
    yield;
    const bound = packing.bound > parent.bound ? packing.bound : parent.bound;
    return { parent, item, fate, packing, bound, doubtful: relaxation.mostDoubtful().item };
  }
}
