/** Guesses whether a table has a header, and how many rows that takes. A header is unlike the rows below it. */

import { InputError, quote } from "@ballotline/election";
import type { Context } from "../../common/context.js";
import { Doubt } from "../../common/doubt.js";
import { isCountingRun } from "../cells/numbers.js";
import {
  fold,
  hasKeyword,
  isMark,
  isNumber,
  isTimestamp,
  isTotal,
  isValue,
  keyOf,
  keywordOf,
  markOf,
  rankOf,
  wordsOf,
} from "../cells/words.js";
import { isScale } from "../plan/columns.js";
import type { Header } from "../plan/plan.js";
import { stackedFields } from "../plan/stacked.js";
import { columnOf, extent, type TableRow } from "../source/table.js";
import { continuesBelow, footnoteTest, hasAnswer } from "./notes.js";

const isNumberOrMissing = (cell: string): boolean => isNumber(cell) || markOf(cell) === "missing";
/** What all cells of a column may be, the narrowest first. */
const KINDS = [isMark, isNumberOrMissing, isTimestamp];

/** `isKnown` is whether the first row is a header, if the table's source knows. */
export function guessHeader(
  rows: readonly TableRow[],
  titles: number,
  isKnown: boolean | undefined,
  context: Context,
): Header {
  const answer = context.option("header");
  const known = isKnown === undefined || answer ? undefined : Number(isKnown);
  const height = context.option("headerRows") ?? (answer === "no" ? 0 : known);
  if (answer && height !== undefined && (answer === "no") !== (height === 0)) {
    throw new InputError("--header and --header-rows contradict each other");
  }
  const [start, end] = height === undefined ? tallHeader(rows, titles) : statedHeader(rows, titles, height);
  if (end - start > 1) return { titles: start, height: end - start, fields: stackedFields(rows.slice(start, end)) };

  const [first, ...below] = rows.slice(titles).filter(({ cells }, r) => r === 0 || !isTotal(cells[0]));
  const isFootnote = footnoteTest(below, first.cells[0]);
  const body = below.filter(({ cells }) => !isFootnote(cells));
  const hasRowNames = lacksCorner(first, body);
  const headings = hasRowNames ? ["", ...first.cells] : first.cells;
  const approving = wordsOf(context.options.approve);
  const isStated = answer !== undefined || height !== undefined;
  const isHeaded = isStated ? height !== 0 : hasRowNames || isHeader(first, body, approving);
  if (isHeaded) return { titles, height: 1, fields: headings.map((heading) => ({ heading })) };
  if (isHeaded === undefined) {
    const cause = `the first row, from ${quote(first.cells[0])}, may be a header or a ballot`;
    throw new Doubt(cause, [{ header: "yes" }, { header: "no" }], first);
  }
  return withoutHeader([first, ...below], rows[titles - 1], titles);
}

/** Without a header, a title that is followed by blank cells may as well be a voter who approves no one. */
function withoutHeader(sample: TableRow[], title: TableRow | undefined, titles: number): Header {
  const shortest = Math.min(...sample.slice(0, 2).map(({ cells }) => cells.length));
  const width = Math.max(shortest, ...sample.map(({ cells }) => extent(cells)));
  const hasBlanks = sample.some(({ cells }) => cells.slice(0, width).includes(""));
  if (title && title.cells.length >= width && hasBlanks && !columnOf(sample, 0).every(isMark)) {
    const proposals = [{ skipLines: title.line }, { skipLines: title.line - 1 }];
    throw new Doubt(`${quote(title.cells[0])} may be a title or a voter`, proposals, title);
  }
  return { titles, height: 0, fields: Array.from({ length: width }, () => ({ heading: "" })) };
}

/** The upper rows of a header look like titles, so it is placed to end above the first marks where that fits. */
function statedHeader(rows: readonly TableRow[], titles: number, height: number): [start: number, end: number] {
  const answered = rows.findIndex(hasAnswer);
  const place = answered < 0 ? rows.findIndex(({ cells }) => extent(cells) > 1) : answered - height;
  const start = Math.max(0, Math.min(titles, place));
  return [start, start + height];
}

/** Headings that repeat need the rows above them, and a row of words right above the marks ends the header. */
function tallHeader(rows: readonly TableRow[], titles: number): [start: number, end: number] {
  const isWords = (cells: string[]): boolean =>
    cells.every((cell) => /^-?$/.test(cell) || !isValue(cell)) && cells.slice(1).some(({ length }) => length > 1);
  const isHeadings = (row: TableRow | undefined): boolean =>
    row !== undefined && isWords(row.cells) && (row.cells[0] === "" || hasKeyword(row.cells.slice(0, 1)));
  const isUnique = (row: TableRow): boolean =>
    row.cells.every((cell, c) => cell === "" || rows.every((other) => other === row || other.cells[c] !== cell));
  let [start, end] = [titles, titles + 1];
  if (!isWords(rows[titles].cells)) return [start, end];
  const headings = rows[titles].cells.filter(Boolean);
  while (new Set(headings).size < headings.length && start > titles - 2 && isHeadings(rows[start - 1])) start--;
  while (end < start + 3 && isHeadings(rows[end]) && isUnique(rows[end])) end++;
  const [label, ...answers] = rows[end]?.cells ?? [];
  return label && answers.every(isValue) && rows.slice(end).some(hasAnswer) ? [start, end] : [titles, titles + 1];
}

