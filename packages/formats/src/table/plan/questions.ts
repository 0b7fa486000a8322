/** A form asks several questions, and a cast vote record holds several contests. One of them is the election. */

import { quote } from "@ballotline/election";
import type { Context } from "../../common/context.js";
import { Doubt } from "../../common/doubt.js";
import type { ReadingOptions } from "../../common/reading.js";
import { fold, isMark, markOf } from "../cells/words.js";
import { isNumeric, isScale, isWorded, listsChoices } from "./columns.js";
import { type Column, type FormQuestion, ignore, type Plan } from "./plan.js";

const WRITE_IN = /^(?:others?|autres?|sonstiges?|andere[s]?|otr[oa]s?|outr[oa]s?|altro|inne|comments?)(?:$|\W)/i;
/** The questions that one message has room for. */
const MOST_OFFERED = 6;

/** The question that the flags name. One option's column stands for all those over which its question is spread. */
export function statedQuestion(plan: Plan, context: Context): FormQuestion | undefined {
  const ballot = plan.columns.filter(({ role }) => role === "candidate" || role === "choices");
  const [first] = ballot;
  if (!first) {
    const given = context.option("question");
    return given === undefined ? undefined : namedQuestion(plan.questions, given);
  }
  if (ballot.length > 1 || first.role !== "choices" || !first.option || !first.isMarks) return undefined;
  return plan.questions.find(({ columns }) => columns.length > 1 && columns.includes(first));
}

/** Makes a question's columns the ballot. */
export function readQuestion(plan: Plan, question: FormQuestion, { options }: Context): void {
  plan.question = question;
  const columns = withoutWriteIns(question);
  const role = roleIn(plan, columns, options);
  ignore(question.columns, "write-ins");
  for (const column of columns) {
    Object.assign(column, { role, why: undefined });
    if (role === "choices" && columns.length > 1 && !column.rank) column.name = column.option;
  }
  if (question.text !== "" && plan.questions.length > 1) plan.remarks.add(`the question is ${quote(question.text)}`);
}

/** Columns that the header does not group are a question each, but a form's grid may have no heading of its own. */
export function findQuestions(plan: Plan): FormQuestion[] {
  const open = plan.columns.filter(({ role }) => !role || role === "candidate" || role === "choices");
  const grids = plan.layout?.asks === "questions" ? unheadedGrids(plan, open) : new Map<Column, string>();
  const questions = new Map<string | Column, FormQuestion>();
  for (const column of open) {
    const text = column.question ?? grids.get(column);
    const question = questions.get(text ?? column) ?? { text: text ?? column.heading, columns: [] };
    questions.set(text ?? column, question);
    question.columns.push(column);
  }
  return [...questions.values()];
}

/** The loose columns of marks, and each run of loose columns that share a scale. */
function unheadedGrids({ sample }: Plan, open: Column[]): Map<Column, string> {
  const loose = open.filter(({ question, cells }) => question === undefined && cells.length > 0);
  const holdsMarks = ({ cells, isMarks }: Column): boolean =>
    isMarks ||
    2 * cells.filter((cell) => isMark(cell) && cell !== "1" && markOf(cell) !== "missing").length > cells.length;
  const runs: Column[][] = [];
  for (const column of loose.filter((some) => !holdsMarks(some))) {
    const run = runs.at(-1);
    const values = new Set(run?.slice(-9).flatMap(({ cells }) => cells));
    if (run?.at(-1)?.index === column.index - 1 && column.cells.some((cell) => values.has(cell))) run.push(column);
    else runs.push([column]);
  }
  const scales = runs.filter((run) => isScale(run, sample));
  // They are a grid only side by side, and if they are no questions themselves.
  const isGrid = (run: Column[]): boolean =>
    run.length > 1 && run.every(({ heading, index }, c) => !heading.includes("?") && index === run[0].index + c);
  const grids = [loose.filter(holdsMarks), ...scales].filter(isGrid);
  return new Map(
    grids.flatMap((grid) => grid.map((column) => [column, `${grid[0].heading} … ${grid.at(-1)?.heading}`])),
  );
}

