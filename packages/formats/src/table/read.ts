/** Reads an election from a table of any shape, and says in one note how it was understood. */
import { count, type Election, grouped, InputError, LIMITS, quote } from "@ballotline/election";
import { type Content, Context, quoteSome } from "../context.js";
import { Body } from "./body.js";
import { assignColumns } from "./columns.js";
import { refuseDoubts } from "./doubts.js";
import { findLayout } from "./layout.js";
import { readLists } from "./lists.js";
import { readMatrix, settleFirstColumn } from "./matrix.js";
import { readPairs } from "./pairs.js";
import { findShape, type Shape } from "./shape.js";
import { isBlank, type Table, tableOfRows } from "./table.js";
import { roleOf } from "./words.js";
import { readSheets } from "./xlsx.js";

export function readTable(source: Table, context: Context): Content {
  const table = context.option("transpose") ? transposed(source, context) : source;
  const layout = findLayout(table, context);
  if (layout.sample.length === 0) throw new InputError("the table has a header but no ballots");
  const body = new Body(table, layout, assignColumns(layout, context), context);
  context.plan = () => ({
    source: table.kind,
    headerLines: layout.headings ? [layout.top] : [],
    columns: Array.from({ length: layout.width }, (_, c) => ({
      number: c + 1,
      heading: layout.headings?.[c] ?? "",
      role:
        body.columns.id?.index === c
          ? "id"
          : body.columns.content.some(({ index }) => index === c)
            ? "candidate"
            : "ignored",
      stated: false,
      values: layout.sample.slice(0, 3).map(({ cells }) => cells[c] ?? ""),
    })),
    questions: [],
    marks: [],
    leftOut: [],
  });
  const shape = findShape(body);
  if (shape.kind === "matrix") settleFirstColumn(body);
  refuseDoubts(body, shape);
  const election =
    shape.kind === "matrix"
      ? readMatrix(body)
      : shape.kind === "pairs"
        ? readPairs(body, shape.candidates, shape.values)
        : readLists(body, shape.choices);
  context.notes.push(describe(body, shape, election));
  context.line = layout.sample[0].line;
  return { election };
}

/** Reads the sheet that `--sheet` names, or else the only one that holds an election. */
export async function readWorkbook(bytes: Uint8Array, context: Context): Promise<Content> {
  const sheets = await readSheets(bytes);
  const names = (some: typeof sheets): string => quoteSome(some.map(({ name }) => name));
  const wanted = context.option("sheet");
  if (wanted !== undefined) {
    const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ?? sheets[Number(wanted) - 1];
    if (!sheet) throw new InputError(`--sheet: there is no sheet ${quote(wanted)}, only ${names(sheets)}`);
    return readTable(sheet.table, context);
  }
  const filled = sheets.filter(({ size }) => size > 0);
  if (filled.length === 0) throw new InputError("the workbook is empty");
  if (filled.length === 1) return readTable(filled[0].table, context);
  // A sheet that fails to read may still be the one meant, so the largest must be the only one that reads.
  const readable = filled.filter(({ table }) => holdsElection(table, context));
  if (readable.length !== 1 || filled.some(({ size }) => size > readable[0].size)) {
    throw new InputError(`the workbook has the sheets ${names(filled)}: give --sheet`);
  }
  const others = filled.filter((sheet) => sheet !== readable[0]);
  context.warnings.push(`found no ballots in ${names(others)}: --sheet reads another sheet`);
  return readTable(readable[0].table, context);
}

function holdsElection(table: Table, { options }: Context): boolean {
  try {
    return readTable(table, new Context(options)).election.candidateCount > 0;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function transposed(table: Table, context: Context): Table {
  const skipLines = context.option("skipLines") ?? 0;
  const rows: string[][] = [];
  let width = 0;
  table.scan((cells, line) => {
    if (line <= skipLines || isBlank(cells)) return;
    if (rows.length > 0 && cells.length !== width) {
      throw new InputError(`the row has ${count(cells.length, "cell")}, but the first has ${width}`, { line });
    }
    width = cells.length;
    if (rows.push(cells) * width > LIMITS.approvals) {
      throw new InputError(`too many cells to transpose: the limit is ${grouped(LIMITS.approvals)}`, { line });
    }
  });
  const columns = Array.from({ length: width }, (_, c) => rows.map((cells) => cells[c]));
  // The corner describes the candidates, not the voters below it.
  if (columns.length > 0 && roleOf(columns[0][0]) === "candidate") columns[0][0] = "voter";
  const turned = tableOfRows(columns, `${table.kind}, transposed`, table.usesPoint);
  return { ...turned, scan: (visit) => turned.scan((cells, line) => visit(cells, line + skipLines, false)) };
}

function describe({ table, layout, columns, remarks }: Body, shape: Shape, election: Election): string {
  const size = `${count(election.voterCount, "voter")} and ${count(election.candidateCount, "candidate")}`;
  const kind = { matrix: "a matrix", pairs: "voter–candidate pairs", list: "lists of choices" }[shape.kind];
  const choices = shape.kind === "pairs" ? [shape.candidates] : shape.kind === "list" ? shape.choices : [];
  const ignored = columns.ignored.sort((a, b) => a.index - b.index).map(({ heading, handle }) => heading || handle);
  const parts = [
    layout.titles.length > 0 && `the title ${quote(layout.titles[0].cells.find(Boolean))} is left out`,
    layout.headings ? `header on line ${layout.top}` : "no header",
    columns.id && `ids in ${columns.id.label}`,
    columns.weight && `weights in ${columns.weight.label}`,
    columns.rule && `rules in ${columns.rule.label}`,
    choices.length > 0 &&
      `choices in ${choices[0].label}${choices.length > 1 ? ` and ${choices.length - 1} more` : ""}`,
    shape.kind === "pairs" && shape.values && `answers in ${shape.values.label}`,
    ignored.length > 0 && `ignored ${quoteSome(ignored, 6)}`,
    ...remarks,
  ];
  return `read the table (${table.kind}) as ${kind} with ${size}: ${parts.filter(Boolean).join("; ")}`;
}
