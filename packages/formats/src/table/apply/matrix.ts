/** A table with a row for each voter and a column for each candidate, or for each candidate at each rank. */

import { checkLimit, count, Election, ElectionBuilder } from "@ballotline/election";
import { firstRanks } from "../../common/context.js";
import { takesScores } from "../../common/values.js";
import { having } from "../plan/plan.js";
import type { TableRow } from "../source/table.js";
import type { Body, RowRules } from "./body.js";
import { Marks } from "./marks.js";

export function readMatrix(body: Body): Election {
  const { plan, context } = body;
  const all = having(plan, "candidate");
  checkLimit("candidates", all.length);
  const isRanked = all.some(({ rank, holds }) => rank && holds);
  const top = isRanked ? context.option("top") : undefined;
  if (isRanked) {
    plan.remarks.add(top ? `the first ${count(top, "rank")} approve` : "every rank approves");
    context.facts.approvalMeans = top ? `${firstRanks(top)} of each ballot` : "every ranked candidate";
  }
  const columns = all.filter(({ rank = 0 }) => top === undefined || rank <= top);
  const listed = all.map(({ name = "" }) => name);
  const names = isRanked ? [...new Set(listed)] : listed;
  const numbers = new Map(isRanked ? names.map((name, c) => [name, c]) : []);
  const candidateOf = columns.map(({ name = "" }, c) => numbers.get(name) ?? c);

  const marks = new Marks(plan, columns, context);
  const builder = new ElectionBuilder();
  const labelled = plan.columns.some(({ role, cells }) => role !== "candidate" && cells.length > 0);
  const last = all.at(-1)?.index ?? 0;
  const blankSaysNo = !marks.saysNo && !(plan.layout?.asks === "contests" && plan.layout.marks);
  const indices = Int32Array.from(columns, ({ index }) => index);
  const sums = new Int32Array(columns.length);
  // Among scores, and among codes such as 2 for no, a ballot may equal the sums above it.
  const holdsCodes = ({ cells }: TableRow): boolean => columns.some(({ index }) => Number(cells[index]) > 1);
  const hasCodes = context.options.approve !== undefined && plan.sample.filter(holdsCodes).length > 1;
  const sumsRowsAbove = (cells: string[]): boolean =>
    columns.every(({ index }, c) => Number(cells[index]) === sums[c]) && sums.some((sum) => sum > 1);
  const rules: RowRules = {
    mayBeShort: blankSaysNo,
    filledColumn: blankSaysNo ? undefined : last,
    blankRows: blankSaysNo && !labelled ? "ballots" : "spacers",
    sumsRowsAbove: takesScores(context.options) || hasCodes ? undefined : sumsRowsAbove,
  };
  body.forEachBallot(rules, (cells) => {
    for (let c = 0; c < columns.length; c++) {
      if (!marks.approves(cells[indices[c]] ?? "", columns[c])) continue;
      builder.approve(candidateOf[c]);
      sums[c]++;
    }
    builder.endVoter(body.voter(cells));
  });
  context.line = undefined;
  marks.finish(builder.voterCount * columns.length);
  return new Election(builder.finish(names));
}
