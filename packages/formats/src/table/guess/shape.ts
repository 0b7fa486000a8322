/**
 * Tells a matrix, whose cells are answers, from pairs and lists, whose cells are names. It takes the likeliest reading,
 * and asks only where two are equally likely. Whether the reading makes sense is for `doubts/judge.ts` to say.
 */

import { InputError } from "@ballotline/election";
import type { Context } from "../../common/context.js";
import type { ReadingOptions } from "../../common/reading.js";
import { takesScores } from "../../common/values.js";
import { isCountingRun } from "../cells/numbers.js";
import { isGradeWord } from "../cells/words.js";
import {
  holdsList,
  holdsMostlyMarks,
  holdsNumbers,
  isFilled,
  isKey,
  isNumbered,
  isScale,
  isWorded,
  listsChoices,
  overlapping,
  repeats,
} from "../plan/columns.js";
import {
  assign,
  type Column,
  columnFor,
  hasHeader,
  having,
  namesCandidates,
  type Plan,
  type Shape,
} from "../plan/plan.js";
import { guessPairsOrList } from "./choices.js";

/** Sets the plan's shape, and the roles of the columns that hold the voters and their ballots. */
export function guessShape(plan: Plan, context: Context): void {
  const { options } = context;
  const given = context.option("shape");
  const known = shapeOfBallot(plan, given);
  const hasNames = (columnFor(plan, "choices") ?? columnFor(plan, "answer")) !== undefined;
  const needsId = options.idColumn === undefined && !columnFor(plan, "id");
  if (known) {
    plan.shape = known;
    const [first] = plan.columns;
    if (needsId && !first.role && !first.isMarks && !first.question && isKey(first, plan.sample)) first.role = "id";
  } else if (given ? given === "matrix" : !hasNames && isMatrix(plan, options)) {
    plan.shape = "matrix";
    if (needsId && startsWithIds(plan, options)) having(plan, undefined)[0].role = "id";
    assign(having(plan, undefined), "candidate");
  } else plan.shape = guessPairsOrList(plan, context);
}

/** The shape that follows from the columns which the flags, the layout or the question have given to the ballot. */
function shapeOfBallot(plan: Plan, given: Shape | undefined): Shape | undefined {
  const { length } = having(plan, "choices");
  if (length > 0 && given === "matrix") throw new InputError("a matrix has no --choices-column");
  if (columnFor(plan, "candidate")) {
    if (given && given !== "matrix") throw new InputError(`--shape ${given} has no columns of candidates`);
    return "matrix";
  }
  if (length > 0 && plan.layout?.shape === "pairs") return "pairs";
  const isWhole = length > 1 || (length === 1 && (plan.layout?.shape || plan.layout?.asks === "contests"));
  return isWhole && (given !== "pairs" || plan.question) ? "list" : undefined;
}

/** The first rule that applies decides. */
function isMatrix(plan: Plan, options: ReadingOptions): boolean {
  const open = having(plan, undefined);
  const id = columnFor(plan, "id");
  const [voters, ...others] = id ? [id, ...open] : open;
  const worded = open.filter(isWorded);
  const areScores = worded.length === 0 && !(id && repeats(id));
  if (open.every(({ isMarks }) => isMarks) && !open.some(namesCandidates)) return true;

  // A heading such as "Project" announces names, unless it is the corner of a matrix or one of its candidates.
  const named = open.find(namesCandidates);
  if (named?.isMarks) return open.length > 2;
  if (named === voters && isCorner(named, others)) return true;
  if (named) return areScores && others.length > 2 && overlapping(open).includes(named);
  // "Choice 1" and "Choice 2" announce names too, unless they stand above ranks or scores.
  const areRanks = open.length > 1 && open.every(({ rank }) => rank);
  if (open.every(isNumbered)) return worded.length === 0 && (areRanks || options.threshold !== undefined);
  // Under other headings, numbers are scores.
  if (areScores && hasHeader(plan) && (open.filter(isFilled).length > 1 || takesScores(options))) return true;
  // A voter who comes again, a name and one value are a pair with its answer.
  const isTriple =
    others.length === 2 && (isWorded(others[0]) || others[1].keyword === "value") && !isWorded(others[1]);
  if (isTriple && repeats(voters) && (id || isWorded(voters))) return false;
  // Marks make a matrix, but one question of yes or no beside a question with tick boxes is a form.
  const marked = open.filter(holdsMostlyMarks).length;
  if (options.approve === undefined && worded.some(listsChoices)) return marked > 1;
  if (marked > 0) return true;
  // Grades such as "Agree" make a matrix, and so do several columns of numbers that cannot be pairs.
  const graded = worded.filter((column) => (column !== voters || repeats(column)) && !isNumbered(column));
  const areGrades = graded.length > 1 && graded.every(({ cells }) => cells.every(isGradeWord));
  if (hasHeader(plan) && (areGrades || isScale(graded, plan.sample))) return true;
  const isRectangle = plan.sample.every(({ cells }) => cells.length === plan.sample[0].cells.length);
  return isRectangle && open.filter(isFilled).length > worded.length + 1 && (others.length > 1 || !repeats(voters));
}

/** Whether a first column that is headed like the candidates labels the rows of a matrix. */
function isCorner(first: Column, others: Column[]): boolean {
  if (first.keyword === "candidate" && others.length > 0 && others.every(holdsMostlyMarks)) return true;
  const shareScale =
    others.length > 2 &&
    !others.some(isWorded) &&
    !others.some(isNumbered) &&
    overlapping(others).length === others.length;
  return shareScale && !repeats(first) && !first.cells.some(holdsList);
}

/** Whether a matrix's first column counts the rows, or tells them apart by words that are no answers. */
function startsWithIds(plan: Plan, options: ReadingOptions): boolean {
  const [first, ...others] = having(plan, undefined);
  if (others.length === 0 || holdsMostlyMarks(first) || !isKey(first, plan.sample)) return false;
  if (!holdsNumbers(first)) return !others.some((other) => isWorded(other) && other.cells.includes(first.cells[0]));
  return isCountingRun(first.cells) && !takesScores(options) && (first.cells.length > 2 || !hasHeader(plan));
}
