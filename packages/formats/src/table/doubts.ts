/** Tables that could be read, but that may well mean another election. Each refusal names the flags that decide. */
import { InputError, quote } from "@ballotline/election";
import type { Body } from "./body.js";
import { holdsList } from "./choices.js";
import { type Column, repeats } from "./columns.js";
import { isCountingRun } from "./layout.js";
import type { Shape } from "./shape.js";
import { fold, isNumber, markOf } from "./words.js";

const COUNT = /^(?:n|votes|voters|ballots|people|times|number|num|nb|anzahl|(?:number|no\.?|#) of .*)$/;
const VOTER = /^(?:voter|respondent|ballot|participant)[ _#.]*\d+$/i;

export function refuseDoubts(body: Body, shape: Shape): void {
  const { columns, context } = body;
  const { id } = columns;
  if (id && shape.kind !== "pairs" && !columns.weight && context.options.idColumn === undefined) {
    refuseCountsAsIds(id, body);
  }
  if (id && shape.kind === "list" && context.options.idColumn === undefined) refuseListsOfVoters(id, shape.choices[0]);
  if (shape.kind === "matrix" && context.options.shape === undefined) {
    refuseVotersAsColumns(body);
    refuseOddColumn(columns.content);
  }
  warnOfIgnoredWeights(body);
}

/** A table of distinct ballots often starts with how many voters cast each. */
function refuseCountsAsIds({ cells, heading, label, handle }: Column, { layout }: Body): void {
  if (cells.length === 0 || !cells.every(isNumber) || (isCountingRun(cells) && !/^votes$/i.test(heading))) return;
  const rises = cells.every((cell, i) => i === 0 || Number(cell) > Number(cells[i - 1]));
  if (layout.headings ? !COUNT.test(fold(heading)) : rises) return;
  throw new InputError(`${label} may hold ids or weights: give --id-column ${handle} or --weight-column ${handle}`);
}

function refuseListsOfVoters({ cells, label, handle }: Column, choices: Column): void {
  if (choices.role !== "candidate" || repeats(choices) || !cells.some(holdsList)) return;
  const remedy = `give each voter a row, or --id-column ${handle} if each cell is one voter`;
  throw new InputError(`${label} seems to list a candidate's voters: ${remedy}`);
}

function refuseVotersAsColumns({ columns: { content, id }, context }: Body): void {
  if (context.options.transpose || /^voter$/i.test(id?.heading ?? "")) return;
  if (content.length < 2 || !content.every(({ heading }) => VOTER.test(heading))) return;
  throw new InputError("the columns seem to be voters: give --transpose, or --shape matrix if they are candidates");
}

/** A column of yes and no among those of 1 and 0 is more likely another question than a candidate. */
function refuseOddColumn(content: Column[]): void {
  const styles = content.map(({ cells, isMarks }) => {
    const answers = isMarks ? [...new Set(cells)].filter((cell) => /^(?:yes|no)$/.test(markOf(cell) ?? "")) : [];
    return new Set(answers.map((cell) => (isNumber(cell) ? "digits" : "words")));
  });
  if (styles.some(({ size }) => size > 1)) return;
  const [few, many] = (["words", "digits"] as const)
    .map((style) => content.filter((_, c) => styles[c].has(style)))
    .sort((a, b) => a.length - b.length);
  if (few.length === 0) return;
  const [{ label, handle, cells }] = few;
  const evidence = `${label} holds ${quote(cells[0])}, but ${many[0].label} marks such as ${quote(many[0].cells[0])}`;
  throw new InputError(`${evidence}: give --ignore-columns ${handle}, or --shape matrix if it is a candidate`);
}

function warnOfIgnoredWeights({ columns, context }: Body): void {
  const { weightColumn, ignoreColumns } = context.options;
  if (columns.weight || weightColumn !== undefined || ignoreColumns !== undefined) return;
  const suspect = columns.ignored.find(
    ({ heading, cells }) => (COUNT.test(fold(heading)) || /weight/i.test(heading)) && cells.some(isNumber),
  );
  if (suspect) context.warnings.push(`${suspect.label} is ignored: --weight-column ${suspect.handle} uses it`);
}
