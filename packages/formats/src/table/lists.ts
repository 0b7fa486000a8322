/** A table with a row for each voter, whose choices are named in one cell or in several. */
import { checkLimit, count, Election, ElectionBuilder } from "@ballotline/election";
import type { Body } from "./body.js";
import { chooseSplitter, refuseUnsplit, type Splitter } from "./choices.js";
import type { Column } from "./columns.js";
import { Roster } from "./roster.js";
import { extent } from "./table.js";

export function readLists(body: Body, columns: readonly Column[]): Election {
  const { context, layout } = body;
  const roster = new Roster(body);
  // Choices that were not quoted run on past the last column.
  const last = columns[columns.length - 1].index;
  const long = body.table.separator !== undefined && last >= extent(layout.headings ?? []) - 1;
  const runsOn =
    long && (columns.length > 1 ? !layout.headings : layout.sample.some(({ cells }) => extent(cells) > last + 1));
  const choicesIn = (cells: string[], report: boolean): string[] =>
    [...columns.map(({ index }) => cells[index] ?? ""), ...(runsOn ? cells.slice(last + 1) : [])]
      .map((cell) => cell.trim())
      .filter((cell) => !roster.isNoAnswer(cell, report));
  const top = columns.length > 1 ? context.option("top") : undefined;
  if (top !== undefined) body.remarks.add(`each row approves its first ${count(top, "choice")}`);

  let split: Splitter = (cell) => [cell];
  if ((columns.length === 1 && !runsOn) || context.options.listSeparator !== undefined) {
    const distinct = new Set<string>();
    body.scan((cells) => {
      for (const cell of choicesIn(cells, false)) checkLimit("voters", distinct.add(cell).size);
    });
    split = chooseSplitter([...distinct], roster, context);
  }

  const builder = new ElectionBuilder();
  body.scan(
    (cells) => {
      for (const cell of choicesIn(cells, true).slice(0, top)) {
        for (const name of split(cell)) if (name.trim() !== "") builder.approve(roster.indexOf(name));
      }
      builder.endVoter(body.voter(cells));
    },
    { short: long, long: runsOn, blank: false },
  );
  const { repeatedApprovals } = builder;
  if (repeatedApprovals > 0) context.warnings.push(`${count(repeatedApprovals, "repeated choice")}: each counts once`);
  const names = roster.names();
  context.line = layout.sample[0].line;
  if (columns.length === 1) refuseUnsplit(names, roster, context);
  return new Election(builder.finish(names));
}
