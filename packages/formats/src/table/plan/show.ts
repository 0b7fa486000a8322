/** A plan for people: as data for `inspect`, and as the one note that every command prints. */
import { count, type Election, printable } from "@ballotline/election";
import { quoteSome } from "../../common/context.js";
import { spellRanges, type TablePlan } from "../../common/table-plan.js";
import { type Column, columnFor, hasHeader, having, type Plan } from "./plan.js";

/** How many marks, values of a column and ignored headings are shown. */
const MOST_MARKS = 50;
const MOST_VALUES = 5;
const MOST_NAMED = 12;

const rangesOf = (columns: readonly Column[]): string => spellRanges(columns.map(({ index }) => index + 1));

export function showPlan(plan: Plan): TablePlan {
  // Where the columns are simply the candidates, there is nothing to choose.
  const hasQuestions =
    plan.layout?.asks ||
    plan.question ||
    plan.shape !== "matrix" ||
    plan.questions.some(({ columns }) => columns.length > 1);
  const questions = hasQuestions && hasHeader(plan) && !plan.layout?.shape ? plan.questions : [];
  return {
    source: plan.table.kind,
    layout: plan.layout?.name,
    shape: plan.shape,
    headerLines: plan.header.map(({ line }) => line),
    columns: plan.columns.map(({ index, heading, role, stated, name, why, cells }) => ({
      number: index + 1,
      heading,
      role,
      stated,
      name: role === "candidate" ? name : undefined,
      why: role === "ignored" ? (why ?? "by --ignore-columns") : undefined,
      values: [...new Set(cells)].slice(0, MOST_VALUES).map((cell) => cell.slice(0, 200)),
    })),
    questions: questions.map(({ text, columns }) => ({ text: text || columns[0].heading, columns: rangesOf(columns) })),
    marks: Array.from(
      new Map([...plan.marks].slice(0, MOST_MARKS).map(([cell, mark]) => [cell.trim(), mark])),
      ([mark, meaning]) => ({ mark, approves: meaning === "yes" }),
    ),
    leftOut: plan.leftOut.list(),
  };
}

export function describePlan(plan: Plan, election: Election): string {
  const { table, layout, header, shape = "matrix" } = plan;
  const size = `${count(election.voterCount, election.isWeighted ? "weighted ballot" : "voter")} and ${count(election.candidateCount, "candidate")}`;
  const kind = { matrix: "a matrix", pairs: "voter–candidate pairs", list: "lists of choices" }[shape];
  const choices = having(plan, "choices");
  const ignored = having(plan, "ignored").filter(({ why }) => why !== "empty");
  const headings = ignored.map(({ heading }) => heading).filter(Boolean);
  const holding = (what: string, column: Column | undefined): string | undefined =>
    column && `${what} in ${column.label}`;
  const plural = (noun: string, n: number): string => (n === 1 ? noun : `${noun}s`);
  const parts = [
    header.length > 0
      ? `header on ${plural("line", header.length)} ${spellRanges(header.map(({ line }) => line))}`
      : "no header",
    holding("ids", columnFor(plan, "id")),
    holding("weights", columnFor(plan, "weight")),
    holding("rules", columnFor(plan, "rule")),
    choices.length > 1 ? `choices in columns ${rangesOf(choices)}` : holding("choices", choices[0]),
    holding("answers", columnFor(plan, "answer")),
    ...plan.remarks,
    ignored.length > 0 &&
      `left out ${plural("column", ignored.length)} ${rangesOf(ignored)}${headings.length > 0 ? ` (${quoteSome(headings, plan.question ? 3 : MOST_NAMED)})` : ""}`,
    ...plan.leftOut
      .list()
      .map(({ why, count: n, lines }) => `left out ${count(n, "row")} ${why} (${plural("line", n)} ${lines})`),
  ];
  const source = layout?.name ? `${layout.name}, ${table.kind}` : table.kind;
  return printable(`read the table (${source}) as ${kind} with ${size}: ${parts.filter(Boolean).join("; ")}`);
}
