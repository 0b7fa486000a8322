/**
 * Tells a matrix, whose cells are answers, from pairs and lists, whose cells are names. It takes the likeliest reading,
 * and asks only where two are equally likely. Whether the reading makes sense is for `doubts/judge.ts` to say.
 */

import { checkLimit, InputError } from "@ballotline/election";
import type { Context } from "../../common/context.js";
import { Doubt } from "../../common/doubt.js";
import { SeenIds } from "../../common/id-table.js";
import type { ReadingOptions } from "../../common/reading.js";
import { takesScores } from "../../common/values.js";
import { isCountingRun, rises } from "../cells/numbers.js";
import { isGradeWord, isNumberedChoice } from "../cells/words.js";
import {
  holdsList,
  holdsMostlyMarks,
  holdsNumbers,
  isFilled,
  isKey,
  isScale,
  isWorded,
  listsChoices,
  overlapping,
  repeats,
  varies,
} from "../plan/columns.js";
import {
  assign,
  type Column,
  columnFor,
  comesFromForm,
  hasHeader,
  having,
  namesCandidates,
  type Plan,
  type Shape,
} from "../plan/plan.js";
import { idIn, previewBallots } from "../plan/rows.js";
import { isOnTopic } from "./question.js";
import { otherReadings } from "./readings.js";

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
  } else {
    if (needsId && !comesFromForm(plan)) guessVoters(plan, given);
    if (!columnFor(plan, "choices")) assign(findChoices(plan, given), "choices");
    const answers = options.answerColumn === undefined ? findAnswers(plan) : columnFor(plan, "answer");
    plan.shape = given ?? (answers?.stated || arePairs(plan, answers, context) ? "pairs" : "list");
    if (plan.shape === "pairs" && answers && isFilled(answers)) answers.role = "answer";
  }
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

const isNumbered = ({ heading }: Column): boolean => isNumberedChoice(heading);

/** Whether a matrix's first column counts the rows, or tells them apart by words that are no answers. */
function startsWithIds(plan: Plan, options: ReadingOptions): boolean {
  const [first, ...others] = having(plan, undefined);
  if (others.length === 0 || holdsMostlyMarks(first) || !isKey(first, plan.sample)) return false;
  if (!holdsNumbers(first)) return !others.some((other) => isWorded(other) && other.cells.includes(first.cells[0]));
  return isCountingRun(first.cells) && !takesScores(options) && (first.cells.length > 2 || !hasHeader(plan));
}

/** In pairs and lists where no heading names the voters, the first of several columns does, unless it holds choices. */
function guessVoters(plan: Plan, given: Shape | undefined): void {
  const open = having(plan, undefined);
  const areNamed = columnFor(plan, "choices") !== undefined || open.some(namesCandidates);
  const first = open.find((column) => !namesCandidates(column));
  if (!first || (open.length < 2 && !areNamed) || isNumbered(first)) return;
  // Names such as "Doe, Jane" look like lists, but are all of one length.
  const holdsLists = !areNamed && listsChoices(first) && !first.cells.every(holdsList);
  const holdsChoices = isWorded(first) && (holdsLists || overlapping(open).includes(first));
  // A list has one row for each voter, and marks beside stated choices answer another question.
  if (given === "list" ? holdsChoices || repeats(first) : columnFor(plan, "choices") && first.isMarks) return;
  // Bare numbers are voters only if they are sorted.
  const areSorted = rises(first.cells) && (open.length <= 2 || !repeats(first));
  if (given !== "pairs" && (holdsChoices || (!hasHeader(plan) && !open.some(isWorded) && !areSorted))) {
    const asStated = [{ idColumn: first.handle }, { idColumn: "none" }];
    throw new Doubt(`${first.label} may hold voters or choices`, given ? asStated : otherReadings(plan));
  }
  first.role = "id";
}

