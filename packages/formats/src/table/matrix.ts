/** A table with a row for each voter and a column for each candidate. */
import { checkLimit, Election, ElectionBuilder, InputError, quote } from "@ballotline/election";
import { cleanName } from "../context.js";
import { Answers } from "./answers.js";
import type { Body } from "./body.js";
import type { Column } from "./columns.js";
import { unescapeName } from "./escape.js";
import { gridOptions } from "./exports.js";
import { isCountingRun } from "./layout.js";
import { isMark, isNumber } from "./words.js";

export function readMatrix(body: Body): Election {
  const { columns, context } = body;
  const { content } = columns;
  checkLimit("candidates", content.length);
  const names = candidateNames(body);
  const answers = new Answers(body, content);
  const builder = new ElectionBuilder();
  const labelled = Boolean(columns.id ?? columns.weight) || columns.ignored.some(({ cells }) => cells.length > 0);
  const last = content.at(-1)?.index ?? 0;
  const blankSaysNo = !answers.saysNo;
  const sums = new Int32Array(content.length);
  const hasScores = context.options.threshold !== undefined || context.options.top !== undefined;
  const isTotals = (cells: string[]): boolean =>
    !hasScores && content.every(({ index }, c) => Number(cells[index]) === sums[c]) && sums.some((sum) => sum > 1);
  body.scan(
    (cells) => {
      for (let c = 0; c < content.length; c++) {
        if (!answers.approves(cells[content[c].index] ?? "", content[c])) continue;
        builder.approve(c);
        sums[c]++;
      }
      builder.endVoter(body.voter(cells));
    },
    { short: blankSaysNo, blank: blankSaysNo && !labelled, filled: blankSaysNo ? undefined : last, isTotals },
  );
  answers.warn();
  context.line = undefined;
  return new Election(builder.finish(names));
}

/** The first column may hold ids though no heading says so, and a heading may say so over cells that are marks. */
export function settleFirstColumn({ columns, context, layout }: Body): void {
  const { idColumn, threshold, top } = context.options;
  const { id, content } = columns;
  const unsure = ({ label, handle }: Column, holds: string, other: string = "--id-column none"): InputError =>
    new InputError(`${label} holds ${holds}: give --id-column ${handle} or ${other}`);
  if (idColumn !== undefined) return;
  if (id) {
    if (id.isMarks && new Set(id.cells).size < id.cells.length)
      throw unsure(id, "0s and 1s, which may be ids or approvals");
    return;
  }
  const [first] = content;
  if (content.length < 2 || first.cells.length < layout.sample.length) return;
  const { cells, handle } = first;
  const areDistinct = new Set(cells).size === cells.length;
  if (first.isMarks) {
    if (!layout.headings && cells.join() === "0,1") throw unsure(first, "0 and 1, which may be ids or approvals");
    return;
  }
  if (cells.every(isNumber)) {
    const numbersRows = isCountingRun(cells);
    if (threshold !== undefined || top !== undefined) {
      if (numbersRows || (areDistinct && cells.length > 20)) throw unsure(first, "numbers that may be ids or scores");
      return;
    }
    const areOthersMarks = content.slice(1).every(({ isMarks }) => isMarks);
    const areScores = cells.some((cell) => /^[-−]/.test(cell)) || (!areDistinct && cells.includes("0"));
    if (!numbersRows && (areScores || !areOthersMarks)) return;
    if (!numbersRows || (layout.headings && cells.length < 3)) {
      if (columns.weight) throw unsure(first, "numbers other than 0 and 1", "--threshold X");
      const others = `--weight-column ${handle}, --threshold X or --shape pairs`;
      throw unsure(first, "numbers that may be ids, weights or scores", others);
    }
  } else if (!areDistinct || 2 * cells.filter(isMark).length >= cells.length) return;
  columns.id = content.shift();
}

function candidateNames({ columns, layout, context }: Body): string[] {
  const { content } = columns;
  if (!layout.headings) return content.map((_, c) => `${c}`);
  const unnamed = content.find(({ heading }) => heading === "");
  if (unnamed) {
    const flags = `--ignore-columns ${unnamed.handle} or --id-column ${unnamed.handle}`;
    throw new InputError(`${unnamed.label} has no heading: name it, or give ${flags}`);
  }
  const headings = content.map(({ heading }) => unescapeName(heading));
  const isForm = columns.ignored.some(({ role }) => role === "time");
  const names = (isForm ? gridOptions(headings) : headings).map(cleanName);
  const seen = new Set<string>();
  const repeated = names.find((name) => seen.size === seen.add(name).size);
  if (repeated !== undefined)
    context.warnings.push(`several columns are headed ${quote(repeated)}: each is a candidate`);
  return names;
}
