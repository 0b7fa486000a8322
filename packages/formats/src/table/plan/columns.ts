/** What can be told of a column from its heading and its cells in the sample. */
import { quote } from "@ballotline/election";
import type { ReadingOptions } from "../../common/reading.js";
import { spellRanges } from "../../common/table-plan.js";
import { isLiteral } from "../cells/literals.js";
import { rises, roughValue, SHORT_SCALE } from "../cells/numbers.js";
import {
  fold,
  isBallotWord,
  isEmail,
  isMark,
  isNumber,
  isNumberedChoice,
  isTimestamp,
  isValue,
  type Keyword,
  keyOf,
  keywordOf,
  markOf,
  rankOf,
  wordsOf,
} from "../cells/words.js";
import { columnOf, type TableRow } from "../source/table.js";
import type { Column, Field } from "./plan.js";

/** The keywords that hold even over a column of marks. */
const SURE: readonly (Keyword | undefined)[] = ["id", "weight", "candidate", "choices", "value", "records"];

/** The longest heading, in characters, that is parted into a question and an option: the patterns take quadratic time. */
const LONGEST_HEADING = 5000;

/** The grades of a short scale, 0 included. */
export const MOST_GRADES = SHORT_SCALE + 1;

export function describeColumns(
  fields: Field[],
  sample: TableRow[],
  headed: boolean,
  options: ReadingOptions,
): Column[] {
  const grades = gradesBeside(wordsOf(options.approve), fields.length, sample);
  return fields.map((field, index) => {
    const { heading } = field;
    const cells = columnOf(sample, index);
    const { question, option, rank } = field.question === undefined ? partsOf(heading) : field;
    const column: Column = {
      heading,
      question,
      option,
      rank,
      holds: field.holds,
      tick: field.tick,
      name: undefined,
      role: undefined,
      why: undefined,
      index,
      label: `column ${heading === "" ? index + 1 : quote(heading)}`,
      handle: /^[a-z]\w{0,30}$/i.test(heading) && heading !== "none" ? heading : `${index + 1}`,
      stated: false,
      keyword: undefined,
      cells,
      isMarks: false,
    };
    column.isMarks = cells.every((cell) => isMark(cell) || isOwnTick(cell, column)) || grades(cells);
    if (headed && heading === "" && index === 0 && cells.length > 0) column.keyword = "id";
    else if (field.option === undefined && !field.holds) column.keyword = keywordIn(column, fields[0].heading);
    return column;
  });
}

/**
 * Tells whether a column's cells are on the scale that `--approve` speaks of: one of them approves, or most are words
 * that stand in a column where one does. A candidate is then kept although nobody gave it the approving grade.
 */
function gradesBeside(approving: Set<string>, width: number, sample: TableRow[]): (cells: string[]) => boolean {
  if (approving.size === 0) return () => false;
  const approves = (cells: string[]): boolean => cells.some((cell) => approving.has(keyOf(cell)));
  const columns = Array.from({ length: width }, (_, c) => columnOf(sample, c)).filter(approves);
  const words = new Set(columns.flatMap((cells) => [...new Set(cells)]).filter((cell) => !isNumber(cell)));
  const areFew = words.size <= MOST_GRADES;
  return (cells) => approves(cells) || (areFew && 2 * cells.filter((cell) => words.has(cell)).length > cells.length);
}

/** Some survey tools mark a choice with the candidate's own name. */
export function isOwnTick(cell: string, { heading, option, tick }: Field): boolean {
  const word = fold(cell);
  return word === tick || word === fold(heading) || (option !== undefined && word === fold(option));
}

/** "Mayor 1st choice", "Which? [Park]" and "Which? - Park" each belong to a question. */
function partsOf(heading: string): Partial<Field> {
  if (heading.length > LONGEST_HEADING) return {};
  const ranked = rankOf(heading);
  const [, question, option] =
    /^(.+?) \[(.*)\]$/s.exec(heading) ??
    /^(\w+)\[(.*)\]$/s.exec(heading) ??
    /^([^?]*\?.*?) - (.+)$/s.exec(heading) ??
    [];
  return ranked ? { question: ranked.contest, rank: ranked.rank, option } : { question, option };
}

function keywordIn({ heading, cells, isMarks, index, question }: Column, firstHeading: string): Keyword | undefined {
  let keyword = keywordOf(heading);
  if (keyword === undefined && !isMarks) {
    // The candidates may be dates.
    const isAsked =
      question !== undefined ||
      isNumberedChoice(heading) ||
      cells.some((cell) => cell.split(/[,;|] ?/, 3).filter(isTimestamp).length > 1);
    if (cells.every(isTimestamp) && !isAsked) keyword = "time";
    else if (cells.every(isEmail) && index < 4) keyword = "label";
  }
  // R heads its row numbers "X", which is also a likely name.
  if (/^x$/i.test(heading) && mayBeScores(cells)) return undefined;
  // Over marks, most keywords are candidates' names. A column with nothing in it keeps its heading's meaning.
  const isSure =
    SURE.includes(keyword) || (heading === "rule" && firstHeading === "voter") || /^total|^sum$/i.test(heading);
  const isRemark =
    keyword === "aside" &&
    (cells.every((cell) => /^(?:checked|on|off|none|n\/a)$/i.test(cell)) ||
      cells.some((cell) => /^(?:ok|no answer)$/i.test(cell) || markOf(cell) === "maybe"));
  if (!isSure && !isRemark && isMarks && (cells.length > 0 || isMark(heading))) {
    return keyword === "count" && cells.every((cell) => cell === "1") ? keyword : undefined;
  }
  return keyword === "count" && !cells.every(isNumber) ? undefined : keyword;
}