/** The columns whose cells name the candidates: those of a ranking, or else the one column that stands out. */
function findChoices(plan: Plan, given: Shape | undefined): Column[] {
  const open = having(plan, undefined);
  const filled = open.filter(isFilled);
  const worded = filled.filter(isWorded);
  if (open.length === 0) throw new InputError("no column names the candidates: give --choices-column");
  if (given !== "pairs") {
    if (open.some(isNumbered)) return open.filter(isNumbered);
    if (!hasHeader(plan) && (given || worded.length !== 1)) return open;
    const mayBeRanks = worded.length > 1 && (given || isCountingRun(worded.map(({ heading }) => heading)));
    if (mayBeRanks && overlapping(worded).length === worded.length) return worded;
  }
  const headed = filled.filter(({ keyword }) => keyword === "candidate");
  const notValues = filled.filter(({ keyword }) => keyword !== "value" || filled.length === 1);
  const tiers = [headed, filled.filter(namesCandidates), notValues, filled.filter(listsChoices), worded];
  const best = tiers.find(({ length }) => length === 1);
  // A question that speaks of the candidates may be the one meant, even if it takes one answer.
  const onTopic = worded.filter(({ heading }) => isOnTopic(heading));
  if (best && (best[0].keyword || onTopic.length === 0 || isOnTopic(best[0].heading))) return best;
  if (given === "pairs") return open.slice(0, 1);
  // Any column of a form may be meant. Elsewhere, words beside numbers are likelier facts about the voter.
  const readings = otherReadings(plan);
  const mayBeAny = readings.length === 0 && (given || worded.length === filled.length);
  const asked = filled.filter(
    (column) => namesCandidates(column) || (comesFromForm(plan) ? isWorded(column) : mayBeAny && varies(column)),
  );
  const proposals = [...readings, ...asked.map(({ handle }) => ({ choicesColumn: handle }))];
  const advice = `--choices-column names ${given ? "them" : "one, and --shape list reads several"}`;
  throw new Doubt(`no column stands out as that of the choices (${advice})`, proposals);
}

function findAnswers(plan: Plan): Column | undefined {
  const open = having(plan, undefined);
  return open.find((column) => column.keyword === "value" || (open.length === 1 && !isWorded(column)));
}

/** The rows are pairs if a voter has several, and else a ballot each. */
function arePairs(plan: Plan, answers: Column | undefined, context: Context): boolean {
  const [column, second] = having(plan, "choices");
  const voters = columnFor(plan, "id");
  if (!voters || second) return false;
  if (column.keyword === "candidate") {
    // Below a merged cell, a blank id stands for the voter above.
    const hasGaps = isFilled(voters) && voters.cells.length < plan.sample.length;
    return hasGaps || (answers && !column.cells.some(holdsList)) || someVoterReturns(plan, voters, context);
  }
  const hasLists = column.cells.some(holdsList);
  if (hasLists && (comesFromForm(plan) || context.options.revotes)) return false;
  if (!someVoterReturns(plan, voters, context)) return answers?.keyword === "value" && !hasLists;
  // In a form, and beside lists, a voter who comes again may have voted twice.
  const isForm = voters.keyword === "label" && comesFromForm(plan);
  if (!isForm && !(hasLists && (/s$/i.test(column.heading) || listsChoices(column)))) return true;
  if (context.options.revotes) return false;
  const cause = `${voters.label} repeats, so a row may be one approval or one ballot`;
  throw new Doubt(cause, [{ shape: "pairs" }, { shape: "list" }]);
}

/** This looks beyond the sample, since a voter may come again only far down the file. */
function someVoterReturns(plan: Plan, voters: Column, context: Context): boolean {
  const ids = new SeenIds();
  let rows = 0;
  let returns = false;
  previewBallots(plan, context, (cells) => {
    const id = idIn(cells, voters);
    returns = id !== undefined && !ids.add(id);
    if (id !== undefined && !returns) checkLimit("voters", ++rows);
    return returns;
  });
  return returns;
}
