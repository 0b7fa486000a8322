/** Reads cells as approval or not: marks, or numbers under `--threshold` or `--top`. */
import { count, type Fraction, InputError, parseExact, quote } from "@ballotline/election";
import { Occurrences } from "../context.js";
import type { Body } from "./body.js";
import type { Column } from "./columns.js";
import { numberSpeller } from "./numbers.js";
import { fold, isNumber, type Mark, markOf } from "./words.js";

const MOST_CACHED = 100_000;

export class Answers {
  /** Whether the sample spells out its "no", so that a blank cell is unexpected. */
  readonly saysNo: boolean;
  readonly #body: Body;
  readonly #accepts: ((value: Fraction) => boolean) | undefined;
  readonly #spell: (cell: string) => string;
  readonly #marks = new Map<string, Mark>();
  /** The spellings of "yes" so far. */
  readonly #yes = new Set<string>();
  readonly #gaps = new Occurrences();
  readonly #zero: boolean;
  readonly #one: boolean;

  constructor(body: Body, columns: readonly Column[]) {
    const { context, table, layout } = body;
    const threshold = context.option("threshold");
    const top = context.option("top");
    if (threshold !== undefined && top !== undefined) {
      throw new InputError("give one of --threshold, if the cells are scores, and --top, if they are ranks");
    }
    if (threshold !== undefined) {
      const least = parseExact(threshold);
      this.#accepts = (value) => value.gte(least);
      body.remarks.add(`a value of at least ${threshold.trim()} approves`);
    } else if (top !== undefined) {
      this.#accepts = (value) => value.gte(1) && value.lte(top);
      body.remarks.add(`cells are ranks, and those from 1 to ${top} approve`);
    }
    const spellings = [...new Set(columns.flatMap(({ cells }) => [...new Set(cells)]))];
    this.#body = body;
    this.#spell = numberSpeller(spellings.filter(isNumber), table.usesPoint, context.option("decimal"));
    this.saysNo = spellings.some((cell) => markOf(cell) === "no");
    if (!this.#accepts) refuseCrosses(spellings, columns, layout.sample.length);
    this.#zero = this.#accepts?.(parseExact(0)) ?? false;
    this.#one = this.#accepts?.(parseExact(1)) ?? true;
  }

  approves(cell: string, column: Column): boolean {
    if (cell === "0") return this.#zero;
    if (cell === "1") return this.#one;
    const mark = this.#marks.get(cell) ?? this.#learn(cell, column);
    if (mark === "missing" || (mark === "blank" && this.saysNo)) this.#gaps.add(this.#body.context.line);
    return mark === "yes";
  }

  warn(): void {
    this.#gaps.warn(this.#body.context, (n) => `${count(n, "blank or missing cell")} read as not approved`);
  }

  #learn(cell: string, column: Column): Mark {
    let mark = markOf(cell);
    if (this.#accepts && isNumber(cell.trim())) mark = this.#accepts(parseExact(this.#spell(cell))) ? "yes" : "no";
    else if (mark === "yes") this.#checkTicks(cell);
    // Some survey tools mark a choice with the candidate's own name.
    else if (mark === undefined && fold(cell) === fold(column.heading) && !isNumber(cell.trim())) return "yes";
    if (mark === undefined) throw unreadable(cell, column);
    if (this.#marks.size < MOST_CACHED) this.#marks.set(cell, mark);
    return mark;
  }

  /** Beside a tick, a cross may mean no. */
  #checkTicks(cell: string): void {
    this.#yes.add(/[✓✔✅]/.test(cell) ? "tick" : fold(cell));
    if (this.#yes.has("tick") && this.#yes.has("x")) {
      throw new InputError(`the table has both ticks and "x", which may mean no: replace "x" by 1 or 0`);
    }
  }
}

/** A cross is a vote beside blank cells, and a vote against beside other marks. */
function refuseCrosses(spellings: string[], columns: readonly Column[], height: number): void {
  const yes = spellings.filter((cell) => markOf(cell) === "yes");
  const no = spellings.filter((cell) => markOf(cell) === "no");
  const cross = no.find((cell) => /[✗✘❌]/.test(cell));
  if (cross && yes.length === 0) throw new InputError(`${quote(cross)} may mean yes or no: replace it by 1 or 0`);
  const other = yes.find((cell) => fold(cell) !== "x");
  const isFull = no.length === 0 && columns.every(({ cells }) => cells.length === height);
  if (other && isFull && yes.some((cell) => fold(cell) === "x")) {
    throw new InputError(`the table has both ${quote(other)} and "x", which may mean no: replace "x" by 1 or 0`);
  }
}

function unreadable(cell: string, { label, handle, isMarks, cells }: Column): InputError {
  const held = `${label} holds ${quote(cell.trim())}`;
  if (isNumber(cell.trim())) {
    const other = `--weight-column ${handle} or --ignore-columns ${handle} if it is no candidate`;
    const ranks = /^[1-9]/.test(cell.trim()) ? ", --top N if they are ranks" : "";
    const flags = `--threshold X to approve values of at least X${ranks}, or ${other}`;
    return new InputError(`${held}, not 0 or 1: give ${flags}`);
  }
  const marks = `${held}, which is not a mark such as 1/0, yes/no, true/false or x/blank`;
  if (isMarks || cells.some((other) => markOf(other) !== undefined)) return new InputError(marks);
  return new InputError(
    `${marks}: give --ignore-columns ${handle}, --id-column ${handle} or --choices-column ${handle}`,
  );
}
