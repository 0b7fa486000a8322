/**
 * Branch and bound that writes its own proof. A node is closed when its prices give a dual bound below the cutoff.
 * Otherwise the prices fix some candidates, and the node branches on one more: first with it, and then without it and
 * without the candidates that it dominates.
 *
 * The search starts depth first and on the simplex, which settles easy questions. If that takes long, it goes on best
 * first, with cheaper prices from PDHG: the node with the highest dual bound is next, so the proved bound falls with time.
 */

import type { ProofStep } from "@ballotline/certificates";
import type { Task } from "@ballotline/election";
import { Knapsack } from "../bounds/prices/knapsack.js";
import { type NodeRelaxation, relax } from "../bounds/relax.js";
import { relaxByPdhg } from "../bounds/relax-by-pdhg.js";
import { relaxQuickly, relaxRoot } from "../bounds/root.js";
import type { RefinedLp } from "../bounds/simplex/refinement.js";
import type { Choice } from "../model/choice.js";
import type { SolverClock } from "../model/clock.js";
import type { CommitteeIncumbent } from "../model/incumbent.js";
import { SCORE_UNIT } from "../model/steps.js";
import type { Subproblem } from "../model/subproblem.js";
import { branchingWeights, dominatedBy, mostFractional } from "./branching.js";
import { OpenNodes } from "./open-nodes.js";
import { childOf, isNode, type NodePrices, type NodeSplit, proofOf, type SearchNode, walk } from "./tree.js";
import { WarmSubtree } from "./warm-subtree.js";

/** With no more fractional candidates than this, the simplex is as cheap as PDHG. */
const FEW_FRACTIONAL = 8;
/** After PDHG has failed on this many nodes in a row, it is tried only on one node in every `RETRY_NODES`. */
const MOST_FAILURES = 2;
const RETRY_NODES = 32;
/** Forming a node's groups is as much work as this many passes over it. */
const REGROUP_PASSES = 4;
/** A value of x counts as fractional if it is at least this far from 0 and 1, since PDHG's x is only approximate. */
const FRACTIONAL_MARGIN = 0.01;
/** A node is at first searched as a `WarmSubtree` if its gap is below this percentage of the root's. */
const FIRST_SUBTREE_PERCENT = 60n;
/** When a subtree turns out too large, later ones need a gap below this percentage of its gap. */
const NEXT_SUBTREE_PERCENT = 80n;

export class BranchAndBound {
  /** The number of nodes priced so far. */
  nodes = 0;
  readonly #whole: Subproblem;
  readonly #root: SearchNode;
  readonly #clock: SolverClock;
  readonly #open = new OpenNodes();
  #incumbent: CommitteeIncumbent;
  #depthFirstEnd = Infinity;
  /** A node whose dual bound is less than this far above the cutoff is searched as a `WarmSubtree`. */
  #subtreeGap: bigint | undefined;
  /** The nodes in a row that PDHG had to leave to the simplex. */
  #failures = 0;
  /** The root's LP, for as long as the root is the only node. */
  #rootLp: RefinedLp | undefined;
  /** What is left once the root's prices have fixed what they can. Any other node can be built from it. */
  #reducedRoot: Subproblem;

  constructor(whole: Subproblem, start: Float64Array, incumbent: CommitteeIncumbent, clock: SolverClock) {
    this.#whole = whole;
    this.#reducedRoot = whole;
    this.#root = { choice: whole.choice, dualBound: 0n, x: start };
    this.#incumbent = incumbent;
    this.#clock = clock;
  }

  get isDepthFirst(): boolean {
    return !this.#open.isSorted;
  }

