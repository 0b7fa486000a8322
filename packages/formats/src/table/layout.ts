/** Finds where a table starts, and whether it has a header. */
import { InputError, quote } from "@ballotline/election";
import type { Context } from "../context.js";
import { exportedHeader } from "./exports.js";
import { type NoteTest, noteTest } from "./notes.js";
import { columnOf, extent, type Row, sampleRows, type Table } from "./table.js";
import { fold, hasKeyword, isMark, isNumber, isTimestamp, isTotal, markOf, roleOf } from "./words.js";

export interface Layout {
  /** One for each column, if there is a header. */
  headings: string[] | undefined;
  width: number;
  /** The last line above the ballots. */
  top: number;
  titles: Row[];
  /** The first ballots. */
  sample: Row[];
  /** The columns that the exporting program marks as no part of a ballot. */
  metadata?: number[];
  isNote: NoteTest;
}

const MOST_TITLES = 20;

export function findLayout(table: Table, context: Context): Layout {
  const skipLines = context.option("skipLines");
  const rows = sampleRows(table, skipLines ?? 0);
  if (rows.length === 0) throw new InputError("the table is empty", { line: 1 });
  const given = context.option("header");
  const exported = given === "no" ? undefined : exportedHeader(rows);
  if (exported) {
    const { headings, height, metadata } = exported;
    context.line = rows[0].line;
    const [top, sample] = [rows[height - 1].line, rows.slice(height)];
    return withoutNotes({ headings, width: headings.length, top, titles: [], sample, metadata }, context);
  }
  const titles: Row[] = [];
  while (skipLines === undefined && titles.length < MOST_TITLES && startsWithTitle(rows)) {
    titles.push(...rows.splice(0, 1));
  }
  const [first] = rows;
  context.line = first.line;
  const body = rows.slice(1).filter(({ cells }) => !isTotal(cells[0]));
  const isNote = noteTest(body, first.cells[0]);
  const ballots = body.filter(({ cells }) => !isNote(cells));
  const hasRowNames = hasUnheadedRowNames(first, ballots);
  if (given ? given === "no" : !hasRowNames && !isHeader(first, ballots)) {
    const sample = [first, ...body];
    const width = Math.max(
      ...sample.map(({ cells }) => extent(cells)),
      Math.min(first.cells.length, (body[0] ?? first).cells.length),
    );
    refuseDoubtfulTitle(titles.at(-1), sample, width);
    const top = titles.at(-1)?.line ?? skipLines ?? 0;
    return withoutNotes({ headings: undefined, width, top, titles, sample }, context);
  }
  const headings = hasRowNames ? ["", ...first.cells] : first.cells;
  return withoutNotes({ headings, width: headings.length, top: first.line, titles, sample: body }, context);
}

function withoutNotes(layout: Omit<Layout, "isNote">, { options }: Context): Layout {
  const isNote = options.blankRows === "ballots" ? (): boolean => false : noteTest(layout.sample, layout.headings?.[0]);
  return { ...layout, isNote, sample: layout.sample.filter(({ cells }) => !isNote(cells)) };
}

const hasAnswer = ({ cells }: Row): boolean => cells.some((cell) => ["yes", "no"].includes(markOf(cell) ?? ""));
const namesVoters = ({ cells }: Row): boolean =>
  cells.some((cell) => ["id", "candidate", "choices"].includes(roleOf(cell) ?? ""));

