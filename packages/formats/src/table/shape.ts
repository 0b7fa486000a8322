/** Tells a matrix from voter–candidate pairs and from lists of choices, or names the flag that would. */
import { checkLimit, InputError } from "@ballotline/election";
import { quoteSome } from "../context.js";
import type { Body } from "./body.js";
import { holdsList } from "./choices.js";
import { type Column, repeats } from "./columns.js";
import { fold, isMark, isNumber, isNumberedChoice } from "./words.js";

export type Shape =
  | { kind: "matrix" }
  | { kind: "pairs"; candidates: Column; values: Column | undefined }
  | { kind: "list"; choices: Column[] };

const isNumeric = ({ cells }: Column): boolean => cells.every((cell) => isNumber(cell) || isMark(cell));
const namesCandidates = ({ role }: Column): boolean => role === "candidate" || role === "choices";

/** Also moves columns out of `body.columns.content` as it finds them to be ids or beside the point. */
export function findShape(body: Body): Shape {
  const { columns, context } = body;
  const given = context.option("shape");
  if (given === "matrix" && columns.choices) throw new InputError("a matrix has no --choices-column");
  if (given === "matrix" || (!given && !columns.choices && isMatrix(body))) return { kind: "matrix" };

  findVoters(body, given);
  const choices = columns.choices ? [columns.choices] : findChoices(body, given);
  const others = columns.content.filter((column) => !choices.includes(column));
  const values =
    others.find(({ role }) => role === "value") ?? (others.length === 1 ? others.find(isNumeric) : undefined);
  if ((given ?? pairsOrList(body, choices, values)) === "list") {
    columns.ignored.push(...others);
    if (!given && context.options.idColumn === undefined) refuseHiddenVoters(body, choices);
    return { kind: "list", choices };
  }
  if (!columns.id) throw new InputError("pairs need a column of voters: give --id-column");
  // A further column could say whether the row is an approval at all, so it is not passed over unasked.
  const stray = others.find((column) => column !== values && column.cells.length > 0);
  if (stray)
    throw new InputError(`${stray.label} has no part in a table of pairs: give --ignore-columns ${stray.handle}`);
  if (values && values.role !== "value" && !values.isMarks && !context.options.threshold && !context.options.top) {
    const flags = `--threshold X, --weight-column ${values.handle} or --ignore-columns ${values.handle}`;
    throw new InputError(`${values.label} may hold scores or weights: give ${flags}`);
  }
  return { kind: "pairs", candidates: choices[0], values: values?.cells.length ? values : undefined };
}

/** Rows of one choice each may be pairs, whose voters are in a column that was taken for something else. */
function refuseHiddenVoters({ columns }: Body, choices: Column[]): void {
  if (choices.length > 1 || choices[0].cells.some(holdsList)) return;
  const suspect = columns.ignored.find(
    (column) => column.role !== "time" && column.role !== "aside" && repeats(column) && new Set(column.cells).size > 1,
  );
  if (!suspect) return;
  throw new InputError(
    `${suspect.label} repeats, and may name the voters: give --id-column ${suspect.handle} or --shape list`,
  );
}

function isMatrix({ columns, layout, context }: Body): boolean {
  const { content, id } = columns;
  const [first] = content;
  if (!first) return true;
  const named = content.find(namesCandidates);
  if (named) {
    const marks = content.filter((column) => column !== named && column.isMarks && column.cells.length > 0);
    if (
      !id &&
      named.role === "candidate" &&
      named === first &&
      marks.length > 0 &&
      marks.length === content.length - 1
    ) {
      throw new InputError("the rows seem to be candidates, and the columns voters: give --transpose if so");
    }
    return named.isMarks && content.length > 2;
  }
  if (content.every(({ heading }) => isNumberedChoice(heading))) return content.every(({ isMarks }) => isMarks);
  const hasScores = context.options.threshold !== undefined || context.options.top !== undefined;
  if (hasScores && content.every(isNumeric) && layout.headings && !(id && repeats(id))) return true;
  // Three columns whose first two repeat are a matrix in long form.
  const names = content.filter((column) => !isNumeric(column));
  if (names.length === (id ? 1 : 2) && content.length === names.length + 1 && !names.includes(content[names.length])) {
    if (repeats(id ?? first)) return false;
  }
  const isWordMark = (cell: string): boolean => isMark(cell) && !isNumber(cell);
  const holdsMarks = ({ isMarks, cells }: Column): boolean =>
    cells.length > 0 && (isMarks || 2 * cells.filter(isWordMark).length > cells.length);
  // One question with a yes or no beside a tick-box question is a form, not a matrix of one candidate.
  const ticked = content.some((column) => !isNumeric(column) && listsChoices(column));
  if (content.filter(holdsMarks).length > (ticked ? 1 : 0)) return true;
  if (ticked) return false;
  const scores = content.filter((column) => isNumeric(column) && column.cells.length > 0);
  if (content.length === 2 && !id && !layout.headings && repeats(first)) return false;
  const ragged = layout.sample.some(({ cells }) => cells.length !== layout.sample[0].cells.length);
  return (
    content.every(({ isMarks }) => isMarks) ||
    (scores.length > 1 && !ragged && (id !== undefined || content.length > 2 || !repeats(first)))
  );
}

