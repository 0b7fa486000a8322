/** Gives a role to each column whose heading says that it describes the voter: ids, weights, rules, times and remarks. */

import type { Context } from "../../common/context.js";
import { Doubt } from "../../common/doubt.js";
import { fold, type Keyword, markOf } from "../cells/words.js";
import { holdsMarks, isFilled, isGrouped, repeats, sumsUp } from "../plan/columns.js";
import {
  assign,
  type Column,
  columnFor,
  countDistinctRows,
  hasHeader,
  having,
  ignore,
  namesCandidates,
  type Plan,
} from "../plan/plan.js";

/** Why a column with such a heading is left out, if it gets no role. */
// biome-ignore format: a table
const WHY_IGNORED: Partial<Record<Keyword, string>> = {
  id: "about the voter", label: "about the voter", weight: "not the weights", rule: "not the rules",
  time: "times", aside: "remarks or totals", records: "bookkeeping",
};

export function guessRoles(plan: Plan, { options }: Context): void {
  const headedBy = (...keywords: Keyword[]): Column[] =>
    having(plan, undefined).filter(({ keyword }) => keyword && keywords.includes(keyword));
  ignore(emptyColumns(plan), "empty");
  if (options.weightColumn === undefined && !columnFor(plan, "weight")) guessWeights(headedBy("weight", "count"), plan);
  if (options.ruleColumn === undefined) assign(headedBy("rule").slice(0, 1), "rule");
  if (numbersBallots(plan)) plan.columns[0].keyword = "id";
  if (options.idColumn === undefined && !columnFor(plan, "id")) {
    const labels = headedBy("id", "label").filter(isFilled);
    assign(labels.sort((a, b) => vagueness(a) - vagueness(b)).slice(0, 1), "id");
  }
  const id = columnFor(plan, "id");
  if (id && repeats(id)) rereadHeadings(id, having(plan, undefined), plan);
  for (const column of having(plan, undefined)) {
    const { keyword, isMarks } = column;
    // Once a flag has put the ids or the weights elsewhere, marks under such a heading are a candidate's.
    if (!keyword || (isMarks && (keyword === "weight" || (keyword === "id" && options.idColumn)))) continue;
    if (WHY_IGNORED[keyword]) ignore([column], WHY_IGNORED[keyword]);
  }
}

/** Where voters come again, "name" beside "value" holds the candidates, and "vote" above marks holds the answers. */
function rereadHeadings(id: Column, open: Column[], plan: Plan): void {
  const named = open.find(namesCandidates);
  const name = open.find(({ heading }) => fold(heading) === "name");
  if (name && !named && open.some(({ keyword }) => keyword === "value")) name.keyword = "candidate";
  const [item, second] = open.filter(({ keyword }) => !keyword);
  if (named?.keyword !== "choices" || !named.isMarks || !item || item.isMarks || second) return;
  if (countDistinctRows(plan, [id, item]) === plan.sample.length) named.keyword = "value";
}

/** "Ballot" may number the ballots as well as hold them. */
function numbersBallots({ columns: [first, ...others] }: Plan): boolean {
  if (fold(first.heading) !== "ballot" || others.every(({ role, keyword }) => role || keyword === "id")) return false;
  return isGrouped(first) && first.cells.every((cell) => /^\w*\d\w*$/.test(cell));
}

/** Without a header, a blank column is a candidate only where blank is how the table says no. */
function emptyColumns(plan: Plan): Column[] {
  const marked = plan.columns.filter(holdsMarks);
  const saysNo = marked.some(({ cells }) => cells.some((cell) => markOf(cell) === "no"));
  if (!hasHeader(plan) && marked.length > 0 && !saysNo) return [];
  return having(plan, undefined).filter(({ heading, cells, holds }) => heading === "" && cells.length === 0 && !holds);
}

/** "Count" may be how many voters cast the ballot, or how many candidates it approves. */
function guessWeights(columns: Column[], plan: Plan): void {
  const [first, second] = columns;
  const asWeights = columns.map(({ handle }) => ({ weightColumn: handle }));
  if (second) throw new Doubt(`${first.label} or ${second.label} may hold the weights`, asWeights);
  const ballot = plan.columns.filter(({ role, keyword }) => (!role || role === "candidate") && !keyword);
  if (first?.keyword === "count" && sumsUp(first, ballot, plan.sample)) {
    throw new Doubt(`${first.label} may hold weights or row sums`, [...asWeights, { ignoreColumns: first.handle }]);
  }
  assign(columns, "weight");
}

/** "voter" says more than "id", which may number the rows, and that more than "name" or a bare index. */
function vagueness({ keyword, heading }: Column): number {
  if (/^$|^unnamed|^\.\.\./i.test(heading)) return 3;
  return keyword === "label" ? 2 : Number(/^(?:id|#)$/i.test(heading));
}
