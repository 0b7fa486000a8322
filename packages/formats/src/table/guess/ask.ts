/** Asks about the roles that neither headings nor cells settle. Each question proposes the flags that answer it. */

import { InputError } from "@ballotline/election";
import type { Context } from "../../common/context.js";
import { Doubt } from "../../common/doubt.js";
import type { ReadingOptions } from "../../common/reading.js";
import { takesScores } from "../../common/values.js";
import { isCountingRun, isSequence, rises } from "../cells/numbers.js";
import { isGradeWord, isNumber, isSlot, isTimestamp, mayCount } from "../cells/words.js";
import { handleOf, holdsList, holdsNumbers, isFilled, isKey, isWorded, repeats, varies } from "../plan/columns.js";
import { columnFor, hasHeader, having, namesCandidates, type Plan } from "../plan/plan.js";

/** More voters than this seldom all give a candidate different scores. */
const MOST_DISTINCT_SCORES = 20;

export function askAboutRoles(plan: Plan, context: Context): void {
  const { shape, candidateColumns, idColumn, weightColumn, transpose } = context.options;
  if (plan.shape === "pairs") askAboutPairs(plan);
  else if (columnFor(plan, "answer")) throw new Doubt("only pairs have an --answer-column", [{ shape: "pairs" }]);
  if (plan.layout?.shape) return;
  const isGuessed = (shape ?? candidateColumns ?? plan.question) === undefined;
  if (isGuessed && plan.shape === "matrix" && !transpose) askIfTransposed(plan, context);
  if (idColumn !== undefined) return;
  if (plan.shape === "matrix") askIfMarks(plan);
  if (plan.shape === "matrix" && !candidateColumns && !plan.question) askIfScores(plan, context.options);
  if (weightColumn === undefined && !columnFor(plan, "weight")) askIfWeights(plan);
  if (isGuessed && plan.shape === "list") askIfPairs(plan);
}

/** The corner may say that the rows are candidates, the headings may be voters, or the rows may be time slots. */
function askIfTransposed(plan: Plan, context: Context): void {
  const [first] = plan.columns;
  const headings = having(plan, "candidate").map(({ heading }) => heading);
  const cause = "the rows seem to be candidates, and the columns voters";
  if (first.stated || /^(?:voter|ballot)$|stamp/i.test(first.heading)) return;
  if (namesCandidates(first) && !first.isMarks) throw new Doubt(cause, [{ transpose: true }]);
  if (headings.length < 2) return;
  const areVoters = headings.every((heading) => /^(?:voter|respondent|ballot|participant)[ _#.]*\d+$/i.test(heading));
  if (areVoters) throw new Doubt(cause, [{ transpose: true }, { shape: "matrix" }]);
  const labelsRows = (columnFor(plan, "id") ?? first) === first && first.cells.length > 1 && !repeats(first);
  if (!labelsRows || !first.cells.every(isSlot) || headings.some(isSlot)) return;
  const slots = `${first.label} may list time slots, with a column for each voter`;
  if (first.cells.every(isTimestamp)) context.warnings.push(`${slots}: give --transpose if so`);
  else throw new Doubt(slots, [{ transpose: true }, { idColumn: first.handle }]);
}

/** A heading such as "id" may stand above a candidate's marks, and a bare 0 and 1 may number two rows. */
function askIfMarks(plan: Plan): void {
  const id = columnFor(plan, "id");
  const { cells, isMarks, label, handle } = id ?? plan.columns[0];
  if (id ? isMarks && repeats(id) : !hasHeader(plan) && plan.sample.length === 2 && cells.join() === "0,1") {
    throw new Doubt(`${label} may hold ids or approvals`, [{ idColumn: handle }, { idColumn: "none" }]);
  }
}

/** A first candidate's scores may be ids, if they count the rows, rise steadily or are all different. */
function askIfScores(plan: Plan, options: ReadingOptions): void {
  const [first, ...others] = having(plan, "candidate");
  if (others.length === 0 || columnFor(plan, "id") || !holdsNumbers(first) || !isKey(first, plan.sample)) return;
  const { cells, label, handle } = first;
  // Under a guessed shape, the judge finds this odd column.
  if (options.shape && !takesScores(options) && others.every(({ isMarks }) => isMarks)) {
    throw new Doubt(`${label} may hold ids or weights`, [{ idColumn: handle }, { weightColumn: handle }]);
  }
  if (isCountingRun(cells) || (takesScores(options) && (isSequence(cells) || cells.length > MOST_DISTINCT_SCORES))) {
    throw new Doubt(`${label} may hold ids or scores`, [{ idColumn: handle }, { idColumn: "none" }]);
  }
}

/** A table of distinct ballots often starts with the number of voters who cast each. Ids would be sorted. */
function askIfWeights(plan: Plan): void {
  const { cells, label, handle, heading, role = "id" } = columnFor(plan, "id") ?? plan.columns[0];
  if (role !== "id" || cells.length === 0 || !cells.every(isNumber) || isCountingRun(cells)) return;
  const areCounts =
    plan.shape === "pairs"
      ? mayCount(heading) && !rises(cells)
      : mayCount(heading) || (!hasHeader(plan) && !rises(cells));
  if (areCounts) throw new Doubt(`${label} may hold ids or weights`, [{ idColumn: handle }, { weightColumn: handle }]);
}

/** A further column could say whether a pair is an approval at all, so it is not passed over unasked. */
function askAboutPairs(plan: Plan): void {
  if (having(plan, "choices")[1]) throw new InputError("in pairs, --choices-column takes one column");
  if (!columnFor(plan, "id")) throw new InputError("pairs need a column of voters: give --id-column");
  const answers = columnFor(plan, "answer");
  const stray = having(plan, undefined).filter(isFilled);
  const contests = stray
    .filter(varies)
    .find(({ heading }) => /^(?:contest|race|office)(?:[ _-]?name)?$/i.test(heading));
  if (contests) throw new InputError(`${contests.label} names several contests: save the rows of one election`);
  if (stray.length === 0 || answers?.stated || plan.layout?.shape) return;
  // Words such as "Yea" and "Nay" are the answers, and numbers may be.
  const [{ cells, handle }] = stray;
  const areAnswers = !answers && 2 * cells.filter(isGradeWord).length > cells.length;
  const asAnswers = areAnswers || (!answers && !isWorded(stray[0])) ? [{ answerColumn: handle }] : [];
  const proposals = areAnswers ? asAnswers : [{ ignoreColumns: handleOf(stray) }, ...asAnswers];
  throw new Doubt(`${stray[0].label} has no part in a table of pairs`, proposals);
}

/** Rows of one choice each may be pairs, whose voters are in a column that was taken for something else. */
function askIfPairs(plan: Plan): void {
  const [choices, second] = having(plan, "choices");
  // In a form, the other columns are other questions.
  if (second || choices.cells.some(holdsList) || (plan.layout?.asks && !choices.keyword)) return;
  const spare = [...having(plan, "ignored"), ...having(plan, undefined)].filter(varies).filter(repeats);
  const suspect = spare.find(({ keyword }) => keyword !== "time" && keyword !== "aside" && keyword !== "records");
  const proposals: ReadingOptions[] = [{ idColumn: suspect?.handle }, { shape: "list" }];
  if (suspect) throw new Doubt(`${suspect.label} repeats, and may name the voters`, proposals);
}
