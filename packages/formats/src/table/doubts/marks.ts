/** The doubts about cells whose meaning is not known, or could be either yes or no. */

import { InputError, quote } from "@ballotline/election";
import { type Context, quoteSome } from "../../common/context.js";
import { Doubt, UNKNOWN_KIND } from "../../common/doubt.js";
import type { ReadingOptions } from "../../common/reading.js";
import { type Scale, takesScores, valueFlags, valueProposals } from "../../common/values.js";
import { LONG_SCALE, roughValue } from "../cells/numbers.js";
import {
  fold,
  gradeOf,
  isFavourable,
  isMark,
  isNumber,
  isRankWord,
  isSheetError,
  markOf,
  namesVoter,
} from "../cells/words.js";
import { columnsOfNames, otherReadings } from "../guess/readings.js";
import { MOST_GRADES } from "../plan/columns.js";
import { type Column, columnFor, filledCells, headsVoters, type Plan } from "../plan/plan.js";

/** A cell that could not be read, among the columns of marks. */
export interface UnreadMark {
  cell: string;
  column: Column;
  columns: readonly Column[];
  /** The distinct cells of those columns in the sample. */
  spellings: readonly string[];
}

const approving = (marks: string | string[]): ReadingOptions => ({ approve: [...new Set([marks].flat())].join("|") });

/** The cell may be odd, or the table may not be a matrix at all: so the other shapes are proposed too. */
export function unreadMarkError(unread: UnreadMark, plan: Plan, context: Context): InputError {
  const { cell, column, spellings } = unread;
  const held = `${column.label} holds ${quote(cell)}`;
  const { layout } = plan;
  const withoutRow = { ignoreLines: `${context.line}` };
  if (isSheetError(cell)) return new InputError(`${held}, which is not a mark: mend the cell`);
  // Where no known word approves, the poll is in another language.
  const isForeign =
    layout?.asks !== "contests" &&
    !isNumber(cell) &&
    spellings.every((other) => other === "" || layout?.marks?.(other) !== "yes");
  if (layout?.marks && !isForeign) {
    const otherwise = "mend such cells, or leave their rows out with --ignore-lines";
    return new Doubt(`${held}, which is no mark of ${layout.name}`, [withoutRow], { otherwise });
  }
  if (isNumber(cell) || gradeOf(cell)) return numberDoubt(held, unread, plan);
  if (takesScores(context.options)) {
    return new Doubt(`${held}, which is no number, and may mean no answer`, [{ blankWords: cell }]);
  }

  const yes = spellings.filter((other) => markOf(other) === "yes");
  const strictly = yes.length > 0 ? [approving(yes)] : [];
  if (markOf(cell) === "maybe" || spellings.length === 1) {
    return new Doubt(`${held}, which may approve or not`, [...strictly, approving([...yes, cell])]);
  }
  const words = [...new Set([cell, ...spellings])];
  const choice = `--approve must list those of ${quoteSome(words, 8)} that approve, separated by "|"`;
  const cause = `${held}, which is not a mark such as 1/0, yes/no or x/blank, so ${choice}`;
  const favourable = words.filter(isFavourable);
  if (favourable.length > 0) return new Doubt(cause, [[...yes, ...favourable], ...favourable].map(approving));
  const areNames = words.length > MOST_GRADES || columnsOfNames(plan).includes(column);
  const asGrades = areNames ? [] : words.filter((word) => !isMark(word)).map((word) => approving([...yes, word]));
  return new Doubt(cause, [...strictly, ...otherReadings(plan), ...asGrades]);
}

function numberDoubt(held: string, { cell, column, columns, spellings }: UnreadMark, plan: Plan): Doubt {
  const scale = plan.layout?.scale ?? scaleOf(plan, columns);
  const numbers = [cell, ...spellings].filter((text) => isNumber(text) || gradeOf(text));
  const values = new Set(numbers.map((text) => roughValue(gradeOf(text) ?? text)));
  const readings = plan.shape === "matrix" ? otherReadings(plan) : [];
  const hasVoters = headsVoters(plan) || namesVoter(columnFor(plan, "id")?.heading ?? "");
  if (!hasVoters && [...values].filter((value) => value > LONG_SCALE).length > 1) {
    const otherwise = `unless these are voters' scores, for --threshold, ${UNKNOWN_KIND}`;
    return new Doubt(`${held}, among numbers that seem to count votes, as in a table of results`, readings, {
      otherwise,
    });
  }
  const proposals = [...readings, ...valueProposals(values, scale)];
  // Among pairs, being listed at all may be the approval. Under no heading that tells, the numbers may be weights.
  if (plan.shape === "pairs" && scale !== "ranks")
    proposals.push({ threshold: `${[...values].reduce((a, b) => Math.min(a, b))}` });
  if (plan.shape === "pairs" && !column.stated && !column.keyword) proposals.push({ weightColumn: column.handle });
  return new Doubt(`${held}, not 0 or 1, so ${valueFlags(scale)} must say what approves`, proposals);
}

/** Ranks run from 1 without ties in nearly every row. Scores show by a 0, a sign, a fraction or their size. */
function scaleOf(plan: Plan, columns: readonly Column[]): Scale | undefined {
  const [{ heading, cells }] = columns;
  if (columns.length === 1) return /^rank/i.test(heading) ? "ranks" : heading === "" ? undefined : "scores";
  const rows = filledCells(plan, columns).map((row) =>
    row
      .map(roughValue)
      .filter(Boolean)
      .sort((a, b) => a - b),
  );
  const orders = rows.filter((row) => row.every((value, i) => value === i + 1));
  const areOrders = rows.filter(({ length }) => length > 1).length > 2 && orders.length >= 0.9 * rows.length;
  if (areOrders || cells.some(isRankWord)) return "ranks";
  const hasZeros = columns.some((column) => column.cells.includes("0")) && 2 * orders.length < rows.length;
  const isNoRank = (value: number): boolean => value < 0 || value > columns.length || !Number.isInteger(value);
  return hasZeros || rows.flat().some(isNoRank) ? "scores" : undefined;
}

/** A cross is a vote beside blank cells, and a vote against beside other marks. `height` is the sample's. */
export function refuseCrosses(spellings: readonly string[], columns: readonly Column[], height: number): void {
  const yes = spellings.filter((cell) => markOf(cell) === "yes");
  const no = spellings.filter((cell) => markOf(cell) === "no");
  const cross = no.find((cell) => /[✗✘❌✖×]/.test(cell));
  if (cross && yes.length === 0) throw new Doubt(`${quote(cross)} may mean yes or no`, [approving([cross])]);
  const others = yes.filter((cell) => fold(cell) !== "x");
  const isFull = no.length === 0 && columns.every(({ cells }) => cells.length === height);
  if (isFull && others.length > 0 && others.length < yes.length) {
    throw new Doubt(`the table has both ${quote(others[0])} and "x", which may mean no`, [approving(others)]);
  }
}
