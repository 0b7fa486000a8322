/** The shapes whose cells name the candidates: which columns hold the voters and the choices, and whether rows are pairs. */

import { checkLimit, InputError } from "@ballotline/election";
import type { Context } from "../../common/context.js";
import { Doubt } from "../../common/doubt.js";
import { SeenIds } from "../../common/id-table.js";
import { isCountingRun, rises } from "../cells/numbers.js";
import {
  holdsList,
  isFilled,
  isNumbered,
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
import { MOST_COLUMNS, otherReadings } from "./readings.js";

export function guessPairsOrList(plan: Plan, context: Context): Shape {
  const { shape: given, idColumn, answerColumn } = context.options;
  if (idColumn === undefined && !columnFor(plan, "id") && !comesFromForm(plan)) guessVoters(plan, given);
  if (!columnFor(plan, "choices")) assign(findChoices(plan, given), "choices");
  const answers = answerColumn === undefined ? findAnswers(plan) : columnFor(plan, "answer");
  const shape = given ?? (answers?.stated || arePairs(plan, answers, context) ? "pairs" : "list");
  if (shape === "pairs" && answers && isFilled(answers)) answers.role = "answer";
  return shape;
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
  const mayBeAny = readings.length === 0 && filled.length <= MOST_COLUMNS && (given || worded.length === filled.length);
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
