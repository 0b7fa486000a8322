import { reject } from "../rejection.js";
import { boundOf } from "./bound.js";
import { type Case, narrow, onlyCommittee, regrouped, undominated } from "./case.js";
import type { Cover } from "./listing.js";
import type { Scale } from "./scale.js";
import type { ProofStep } from "./types.js";

/** A branch whose second case is still to come. */
interface Pending {
  where: string;
  parent: Case;
  candidate: number;
  drop: number[];
  /** The number of "listed" steps before the branch. */
  listedBefore: number;
}

/** Requires the steps to show that every committee of the case scores below `goal`, or that the listing covers it. */
export function replay(path: string, scale: Scale, root: Case, goal: bigint, steps: ProofStep[], listing: Cover): void {
  const pending: Pending[] = [];
  let current: Case | undefined = root;
  let listed = 0;

  const secondCase = ({ where, parent, candidate, drop, listedBefore }: Pending): Case | undefined => {
    // Swapping a dropped candidate for the branch's leads into the first case, and lowers no score.
    // If that case held listed committees, only a twin's swap is sure to start from a listed one.
    const [stray] =
      listed === listedBefore
        ? undominated(parent, candidate, drop)
        : drop.filter((c) => !listing.isLaterTwin(c, candidate));
    if (stray !== undefined) reject(where, `candidate ${stray} may not be dropped with candidate ${candidate}`);
    return narrow(parent, [], [candidate, ...drop]);
  };

  for (const [i, step] of steps.entries()) {
    const where = `${path}[${i}]`;
    if (!current) reject(where, "the proof goes on after its last case");
    const keepsGroups = step.kind === "listed" || (step.kind !== "fix" && step.coarse);
    const within: Case = keepsGroups ? current : regrouped(scale, current);
    current = undefined;
    if (step.kind === "bound") {
      if (boundOf(where, scale, within, step).value >= goal)
        reject(where, "the prices leave room for a better committee");
    } else if (step.kind === "fix") {
      requireChoice(where, within, [...step.in, ...step.out]);
      const bound = boundOf(where, scale, within, step);
      const unfixed = step.in.find((c) => bound.without(c) >= goal) ?? step.out.find((c) => bound.with(c) >= goal);
      if (unfixed !== undefined) reject(where, `the prices do not decide candidate ${unfixed}`);
      current = narrow(within, step.in, step.out);
    } else if (step.kind === "branch") {
      requireChoice(where, within, [step.candidate, ...step.drop]);
      pending.push({ where, parent: within, candidate: step.candidate, drop: step.drop, listedBefore: listed });
      current = narrow(within, [step.candidate], []);
    } else {
      if (!listing.covers(within)) reject(where, "the case holds a committee that is not listed");
      listed++;
    }
    while (!current && pending.length > 0) current = secondCase(pending.pop() as Pending);
  }
  if (current) reject(path, "the proof ends before its last case");
}

/** Requires the case to hold several committees, and the candidates to be distinct and free. */
function requireChoice(where: string, within: Case, candidates: number[]): void {
  if (onlyCommittee(within)) reject(where, "the case has only one committee");
  const undecided = new Set(within.free);
  for (const c of candidates) {
    if (!undecided.has(c)) reject(where, `candidate ${c} is not free`);
    undecided.delete(c);
  }
}
