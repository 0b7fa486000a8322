/**
 * Branch and bound that writes its own proof. A case is closed when its prices bound it below the goal. Otherwise the
 * prices fix some candidates, and the case splits on one more: first with it, then without it and those it dominates.
 *
 * The search starts depth first, which settles easy questions. If that takes long, it goes on with the case whose bound
 * is highest, so that the proved bound falls with time.
 */
import type { ProofStep } from "@ballotline/certificates";
import { LimitReached } from "@ballotline/election";
import { chooseBranch } from "./branching.js";
import type { Choice } from "./choice.js";
import { Knapsack } from "./lp/knapsack.js";
import { closeIfLc, type Relaxed, relax } from "./lp/relax.js";
import type { Relaxation } from "./lp/relaxation.js";
import type { Meter } from "./meter.js";
import { inherit } from "./starts.js";
import { ONE } from "./steps.js";
import type { Subproblem } from "./subproblem.js";
import type { Target } from "./target.js";
import type { Task } from "./task.js";
import { type Node, type Priced, proofOf, walk } from "./tree.js";

/** The work after the root's that is spent depth first. */
const DIVE = 5e7;
/** A proof must fit in a result file, with room to spare. */
const MOST_PROOF_BYTES = 200_000_000;

export class Search {
  cases = 0;
  readonly #whole: Subproblem;
  readonly #root: Node;
  readonly #meter: Meter;
  #target: Target;
  /** The open cases. The last is next. */
  #open: Node[] = [];
  #isDiving = true;
  #diveEnd = Infinity;
  /** The root's LP, for as long as the root is the only case. */
  #rootLp: Relaxation | undefined;
  /** What is left once the root's prices have fixed what they can. Any other case can be built from it. */
  #core: Subproblem;
  /** For some open cases, a nearer one to build them from. */
  readonly #sources = new WeakMap<Node, Subproblem>();
  #proofBytes = 0;

  constructor(whole: Subproblem, start: Float64Array, target: Target, meter: Meter) {
    this.#whole = whole;
    this.#core = whole;
    this.#root = { choice: whole.choice, ceiling: 0n, x: start };
    this.#target = target;
    this.#meter = meter;
  }

