/** A table with a row for each voter, whose choices are named in one cell or in several. */

import { checkLimit, count, Election, ElectionBuilder } from "@ballotline/election";
import { firstRanks } from "../../common/context.js";
import { Doubt } from "../../common/doubt.js";
import { fold, isBallotWord } from "../cells/words.js";
import { isNumeric } from "../plan/columns.js";
import { type Column, hasHeader, having, type Plan, type Splitter } from "../plan/plan.js";
import { previewBallots } from "../plan/rows.js";
import { extent } from "../source/table.js";
import type { Body, RowRules } from "./body.js";
import { chooseSplitter, refuseUnsplit } from "./choices.js";
import { NamedCandidates, NOBODY } from "./named-candidates.js";

export function readLists(body: Body): Election {
  const { context, plan } = body;
  const { layout, sample } = plan;
  const columns = having(plan, "choices").sort((a, b) => (a.rank && b.rank && plan.question ? a.rank - b.rank : 0));
  const named = new NamedCandidates(body);
  const last = Math.max(columns[0].index, columns[columns.length - 1].index);
  const long = mayRunOn(plan, last, columns.length);
  const runsOn = long && (columns.length > 1 ? !hasHeader(plan) : sample.some(({ cells }) => extent(cells) > last + 1));
  const cellsIn = (cells: string[]): string[] => {
    const own = columns.map(({ index }) => cells[index]?.trim() ?? "");
    return runsOn ? own.concat(cells.slice(last + 1).map((cell) => cell.trim())) : own;
  };

  const isOneCell = columns.length === 1 && !runsOn && !columns[0].holds;
  const distinct = new Set<string>();
  let split: Splitter = layout?.split ?? ((cell) => [cell]);
  let top = columns.length > 1 ? context.option("top") : undefined;
  if (!layout?.split && (isOneCell || columns[0].name || context.options.listSeparator !== undefined)) {
    previewBallots(plan, context, (cells) => {
      for (const cell of cellsIn(cells)) checkLimit("voters", distinct.add(cell).size - 1);
    });
    for (const cell of distinct) if (named.isNoChoice(cell, false)) distinct.delete(cell);
    const whole = chooseSplitter([...distinct], named, body);
    const first = isOneCell ? firstOfRanking([...distinct], whole, columns[0], body) : undefined;
    split = first === undefined ? whole : (cell) => whole(cell).slice(0, first);
    if (isOneCell) top = first;
  }
  if (top !== undefined) {
    plan.remarks.add(`each row approves its first ${count(top, "choice")}`);
    context.facts.approvalMeans = `${firstRanks(top)} of each ballot`;
  } else if (columns.length > 1 && (columns[0].rank || layout?.scale === "ranks")) {
    plan.remarks.add("every rank approves");
    context.facts.approvalMeans = "every ranked candidate";
  }

  const builder = new ElectionBuilder();
  const areAllChoices = columns.length > 1 && columns.length === plan.columns.length;
  const rules: RowRules = { mayBeShort: long, mayBeLong: runsOn, blankRows: areAllChoices ? "doubtful" : "spacers" };
  body.forEachBallot(rules, (row) => {
    const cells = cellsIn(row);
    for (let c = 0, used = 0; c < cells.length && used !== top; c++) {
      const cell = cells[c];
      if (!distinct.has(cell) && named.isNoChoice(cell)) {
        // A rank that the record calls unused or spoilt is still a rank. A blank cell is none.
        if (top !== undefined && (isBallotWord(cell) || named.isBlankWord(cell))) used++;
        continue;
      }
      used++;
      const prefix = columns[c]?.name;
      for (const name of split(cell)) {
        const candidate = named.indexOf(prefix ? `${prefix} ${name.trim()}` : name);
        if (candidate !== NOBODY) builder.approve(candidate);
      }
    }
    builder.endVoter(body.voter(row));
  });
  const { repeatedApprovals } = builder;
  if (repeatedApprovals > 0) context.warnings.push(`${count(repeatedApprovals, "repeated choice")}: each counts once`);
  const names = named.names();
  context.line = sample[0].line;
  refuseUnsplit(names, isOneCell ? [...distinct] : [], named, context);
  return new Election(builder.finish(names));
}

/** Choices that were not quoted run on past their last column, unless what follows is something else. */
function mayRunOn({ table, layout, columns, sample }: Plan, last: number, choices: number): boolean {
  if (table.separator === undefined || layout?.asks === "contests") return false;
  const isTaken = (column: Column): boolean =>
    column.heading !== "" ||
    column.stated ||
    (column.cells.length === sample.length && (choices > 1 || isNumeric(column) !== isNumeric(columns[last])));
  return !columns.slice(last + 1).some(isTaken);
}

/** Cells that all list the same names in different orders are rankings, of which `--top` says how many approve. */
function firstOfRanking(cells: string[], split: Splitter, { label }: Column, { context }: Body): number | undefined {
  if (context.options.listSeparator === ">" && context.options.top !== undefined) return context.option("top");
  const namesIn = (cell: string): string[] => split(cell).map(fold).filter(Boolean);
  const first = namesIn(cells[0] ?? "");
  const all = new Set(first);
  const isOrder = (names: string[]): boolean => names.length === all.size && names.every((name) => all.has(name));
  if (all.size < 3 || !cells.every((cell) => isOrder(namesIn(cell)))) return undefined;
  if (cells.every((cell) => namesIn(cell).join() === first.join())) return undefined;
  const top = context.option("top");
  if (top !== undefined) return top;
  const cause = `every cell of ${label} ranks all ${all.size} candidates, so --top N must say how many approve`;
  throw new Doubt(cause, [{ top: 1 }, { top: 2 }]);
}