/** R's `write.table` gives the column of row names no heading at all. */
function lacksCorner({ cells: headings }: TableRow, body: readonly TableRow[]): boolean {
  const fits = ({ cells }: TableRow): boolean => cells.length === headings.length + 1 && cells.slice(1).every(isValue);
  const areNamed = new Set(columnOf(body, 0)).size === body.length && keywordOf(headings[0]) !== "id";
  return body.every(fits) && areNamed && columnOf(body, headings.length).length > 0 && !headings.every(isMark);
}

/** Whether the first row is a header, or `undefined` if it could as well be a ballot. */
function isHeader(first: TableRow, body: readonly TableRow[], approving: Set<string>): boolean | undefined {
  const { cells } = first;
  if (hasKeyword(cells) || (cells.filter(rankOf).length > 1 && !body[0]?.cells.some(rankOf))) return true;
  if (cells.some((cell) => !isMark(cell) && approving.has(keyOf(cell)))) return false;
  if (body.length === 0) return !cells.slice(1).every(isMark) || !hasAnswer(first);
  const columns = cells.map((_, c) => columnOf(body, c));
  const hasMarks = columns.some((column) => column.length > 0 && column.every(isMark));
  // A row such as "0,1,2" or "who,1,2,3" may number the columns. Above rankings it is one of them.
  const numbers = cells.slice(Number(!isNumber(cells[0])));
  const isRanking = (row: TableRow): boolean => new Set(row.cells.slice(1)).size === numbers.length;
  const isBallot = numbers.length < cells.length && (body.every(isRanking) || continuesBelow(first, body));
  const isNumbering = numbers.length > 2 && isCountingRun(numbers) && !isBallot;
  // pandas leaves the corner above its index blank. A row of totals may lack a label too.
  const hasIndex = cells[0] === "" && new Set(columns[0]).size >= body.length - 1 && !columns[0].every(isMark);
  if (hasIndex && (hasMarks || isCountingRun(numbers) || isCountingRun(columns[0]))) return true;

  const kinds = columns.map((column) =>
    column.length > 0 || hasMarks ? KINDS.find((kind) => column.every(kind)) : undefined,
  );
  const misfits = cells.filter((cell, c) => cell !== "" && kinds[c]?.(cell) === false);
  const marks = cells.filter((cell, c) => cell !== "" && kinds[c] === isMark);
  if (isSpeltApart(marks, columns)) return true;
  if (misfits.length === 0 && hasMarks) return false;
  if (misfits.length === 0)
    return isNumbering && kinds.slice(1).some(Boolean) ? undefined : headsNames(first, body, columns);
  // A number above a few marks may be a score, or an id.
  const hasScores = columns.slice(1).some((column) => column.some((cell) => Number(cell) > 1));
  const areNames = !misfits.every(isNumber) || (misfits.length > 1 && !hasScores);
  return (areNames && misfits.length > marks.filter(isMark).length) || isNumbering || undefined;
}

/** Above names or scores, a row is a ballot if a part of it comes again, and a header if it stands above grades. */
function headsNames(first: TableRow, body: readonly TableRow[], columns: string[][]): boolean | undefined {
  const { cells } = first;
  if (cells.some((cell) => cell.endsWith("?"))) return true;
  const partsOf = (cell: string): string[] => fold(cell).split(/ ?[,;|] ?/);
  const below = columns.map((column) => new Set(column.flatMap(partsOf)));
  // Some survey tools mark a choice with the candidate's own name, which looks like a ballot that comes again.
  if (cells.filter((cell, c) => below[c].size === 1 && below[c].has(fold(cell))).length > 1) return undefined;
  if (cells.some((cell, c) => partsOf(cell).some((part) => part !== "" && below[c].has(part)))) return false;
  const lastColumns = [{ index: cells.length - 2 }, { index: cells.length - 1 }];
  if (body.length > 1 && isScale(lastColumns, body)) return true;
  if (continuesBelow(first, body)) return cells.length <= 2 ? false : undefined;
  // Above ids such as "p1" and "p2", a first cell that is spelled otherwise is their heading.
  const areIds = body.length > 2 && below[0].size === body.length && continuesBelow(body[0], body.slice(1));
  return (cells.length > 2 && areIds && !/\d/.test(cells[0])) || undefined;
}

/** Marks such as "X,Y" or "0,1" are names, if the rows below spell all their marks another way. */
function isSpeltApart(marks: string[], columns: string[][]): boolean {
  const own = new Set(marks.map(fold).filter((mark) => /^[\p{L}01]$/u.test(mark)));
  if (own.size < Math.max(2, marks.length)) return false;
  return ![...new Set(columns.flat())].some((cell) => own.has(fold(cell)));
}
