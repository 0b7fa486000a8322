/** The rows of ballots below a table's header, with what every shape checks and reads in them. */
import { count, InputError, quote, type VoterOptions } from "@ballotline/election";
import { type Context, cleanName, Occurrences } from "../context.js";
import { IdTable } from "../id-table.js";
import type { Columns } from "./columns.js";
import { unescapeName } from "./escape.js";
import type { Layout } from "./layout.js";
import { numberSpeller } from "./numbers.js";
import { extent, isBlank, type Table } from "./table.js";
import { fold, isTotal } from "./words.js";

/** What a shape tolerates in its rows. */
export interface RowRules {
  /** Whether a row may stop before the last column, its other cells being blank. */
  short: boolean;
  /** Whether a row may run on past the last column. */
  long?: boolean;
  /** Whether a row of blank cells can be a ballot. */
  blank: boolean;
  /** A column that is never blank, so that the file is cut off if it stops there. */
  filled?: number;
  /** Whether a row sums up those above it, whatever its label. */
  isTotals?: (cells: string[]) => boolean;
}

export class Body {
  readonly table: Table;
  readonly layout: Layout;
  readonly columns: Columns;
  readonly context: Context;
  /** What the note should add on how the table was read. */
  readonly remarks: Set<string> = new Set();
  /** Whether the row in hand is the last and has no line end. */
  unended = false;
  readonly #ids = new IdTable();
  readonly #repeatedIds = new Occurrences();
  readonly #missingIds = new Occurrences();
  #spell: ((cell: string) => string) | undefined;

  constructor(table: Table, layout: Layout, columns: Columns, context: Context) {
    this.table = table;
    this.layout = layout;
    this.columns = columns;
    this.context = context;
  }

  /**
   * Visits the rows that are ballots, until `visit` returns true.
   * A pass that only looks ahead gives no `rules`, and checks nothing.
   */
  scan(visit: (cells: string[]) => unknown, rules?: RowRules): void {
    const { context, layout } = this;
    const meaning = rules && context.option("blankRows");
    const blanksCount = meaning === undefined ? rules?.blank : meaning === "ballots";
    const [skipped, counted, notes] = [new Occurrences(), new Occurrences(), new Occurrences()];
    /** Blank rows are ballots by default only if another ballot follows. */
    let waiting: number[] = [];
    const lineBefore = context.line;
    let totalsLine: number | undefined;
    this.table.scan((cells, line, unended) => {
      if (line <= layout.top) return false;
      context.line = line;
      this.unended = unended;
      if (isBlank(cells)) {
        if (!blanksCount || cells.length < layout.width || totalsLine) return false;
        if (meaning) visit(cells);
        else waiting.push(line);
      } else if (this.#isTotals(cells) || rules?.isTotals?.(cells)) totalsLine = line;
      else if (layout.isNote(cells)) notes.add(line);
      else {
        if (totalsLine) throw new InputError(`a row follows the totals on line ${totalsLine}: remove one of them`);
        if (rules && !this.#check(cells, unended, rules)) return false;
        for (const blank of waiting) {
          counted.add(blank);
          visit([]);
        }
        if (waiting.length > 0) waiting = [];
        return visit(cells) === true;
      }
      return false;
    });
    if (!rules) {
      context.line = lineBefore;
      return;
    }
    for (const blank of waiting) skipped.add(blank);
    counted.warn(context, (n) => `${count(n, "blank row")} read as empty ballots: --blank-rows skip leaves them out`);
    skipped.warn(context, (n) => `${count(n, "blank row")} at the end left out: --blank-rows ballots counts them`);
    notes.warn(context, (n) => `${count(n, "row")} of notes left out: --blank-rows ballots reads them as voters`);
    if (this.#ids.ids.length > 0) {
      this.#missingIds.warn(context, (n) => `${count(n, "row")} without an id: each counts as a voter`);
    }
    if (totalsLine) this.remarks.add(`the totals on line ${totalsLine} are left out`);
    this.#repeatedIds.warn(context, (n) => `${count(n, "row")} with an earlier row's id: each counts as a voter`);
  }

  id(cells: string[]): string | undefined {
    const { id } = this.columns;
    return (id && unescapeName(cleanName(cells[id.index] ?? ""))) || undefined;
  }

  /** The weight and the rule in a row. */
  terms(cells: string[]): VoterOptions {
    const { weight, rule } = this.columns;
    const terms: VoterOptions = { rule: (rule && cells[rule.index]?.trim()) || undefined };
    if (!weight) return terms;
    const cell = cells[weight.index] ?? "";
    if (cell.trim() === "") throw new InputError(`${weight.label} is blank: every voter needs a weight`);
    this.#spell ??= numberSpeller(weight.cells, this.table.usesPoint, this.context.option("decimal"));
    terms.weight = this.#spell(cell);
    return terms;
  }

  /** The voter of a row, in the shapes that have one row for each. */
  voter(cells: string[]): VoterOptions {
    const voter = this.terms(cells);
    voter.id = this.id(cells);
    if (voter.id === undefined) this.#missingIds.add(this.context.line);
    else if (!this.#ids.add(voter.id)) this.#repeatedIds.add(this.context.line);
    return voter;
  }

  #isTotals(cells: string[]): boolean {
    const { id, content, choices } = this.columns;
    const label = cells[id?.index ?? 0] ?? "";
    // In a lone column of choices, "Total" is a candidate.
    if (!id && (choices ?? content[0])?.index === 0 && !content[0]?.isMarks) return false;
    return (label.length > 2 && isTotal(label)) || (cells[0].length > 2 && isTotal(cells[0]));
  }

  /** Refuses a row that does not fit the table. Returns false for a cut one that the user wants passed over. */
  #check(cells: string[], unended: boolean, rules: RowRules): boolean {
    const { width, headings } = this.layout;
    const { unused } = this.columns;
    let needed = width;
    for (let i = unused.length - 1; i >= 0 && unused[i].index === needed - 1; i--) needed--;
    if (cells.length < needed && (unended || !rules.short) && !(unended && rules.long)) {
      const evidence = `the row has ${count(cells.length, "cell")}, but the table has ${count(needed, "column")}`;
      if (!unended) throw new InputError(evidence);
      this.context.cutOff(evidence);
      return false;
    }
    if (unended && rules.filled === cells.length - 1 && cells[rules.filled] === "") {
      if (this.layout.sample.filter((row) => !row.cells[cells.length - 1]).length <= 1) {
        this.context.cutOff("its last cell is missing");
        return false;
      }
    }
    if (cells.length > width && !rules.long && extent(cells) > width) {
      throw new InputError(`the row has ${extent(cells)} cells, but the table has ${count(width, "column")}`);
    }
    for (const { index, label } of unused) {
      if (cells[index]?.trim() && !rules.long) {
        throw new InputError(
          `${label} has no heading, but holds ${quote(cells[index])}: give --ignore-columns ${index + 1}`,
        );
      }
    }
    if (
      this.columns.id &&
      headings?.[0] === cells[0] &&
      headings.every((heading, c) => fold(cells[c] ?? "") === fold(heading))
    ) {
      throw new InputError("the header comes again: were two files joined?");
    }
    return true;
  }
}
