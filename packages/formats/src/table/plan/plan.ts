/**
 * A plan says what everything in a table means: its header, each column's role, each mark. `make-plan.ts` makes it,
 * and `apply` reads the ballots by it. Flags speak first, then a known layout, and the general guess settles what is left or refuses.
 */
import type { ReadingOptions } from "../../common/reading.js";
import type { ColumnRole } from "../../common/table-plan.js";
import { isNumberedChoice, type Keyword, type Mark } from "../cells/words.js";
import type { Table, TableRow } from "../source/table.js";
import type { LeftOut } from "./left-out.js";

export type Shape = "matrix" | "pairs" | "list";
export type Splitter = (cell: string) => string[];

/** What the header, or a known layout, says of a column. */
export interface Field {
  heading: string;
  role?: ColumnRole;
  /** Why it is ignored. */
  why?: string;
  /** The question or contest that it belongs to, and the option that it stands for there. */
  question?: string;
  option?: string;
  /** The rank on the ballot that it records, from 1. */
  rank?: number;
  /** Its role if its question is the one read. By default its cells tell. */
  holds?: "candidate" | "choices";
  /** A mark that approves in this column only. Its option's own name always does. */
  tick?: string;
}

export interface Column extends Field {
  index: number;
  /** How messages name it. */
  label: string;
  /** How a flag names it. */
  handle: string;
  /** Whether a flag gave it its role. */
  stated: boolean;
  /** What its heading suggests to the general guess. */
  keyword: Keyword | undefined;
  /** Its filled cells in the sample. */
  cells: string[];
  /** Whether those are marks. */
  isMarks: boolean;
  /** The candidate that it stands for. In a grid of choices, the first part of each candidate's name. */
  name?: string;
}

/** Where the ballots start. The rows that are counted are those that are not blank. */
export interface Header {
  /** The rows above the header. */
  titles?: number;
  /** The rows of the header, if any. */
  height: number;
  fields: Field[];
}

/** What is known of the tables that one program saves. Whatever it leaves open goes to the general guess. */
export interface Layout extends Header {
  /** The program's name. Our own tables have none, since they look like many people's. */
  name?: string;
  /** Whether the signature leaves no doubt of the shape, so that an odd election is a warning and no refusal. */
  isCertain?: boolean;
  /** The table to read instead, where the file must be turned or its cells cut anew. */
  table?: Table;
  shape?: Shape;
  /** Whether one question is to be read. Of a form's, the likely one is taken; contests are all alike. */
  asks?: "questions" | "contests";
  /** All the marks that the program writes. A "maybe" among them does not approve. */
  marks?(cell: string): Mark | undefined;
  /** What numbers in the cells are. In a list, "ranks" says that the columns are in the order of preference. */
  scale?: "scores" | "ranks";
  /** Its own words for no choice. */
  blankWords?: RegExp;
  /** An ending that a name may have or lack. */
  nameSuffix?: RegExp;
  /** The candidates, where the file lists them and its ballots use codes, which `split` turns into names. */
  candidates?: string[];
  split?: Splitter;
  /** What separates the choices in a cell, if it occurs at all. */
  listSeparator?: string;
  /** Whether a later vote replaces an earlier one. */
  revotes?: "last";
  /** Whether a row is the first of those below the ballots. */
  isFooter?(cells: readonly string[]): boolean;
  /** Rows that count, though the user may not want them. */
  doubtful?: { what: string; test(cells: readonly string[]): boolean };
}

/** Recognises one layout. It gets the table's first rows that are not blank, of which there is at least one. */
export type Recogniser = (rows: readonly TableRow[], table: Table, options: ReadingOptions) => Layout | undefined;

/** One question of a form, or one contest of a cast vote record. */
export interface FormQuestion {
  text: string;
  columns: Column[];
}

export interface Plan {
  table: Table;
  layout: Layout | undefined;
  header: TableRow[];
  /** The last line above the ballots. */
  top: number;
  /** The first ballots, by which the columns are judged. */
  sample: TableRow[];
  /** Whether a row is a footnote. */
  isFootnote(cells: readonly string[]): boolean;
  columns: Column[];
  questions: FormQuestion[];
  /** The one of them that is read. */
  question?: FormQuestion;
  shape?: Shape;
  /** The last row that was read as a ballot. */
  lastBallot?: TableRow;
  /** The marks met so far. */
  marks: Map<string, Mark>;
  leftOut: LeftOut;
  /** What the note should add. */
  remarks: Set<string>;
}

/** The columns with a role, or those that have none yet. */
export function having(plan: Plan, role: ColumnRole | undefined): Column[] {
  return plan.columns.filter((column) => column.role === role);
}

export function columnFor(plan: Plan, role: ColumnRole): Column | undefined {
  return plan.columns.find((column) => column.role === role);
}

export function namesCandidates({ keyword }: Column): boolean {
  return keyword === "candidate" || keyword === "choices";
}

/** Whether the header, or the program that saved the table, says that its columns of choices are such. */
export function headsChoices(plan: Plan): boolean {
  const [column] = having(plan, "choices");
  const { heading, holds, rank } = column;
  const isForm = plan.layout?.asks !== undefined || heading.includes("?");
  return isForm || namesCandidates(column) || isNumberedChoice(heading) || (holds ?? rank) !== undefined;
}

/** Whether a heading says that the rows are voters. A bare "id" may as well number the candidates. */
export function headsVoters(plan: Plan): boolean {
  const id = columnFor(plan, "id");
  return id?.keyword !== undefined && !/^(?:id|index|row|no|nr|number|unnamed.*|\W*\d?)\W*$/i.test(id.heading);
}

/** A row's choices as they are written, and cut into their parts. */
export interface ChoiceRow {
  line: number;
  text: string;
  parts: string[];
}

/** Cuts a text at every usual separator of choices, whichever of them the reader took. */
export function splitChoices(text: string): string[] {
  return text.split(/ *[,;|>\t] */);
}

export function choiceRows(plan: Plan): ChoiceRow[] {
  const columns = having(plan, "choices");
  return plan.sample.flatMap(({ cells, line }) => {
    const text = [...columns.map(({ index }) => cells[index]), ...cells.slice(plan.columns.length)]
      .filter(Boolean)
      .join("\t");
    return text === "" ? [] : { line, text, parts: splitChoices(text).filter(Boolean) };
  });
}

/** For each row of the sample, its filled cells in some columns. */
export function filledCells({ sample }: Plan, columns: readonly Column[]): string[][] {
  return sample.map(({ cells }) => columns.map(({ index }) => cells[index]).filter(Boolean));
}

export function countDistinctRows(plan: Plan, columns: readonly Column[]): number {
  return new Set(filledCells(plan, columns).map(String)).size;
}

export function hasHeader({ header }: Plan): boolean {
  return header.length > 0;
}

export function comesFromForm({ layout, columns }: Plan): boolean {
  return layout?.asks !== undefined || columns.some(({ keyword }) => keyword === "time");
}

export function assign(columns: readonly Column[], role: ColumnRole): void {
  for (const column of columns) column.role = role;
}

export function ignore(columns: readonly Column[], why: string): void {
  for (const column of columns) Object.assign(column, { role: "ignored", why });
}