/** Where no heading names the voters, the first of several columns does. */
function findVoters({ columns, context, layout }: Body, given: string | undefined): void {
  const { content, choices, ignored } = columns;
  if (columns.id || context.options.idColumn !== undefined || ignored.some(({ role }) => role === "time")) return;
  const others = content.filter((column) => !namesCandidates(column));
  const [first] = others;
  if (!first || content.length + Number(choices !== undefined) < 2 || isNumberedChoice(first.heading)) return;
  const rest = new Set(content.flatMap((column) => (column === first ? [] : column.cells.map(fold))));
  const overlaps = first.cells.some((cell) => rest.has(fold(cell)) && !isNumber(cell));
  const isGrouped = first.cells.every((cell, i) => i === 0 || Number(cell) >= Number(first.cells[i - 1]));
  const allNumbers = !layout.headings && content.every(isNumeric);
  if (!given && !choices && layout.headings && others.length === content.length && content.every(isNumeric)) {
    throw new InputError(`${first.label} may hold voters or scores: give --shape pairs, --threshold X or --top N`);
  }
  if (given === "list" ? overlaps || repeats(first) : choices && first.isMarks) return;
  if (given !== "pairs" && (overlaps || (allNumbers && (!isGrouped || (content.length > 2 && repeats(first)))))) {
    throw new InputError(
      `${first.label} may hold voters or choices: give --shape pairs, or --shape list with --id-column`,
    );
  }
  columns.id = first;
  content.splice(content.indexOf(first), 1);
}

function findChoices({ columns, layout }: Body, given: string | undefined): Column[] {
  const { content } = columns;
  if (content.length === 0) throw new InputError("no column names the candidates: give --choices-column");
  const numbered = content.filter(({ heading }) => isNumberedChoice(heading));
  if (numbered.length > 0 && given !== "pairs") return numbered;
  const filled = content.filter(({ cells }) => cells.length > 0);
  const worded = filled.filter((column) => !isNumeric(column));
  if (!layout.headings && given !== "pairs" && content.length > 1 && (given || worded.length !== 1)) return content;
  if (given === "list" && worded.length > 1 && shareNames(worded)) return worded;
  const best = [
    filled.filter(({ role }) => role === "candidate"),
    filled.filter(namesCandidates),
    filled,
    filled.filter(listsChoices),
    worded,
  ].find((found) => found.length === 1);
  // A question that speaks of the candidates may be the one meant, even if it takes one answer.
  const isOnTopic = ({ heading }: Column): boolean => /project|candidate|proposal/i.test(heading);
  if (best && (best[0].role !== undefined || best.some(isOnTopic) || !worded.some(isOnTopic))) return best;
  if (given === "pairs") return content.slice(0, 1);
  const labels = quoteSome(content.map(({ heading, handle }) => heading || handle));
  const all = worded.length > 1 && shareNames(worded) ? ", or --shape list if they are in all" : "";
  throw new InputError(`the choices may be in any of the columns ${labels}: give --choices-column${all}`);
}

/** Whether each column names something that the first does too. */
function shareNames([first, ...others]: Column[]): boolean {
  const names = new Set(first.cells.map(fold));
  return others.every(({ cells }) => cells.some((cell) => names.has(fold(cell))));
}

/** Whether a column's cells combine the same few names, as the answers to a tick-box question do and prose does not. */
function listsChoices({ cells }: Column): boolean {
  const parts = [...new Set(cells)].flatMap((cell) => [...new Set(fold(cell).split(/ ?[,;|] ?/))].filter(Boolean));
  return cells.some(holdsList) && 4 * new Set(parts).size <= 3 * parts.length;
}

function pairsOrList(body: Body, choices: Column[], values: Column | undefined): "pairs" | "list" {
  const { columns, layout } = body;
  const [column] = choices;
  if (!columns.id || choices.length > 1) return "list";
  if (
    column.role !== "candidate" &&
    columns.ignored.some(({ role }) => role === "time") &&
    column.cells.some(holdsList)
  )
    return "list";
  // The same voter may come again only far down the file.
  const ids = new Set<string>();
  let returns = false;
  let lacksId = false;
  body.scan((cells) => {
    const id = body.id(cells);
    if (id === undefined) lacksId = true;
    else returns = ids.size === ids.add(id).size;
    checkLimit("voters", ids.size);
    return returns;
  });
  // Below a merged cell, a blank id stands for the voter above.
  if (lacksId && ids.size > 0 && column.role === "candidate") return "pairs";
  const hasLists = column.cells.some(holdsList);
  if (!returns)
    return values && !hasLists && (column.role === "candidate" || values.role === "value") ? "pairs" : "list";
  const isPlural = /s$/i.test(column.heading) && layout.headings !== undefined;
  const isForm = columns.id.role === "label" && columns.ignored.some(({ role }) => role === "time");
  if (column.role === "candidate" || !(isForm || (hasLists && (isPlural || listsChoices(column))))) return "pairs";
  throw new InputError(
    `${columns.id.label} repeats, so a row may be one approval or one ballot: give --shape pairs or --shape list`,
  );
}
