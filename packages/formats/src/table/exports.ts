/** Headers that particular programs write their own way. */
import type { Row } from "./table.js";
import { isMark, roleOf } from "./words.js";

export interface Header {
  headings: string[];
  /** The number of rows that it takes. */
  height: number;
  /** The columns that the program fills with data about a response. */
  metadata?: number[];
}

/** The header that starts the rows, if it is one of those known here. */
export function exportedHeader(rows: readonly Row[]): Header | undefined {
  return qualtrics(rows) ?? surveyMonkey(rows) ?? numpy(rows);
}

/** Column codes, then the questions, then (in CSV only) a row of import ids. */
function qualtrics([codes, questions, imports]: readonly Row[]): Header | undefined {
  const hasImports = imports?.cells[0].startsWith('{"ImportId"');
  if (!hasImports && !(codes.cells[0] === "StartDate" && questions?.cells[0] === "Start Date")) return undefined;
  const firstQuestion = codes.cells.indexOf("UserLanguage") + 1;
  const isQuestion = (c: number): boolean => (hasImports ? /"QID/.test(imports.cells[c]) : c >= firstQuestion);
  const metadata = codes.cells.flatMap((code, c) => (isQuestion(c) || roleOf(code) === "id" ? [] : [c]));
  // A question split over columns reads "Question - Option" in each.
  const option = (c: number): string | undefined => /^.* - (.+)$/s.exec(questions.cells[c] ?? "")?.[1];
  const headings = codes.cells.map((code, c) => (isQuestion(c) && /_\d+$/.test(code) && option(c)) || code);
  return { headings, height: hasImports ? 3 : 2, metadata };
}

/** A question above the first of its options, which have a row of their own. */
function surveyMonkey([questions, options]: readonly Row[]): Header | undefined {
  if (roleOf(questions.cells[0]) !== "id" || options?.cells[0] !== "") return undefined;
  if (!options.cells.some((cell, c) => questions.cells[c] === "" && !isMark(cell))) return undefined;
  const isOption = (cell: string = ""): boolean => !/^(?:|(?:Open-Ended )?Response)$/.test(cell);
  const headings = questions.cells.map((question, c) => (isOption(options.cells[c]) ? options.cells[c] : question));
  const metadata = headings.flatMap((_, c) => (c === 0 || isOption(options.cells[c]) ? [] : [c]));
  return { headings, height: 2, metadata };
}

/** `savetxt` writes its header as a comment. */
function numpy([{ cells }, next]: readonly Row[]): Header | undefined {
  if (!/^#(?: |$)/.test(cells[0]) || cells.length < 2 || !next?.cells.every(isMark)) return undefined;
  const headings = cells[0] === "#" ? cells.slice(1) : cells.with(0, cells[0].slice(2));
  return headings.length === next.cells.length ? { headings, height: 1 } : undefined;
}

/** Google Forms heads each row of a grid "Question [Option]". */
export function gridOptions(headings: string[]): string[] {
  const question = headings[0]?.slice(0, headings[0].indexOf(" [") + 2) ?? "";
  const isGrid = question.endsWith(" [") && headings.every((text) => text.startsWith(question) && text.endsWith("]"));
  return isGrid ? headings.map((text) => text.slice(question.length, -1)) : headings;
}
