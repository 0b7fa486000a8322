/** The cases of a search as a tree, from which a proof can be written at any time. */
import type { Prices, ProofStep } from "@ballotline/certificates";
import type { Choice } from "./choice.js";

export interface Node {
  choice: Choice;
  /** The lowest bound on this case or on one above it, in whole scores. */
  ceiling: bigint;
  /** The LP's optimum once the case is priced, and until then a point to start from. */
  x: Float64Array;
  priced?: Priced;
  split?: Split;
}

export interface Priced {
  bound: bigint;
  prices: Prices;
  /** The knapsack that the prices leave. */
  constant: bigint;
  worths: bigint[];
}

/** Steps that reduce a case to others. */
export interface Split {
  steps: ProofStep[];
  children: Node[];
  /** The steps hold for any goal above this. */
  discarded: bigint;
}

/** Visits the cases depth first, and goes below those for which `visit` returns their split. */
export function walk(root: Node, visit: (node: Node) => Split | undefined): void {
  for (const stack = [root]; stack.length > 0; ) {
    const split = visit(stack.pop() as Node);
    if (split) stack.push(...split.children.toReversed());
  }
}

/** The steps which show that nothing reaches the goal. It must lie above the ceilings of all open cases. */
export function proofOf(root: Node, goal: bigint): ProofStep[] {
  const steps: ProofStep[] = [];
  walk(root, ({ priced, split }) => {
    if (priced && priced.bound < goal) {
      steps.push({ kind: "bound", ...priced.prices });
      return undefined;
    }
    steps.push(...(split as Split).steps);
    return split;
  });
  return steps;
}
