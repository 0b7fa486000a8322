/** Makes a table's plan: the header, then each column's role, then the candidates' names. */

import { InputError, quote } from "@ballotline/election";
import { type Context, cleanName } from "../common/context.js";
import { Doubt } from "../common/doubt.js";
import { unescapeName } from "./cells/escape.js";
import { isTotal } from "./cells/words.js";
import { judgeColumns } from "./doubts/judge.js";
import { askAboutRoles } from "./guess/ask.js";
import { guessHeader } from "./guess/header.js";
import { countTitles, footnoteTest } from "./guess/notes.js";
import { guessQuestion } from "./guess/question.js";
import { guessRoles } from "./guess/roles.js";
import { guessShape } from "./guess/shape.js";
import { findLayout } from "./layouts/index.js";
import { stateRoles } from "./plan/column-flags.js";
import { describeColumns, handleOf } from "./plan/columns.js";
import { LeftOut } from "./plan/left-out.js";
import { type Column, columnFor, type Header, hasHeader, having, ignore, type Layout, type Plan } from "./plan/plan.js";
import { findQuestions, readQuestion, statedQuestion } from "./plan/questions.js";
import { showPlan } from "./plan/show.js";
import { lineTest } from "./source/lines.js";
import { extent, rewritten, sampleRows, type Table, type TableRow, transposed } from "./source/table.js";

export function makePlan(source: Table, context: Context): Plan {
  const plan = frame(source, context);
  context.plan = () => showPlan(plan);
  if (plan.sample.length === 0) throw new InputError("the table has a header but no ballots");
  stateRoles(plan, context);
  adoptLayout(plan, context);
  guessRoles(plan, context);
  plan.questions = findQuestions(plan);
  const question = statedQuestion(plan, context) ?? guessQuestion(plan, context);
  if (question) readQuestion(plan, question, context);
  guessShape(plan, context);
  askAboutRoles(plan, context);
  judgeColumns({ plan, context });
  ignore(having(plan, undefined), plan.question ? "another question" : "no part of the ballots");
  if (plan.shape === "matrix") nameCandidates(plan, context);
  return plan;
}

/** The plan's rows and columns, before any column has a role. */
function frame(source: Table, context: Context): Plan {
  const leftOut = new LeftOut();
  const skipLines = context.option("skipLines");
  if (skipLines) leftOut.add("by --skip-lines", 1, skipLines);
  let table = withoutLines(source, context.option("ignoreLines"), leftOut);
  if (context.option("transpose")) table = transposed(table, skipLines ?? 0);
  let rows = sampleRows(table, skipLines ?? 0);
  if (rows.length === 0) throw new InputError("the table is empty", { line: 1 });

  const titles = skipLines === undefined && table.hasHeader === undefined ? countTitles(rows) : 0;
  const layout = findLayout(rows, titles, table, context);
  if (layout?.table) {
    table = layout.table;
    rows = sampleRows(table, skipLines ?? 0);
  }
  const framed = (header: Header): Plan => planOf(table, rows, header, layout, leftOut, context);
  // Should the header be in doubt, the rows are shown as they stand.
  const width = Math.max(...rows.map(({ cells }) => extent(cells)));
  context.plan = () => showPlan(framed({ height: 0, fields: Array.from({ length: width }, () => ({ heading: "" })) }));
  const header = layout ?? guessHeader(rows, titles, table.hasHeader, context);
  context.line = rows[header.titles ?? 0]?.line;
  for (const { line } of rows.slice(0, header.titles ?? 0)) leftOut.add("above the table", line);
  return framed(header);
}

function withoutLines(table: Table, given: string | undefined, leftOut: LeftOut): Table {
  if (given === undefined) return table;
  const isIgnored = lineTest(given);
  let last = 0;
  return rewritten(table, (cells, line) => {
    if (!isIgnored(line)) return cells;
    // A table is scanned several times.
    if (line > last) leftOut.add("by --ignore-lines", line);
    last = Math.max(last, line);
    return undefined;
  });
}

function planOf(
  table: Table,
  rows: TableRow[],
  { titles = 0, height, fields }: Header,
  layout: Layout | undefined,
  leftOut: LeftOut,
  context: Context,
): Plan {
  const below = rows.slice(titles + height);
  const footer = below.findIndex(({ cells }) => layout?.isFooter?.(cells));
  const body = below.filter(({ cells }, r) => (footer < 0 || r < footer) && (r + height === 0 || !isTotal(cells[0])));
  const looksLikeFootnote = footnoteTest(body, height > 0 ? fields[0].heading : undefined);
  // In a known poll, a name beside blank cells is a voter.
  const isFootnote = (cells: readonly string[]): boolean =>
    context.options.blankRows !== "ballots" && !(layout?.marks && cells.length > 1) && looksLikeFootnote(cells);
  const sample = body.filter(({ cells }) => !isFootnote(cells));
  return {
    table,
    layout,
    header: rows.slice(titles, titles + height),
    top: rows[titles + height - 1]?.line ?? context.options.skipLines ?? 0,
    sample,
    isFootnote,
    columns: describeColumns(fields, sample, height > 0, context.options),
    questions: [],
    marks: new Map(),
    leftOut,
    remarks: new Set(),
  };
}

/** The roles that the layout knows, where no flag has spoken of the column or of the role. */
function adoptLayout(plan: Plan, { options }: Context): void {
  const statesBallot = (options.candidateColumns ?? options.choicesColumn) !== undefined;
  const isOverruled = {
    id: options.idColumn !== undefined,
    weight: options.weightColumn !== undefined,
    rule: options.ruleColumn !== undefined,
    answer: (options.answerColumn ?? options.candidateColumns) !== undefined,
    candidate: statesBallot,
    choices: statesBallot,
    ignored: false,
  };
  for (const column of having(plan, undefined)) {
    const { role, why } = plan.layout?.fields[column.index] ?? {};
    if (role && isOverruled[role]) ignore([column], "not named by the flags");
    else if (role) Object.assign(column, { role, why });
  }
}

function nameCandidates(plan: Plan, context: Context): void {
  const columns = having(plan, "candidate");
  const unnamed = hasHeader(plan) && columns.find(({ heading }) => heading === "");
  if (unnamed) {
    const asIds = columnFor(plan, "id") || unnamed.isMarks ? [] : [{ idColumn: unnamed.handle }];
    const all = handleOf(columns.filter(({ heading }) => heading === ""));
    throw new Doubt(`${unnamed.label} has no heading`, [{ ignoreColumns: all }, ...asIds], { otherwise: "name it" });
  }
  // An option needs its question in front only beside another question's option of the same name.
  const isOfQuestions = plan.question !== undefined || plan.layout !== undefined || context.options.candidateColumns;
  const isOneQuestion = columns.every(({ question }) => question === columns[0].question);
  const usesOptions =
    isOfQuestions &&
    columns.every(({ option }) => option !== undefined) &&
    (isOneQuestion || new Set(columns.map(({ option }) => option)).size === columns.length);
  const nameOf = ({ heading, question, option }: Column): string =>
    usesOptions && option ? option : question && heading === option ? `${question} ${option}` : heading;
  for (const [c, column] of columns.entries()) {
    column.name = hasHeader(plan) ? cleanName(unescapeName(nameOf(column))) : `${c}`;
  }
  const seen = new Set<string | undefined>();
  const repeated = columns.filter(({ name, rank, holds }) => !(rank && holds) && seen.size === seen.add(name).size);
  if (repeated.length > 0) {
    context.warnings.push(`several columns are headed ${quote(repeated[0].name)}: each is a candidate`);
  }
}
