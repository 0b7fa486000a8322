/** Guesses what separates a text's cells. Papa Parse has a guess of its own, but titles mislead it. */
import { hasKeyword, isComment, isMark, isNumber, isValue, keywordOf } from "../cells/words.js";
import type { TableRow } from "./table.js";

/** The separator of a table with one column. No decoded text holds it. */
export const NO_SEPARATOR = "\0";
/** The usual separators, in the order in which they win a tie: a comma is the likeliest to be within a cell. */
const SEPARATORS = ["\t", ";", "|", ","];
/** The rows that each separator is tried on. */
export const TRIAL_ROWS = 60;

/** The character that `--separator` or `--list-separator` means. */
export function separatorOf(spelling: string): string {
  return { tab: "\t", "\\t": "\t", space: " ", none: NO_SEPARATOR }[spelling] ?? spelling;
}

/** How those flags spell a character. */
export function spellSeparator(separator: string): string {
  return { "\t": "tab", " ": "space" }[separator] ?? separator;
}

/** `rowsBy` gives the first rows as a separator splits them, and `isKnown` tells whether those have a known layout. */
export function guessSeparator(
  rowsBy: (separator: string) => TableRow[],
  isKnown: (separator: string, rows: TableRow[]) => boolean,
): string {
  const [best] = SEPARATORS.map((separator) => ({ separator, rows: rowsBy(separator) }))
    .map((tried) => ({ ...tried, score: agreement(tried.rows) }))
    .sort((a, b) => b.score - a.score);
  if (best.score > 0 && isKnown(best.separator, best.rows)) return best.separator;
  if (2 * best.score <= best.rows.length) {
    const rows = rowsBy(" ");
    if (endsInMarks(rows) || hasEvenColumns(rows.filter(({ cells }) => !isComment(cells)))) return " ";
  }
  return best.score === 0 || isOneColumnOfLists(best.rows) ? NO_SEPARATOR : best.separator;
}

/** How many rows share the most common number of cells above one. A header that names its columns counts for more. */
function agreement(rows: readonly TableRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const named = rows.slice(0, 5).some(({ cells }) => cells.length > 1 && hasKeyword(cells));
  return Math.max(0, ...counts.values()) + (named ? TRIAL_ROWS : 0);
}

/** Whether the last rows are those of a matrix, as NumPy and R write one. */
function endsInMarks(rows: readonly TableRow[]): boolean {
  const lastRows = rows.slice(1).slice(-2);
  const endsInMark = ({ cells }: TableRow): boolean => cells.length > 1 && isMark(cells[cells.length - 1]);
  return (
    lastRows.length > 0 && lastRows.every(endsInMark) && lastRows[lastRows.length - 1].cells.slice(1).every(isMark)
  );
}

/** Whether spaces part every row into the same columns. Names of two words look alike, but come again as a whole. */
function hasEvenColumns(rows: readonly TableRow[]): boolean {
  const width = rows[0]?.cells.length ?? 0;
  if (rows.length < 2 || width < 2 || rows.some(({ cells }) => cells.length !== width)) return false;
  const [first, ...rest] = rows.map(({ cells }) => cells);
  if (keywordOf(first.join(" ")) === "choices" || rest.some((cells) => /[,;|\t]/.test(cells[0]))) return false;
  if (first.some((heading) => keywordOf(heading) === "id")) return true;
  // Each row may start with an id, but a word and one number are as likely a name.
  if (rest.every((cells) => cells.slice(width > 2 ? 1 : 0).every(isNumber))) return true;
  const endInValues = rest.every((cells) => cells.slice(2).every(isValue));
  const voters = new Set(rows.map(({ cells }) => cells[0])).size;
  const distinct = new Set(rows.map(({ cells }) => cells.join())).size;
  const areLabels = rows.every(({ cells }) => cells.slice(0, 2).every((cell) => /^\p{L}+[_-]?\d+$/u.test(cell)));
  const holdsLists = rows.some(({ cells }) => /[,;|>]|^\d+: /.test(cells.join(" ")));
  return (
    endInValues && !holdsLists && (areLabels || (voters > 1 && voters < distinct)) && distinct >= 0.9 * rows.length
  );
}

/** Whether the separator stands between a voter's choices, and not between columns. */
function isOneColumnOfLists(all: readonly TableRow[]): boolean {
  const rows = all.filter(({ cells }) => !isComment(cells));
  const first = rows.findIndex(({ cells }) => cells.length > 1);
  const last = rows.findLastIndex(({ cells }) => cells.length > 1);
  const isMatrix = rows[last].cells.slice(1).every(isMark) || rows[last].cells.slice(0, -1).every(isMark);
  if (hasKeyword(rows[first].cells) || (isMatrix && rows[last].cells.length > 2)) return false;
  const heading = first > 0 ? rows[0].cells[0] : "";
  const isRagged = rows.slice(first).some(({ cells }) => cells.length !== rows[first].cells.length);
  if (keywordOf(heading) === "choices" || (heading.endsWith("?") && isRagged && !isMatrix)) return true;
  if (first > 0 && rows.slice(first).some(({ cells }) => cells.includes(heading))) return true;
  return !isMatrix && rows.slice(first, last).some(({ cells }) => cells.length === 1);
}