  /** The least goal that the proof so far puts out of reach. */
  get provedGoal(): bigint | undefined {
    if (!this.#root.priced) return undefined;
    return this.#open.reduce((goal, { ceiling }) => (ceiling >= goal ? ceiling + ONE : goal), this.#target.goal);
  }

  /** The proof for `provedGoal`. */
  get steps(): ProofStep[] {
    return proofOf(this.#root, this.provedGoal as bigint);
  }

  /** Prices the root. Whatever the limits, that proves a bound. With `until`, it stops at that count of work. */
  *start(until: number = Infinity): Task {
    const [whole, target, meter] = [this.#whole, this.#target, this.#meter];
    let relaxed = yield* relax(whole, this.#root.x, target, meter, { until });
    const isOpen = relaxed.pricing.bound >= target.goal && !meter.expired && until === Infinity;
    if (isOpen && target.rises && whole.choice.exact) relaxed = yield* closeIfLc(whole, relaxed, target, meter);
    this.#rootLp = relaxed.lp;
    this.#diveEnd = meter.work + DIVE;
    this.#record(this.#root, relaxed);
  }

  /** Goes on until no case is open, the target is met, or the count of work reaches `until`. */
  *run(until: number = Infinity): Task {
    const meter = this.#meter;
    while (this.#open.length > 0 && !this.#target.isMet) {
      if (this.#isDiving && meter.work > this.#diveEnd) this.#endDive();
      const node = this.#open[this.#open.length - 1];
      if (node.ceiling < this.#target.goal) {
        this.#open.pop();
        continue;
      }
      if (meter.work >= until) return;
      meter.check();
      if (this.#proofBytes > MOST_PROOF_BYTES) throw new LimitReached("the proof reached its size limit");
      if (node.priced) this.#split(node, node.priced);
      else yield* this.#price(node, until);
      yield;
    }
  }

  /** After the search has ended: turns to a lower goal, and opens the cases whose steps do not hold for it. */
  *retarget(target: Target, until: number): Task {
    const { goal, spared = [] } = target;
    const root = this.#root;
    this.#target = target;
    this.#open = [];
    if (this.#rootLp) {
      const effort = { around: spared, resume: this.#rootLp, until };
      this.#record(root, yield* relax(this.#whole, root.x, target, this.#meter, effort));
      return;
    }
    walk(root, (node) => {
      const { priced, split } = node;
      if (priced && priced.bound < goal) return undefined;
      // A dropped candidate may tie in the place of a member of the spared committee.
      const drops = split?.steps.some((step) => step.kind === "branch" && step.drop.length > 0);
      if (split && split.discarded < goal && !(drops && split.children[0].choice.holds(spared))) return split;
      node.split = undefined;
      // Its committee is a tie or the spared one, and pricing it again tells which.
      if (node.choice.isDecided) node.priced = undefined;
      this.#enqueue(node);
      return undefined;
    });
  }

  #endDive(): void {
    this.#isDiving = false;
    this.#open.sort((a, b) => Number(a.ceiling - b.ceiling));
  }

  /** Prices the next case. */
  *#price(node: Node, until: number): Task {
    const { spared } = this.#target;
    const around = spared && node.choice.holds(spared) ? spared : undefined;
    if (around && node.choice.isDecided) {
      this.#split(node);
      return;
    }
    const problem = this.#build(node, node.choice);
    const relaxed = yield* relax(problem, node.x, this.#target, this.#meter, { around, until });
    this.#open.pop();
    this.#record(node, relaxed);
    if (this.#open.at(-1) === node) this.#sources.set(node, problem);
  }

  #record(node: Node, { pricing, x }: Relaxed): void {
    const { bound, constant, sums } = pricing;
    const ceiling = bound - (bound % ONE);
    if (node === this.#root || ceiling < node.ceiling) node.ceiling = ceiling;
    const prices = pricing.encode();
    // A case that cannot even hold a tie is never opened again.
    const isLive = bound >= this.#target.goal - ONE;
    node.priced = { bound, prices, constant, worths: isLive ? sums : [] };
    node.x = x;
    this.cases++;
    this.#proofBytes += prices.surcharges.reduce((sum, [, text]) => sum + text.length + 12, prices.levels.length + 50);
    if (node.ceiling >= this.#target.goal) this.#enqueue(node);
  }

  /** Replaces the next case by those that are left once its prices have fixed what they can. */
  #split(node: Node, priced?: Priced): void {
    const { choice } = node;
    const { goal, spared, rises } = this.#target;
    this.#open.pop();
    this.#rootLp = undefined;
    // An open case with one committee holds the spared one: any other would have been a find.
    if (!priced || choice.isDecided) {
      node.split = { steps: [{ kind: "listed" }], children: [], discarded: -1n };
      return;
    }
    // A long search keeps the ties, so that its tree also serves to prove that there is none.
    const keepsTies = rises && !this.#isDiving;
    const knapsack = new Knapsack(choice, priced.constant, priced.worths);
    const { elected, ruledOut, discarded } = knapsack.fixings(keepsTies ? goal - ONE : goal);
    const steps: ProofStep[] = [];
    if (elected.length + ruledOut.length > 0)
      steps.push({ kind: "fix", in: choice.named(elected), out: choice.named(ruledOut), ...priced.prices });
    const fixed = choice.narrow(elected, ruledOut);
    const children: Node[] = [];
    node.split = { steps, children, discarded };
    if (node === this.#root) this.#core = this.#whole;
    if (!fixed) return;

    const x = inherit(choice, node.x, fixed);
    const problem = fixed.isDecided ? undefined : this.#build(node, fixed);
    let parts: (Choice | undefined)[] = [fixed];
    if (problem) {
      const candidate = chooseBranch(problem, x);
      const withIt = fixed.narrow([candidate], []) as Choice;
      const known = keepsTies ? this.#target.found : spared;
      const drop = known && withIt.holds(known) ? [] : problem.dominatedBy(candidate);
      steps.push({ kind: "branch", candidate: fixed.free[candidate], drop: fixed.named(drop) });
      parts = [withIt, fixed.narrow([], [candidate, ...drop])];
      if (node === this.#root) this.#core = problem;
    }
    for (const part of parts)
      if (part) children.push({ choice: part, ceiling: node.ceiling, x: inherit(fixed, x, part) });
    for (const child of children.toReversed()) {
      if (problem) this.#sources.set(child, problem);
      this.#enqueue(child);
    }
  }

  /** A case of the node, or within it, with its groups. */
  #build(node: Node, choice: Choice): Subproblem {
    const source = this.#sources.get(node) ?? this.#core;
    this.#sources.delete(node);
    if (source.free.length === choice.free.length) return source;
    this.#meter.work += 5 * source.size;
    return source.within(choice);
  }

  /** Puts a case on top, or after the dive on top of those whose ceiling is no higher. */
  #enqueue(node: Node): void {
    const open = this.#open;
    let low = this.#isDiving ? open.length : 0;
    for (let high = open.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (open[middle].ceiling <= node.ceiling) low = middle + 1;
      else high = middle;
    }
    open.splice(low, 0, node);
  }
}
