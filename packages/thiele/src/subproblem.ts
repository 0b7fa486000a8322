import {
  ApprovalMatrix,
  type Election,
  type Fraction,
  formatExact,
  type Rule,
  range,
  twinRows,
} from "@ballotline/election";
import { Choice, type Funds } from "./choice.js";
import { commonUnit, Steps } from "./steps.js";
import { gather, LevelTally, Weights } from "./weights.js";

/** What all the subproblems of one question share. */
export interface Scoring {
  steps: Steps;
  tally: LevelTally;
  /** What the integer score 1 stands for. */
  grain: Fraction;
}

export function formatScore({ grain }: Scoring, score: bigint): string {
  return formatExact(grain.mul(score));
}

interface Parts {
  scoring: Scoring;
  choice: Choice;
  groups: ApprovalMatrix;
  weights: Weights;
  levels: Int32Array;
  settled: bigint;
}

/**
 * A choice together with its voters.
 * Voters with the same free candidates and level are one group, in the order that docs/certificates.md fixes.
 */
export class Subproblem {
  readonly scoring: Scoring;
  readonly choice: Choice;
  /** A row for each group, a column for each free candidate. */
  readonly groups: ApprovalMatrix;
  readonly weights: Weights;
  /** Each group's level, given its winners. */
  readonly levels: Int32Array;
  /** The score of the voters who can gain nothing more, and are in no group. */
  readonly settled: bigint;

  private constructor(parts: Parts) {
    this.scoring = parts.scoring;
    this.choice = parts.choice;
    this.groups = parts.groups;
    this.weights = parts.weights;
    this.levels = parts.levels;
    this.settled = parts.settled;
  }

  /** The committees of size k, or within a budget, that hold all of `include` and none of `exclude`. There must be one. */
  static root(
    election: Election,
    rule: Rule,
    limit: number | Funds,
    include: number[] = [],
    exclude: number[] = [],
  ): Subproblem {
    const k = typeof limit === "number" ? limit : election.candidateCount;
    const steps = new Steps(election, rule, k);
    const [unit, multiples] = commonUnit(election.weights.values, "weights");
    const voters = new Subproblem({
      scoring: { steps, tally: new LevelTally(steps.step.length), grain: steps.grain.mul(unit) },
      choice: Choice.whole(election.candidateCount, limit),
      groups: election.matrix,
      weights: Weights.of(multiples, election.weights.index, k || 1),
      levels: gather(steps.bottoms, election.rules.index, new Int32Array(election.voterCount)),
      settled: 0n,
    });
    return voters.restrict(include, exclude);
  }

  get winners(): number[] {
    return this.choice.winners;
  }

  get free(): Int32Array {
    return this.choice.free;
  }

  get seats(): number {
    return this.choice.seats;
  }

  get isDecided(): boolean {
    return this.choice.isDecided;
  }

  /** The work of one pass over the case. */
  get size(): number {
    return this.groups.rowCount + this.groups.columns.length + 50 * this.free.length;
  }

  named(chosen: Iterable<number>): number[] {
    return this.choice.named(chosen);
  }

  committee(chosen: Iterable<number>): number[] {
    return this.choice.committee(chosen);
  }

  chosenBy(committee: Iterable<number>): Int32Array {
    return this.choice.chosenBy(committee);
  }

  /** The exact score of `committee(chosen)`. */
  score(chosen: Iterable<number>): bigint {
    const { offsets, columns: supporters } = this.groups.transpose();
    const reached = this.levels.slice();
    for (const c of chosen) for (let i = offsets[c]; i < offsets[c + 1]; i++) reached[supporters[i]]++;
    return this.settled + this.#worth(reached);
  }

  /** Elects some free candidates and rules out others. At least one committee must be left. */
  restrict(elected: readonly number[], ruledOut: readonly number[]): Subproblem {
    return this.within(this.choice.narrow(elected, ruledOut) as Choice);
  }

