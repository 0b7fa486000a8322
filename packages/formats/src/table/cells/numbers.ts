/** Numbers as people write them in tables, with decimal commas and thousands marks. */

import { InputError, quote } from "@ballotline/election";
import { Doubt } from "../../common/doubt.js";

/** "1,234" and "1.234" are each a decimal in some countries and a whole number in others. */
export const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** The highest score on the scales that most polls use, and on any that a voter is likely to be given. */
export const SHORT_SCALE = 10;
export const LONG_SCALE = 100;

/** The decimal mark that a number reveals, if any. */
function revealedMark(number: string): string | undefined {
  const marks = number.match(/[.,]/g);
  if (!marks || AMBIGUOUS.test(number)) return undefined;
  const last = marks[marks.length - 1];
  if (marks.length === 1 || marks[0] !== last) return last;
  return last === "." ? "," : ".";
}

/** Respells a table's numbers for `parseExact`. The `examples` settle the decimal mark where they can. */
export function numberSpeller(
  examples: readonly string[],
  usesPoint: boolean,
  given?: "point" | "comma",
): (cell: string) => string {
  const tidy = (cell: string): string =>
    cell
      .trim()
      .replace("−", "-")
      .replace(/(?<=\d)[ '’\u00a0\u202f](?=\d{3}(?!\d))/g, "");
  const revealed = new Set(examples.map((cell) => revealedMark(tidy(cell))).filter((mark) => mark !== undefined));
  const settled = given ? { point: ".", comma: "," }[given] : revealed.size === 1 ? [...revealed][0] : undefined;

  return (cell) => {
    const number = tidy(cell);
    if (!/^[+-]?[\d.,]+(?:e[+-]?\d+)?$/i.test(number) || !/[.,]/.test(number)) return number;
    const own = revealedMark(number) ?? settled ?? (usesPoint && number.includes(".") ? "." : undefined);
    const mark = given ? settled : own;
    if (mark === undefined) {
      const cause = `${quote(cell)} may be a decimal or a whole number`;
      throw new Doubt(cause, [{ decimal: "point" }, { decimal: "comma" }], { otherwise: "give --decimal" });
    }
    const [whole, ...decimals] = number.split(mark);
    if (
      decimals.length > 1 ||
      /[.,]/.test(decimals[0] ?? "") ||
      !/^[+-]?(?:\d*|\d{1,3}(?:[.,]\d{3})+|\d\d?(?:,\d\d)+,\d{3})$/.test(whole)
    ) {
      throw new InputError(`${quote(cell)} is not a number with a decimal ${mark === "." ? "point" : "comma"}`);
    }
    return [whole.replace(/[.,]/g, ""), ...decimals].join(".");
  };
}

/** A cell's number as a double, or 0 if it has none. It serves guesses, and never decides an approval. */
export function roughValue(cell: string): number {
  const plain = Number(cell);
  return Number.isNaN(plain) ? Number(cell.replace(",", ".").replace("−", "-")) || 0 : plain;
}

/** Whether the cells count up from 0 or from 1. */
export function isCountingRun(cells: readonly string[]): boolean {
  const start = Number(cells[0]);
  return (start === 0 || start === 1) && cells.every((cell, i) => cell !== "" && Number(cell) === start + i);
}

/** Whether no number is less than the one above it. */
export function rises(cells: readonly string[]): boolean {
  return !cells.some((cell, i) => Number(cell) < Number(cells[i - 1]));
}

/** Whether numbers rise or fall more steadily than scores would by chance. */
export function isSequence(cells: readonly string[]): boolean {
  const steps = cells.slice(1).map((cell, i) => Number(cell) - Number(cells[i]));
  const uneven = steps.filter((step) => step !== steps[0]).length;
  const isLong = steps.length >= 6 || (steps.length >= 3 && uneven <= Number(steps.length > 3));
  return isLong && steps.every((step) => step * steps[0] > 0);
}
