import type { Clock } from "@ballotline/election";
import { Outside, SPAN_METHODS, type Spans, shrink } from "@ballotline/recognition";
import { Blockers } from "./fit/blockers.js";
import { type Compacted, Compactor } from "./fit/compact.js";
import type { ItemDomain, Items } from "./items.js";
import { type Priorities, plainPriorities } from "./priority.js";
import type { Account } from "./turns.js";

/** What a cell costs a decider, in the units of `work`. */
const CELL_WORK = { ci: 5, vi: 8, lc: 45, vci: 60 };
const SHRINK_CELLS = 2000;

/** What the strategies for one domain share: the items, what is known to clash, and the count of work done. */
export class Context implements Account {
  readonly items: Items;
  readonly clock: Clock;
  /** The domain that the kept items must be in. */
  readonly domain: ItemDomain;
  readonly blockers: Blockers;
  priorities: Priorities;
  readonly #compactor: Compactor;
  #work = 0;

  constructor(items: Items, clock: Clock, domain = items.domain, priorities = plainPriorities(items)) {
    this.items = items;
    this.clock = clock;
    this.domain = domain;
    this.blockers = new Blockers(items.matrix);
    this.priorities = priorities;
    this.#compactor = new Compactor(items.matrix);
  }

  /** Turns go by this and not by the clock, so that a finished search is repeatable. */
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
    const { domain } = this;
    const work = (200 + matrix.columns.length + matrix.columnCount) * CELL_WORK[domain];
    this.spend(rows.reduce((sum, row) => sum + this.items.matrix.rowSize(row), work));
    const answer = SPAN_METHODS[domain].decide(matrix, this.clock);
    if (!(answer instanceof Outside)) return answer;
    // Shrinking is soon down to a small matrix, and then decides it many times.
    if (minimal) this.spend(SHRINK_CELLS * CELL_WORK[domain] + 6 * Math.min(work, SHRINK_CELLS * CELL_WORK[domain]));
    return (minimal ? shrink(domain, matrix, answer, this.clock) : answer).lift(rows, columns);
  }
}