function namedQuestion(questions: FormQuestion[], given: string): FormQuestion {
  const wanted = fold(given);
  const numbered = /^\d+$/.test(wanted) ? questions[Number(wanted) - 1] : undefined;
  const found = [
    numbered ? [numbered] : [],
    questions.filter(
      ({ text, columns }) => fold(text) === wanted || (columns.length === 1 && fold(columns[0].heading) === wanted),
    ),
    questions.filter(({ text }) => fold(text).includes(wanted)),
  ].find(({ length }) => length > 0);
  if (found?.length === 1) return found[0];
  const fault = found ? "several questions match" : "no question matches";
  throw questionDoubt(`${fault} ${quote(given)}`, found ?? questions, questions);
}

/** A doubt that `--question` settles, with some of all the questions. */
export function questionDoubt(cause: string, some: readonly FormQuestion[], all: readonly FormQuestion[]): Doubt {
  const proposals = some.slice(0, MOST_OFFERED).map((one) => ({ question: `${all.indexOf(one) + 1}` }));
  const listing = `"ballotline inspect" lists all ${all.length}`;
  const otherwise = `give --question (${listing})`;
  return new Doubt(some.length > MOST_OFFERED ? `${cause} (${listing})` : cause, proposals, { otherwise });
}

/** Whether the columns are ranks that each name a candidate. "Choice 1" may also be a candidate with marks or scores. */
export function isRanking({ sample }: Plan, columns: Column[], { threshold }: ReadingOptions): boolean {
  if (columns.length < 2 || !columns.every(({ rank }) => rank) || columns.every(({ isMarks }) => isMarks)) return false;
  if (!columns.every(isNumeric)) return true;
  // Candidates' numbers do not come again within a row, but for a 0 that fills the unused ranks.
  const withoutZeros = sample.map(({ cells, line }) => ({
    line,
    cells: cells.map((cell) => (cell === "0" ? "" : cell)),
  }));
  return threshold === undefined && !isScale(columns, withoutZeros);
}

/** A grid of tick boxes lists in each cell the boxes of one row. Each also occurs apart, as half a grade would not. */
export function isTickGrid(columns: Column[]): boolean {
  const cells = new Set(columns.flatMap((column) => column.cells));
  const lists = [...cells].map((cell) => cell.split(/ ?[,;] ?/)).filter(({ length }) => length > 1);
  return (
    columns.every(({ option }) => option) &&
    lists.some((parts) => parts.some((part) => cells.has(part) && !isMark(part))) &&
    listsChoices({ cells: [...cells] })
  );
}

/** "Other" is a box for text, in whatever language if it comes last after columns of marks. */
export function withoutWriteIns({ columns }: FormQuestion): Column[] {
  const restAreMarks = columns.length > 2 && columns.slice(0, -1).every(({ isMarks }) => isMarks);
  const isWriteIn = (column: Column, c: number): boolean => {
    if (!column.option || column.holds || columns.length === 1) return false;
    const isText = isWorded(column) && 2 * column.cells.filter(isMark).length < column.cells.length;
    if (!WRITE_IN.test(column.option)) return isText && restAreMarks && c === columns.length - 1;
    const isGrade = column.cells.some((cell) => columns[0] !== column && columns[0].cells.includes(cell));
    return (isText && !isGrade) || (column.cells.length === 0 && c === columns.length - 1);
  };
  const kept = columns.filter((column, c) => !isWriteIn(column, c));
  return kept.length > 0 ? kept : columns;
}

function roleIn(plan: Plan, columns: Column[], options: ReadingOptions): "candidate" | "choices" {
  if (columns[0].holds) return columns[0].holds;
  if (options.shape === "matrix") return "candidate";
  if (columns.length === 1) return columns[0].option && !isWorded(columns[0]) ? "candidate" : "choices";
  return isRanking(plan, columns, options) || (options.approve === undefined && isTickGrid(columns))
    ? "choices"
    : "candidate";
}
