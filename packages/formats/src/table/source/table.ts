/** Rows of text cells, whether from CSV or from a worksheet. */
import { count, grouped, InputError, LIMITS } from "@ballotline/election";
import { keywordOf } from "../cells/words.js";

export interface TableRow {
  cells: string[];
  line: number;
}

export interface Table {
  /** What it is, for the note: "comma-separated", or a sheet's name. */
  kind: string;
  /** What separates its cells, if it is text. */
  separator?: string;
  /** Whether "1.234" can only be a decimal. */
  usesPoint: boolean;
  /** Whether its first row is a header, if the source knows. */
  hasHeader?: boolean;
  /** Whether the file stops right after these characters, if it is text. */
  endsWith?(last: string): boolean;
  /** Visits the rows until `visit` returns true. Text is parsed anew each time, so no table is held whole. */
  scan(visit: (cells: string[], line: number, unended: boolean) => unknown): void;
}

/** The sample is the start of a table, by which it is judged. It has so many rows, or fewer if they hold so many cells. */
const SAMPLE_ROWS = 1000;
const SAMPLE_CELLS = 200_000;
const LEAST_SAMPLE_ROWS = 4;

export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === "");
}

/** The number of cells up to the last one that is filled. */
export function extent(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell.trim() !== "") + 1;
}

/** The first rows below a line that are not blank, trimmed. The table's layout is judged from these. */
export function sampleRows(table: Table, below: number, most: number = SAMPLE_ROWS): TableRow[] {
  const rows: TableRow[] = [];
  let size = 0;
  table.scan((cells, line) => {
    if (line <= below || isBlank(cells)) return false;
    rows.push({ cells: cells.map((cell) => cell.trim()), line });
    size += cells.length;
    return rows.length >= most || (size > SAMPLE_CELLS && rows.length >= LEAST_SAMPLE_ROWS);
  });
  return rows;
}

/** A column's filled cells. */
export function columnOf(rows: readonly TableRow[], column: number): string[] {
  return rows.map(({ cells }) => cells[column] ?? "").filter((cell) => cell !== "");
}

/** A table whose rows are changed, or dropped where `change` returns nothing. They keep their lines. */
export function rewritten(table: Table, change: (cells: string[], line: number) => string[] | undefined): Table {
  const scan: Table["scan"] = (visit) =>
    table.scan((cells, line, unended) => {
      const changed = change(cells, line);
      return changed && visit(changed, line, unended);
    });
  return { ...table, scan };
}

/** The table below a line, with rows and columns exchanged. Its lines then count the columns. */
export function transposed(table: Table, below: number): Table {
  const rows: string[][] = [];
  let width = 0;
  table.scan((cells, line) => {
    if (line <= below || isBlank(cells)) return;
    if (rows.length > 0 && cells.length !== width) {
      throw new InputError(`the row has ${count(cells.length, "cell")}, but the first has ${width}`, { line });
    }
    width = cells.length;
    if (rows.push(cells) * width > LIMITS.approvals) {
      throw new InputError(`too many cells to transpose: the limit is ${grouped(LIMITS.approvals)}`, { line });
    }
  });
  const columns = Array.from({ length: width }, (_, c) => rows.map((cells) => cells[c]));
  // The corner describes the candidates, not the voters below it.
  if (columns.length > 0 && /candidate|choices/.test(keywordOf(columns[0][0]) ?? "")) columns[0][0] = "voter";
  const turned = tableOfRows(columns, `${table.kind}, transposed`, table.usesPoint);
  return { ...turned, scan: (visit) => turned.scan((cells, line) => visit(cells, line + below, false)) };
}

export function tableOfRows(rows: readonly string[][], kind: string, usesPoint: boolean): Table {
  return { kind, usesPoint, scan: (visit) => void rows.some((cells, r) => visit(cells, r + 1, false)) };
}