  /** The same voters before a narrower choice. */
  within(choice: Choice): Subproblem {
    const renumbered = new Int32Array(this.free.length).fill(RULED_OUT);
    for (const c of this.chosenBy(choice.winners)) renumbered[c] = ELECTED;
    for (const [next, c] of this.chosenBy(choice.free).entries()) renumbered[c] = next;

    const { rows, source, levels, finished } = survivors(this, renumbered, choice.free.length);
    const { first, classOf } = twinRows(rows, levels);
    return new Subproblem({
      scoring: this.scoring,
      choice,
      groups: compacted(rows, first),
      weights: this.weights.merge(source, classOf, first.length),
      levels: gather(levels, first, new Int32Array(first.length)),
      settled: this.settled + this.#worth(finished),
    });
  }

  /** The other free candidates that occur only in groups with the given one, and cost no less. */
  dominatedBy(candidate: number): number[] {
    const { offsets, columns } = this.groups;
    const supporters = this.groups.transpose();
    const { costs } = this.choice;
    const shared = new Int32Array(this.free.length);
    for (const g of supporters.row(candidate)) for (let i = offsets[g]; i < offsets[g + 1]; i++) shared[columns[i]]++;
    return Array.from(
      range(shared.length).filter(
        (c) => c !== candidate && shared[c] === supporters.rowSize(c) && costs[c] >= costs[candidate],
      ),
    );
  }

  /** The score of the groups at the levels that they reached, leaving out those at −1. */
  #worth(reached: Int32Array): bigint {
    const { steps, tally } = this.scoring;
    return tally.sum(this.weights, steps.total, (limb) => {
      for (let g = 0; g < reached.length; g++) {
        if (reached[g] >= 0) tally.add(Math.min(reached[g], steps.top[this.levels[g]] + 1), limb[g]);
      }
    });
  }
}

const [ELECTED, RULED_OUT] = [-1, -2];

/** The groups that can still gain, before equal ones merge. */
interface Survivors {
  rows: ApprovalMatrix;
  /** Each row's group in the parent, and its new level. */
  source: Int32Array;
  levels: Int32Array;
  /** For each of the parent's groups: its last level if it leaves, else −1. */
  finished: Int32Array;
}

/** `renumbered` gives each of the parent's free candidates its new number, or its fate. */
function survivors(parent: Subproblem, renumbered: Int32Array, freeCount: number): Survivors {
  const { rowCount, offsets, columns } = parent.groups;
  const { top, isFlat } = parent.scoring.steps;
  const starts = new Int32Array(rowCount + 1);
  const members = new Int32Array(columns.length);
  const [source, levels] = [new Int32Array(rowCount), new Int32Array(rowCount)];
  const finished = new Int32Array(rowCount).fill(-1);
  let size = 0;
  for (let g = 0; g < rowCount; g++) {
    let end = starts[size];
    let level = parent.levels[g];
    for (let i = offsets[g], last = offsets[g + 1]; i < last; i++) {
      const c = renumbered[columns[i]];
      if (c >= 0) members[end++] = c;
      else if (c === ELECTED) level++;
    }
    if (end === starts[size] || level > top[parent.levels[g]] || isFlat[level]) {
      finished[g] = level;
    } else {
      source[size] = g;
      levels[size] = level;
      starts[++size] = end;
    }
  }
  return { rows: new ApprovalMatrix(freeCount, starts.subarray(0, size + 1), members), source, levels, finished };
}

/** Keeps some rows, in rising order, by moving them up within the matrix's own storage. */
function compacted({ columnCount, offsets, columns }: ApprovalMatrix, kept: Int32Array): ApprovalMatrix {
  const starts = new Int32Array(kept.length + 1);
  for (let g = 0; g < kept.length; g++) {
    let end = starts[g];
    for (let i = offsets[kept[g]], last = offsets[kept[g] + 1]; i < last; i++) columns[end++] = columns[i];
    starts[g + 1] = end;
  }
  return new ApprovalMatrix(columnCount, starts, columns.subarray(0, starts[kept.length]));
}
