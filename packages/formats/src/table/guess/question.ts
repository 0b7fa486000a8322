/** Guesses which question holds the ballots: the only one that takes approvals. */

import { quote } from "@ballotline/election";
import { type Context, quoteSome } from "../../common/context.js";
import type { ReadingOptions } from "../../common/reading.js";
import { takesScores } from "../../common/values.js";
import { isBit, keyOf, markOf, rankOf, wordsOf } from "../cells/words.js";
import { holdsMarks, holdsMostlyMarks, isNumeric, isOwnTick, isWorded, listsChoices } from "../plan/columns.js";
import { type Column, comesFromForm, type FormQuestion, having, namesCandidates, type Plan } from "../plan/plan.js";
import { isRanking, isTickGrid, questionDoubt, withoutWriteIns } from "../plan/questions.js";

const isGrid = ({ columns }: FormQuestion): boolean =>
  (columns.length > 1 && !columns[0].rank) || (Boolean(columns[0].option) && !isWorded(columns[0]));

export function guessQuestion(plan: Plan, context: Context): FormQuestion | undefined {
  const { questions, layout } = plan;
  const { options } = context;
  if (plan.columns.some(({ role }) => role === "candidate" || role === "choices")) return undefined;
  if (layout?.asks === "contests") {
    if (questions.length > 1) throw questionDoubt("the file has several contests", questions, questions);
    return questions[0];
  }
  if (options.shape === "pairs" || (options.shape === "matrix" && questions.length > 1)) return undefined;
  const rankings = questions.filter(({ columns }) => isRanking(plan, columns, options));
  if (rankings.length === 0 && !isForm(plan, options)) return undefined;
  // A ranking within a form competes with its other questions. Columns headed "Choice 1" do not.
  const isAlone = options.top !== undefined || rankings.some(({ text }) => text === "");
  if (rankings.length === 1 && isAlone) return rankings[0];

  const ticked = questions.filter((question) => takesApprovals(plan, withoutWriteIns(question)));
  const pool = rankings.length > 0 ? [...new Set([...rankings, ...ticked])] : likeliest(plan, ticked, options);
  const [best] = pool;
  const likely = new Set(pool);
  const doubtful = questions.filter((question) => likely.has(question) || isRival(question, best));
  if (doubtful.length > 1) {
    const cause = "several questions could hold the ballots, unless --candidate-columns names them";
    throw questionDoubt(cause, doubtful, questions);
  }
  const others = questions.filter((other) => other !== best && (isGrid(other) || other.columns.some(holdsMarks)));
  const unread = others.map(({ text }) => text);
  if (others[0]) context.warnings.push(`read ${quote(best.text)}, and not ${quoteSome(unread, 2)}: --question chooses`);
  return best;
}

/** Whether a question that takes no approvals may still be the one meant, or a part of it. */
function isRival(other: FormQuestion, best: FormQuestion): boolean {
  if (isOnTopic(other.text) && !isOnTopic(best.text) && !other.columns.every(isNumeric)) return true;
  // "Zoo [old]" and "Zoo [new]" beside "Pool" may be three candidates.
  const columns = [...other.columns, ...best.columns];
  return columns.every(isNumeric) && columns.every(mayBeName) && columns.some(({ question }) => question === undefined);
}

/** Whether a heading could be a candidate's whole name, even if it has a part in brackets. */
function mayBeName({ heading, question = "" }: Column): boolean {
  return !/[?:]/.test(heading) && question.split(" ").length < 3 && !isOnTopic(question);
}

export function isOnTopic(text: string): boolean {
  return /project|candidate|proposal/i.test(text);
}

/** Whether the table is a form whose questions must be told apart. If not, its shape is guessed from all columns. */
function isForm(plan: Plan, options: ReadingOptions): boolean {
  const free = having(plan, undefined);
  if (options.shape === "list" || free.some(namesCandidates)) return false;
  if (!plan.questions.some(isGrid)) {
    // Several questions of yes or no beside tick boxes would pass for a matrix.
    const marked = plan.layout?.asks ? free.filter(holdsMostlyMarks) : [];
    return marked.length > 1 && free.some((column) => takesApprovals(plan, [column]));
  }
  if (free.every(({ question }) => question === undefined)) return free.some(isWorded);
  // Outside a form, and among 0s and 1s, "Park [north]" beside "Zoo" and "Pool" is a name like any other.
  const loose = free.filter(({ question }) => question === undefined);
  const areDigits = free.every(({ cells }) => cells.every(isBit));
  if (areDigits && 2 * loose.length >= free.length && loose.length > 1 && free.every(mayBeName)) return false;
  return comesFromForm(plan) || free.slice(1).some(isWorded);
}

/** The questions that suit the flags, or else those that take approvals, or else the grids. */
function likeliest(plan: Plan, ticked: FormQuestion[], options: ReadingOptions): FormQuestion[] {
  const grids = plan.questions.filter(isGrid);
  const approving = wordsOf(options.approve);
  const hasApproving = ({ cells }: Column): boolean => cells.some((cell) => approving.has(keyOf(cell)));
  const isGraded = (columns: Column[]): boolean =>
    columns.some(({ isMarks }) => !isMarks) &&
    columns.every((column) => isNumeric(column) || column.cells.every(rankOf));
  const tiers = [
    options.approve === undefined ? [] : grids.filter(({ columns }) => columns.some(hasApproving)),
    takesScores(options) ? grids.filter((grid) => isGraded(withoutWriteIns(grid))) : [],
    ticked,
  ];
  return tiers.find(({ length }) => length > 0) ?? grids;
}

/** Whether some respondent ticked several of a question's options. */
function takesApprovals({ sample }: Plan, columns: Column[]): boolean {
  if (!columns.every(({ isMarks }) => isMarks)) {
    return columns.length === 1 ? isWorded(columns[0]) && listsChoices(columns[0]) : isTickGrid(columns);
  }
  const isTick = (cell: string = "", column: Column): boolean =>
    cell !== "" && (markOf(cell) === "yes" || isOwnTick(cell, column));
  return sample.some((row) => columns.filter((column) => isTick(row.cells[column.index], column)).length > 1);
}
