import { reject } from "../rejection.js";
import { type Case, onlyCommittee } from "./case.js";
import { scoreIn } from "./groups.js";
import type { Question } from "./question.js";

export const ascending = (a: number, b: number): number => a - b;

/** Lexicographic order on committees whose members rise. A committee comes before those that continue it. */
export function compareCommittees(a: number[], b: number[]): number {
  const i = a.findIndex((c, j) => j < b.length && c !== b[j]);
  return i < 0 ? a.length - b.length : a[i] - b[i];
}

/** The committees that a proof need not bound. */
export interface Cover {
  covers(within: Case): boolean;
  isLaterTwin(candidate: number, of: number): boolean;
}

export function soleCommittee(committee: number[]): Cover {
  const members = String(committee.toSorted(ascending));
  return { covers: (within) => onlyCommittee(within)?.sort(ascending).join() === members, isLaterTwin: () => false };
}

/** A list of optimal committees that claims to skip none: at all if it is complete, else up to its last one. */
export class Listing implements Cover {
  readonly #question: Question;
  readonly #score: bigint;
  readonly #listed: Set<string>;
  readonly #last: number[] | undefined;
  /** The first candidate with the same supporters and cost, for each candidate that may be chosen. */
  readonly #firstTwin = new Map<number, number>();

  /** Requires the list to be closed under replacing a winner by its next twin. */
  constructor(question: Question, score: bigint, committees: number[][], complete: boolean) {
    const { election, root } = question;
    this.#question = question;
    this.#score = score;
    this.#listed = new Set(committees.map(String));
    this.#last = complete ? undefined : committees.at(-1);
    const supporters = election.matrix.transpose();
    const latest = new Map<number, number[]>(); // the last so far of each set of twins, by the sum of its supporters
    const nextTwin = new Map<number, number>();
    for (const c of root.free) {
      const own = supporters.row(c);
      let sum = 0;
      for (let i = 0; i < own.length; i++) sum += own[i];
      const rivals = latest.get(sum) ?? [];
      const twin = rivals.find(
        (d) =>
          root.costs[d] === root.costs[c] &&
          supporters.rowSize(d) === own.length &&
          supporters.row(d).every((v, i) => v === own[i]),
      );
      if (twin !== undefined) nextTwin.set(twin, c);
      this.#firstTwin.set(c, twin === undefined ? c : (this.#firstTwin.get(twin) as number));
      latest.set(sum, [c, ...rivals.filter((d) => d !== twin)]);
    }
    for (const committee of committees) {
      for (const [i, winner] of committee.entries()) {
        const twin = nextTwin.get(winner);
        if (twin === undefined || committee.includes(twin)) continue;
        const tie = committee.with(i, twin).sort(ascending);
        if (!this.#accountsFor(tie)) {
          reject("solution.committees", `the list lacks the optimal committee ${tie.join(", ")}`);
        }
      }
    }
  }

  /** Whether the case's optimal committees are all listed, or after the last one. */
  covers(within: Case): boolean {
    const only = onlyCommittee(within);
    if (only) return this.#accountsFor(only.sort(ascending));
    const { winners, free, room, exact } = within;
    if (exact) return this.#isAfterLast([...winners, ...free.slice(0, Number(room))].sort(ascending));
    // No committee with a free candidate comes before this one. That leaves the winners alone.
    const highest = winners.reduce((a, b) => Math.max(a, b), free[0]);
    const first = [...winners, ...free.filter((c) => c <= highest)].sort(ascending);
    if (!this.#isAfterLast(first)) return false;
    return (
      this.#accountsFor(winners.toSorted(ascending)) ||
      scoreIn(this.#question.scale, within.groups, within.uncounted) < this.#score
    );
  }

  isLaterTwin(candidate: number, of: number): boolean {
    return candidate > of && this.#firstTwin.get(candidate) === this.#firstTwin.get(of);
  }

  #accountsFor(committee: number[]): boolean {
    return this.#listed.has(String(committee)) || this.#isAfterLast(committee);
  }

  #isAfterLast(committee: number[]): boolean {
    return this.#last !== undefined && compareCommittees(committee, this.#last) > 0;
  }
}