function startsWithTitle(rows: readonly Row[]): boolean {
  const [first, ...rest] = rows;
  if (rest.length === 0 || first.cells.every(isMark)) return false;
  const size = extent(first.cells);
  if (size === 1 && /^(?:#|\/\/)./.test(first.cells[0]) && first.cells.length === 1) return true;
  const belowComments = rest.find(({ cells }) => !cells[0].startsWith("#"));
  if (first.cells[0].startsWith("# ") && belowComments?.cells.every((cell) => !isMark(cell) && !isNumber(cell))) {
    if (rest.some(hasAnswer)) return true;
  }
  if (continuesBelow(first, rest)) return false;
  const near = rest.slice(0, MOST_TITLES);
  if (first.cells.filter((cell) => cell !== "").length === 1 && (size === 1 || first.cells.length > 2)) {
    if (near.some(({ cells }) => extent(cells) > 1) && !(size > 1 && hasAnswer(rest[0]))) return true;
  }
  // A title of several cells gives way only to a row that is plainly the header.
  return near.some((row, i) => {
    const wider = extent(row.cells) - size;
    if (near.slice(0, i).some((above) => hasAnswer(above) && extent(above.cells) >= extent(row.cells))) return false;
    if (namesVoters(row)) return wider > 0 || (wider === 0 && !namesVoters(first) && !hasKeyword(first.cells));
    const next = rest[i + 1];
    if (!next || !hasAnswer(next) || hasAnswer(row) || namesVoters(first)) return false;
    if (row.cells.slice(1).every((cell) => cell === "" || isNumber(cell))) return false;
    return wider > 0 || (wider < 0 && size > next.cells.length && extent(row.cells) === next.cells.length);
  });
}

/** Whether a row is of a kind with those below it: its id is spelled like theirs, or its first cell comes again. */
function continuesBelow({ cells }: Row, rest: readonly Row[]): boolean {
  const pattern = (cell: string): string => fold(cell).replace(/\d+/g, "0");
  const alike = (cell: string): boolean => cell !== "" && pattern(cell) === pattern(cells[0]);
  const below = columnOf(rest, 0);
  if (/\d/.test(cells[0]) && below.length > 0 && below.every(alike)) return true;
  return cells[0] !== "" && roleOf(cells[0]) === undefined && below.some((cell) => fold(cell) === fold(cells[0]));
}

/** R's `write.table` gives the column of row names no heading at all. */
function hasUnheadedRowNames(first: Row, body: readonly Row[]): boolean {
  const names = columnOf(body, 0);
  return (
    body.length > 0 &&
    body.every(({ cells }) => cells.length === first.cells.length + 1) &&
    body.some(({ cells }) => cells[cells.length - 1] !== "") &&
    new Set(names).size === body.length &&
    roleOf(first.cells[0]) !== "id" &&
    !first.cells.every(isMark) &&
    body.every(({ cells }) => cells.slice(1).every((cell) => isMark(cell) || isNumber(cell)))
  );
}

function isHeader(first: Row, body: readonly Row[]): boolean {
  if (hasKeyword(first.cells)) return true;
  if (body.length === 0) return !first.cells.slice(1).every(isMark) || !hasAnswer(first);
  const columns = first.cells.map((_, c) => columnOf(body, c));
  const verdict = headsMarks(first.cells, columns, body.length) ?? headsOthers(first, body, columns);
  if (typeof verdict === "boolean") return verdict;
  throw new InputError(
    `the first row, from ${quote(first.cells[0])}, may be a header or a ballot: give --header yes or --header no`,
  );
}

type Verdict = boolean | "unsure";

/** Judges the first row by the columns of marks below it, if there are any. */
function headsMarks(cells: readonly string[], columns: string[][], height: number): Verdict | undefined {
  const marked = cells.flatMap((_, c) => (columns[c].every(isMark) ? [c] : []));
  if (!marked.some((c) => columns[c].length > 0)) return undefined;
  // pandas leaves the corner above its index blank.
  if (cells[0] === "" && new Set(columns[0]).size === height && !marked.includes(0)) return true;
  // Above 0s and 1s, "X" and "Y" are names.
  const inDigits = marked.every((c) => columns[c].every((cell) => isNumber(cell) || markOf(cell) === "missing"));
  const filled = marked.map((c) => cells[c]).filter((cell) => cell !== "");
  const names = filled.filter((cell) => !isMark(cell) || (inDigits && /^\p{L}$/u.test(cell)));
  if (names.length === 0)
    return marksAsNames(
      filled,
      marked.flatMap((c) => columns[c]),
    );
  if (isCountingRun(filled) && filled.length > 2) return true;
  return 2 * names.length > filled.length && (filled.length > 1 || !isNumber(names[0])) ? true : "unsure";
}

/** A first row of marks, such as "X,Y" or "0,1", is a header if the rows below spell all their marks another way. */
function marksAsNames(cells: string[], below: string[]): Verdict {
  const spellings = new Set([...new Set(below)].map(fold));
  const own = new Set(cells.map(fold));
  if (cells.length < 2 || own.size < cells.length || [...own].some((cell) => spellings.has(cell))) return false;
  return isCountingRun(cells) || cells.every((cell) => /^\p{L}$/u.test(cell)) || "unsure";
}

/** Judges the first row of a table of scores or of names. */
function headsOthers(first: Row, body: readonly Row[], columns: string[][]): Verdict {
  const { cells } = first;
  const differs = (kind: (cell: string) => boolean): boolean =>
    columns.some((column, c) => column.length > 0 && column.every(kind) && cells[c] !== "" && !kind(cells[c]));
  if (differs(isNumber) || differs(isTimestamp) || cells.some((cell) => cell.endsWith("?"))) return true;
  if (cells.length > 2 && cells.every((cell) => cell === "" || isNumber(cell))) {
    if (cells[0] === "" && isCountingRun(cells.slice(1))) return true;
    if (isCountingRun(cells)) return "unsure";
  }
  const pieces = (cell: string): string[] => fold(cell).split(/ ?[,;|] ?/);
  const recurs = columns.map((column, c) => {
    const own = new Set(pieces(cells[c]).filter((piece) => piece !== ""));
    return column.some((cell) => pieces(cell).some((piece) => own.has(piece)));
  });
  // Some survey tools mark a choice with the candidate's own name, which looks like a ballot that comes again.
  const echoes = columns.filter((column, c) => recurs[c] && column.every((cell) => fold(cell) === fold(cells[c])));
  if (echoes.length > 1) return "unsure";
  if (recurs.includes(true)) return false;
  return cells.length <= 2 && continuesBelow(first, body) ? false : "unsure";
}

/** Whether the cells count up from 0 or from 1. */
export function isCountingRun(cells: readonly string[]): boolean {
  const start = Number(cells[0]);
  return (start === 0 || start === 1) && cells.every((cell, i) => cell !== "" && Number(cell) === start + i);
}

/** Without a header, a name followed by blank cells may as well be a voter who approves no one. */
function refuseDoubtfulTitle(title: Row | undefined, sample: readonly Row[], width: number): void {
  if (!title || title.cells.length < width || columnOf(sample, 0).every(isMark)) return;
  if (!sample.some(({ cells }) => cells.slice(0, width).includes(""))) return;
  const flags = `--skip-lines ${title.line} or --skip-lines ${title.line - 1}`;
  throw new InputError(`${quote(title.cells[0])} may be a title or a voter: give ${flags}`, { line: title.line });
}