function mayBeScores(cells: string[]): boolean {
  const areSmall = cells.every((cell) => isNumber(cell) && roughValue(cell) <= SHORT_SCALE);
  return cells.every(isNumber) && (new Set(cells).size < cells.length || (areSmall && !rises(cells)));
}

/** How a flag names several columns. */
export function handleOf(columns: readonly Pick<Column, "index" | "handle">[]): string {
  return columns.length === 1 ? columns[0].handle : spellRanges(columns.map(({ index }) => index + 1));
}

export function isFilled({ cells }: Column): boolean {
  return cells.length > 0;
}

export function isNumbered({ heading }: Column): boolean {
  return isNumberedChoice(heading);
}

export function varies({ cells }: Column): boolean {
  return cells.some((cell) => cell !== cells[0]);
}

export function holdsMarks(column: Column): boolean {
  return column.isMarks && isFilled(column);
}

/** Whether a column holds anything but marks and numbers. */
export function isWorded(column: Column): boolean {
  return !column.isMarks && !isNumeric(column);
}

/** Whether a column holds only numbers, and others than 0 and 1. */
export function holdsNumbers({ cells, isMarks }: Column): boolean {
  return !isMarks && cells.every(isNumber);
}

/** Among other numbers, 0 and 1 are no marks. */
export function holdsMostlyMarks({ isMarks, cells }: Column): boolean {
  if (isMarks) return cells.length > 0;
  const hasNumbers = cells.some((cell) => /^[-−]?\d/.test(cell) && !isMark(cell));
  return 2 * cells.filter((cell) => isMark(cell) && !(hasNumbers && isNumber(cell))).length > cells.length;
}

export function repeats({ cells }: Column): boolean {
  return new Set(cells).size < cells.length;
}

/** Whether a column tells all rows apart. */
export function isKey({ cells }: Column, sample: readonly TableRow[]): boolean {
  return new Set(cells).size === sample.length;
}

/** Whether equal cells stand together. */
export function isGrouped({ cells }: Column): boolean {
  return cells.filter((cell, r) => cell !== cells[r - 1]).length === new Set(cells).size;
}

/** The columns that have a value in common with another. */
export function overlapping(columns: readonly Column[]): Column[] {
  const values = columns.map(({ cells }) => [...new Set([...new Set(cells)].map(fold))]);
  const uses = new Map<string, number>();
  for (const value of values.flat()) uses.set(value, (uses.get(value) ?? 0) + 1);
  return columns.filter((_, c) => values[c].some((value) => uses.get(value) !== 1));
}

/** Whether a column holds the sum of the others' values in every row, or the number of those that are positive. */
export function sumsUp(column: Column, all: readonly Column[], sample: readonly TableRow[]): boolean {
  const others = all.filter((other) => other !== column);
  const amount = (cell: string = ""): number => (markOf(cell) === "yes" ? 1 : roughValue(cell));
  return [amount, (cell?: string): number => Number(amount(cell) > 0)].some((term) =>
    sample.every(
      ({ cells }) => others.reduce((sum, { index }) => sum + term(cells[index]), 0) === amount(cells[column.index]),
    ),
  );
}

export function isNumeric({ cells }: Pick<Column, "cells">): boolean {
  return cells.every(isValue);
}

/** An amount such as "$25,000" or "for 1,200", whose commas part no choices. */
export const AMOUNT = /(?:\p{Sc} ?|(?<=[\p{L}:–-] ))\d{1,3}(?:,\d{3})+(?!\d)/gu;

function withPlainAmounts(cell: string): string {
  return /\d,\d{3}/.test(cell) ? cell.replace(AMOUNT, (amount) => amount.replaceAll(",", "")) : cell;
}

export function holdsList(cell: string): boolean {
  return /[;|,\n]/.test(withPlainAmounts(cell)) || isLiteral(cell);
}

/** Whether a column's cells combine the same few names, as the answers to a tick-box question do and prose does not. */
export function listsChoices({ cells }: Pick<Column, "cells">): boolean {
  if (cells.length > 0 && cells.every((cell) => cell.endsWith(";"))) return true;
  const parts = [...new Set(cells)].flatMap((cell) =>
    [...new Set(withPlainAmounts(fold(cell)).split(/ ?[,;|] ?/))].filter(Boolean),
  );
  return cells.some(holdsList) && 4 * new Set(parts).size <= 3 * parts.length;
}

/** Whether some columns hold grades such as "Agree": a few values, which come again within a row as names would not. */
export function isScale(columns: readonly Pick<Column, "index">[], rows: readonly TableRow[]): boolean {
  const answers = rows.map(({ cells }) =>
    columns
      .map(({ index }) => fold(cells[index] ?? ""))
      .filter((cell) => cell !== "" && !isBallotWord(cell) && markOf(cell) !== "missing" && cell !== "-"),
  );
  return (
    repeatingShare(answers) >= 1 / 3 && new Set(answers.filter(({ length }) => length > 1).flat()).size <= MOST_GRADES
  );
}

/**
 * The share of the rows with several values in which one comes twice. A long row of a single value is passed over if
 * there are others: a voter may put a favourite in every rank, as well as give all candidates one grade.
 */
export function repeatingShare(rows: readonly (readonly string[])[]): number {
  const several = rows.filter(({ length }) => length > 1);
  const varied = several.filter((values) => values.length < 3 || new Set(values).size > 1);
  const telling = varied.length > 0 ? varied : several;
  return telling.filter((values) => new Set(values).size < values.length).length / Math.max(1, telling.length);
}
