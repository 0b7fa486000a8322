import { checkLimit, count, InputError, quote } from "@ballotline/election";
import { cleanName, Occurrences, quoteSome } from "../context.js";
import type { Body } from "./body.js";
import { unescapeName } from "./escape.js";
import { fold } from "./words.js";

/** What people and statistics packages write for an empty ballot. */
const NO_ANSWER = /^\s*(?:#?n\/a|none|null|<na>|[-–—])\s*$/i;
const NO_VALUE = /^\s*(?:NA|NaN|nan)\s*$/;
const SHEET_ERROR = /^(?:#(?:REF!|DIV\/0!|VALUE!|NAME\?|NUM!|SPILL!)|a formula saved without its value)$/;

/** pandas writes 2 as 2.0 in a column that has a gap. */
const keyOf = (name: string): string => fold(name).replace(/^(\d+)\.0$/, "$1");

/** The candidates of a table that names them in its cells, by first appearance. Case and spacing do not part them. */
export class Roster {
  /** Whether `--candidates` listed them all. */
  readonly isFixed: boolean;
  readonly #body: Body;
  readonly #unanswered = new Occurrences();
  readonly #byKey = new Map<string, number>();
  readonly #spellings = new Map<string, { candidate: number; uses: number }>();
  readonly #names: string[] = [];

  constructor(body: Body) {
    this.#body = body;
    const given = body.context.option("candidates");
    for (const name of given?.split("|").map(cleanName) ?? []) {
      if (name === "" || this.has(name)) throw new InputError(`--candidates: ${quote(name)} is blank or given twice`);
      this.#add(name);
    }
    this.isFixed = given !== undefined;
  }

  has(name: string): boolean {
    return this.#byKey.has(keyOf(name));
  }

  /** Whether a cell is blank, or has a word for "nothing" that `--candidates` does not list. */
  isNoAnswer(cell: string, report: boolean = true): boolean {
    if (cell.trim() === "") return true;
    if (!(NO_ANSWER.test(cell) || NO_VALUE.test(cell)) || (this.isFixed && this.has(cell))) return false;
    if (report) this.#unanswered.add(this.#body.context.line);
    return true;
  }

  indexOf(text: string): number {
    let spelling = this.#spellings.get(text);
    if (!spelling) {
      const name = unescapeName(cleanName(text));
      if (SHEET_ERROR.test(name)) throw new InputError(`a cell holds ${quote(name)}, not a candidate`);
      if (this.#body.unended && !this.has(name)) this.#checkEnd(name);
      if (this.isFixed && !this.has(name)) {
        throw new InputError(`unknown candidate ${quote(name)}: --candidates does not list it`);
      }
      spelling = { candidate: this.#byKey.get(keyOf(name)) ?? this.#add(name), uses: 0 };
      checkLimit("candidates", this.#spellings.set(text, spelling).size / 4);
    }
    spelling.uses++;
    return spelling.candidate;
  }

  /** Each candidate under its most common spelling. */
  names(): string[] {
    const { context } = this.#body;
    const flag = "--candidates lists any that is a name";
    this.#unanswered.warn(context, (n) => `${count(n, "cell")} such as "NA" or "none" read as no choice: ${flag}`);
    if (this.isFixed) return this.#names;
    const tallies = this.#names.map(() => new Map<string, number>());
    for (const [text, { candidate, uses }] of this.#spellings) {
      const name = unescapeName(cleanName(text));
      tallies[candidate].set(name, (tallies[candidate].get(name) ?? 0) + uses);
    }
    const varied = tallies.find(({ size }) => size > 1);
    if (varied) context.warnings.push(`spellings such as ${quoteSome([...varied.keys()])} count as one candidate`);
    return tallies.map((tally) => [...tally].reduce((best, next) => (next[1] > best[1] ? next : best))[0]);
  }

  /** A file that is cut within a name ends in a new one, which is the start of another. */
  #checkEnd(name: string): void {
    if (!this.#body.table.endsWith?.(name) || /^\d+$/.test(name)) return;
    const whole = this.#names.find((other) => other.startsWith(name));
    if (whole) this.#body.context.cutOff(`it ends in ${quote(name)}, the start of ${quote(whole)}`);
  }

  #add(name: string): number {
    checkLimit("candidates", this.#names.push(name));
    this.#byKey.set(keyOf(name), this.#names.length - 1);
    return this.#names.length - 1;
  }
}
