/** Tells a table from what people write around it: titles and comments above, and footnotes below. */
import {
  fold,
  hasKeyword,
  isComment,
  isCosts,
  isMark,
  isNumber,
  isNumberedChoice,
  isTimestamp,
  isValue,
  keywordOf,
  markOf,
} from "../cells/words.js";
import { columnOf, extent, type TableRow } from "../source/table.js";

/** The rows above a table that may be titles or comments. */
const MOST_TITLES = 20;
const COMMENT = /^(?:#|%|\/\/|```)/;

export function countTitles(rows: readonly TableRow[]): number {
  let titles = 0;
  while (titles < MOST_TITLES && startsWithTitle(rows.slice(titles))) titles++;
  return titles;
}

/** Whether a row has a yes or a no. */
export const hasAnswer = ({ cells }: TableRow): boolean =>
  cells.some((cell) => ["yes", "no"].includes(markOf(cell) ?? ""));
const namesVoters = ({ cells }: TableRow): boolean =>
  cells.some((cell) => ["id", "candidate", "choices"].includes(keywordOf(cell) ?? ""));

/** Whether the first row is a comment or a title, and no part of the table below it. */
function startsWithTitle([first, ...rest]: readonly TableRow[]): boolean {
  if (rest.length === 0 || first.cells.every(isMark)) return false;
  if (isCommentLine(first, rest) || standsAboveComment(first, rest)) return true;
  if (continuesBelow(first, rest)) return false;
  const near = rest.slice(0, MOST_TITLES + 1);
  return isLoneCell(first, near) || near.slice(0, MOST_TITLES).some((_, i) => isPlainerHeader(i, near, first));
}

/** A comment may hold the table's separator. One with "#" then shows by the header that follows it. */
function isCommentLine({ cells }: TableRow, rest: readonly TableRow[]): boolean {
  if (isComment(cells) || /^%[% ]/.test(cells[0])) return true;
  const next = rest.find((row) => !row.cells[0].startsWith("#"));
  const isWords = next?.cells.every((cell) => !isValue(cell)) === true;
  return cells[0].startsWith("# ") && isWords && rest.some(hasAnswer);
}

/** Whether a row is followed by a comment, and is too long to head the marks below that. */
function standsAboveComment({ cells }: TableRow, rest: readonly TableRow[]): boolean {
  return isComment(rest[0].cells) && rest.some(hasAnswer) && rest.every((row) => row.cells.length < cells.length);
}

/** Whether a row has one filled cell, above wider rows. Right above marks, it may head one candidate among blanks. */
function isLoneCell({ cells }: TableRow, near: readonly TableRow[]): boolean {
  const size = extent(cells);
  if (cells.filter((cell) => cell !== "").length !== 1 || (size > 1 && cells.length <= 2)) return false;
  return near.some((row) => extent(row.cells) > 1) && !(size > 1 && hasAnswer(near[0]));
}

/** A title of several cells gives way only to a row that is plainly the header. This asks it of `near[i]`. */
function isPlainerHeader(i: number, near: readonly TableRow[], first: TableRow): boolean {
  const [row, next] = near.slice(i);
  const size = extent(first.cells);
  const wider = extent(row.cells) - size;
  if (near.slice(0, i).some((above) => hasAnswer(above) && extent(above.cells) >= extent(row.cells))) return false;
  if (namesVoters(row)) return wider > 0 || (wider === 0 && !namesVoters(first) && !hasKeyword(first.cells));
  if (!next || !hasAnswer(next) || hasAnswer(row) || namesVoters(first)) return false;
  if (row.cells.slice(1).every((cell) => cell === "" || isNumber(cell))) return false;
  return wider > 0 || (wider < 0 && size > next.cells.length && extent(row.cells) === next.cells.length);
}

/** Whether a row is of a kind with those below it: its id is spelled like theirs, or its first cell comes again. */
export function continuesBelow({ cells: [start] }: TableRow, rest: readonly TableRow[]): boolean {
  const patternOf = (cell: string): string => fold(cell).replace(/\d+/g, "0");
  const below = columnOf(rest, 0);
  if (below.length > 0 && below.every((cell) => patternOf(cell) === patternOf(start))) return true;
  return keywordOf(start) === undefined && below.some((cell) => fold(cell) === fold(start));
}

/** A footnote stands alone in the first column, and is unlike the ids, times or marks that ballots have there. */
export function footnoteTest(
  rows: readonly TableRow[],
  heading: string | undefined,
): (cells: readonly string[]) => boolean {
  const words = (text: string): number => text.split(/\s+/).length;
  const starts = rows.filter(({ cells }) => extent(cells) > 1).map(({ cells }) => cells[0]);
  const isWordless = starts.every((cell) => isValue(cell) || isTimestamp(cell));
  // "Ballot" may head the ballots' numbers.
  const role = /^ballot$/i.test(heading ?? "") ? undefined : keywordOf(heading ?? "");
  const holdsChoices = role === "candidate" || role === "choices" || isNumberedChoice(heading ?? "");
  if (starts.length === 0 || holdsChoices || (heading === undefined && !isWordless)) return () => false;
  const hasComments = starts.some((cell) => COMMENT.test(cell));
  const leastWords = isWordless ? 2 : 2 + Math.max(...starts.map(words));
  return (cells) => {
    if (cells[0].length < 3) return false;
    if (cells[1]?.trim()) return isCosts(cells[0]) && isNumber(cells[1].trim()) && !isMark(cells[1]);
    const text = cells[0].trim();
    if (extent(cells) > 1 || isMark(text)) return false;
    if (COMMENT.test(text)) return !hasComments && !/^#[A-Z/\d]+[!?]$/.test(text);
    return /\p{L}{3}/u.test(text) && !isTimestamp(text) && words(text) >= leastWords;
  };
}