  /** The least cutoff that the proof so far puts out of reach. */
  get provedCutoff(): bigint | undefined {
    if (!this.#root.priced) return undefined;
    const { dualBound } = this.#open;
    return dualBound >= this.#incumbent.cutoff ? dualBound + SCORE_UNIT : this.#incumbent.cutoff;
  }

  /** The proof for `provedCutoff`. */
  get steps(): ProofStep[] {
    return proofOf(this.#root, this.provedCutoff as bigint);
  }

  /** Prices the root, with little work if `quickly`. Whatever the limits, that proves a bound. */
  *start(quickly: boolean = false): Task {
    const relaxed = yield* (quickly ? relaxQuickly : relaxRoot)(
      this.#whole,
      this.#root.x,
      this.#incumbent,
      this.#clock,
    );
    this.#rootLp = relaxed.lp;
    this.#depthFirstEnd = this.#clock.work + (relaxed.lp ? this.#clock.tuning.depthFirstWork : 0);
    this.#record(this.#root, this.#whole, relaxed);
  }

  /** Goes on until no node is open, the incumbent wants no more, or the count of work reaches `until`. */
  *run(until: number = Infinity): Task {
    const open = this.#open;
    while (!this.#incumbent.isMet) {
      if (this.isDepthFirst && this.#clock.work >= this.#depthFirstEnd) open.sort();
      const node = open.next(this.#incumbent.cutoff);
      if (!node || this.#clock.work >= until) return;
      this.#clock.check();
      const { known } = this.#incumbent;
      const awayFrom = known && node.choice.holds(known) ? known : undefined;
      if (awayFrom && node.choice.isDecided) this.#replace(node, { parts: [{ kind: "listed" }], discarded: -1n });
      else if (node.priced) yield* this.#split(node, node.priced, until);
      else yield* this.#price(node, awayFrom, until);
      yield;
    }
  }

  /** After the search has ended: turns to a lower cutoff, and opens the nodes whose steps do not hold for it. */
  *lowerCutoff(incumbent: CommitteeIncumbent, until: number): Task {
    const { cutoff, known = [] } = incumbent;
    const [root, whole] = [this.#root, this.#whole];
    this.#open.next(this.#incumbent.cutoff);
    this.#incumbent = incumbent;
    if (!root.split) {
      const effort = { isRoot: true, awayFrom: known, resume: this.#rootLp, until };
      this.#record(root, whole, yield* relax(whole, root.x, incumbent, this.#clock, effort));
      return;
    }
    walk(root, (node) => {
      if (!isNode(node) || (node.priced && node.priced.bound < cutoff)) return undefined;
      // A dropped candidate may tie in the place of a member of the known committee.
      const { split } = node;
      if (split && split.discarded < cutoff && !split.dominant?.holds(known)) return split.parts;
      node.split = undefined;
      // Its one committee may be a tie, and pricing it again offers that.
      if (node.choice.isDecided && node !== root) node.priced = undefined;
      this.#open.add(node);
      return undefined;
    });
  }

  *#price(node: SearchNode, awayFrom: number[] | undefined, until: number): Task {
    const [incumbent, clock] = [this.#incumbent, this.#clock];
    const problem = this.#build(node.choice);
    const usesPdhg = this.#usesPdhg(node);
    const relaxed = usesPdhg
      ? yield* relaxByPdhg(problem, node.x, incumbent, clock, until)
      : yield* relax(problem, node.x, incumbent, clock, { awayFrom, until });
    if (usesPdhg) this.#failures = relaxed.lp ? this.#failures + 1 : 0;
    this.#open.removeNext();
    this.#record(node, problem, relaxed);
  }

  #record(node: SearchNode, problem: Subproblem, { prices, x }: NodeRelaxation): void {
    const { bound, constant, sums } = prices;
    const { cutoff } = this.#incumbent;
    const dualBound = bound - (bound % SCORE_UNIT);
    if (node === this.#root || dualBound < node.dualBound) node.dualBound = dualBound;
    // A node that cannot even hold a tie is never opened again.
    node.priced = { bound, prices: prices.encode(), constant, values: bound >= cutoff - SCORE_UNIT ? sums : [] };
    node.x = x;
    this.nodes++;
    this.#clock.addProofCost(problem, node.priced.prices);
    if (node.dualBound >= cutoff) this.#open.add(node, problem);
  }

  /** Fixes what a node's prices decide, and branches on what is left. */
  *#split(node: SearchNode, { constant, values, prices }: NodePrices, until: number): Task {
    const { choice } = node;
    // The best-first phase keeps the ties, so that its tree also serves to prove that there is none.
    const keepsTies = this.#incumbent.improves && !this.isDepthFirst;
    const cutoff = this.#incumbent.cutoff - (keepsTies ? SCORE_UNIT : 0n);
    const { elected, ruledOut, discarded } = new Knapsack(choice, constant, values).fixings(cutoff);
    const split: NodeSplit = { parts: [], discarded };
    if (elected.length + ruledOut.length > 0)
      split.parts.push({ kind: "fix", in: choice.named(elected), out: choice.named(ruledOut), ...prices });
    if (node === this.#root) this.#reducedRoot = this.#whole;
    const left = childOf(node, choice.narrow(elected, ruledOut));
    if (!left || left.choice.isDecided) {
      if (left) split.parts.push(left);
      this.#replace(node, split);
      return;
    }

    const problem = this.#build(left.choice);
    if (node === this.#root) this.#reducedRoot = problem;
    const gap = node.dualBound - cutoff;
    if (
      gap < (this.#subtreeGap ?? ((this.#root.dualBound - cutoff) * FIRST_SUBTREE_PERCENT) / 100n) &&
      this.#usesPdhg(left)
    ) {
      const subtree = new WarmSubtree(problem, left, cutoff, this.#clock, until);
      yield* subtree.branch();
      split.parts.push(...subtree.parts);
      split.discarded = cutoff - 1n;
      if (subtree.isFull) this.#subtreeGap = (gap * NEXT_SUBTREE_PERCENT) / 100n;
    } else {
      branch(problem, left, keepsTies ? this.#incumbent.found : this.#incumbent.known, split);
    }
    this.#replace(node, split, problem);
  }

  /** Replaces the next node by the open ones of its split. */
  #replace(node: SearchNode, split: NodeSplit, source?: Subproblem): void {
    node.split = split;
    this.#rootLp = undefined;
    this.#open.removeNext();
    for (const child of split.parts.filter(isNode).reverse()) this.#open.add(child, source);
  }

  /** The subproblem for the choice of the next node, or for a narrower one. */
  #build(choice: Choice): Subproblem {
    const source = this.#open.nextSource ?? this.#reducedRoot;
    if (source.free.length === choice.free.length) return source;
    const problem = source.within(choice);
    this.#clock.work += REGROUP_PASSES * source.size;
    this.#clock.addProofCost(problem);
    return problem;
  }

  #usesPdhg({ choice, x }: SearchNode): boolean {
    const fractional = x.reduce((count, value) => count + Number(Math.min(value, 1 - value) > FRACTIONAL_MARGIN), 0);
    // Where rules or weights span many scales, PDHG keeps failing, and is then tried only now and then.
    const isWorthATry = this.#failures < MOST_FAILURES || this.nodes % RETRY_NODES === 0;
    return isWorthATry && !this.isDepthFirst && !choice.fitsAll && fractional > FEW_FRACTIONAL;
  }
}

/** Adds a branch and its two nodes to a split. It drops nobody who could tie with a `known` committee. */
function branch(problem: Subproblem, node: SearchNode, known: number[] | undefined, split: NodeSplit): void {
  const { choice } = problem;
  const candidate = mostFractional(node.x, branchingWeights(problem));
  const withIt = choice.narrow([candidate], []) as Choice;
  const drop = known && withIt.holds(known) ? [] : dominatedBy(problem, candidate);
  if (drop.length > 0) split.dominant = withIt;
  split.parts.push({ kind: "branch", candidate: choice.free[candidate], drop: choice.named(drop) });
  for (const part of [withIt, choice.narrow([], [candidate, ...drop])]) {
    const child = childOf(node, part);
    if (child) split.parts.push(child);
  }
}
