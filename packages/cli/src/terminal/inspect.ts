/** How a file was read: a table's plan, the candidates with their counts, and the first ballots. */
import { count, grouped, quote } from "@ballotline/election";
import type { Inspection, PlannedColumn, TablePlan } from "@ballotline/formats";
import { clipped, table, WIDTH } from "./layout.js";
import { colours } from "./print.js";

type Summary = NonNullable<Inspection["election"]>;

const MOST_ROWS = 200;
const SHAPES = { matrix: "a column for each candidate", pairs: "a row for each approval", list: "lists of choices" };

export function inspectionLines({ format, plan, election }: Inspection): string[][] {
  return [
    format ? overview(format, plan, election) : [],
    ...(plan ? [columnLines(plan), questionLines(plan), markLines(plan), leftOutLines(plan)] : []),
    ...(election ? [candidateLines(election), ballotLines(election)] : []),
  ];
}

function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? [colours.bold(title), ...lines] : [];
}

/** A table under its headings, cut to a length that can be read. */
function headed(headings: string[], rows: string[][], firstRight?: number): string[] {
  const more = rows.length > MOST_ROWS ? [`  … and ${grouped(rows.length - MOST_ROWS)} more: --json lists all`] : [];
  return rows.length > 0 ? [...table([headings, ...rows.slice(0, MOST_ROWS)], firstRight), ...more] : [];
}

function overview(format: string, plan: TablePlan | undefined, election: Summary | undefined): string[] {
  const lines = plan?.headerLines ?? [];
  const isWeighted = election && election.totalWeight !== `${election.voterCount}`;
  const facts = [
    ["format", plan ? `${format}, ${plan.source}` : format],
    ["layout", plan?.layout],
    ["shape", plan?.shape && `${plan.shape}: ${SHAPES[plan.shape]}`],
    ["header", plan && (lines.length > 0 ? `line${lines.length > 1 ? "s" : ""} ${lines.join(", ")}` : "none")],
    ["title", election?.title],
    ["voters", election && grouped(election.voterCount) + (isWeighted ? `, of weight ${election.totalWeight}` : "")],
    ["seats", election?.k?.toString()],
    ["budget", election?.budget],
    ["sha256", election?.sha256],
  ];
  return section(
    "File",
    table(facts.flatMap(([key = "", value]) => (value ? [[key, clipped(value, WIDTH - 12)]] : []))),
  );
}

function columnLines({ columns }: TablePlan): string[] {
  const third = Math.floor((WIDTH - 16) / 3);
  // Headings of one question differ at their ends.
  const heading = ({ heading: text, name }: PlannedColumn): string =>
    text.length > third && name ? clipped(name, third) : clipped(text, third);
  const rows = columns.map((column) => [
    `${column.number}`,
    heading(column),
    clipped(column.why ? `${column.role}: ${column.why}` : (column.role ?? "?"), third),
    clipped(column.values.join(" | "), third),
  ]);
  return section("Columns", headed(["", "heading", "role", "values"], rows));
}

function questionLines({ questions }: TablePlan): string[] {
  const rows = questions.map(({ text, columns }, q) => [`${q + 1}`, clipped(columns, 16), clipped(text, WIDTH - 28)]);
  return section("Questions, for --question", rows.length > 1 ? headed(["", "columns", "text"], rows) : []);
}

function markLines({ marks }: TablePlan): string[] {
  const rows = [true, false].flatMap((meaning) => {
    const some = marks.filter(({ approves }) => approves === meaning).map(({ mark }) => (mark ? quote(mark) : "blank"));
    return some.length > 0 ? [[meaning ? "approve" : "do not", clipped(some.join(", "), WIDTH - 12)]] : [];
  });
  return section("Marks", table(rows));
}

function leftOutLines({ leftOut }: TablePlan): string[] {
  const rows = leftOut.map(({ why, count: n, lines }) => [count(n, "row"), why, `line${n > 1 ? "s" : ""} ${lines}`]);
  return section("Left out", table(rows));
}

function candidateLines({ candidates }: Summary): string[] {
  const hasIds = candidates.some(({ id, name }, c) => id !== name && id !== `${c}`);
  const hasWeights = candidates.some(({ approvals, weight }) => weight !== `${approvals}`);
  const hasCosts = candidates.some(({ cost }) => cost !== undefined);
  const shown = (cells: string[]): string[] => cells.filter((_, i) => [hasIds, true, true, hasWeights, hasCosts][i]);
  const rows = candidates.map(({ id, name, approvals, weight, cost = "" }) =>
    shown([clipped(id, 12), clipped(name, WIDTH - 45), grouped(approvals), clipped(weight, 24), clipped(cost, 24)]),
  );
  const headings = shown(["id", "name", "ballots", "weight", "cost"]);
  return section(count(candidates.length, "candidate"), headed(headings, rows, hasIds ? 2 : 1));
}

function ballotLines({ ballots, candidates, voterCount }: Summary): string[] {
  const rows = ballots.map(({ id, weight, approves }, v) => {
    const names = approves.slice(0, WIDTH).map((c) => clipped(candidates[c].name, 40));
    const voter = clipped(id ?? `${v + 1}`, 20) + (weight === "1" ? "" : ` ×${clipped(weight, 12)}`);
    return [voter, names.length > 0 ? clipped(names.join(" | "), WIDTH - 26) : "(nobody)"];
  });
  return section(ballots.length < voterCount ? `The first ${ballots.length} ballots` : "Ballots", table(rows));
}
