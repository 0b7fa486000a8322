/** Gives each column of a table its part: the voter's id, weight or rule, the ballot, or none. */
import { InputError, quote } from "@ballotline/election";
import type { Context } from "../context.js";
import { flagName } from "../flags.js";
import type { Layout } from "./layout.js";
import { columnOf } from "./table.js";
import { fold, isEmail, isMark, isNumber, isTimestamp, markOf, type Role, roleOf } from "./words.js";

export interface Column {
  index: number;
  heading: string;
  /** How messages name it. */
  label: string;
  /** How a flag names it. */
  handle: string;
  role: Role | undefined;
  /** Its filled cells in the sample. */
  cells: string[];
  /** Whether all of those are marks. */
  isMarks: boolean;
}

export interface Columns {
  id?: Column;
  weight?: Column;
  rule?: Column;
  /** The one that `--choices-column` names. */
  choices?: Column;
  /** Those that hold the ballot. */
  content: Column[];
  ignored: Column[];
  /** Those with no heading and no cells in the sample, which must stay empty. */
  unused: Column[];
}

type ColumnOption = "idColumn" | "weightColumn" | "choicesColumn" | "ignoreColumns";

export function assignColumns(layout: Layout, context: Context): Columns {
  const all = Array.from({ length: layout.width }, (_, index) => describe(index, layout));
  const free = new Set(all);
  const take = (column: Column | undefined): Column | undefined => (column && free.delete(column) ? column : undefined);
  const takeAll = (test: (column: Column) => boolean): Column[] => [...free].filter(test).filter(take);
  const named = (key: ColumnOption): Column | undefined => {
    const given = context.option(key);
    return given === undefined || given === "none" ? undefined : claim(key, given);
  };
  const claim = (key: ColumnOption, given: string): Column => {
    const column = findColumn(all, given);
    if (take(column)) return column as Column;
    const fault = column ? "another flag names the column" : "the table has no column";
    throw new InputError(`${flagName(key)}: ${fault} ${quote(given)}`);
  };

  const columns: Columns = { content: [], ignored: [], unused: [] };
  columns.id = named("idColumn");
  columns.weight = named("weightColumn");
  columns.choices = named("choicesColumn");
  const unwanted = context.option("ignoreColumns");
  if (unwanted !== undefined) {
    const names = findColumn(all, unwanted) ? [unwanted] : unwanted.split(",");
    columns.ignored = names.map((name) => claim("ignoreColumns", name));
  }
  const metadata = new Set(layout.metadata);
  columns.ignored.push(...takeAll(({ index }) => metadata.has(index)));
  // Without a header, a blank column is a candidate only where blank is how the table says no.
  const saysNo = all.some(({ isMarks, cells }) => isMarks && cells.some((cell) => markOf(cell) === "no"));
  const blanksCount = !layout.headings && !saysNo && all.some(({ isMarks, cells }) => isMarks && cells.length > 0);
  columns.unused = takeAll(({ heading, cells }) => heading === "" && cells.length === 0 && !blanksCount);

  if (context.options.weightColumn === undefined) {
    const weights = takeAll(({ role }) => role === "weight" || role === "count");
    if (weights.length > 1) {
      throw new InputError(`${weights[0].label} or ${weights[1].label} may hold the weights: give --weight-column`);
    }
    [columns.weight] = weights;
    if (columns.weight?.role === "count") refuseRowSums(columns.weight, [...free], layout);
  } else columns.ignored.push(...takeAll(({ role, isMarks }) => role === "weight" && !isMarks));
  columns.rule = take([...free].find(({ role }) => role === "rule"));

  const { idColumn } = context.options;
  // In tidyr's long form, "name" beside "value" holds the candidates.
  const roles = new Set(all.map(({ role }) => role));
  const isLong = roles.has("value") && !roles.has("candidate") && !roles.has("choices");
  const voters = columns.id ?? all.find(({ role }) => role === "id");
  for (const column of isLong && voters && repeats(voters) ? free : []) {
    if (fold(column.heading) === "name") column.role = "candidate";
  }
  const labels = takeAll(({ role, isMarks }) => (role === "id" || role === "label") && !(idColumn && isMarks));
  if (idColumn === undefined) {
    // "voter" says more than "id", which may number the rows, and that more than "name" or a bare index.
    const rank = ({ role, heading }: Column): number =>
      /^$|^unnamed|^\.\.\./i.test(heading) ? 3 : role === "label" ? 2 : Number(/^(?:id|#)$/i.test(heading));
    columns.id = labels.filter(({ cells }) => cells.length > 0).sort((a, b) => rank(a) - rank(b))[0];
  }
  columns.ignored.push(...labels.filter((column) => column !== columns.id));
  columns.ignored.push(...takeAll(({ role }) => role === "time" || role === "aside"));
  columns.content = [...free];
  return columns;
}

export function repeats({ cells }: Column): boolean {
  return new Set(cells).size < cells.length;
}

function describe(index: number, { headings, sample }: Layout): Column {
  const heading = headings?.[index] ?? "";
  const cells = columnOf(sample, index);
  const isMarks = cells.every((cell) => isMark(cell) || fold(cell) === fold(heading));
  const label = `column ${heading === "" ? index + 1 : quote(heading)}`;
  const handle = /^[a-z]\w{0,30}$/i.test(heading) && heading !== "none" ? heading : `${index + 1}`;
  let role = roleOf(heading);
  if (headings && heading === "" && index === 0 && cells.length > 0) role = "id";
  if (role === undefined && cells.length > 0) {
    if (cells.every(isTimestamp)) role = "time";
    else if (cells.every(isEmail) && index < 4) role = "label";
  }
  // Over marks, most keywords are candidates' names. A column with nothing in it keeps its heading's meaning.
  const isOurRule = heading === "rule" && headings?.[0] === "voter";
  const isSure =
    isOurRule ||
    ["id", "weight", "candidate", "choices", "value"].includes(role ?? "") ||
    /^total|^sum$/i.test(heading);
  const isRemark = role === "aside" && cells.every((cell) => /^(?:checked|on|off|none|n\/a)$/i.test(cell));
  if (!isSure && !isRemark && isMarks && (cells.length > 0 || isMark(heading))) {
    role = role === "count" && cells.every((cell) => cell === "1") ? role : undefined;
  }
  if (role === "count" && !cells.every(isNumber)) role = undefined;
  return { index, heading, label, handle, role, cells, isMarks };
}

function findColumn(all: Column[], given: string): Column | undefined {
  const wanted = fold(given);
  const matches = all.filter(({ heading }) => heading !== "" && fold(heading) === wanted);
  if (matches.length > 1) throw new InputError(`several columns are headed ${quote(given)}: give its number`);
  // A number is a position, even where candidates are headed by numbers.
  return (/^\d+$/.test(wanted) ? all[Number(wanted) - 1] : undefined) ?? matches[0];
}

/** "Count" may be how many voters cast the ballot, or how many candidates it approves. */
function refuseRowSums({ index, label, handle }: Column, others: Column[], { sample }: Layout): void {
  const marked = others.filter(({ isMarks, role }) => isMarks && role !== "id");
  const approvals = (cells: string[]): number =>
    marked.filter((other) => markOf(cells[other.index] ?? "") === "yes").length;
  if (sample.every(({ cells }) => approvals(cells) === Number(cells[index]))) {
    throw new InputError(
      `${label} may hold weights or row sums: give --weight-column ${handle} or --ignore-columns ${handle}`,
    );
  }
}
