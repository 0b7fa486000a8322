import { type Clock, Random } from "@ballotline/election";
import { Outside, SPAN_METHODS, type Spans, shrink } from "@ballotline/recognition";
import { Blockers } from "./blockers.js";
import { type Compacted, Compactor } from "./compact.js";
import { type Priorities, prioritiesOf } from "./find/priority.js";
import type { Items } from "./items.js";

/** One of the searches that take turns. It yields often, and may be left at any yield. */
export type Strategy<Result = void> = Generator<undefined, Result>;

/** What a cell costs a decider, in the units of `work`. */
const CELL_WORK = { ci: 3, vi: 5, lc: 25, vci: 40 };

/** What the strategies share: the items, what is known to clash, and the count of work done. */
export class Context {
  readonly items: Items;
  readonly clock: Clock;
  readonly blockers: Blockers;
  readonly priorities: Priorities;
  readonly random: Random = new Random(0);
  readonly #compactor: Compactor;
  #work = 0;

  constructor(items: Items, clock: Clock) {
    this.items = items;
    this.clock = clock;
    this.blockers = new Blockers(items.matrix);
    this.priorities = prioritiesOf(items);
    this.#compactor = new Compactor(items.matrix);
  }

  /** Steps of about ten nanoseconds. Turns go by this and not by the clock, so that a finished search is repeatable. */
  get work(): number {
    return this.#work + this.blockers.comparisons;
  }

  spend(work: number): void {
    this.#work += work;
  }

  /** The items' spans if they are in the domain, else a submatrix of theirs that is not: a minimal one on request. */
  decide(rows: readonly number[], minimal: boolean = false): Spans | Outside {
    const { isTall, matrix } = this.items;
    return this.#decide(rows, isTall ? { matrix: matrix.submatrix(rows) } : this.#compactor.rows(rows), minimal);
  }

  /** A minimal obstruction among the items, if they have one. */
  obstruction(rows: readonly number[]): Outside | undefined {
    const answer = this.#decide(rows, this.#compactor.rows(rows), true);
    return answer instanceof Outside ? answer : undefined;
  }

  #decide(rows: readonly number[], { matrix, columns }: Compacted, minimal: boolean): Spans | Outside {
    const { domain, matrix: whole } = this.items;
    const work = (200 + matrix.columns.length + matrix.columnCount) * CELL_WORK[domain];
    this.spend(rows.reduce((sum, row) => sum + whole.rowSize(row), work));
    const answer = SPAN_METHODS[domain].decide(matrix, this.clock);
    if (!(answer instanceof Outside)) return answer;
    if (minimal) this.spend(work + 4000 * CELL_WORK[domain]);
    return (minimal ? shrink(domain, matrix, answer, this.clock) : answer).lift(rows, columns);
  }
}
