/** Signs that a table is no matrix as it stands: a matrix's columns are alike. They show before any ballot is read. */

import { quote } from "@ballotline/election";
import { Doubt } from "../../common/doubt.js";
import type { ReadingOptions } from "../../common/reading.js";
import { takesScores } from "../../common/values.js";
import { isCountingRun, roughValue, SHORT_SCALE } from "../cells/numbers.js";
import {
  describesVoter,
  isGradeWord,
  isMark,
  isNumber,
  isSheetError,
  isValue,
  markOf,
  mayCount,
  namesNoCandidate,
} from "../cells/words.js";
import { findKey } from "../guess/readings.js";
import { handleOf, isFilled, isKey, isNumeric, isWorded, sumsUp, varies } from "../plan/columns.js";
import { type Column, comesFromForm, having, type Plan } from "../plan/plan.js";
import type { Planned, Sign } from "./sign.js";

/** Finds the columns that are unlike the others in one respect. It is shown those that have cells. */
type OddityTest = (columns: Column[], planned: Planned) => Column[];
/** Proposes what an odd column may be, other than one to leave out. */
type OtherRoles = (column: Column, plan: Plan) => ReadingOptions[];

const largestIn = ({ cells }: Column): number => Math.max(1, ...cells.map(roughValue));

const longForm: Sign<Planned> = ({ plan, context: { options } }) => {
  const key = options.revotes || options.shape ? undefined : findKey(plan);
  if (!key) return undefined;
  const cause = `${key[0].label} and ${key[1].label} together tell the rows apart, so each row seems to be one vote`;
  return new Doubt(`${cause}, whose parts --id-column, --choices-column and --answer-column name`);
};

/** Lone numbers above the full rows give the matrix's size. */
const sizesAbove: Sign<Planned> = ({ plan: { header, sample } }) => {
  const start = sample.findIndex(({ cells }) => cells.length > 1 || isMark(cells[0]) || !isNumber(cells[0]));
  if (header.length > 0 || start <= 0) return undefined;
  return new Doubt("the first lines seem to give the table's size", [{ skipLines: sample[start].line - 1 }], sample[0]);
};

const rowOfHeadings: Sign<Planned> = ({ plan }) => {
  const columns = having(plan, "candidate");
  const [{ cells: first, line }] = plan.sample;
  const isHeaded = ({ cells, index }: Column): boolean =>
    !isValue(first[index] ?? "") && cells.length > 1 && cells.slice(1).every(isValue);
  if (2 * columns.filter(isHeaded).length <= columns.length) return undefined;
  const asHeader = first.every((cell) => /^[-=:]*$/.test(cell)) ? [] : [{ headerRows: plan.header.length + 1 }];
  const cause = "the row has words where the others have marks, and may be part of the header";
  return new Doubt(cause, [...asHeader, { ignoreLines: `${line}` }], { line });
};

/** The sign of the columns that a test finds. */
function oddColumns(test: OddityTest, oddity: string, instead: OtherRoles = () => []): Sign<Planned> {
  return ({ plan, context }) => {
    const filled = having(plan, "candidate").filter(isFilled);
    const odd = filled.length > 1 ? test(filled, { plan, context }) : [];
    if (odd.length === 0) return undefined;
    const [{ label, cells, index }] = odd;
    const cell = cells.find((some) => !isMark(some)) ?? cells[0];
    const cause = `${label} ${cell ? `holds ${quote(cell)}` : "is blank"}, ${oddity}`;
    const row = plan.sample.find((some) => some.cells[index] === cell);
    // Where most columns are odd, the others are no likelier to hold the ballots.
    const ignoreColumns = 2 * odd.length > filled.length + 1 ? undefined : handleOf(odd);
    return new Doubt(cause, [...instead(odd[0], plan), { ignoreColumns }], row);
  };
}

/** The same for an oddity that a candidate may have, so that the user's word settles it. */
function doubtfulColumns(test: OddityTest, oddity: string): Sign<Planned> {
  const sign = oddColumns(test, oddity, () => [{ shape: "matrix" }]);
  return (planned) =>
    planned.context.options.shape || planned.context.options.candidateColumns ? undefined : sign(planned);
}

const asQuestion: OtherRoles = ({ handle }, plan) => (comesFromForm(plan) ? [{ choicesColumn: handle }] : []);
function asIdsOrWeights(column: Column, { sample }: Plan): ReadingOptions[] {
  const { index, heading, handle } = column;
  const leads = index === 0 && !describesVoter(heading);
  return [
    { idColumn: leads && isKey(column, sample) ? handle : undefined },
    { weightColumn: leads || mayCount(heading) ? handle : undefined },
  ];
}

/** Words that are seldom answers, and do not stand beside answers elsewhere as grades would. */
const text: OddityTest = (columns) => {
  const isAnswer = (cell: string): boolean => isValue(cell) || isGradeWord(cell) || isSheetError(cell);
  const worded = columns.filter(isWorded);
  if (worded.length === 0) return [];
  const answers = new Set(columns.flatMap(({ cells, isMarks }) => (isMarks || cells.some(isAnswer) ? cells : [])));
  const isProse = (cells: string[]): boolean =>
    new Set(cells.filter((cell) => !isAnswer(cell))).size > 2 + cells.length / 3;
  return worded.filter(({ cells }) => answers.size > 0 && (!cells.some((cell) => answers.has(cell)) || isProse(cells)));
};

const rowNumbers: OddityTest = (columns) =>
  [columns[0], columns[columns.length - 1]].filter(({ cells }) => cells.length > 3 && isCountingRun(cells));

const sums: OddityTest = (columns, { plan: { sample } }) => {
  // Two scores often add up to a third by chance.
  const isEnough = columns.length > 3 ? sample.length > 2 : columns.length === 3 && sample.length > 4;
  const ends = isEnough && columns.every(isNumeric) ? [columns[0], columns[columns.length - 1]] : [];
  return ends.filter((end) => largestIn(end) > 1 && varies(end) && sumsUp(end, columns, sample));
};

/** The columns that have the highest numbers, under a heading such as "age" or "group". */
const codes: OddityTest = (columns) => {
  const suspects = columns.filter(({ heading }) => describesVoter(heading));
  if (columns.length < 3 || suspects.length === 0) return [];
  const others = columns.filter(({ heading }) => !describesVoter(heading));
  const highest = others.reduce((most, column) => Math.max(most, largestIn(column)), 1);
  return suspects.filter((column) => largestIn(column) > highest);
};

/** The columns at either end whose numbers lie far beyond the scale of the others. */
const otherScale: OddityTest = (columns, { plan: { sample }, context: { options } }) => {
  if (columns.every(({ isMarks }) => isMarks)) return [];
  const largest = columns.map(largestIn).sort((a, b) => a - b);
  const scale = largest[Math.floor((columns.length - 1) / 2)];
  const isSmall = (sample.length < 4 || columns.length < 3) && largest[columns.length - 1] <= SHORT_SCALE;
  // Points that add up alike in every row were spread by the voters, and a high threshold means a wide scale.
  const totals = sample.map(({ cells }) => columns.reduce((sum, { index }) => sum + roughValue(cells[index] ?? ""), 0));
  if (new Set(totals).size === 1 || (isSmall && takesScores(options)) || (scale === 1 && Number(options.threshold) > 1))
    return [];
  const isBeyond = columns.map(({ cells }) => {
    const countAbove = (bound: number): number => cells.filter((cell) => roughValue(cell) > bound).length;
    // Beside marks, one number may be a slip. Beside scores of 0 and 1, a 2 may be a score too.
    if (scale === 1) return takesScores(options) ? countAbove(2) > 0 : countAbove(1) > 1;
    return 2 * countAbove(scale > SHORT_SCALE ? 10 * scale : Math.max(2 * scale, SHORT_SCALE)) > cells.length;
  });
  const inner = isBeyond.slice(isBeyond.indexOf(false), isBeyond.lastIndexOf(false));
  return inner.includes(true) ? [] : columns.filter((_, c) => isBeyond[c]);
};

/** Yes and no among 1 and 0 more likely answer another question. Among scores, a dash may stand for none. */
const otherStyle: OddityTest = (columns) => {
  const hasScores = columns.some(({ isMarks }) => !isMarks);
  const isWord = (cell: string): boolean =>
    !isNumber(cell) && /yes|no/.test(markOf(cell) ?? "") && !(hasScores && /^[-–—]$/.test(cell));
  const inWords = columns.filter(({ cells, isMarks }) => isMarks && cells.some(isWord));
  const inDigits = columns.filter(({ cells }) => cells.some(isNumber));
  if (inWords.some(({ cells }) => cells.some(isNumber))) return [];
  return inWords.length <= inDigits.length ? inWords : inDigits;
};

/** The columns that stay blank to the last row, where a blank is not the table's way to say no. */
const blank: OddityTest = (filled, { plan }) => {
  let odd = having(plan, "candidate").filter((column) => !isFilled(column));
  if (odd.length === 0 || plan.question || !filled.every(({ isMarks }) => isMarks)) return [];
  const full = filled.filter(({ cells }) => 3 * cells.length >= 2 * plan.sample.length);
  if (2 * full.filter(({ cells }) => cells.some((cell) => markOf(cell) === "no")).length <= filled.length) return [];
  plan.table.scan((cells, line) => {
    if (line > plan.top) odd = odd.filter(({ index }) => !cells[index]?.trim());
    return odd.length === 0;
  });
  return odd;
};

/** Cells cannot tell a candidate from a ward's number, a spoilt ballot or a form's other question. Headings may. */
const otherHeading: OddityTest = (_, { plan }) => {
  const columns = having(plan, "candidate");
  const isForm = comesFromForm(plan);
  const odd = columns.filter(({ option, heading }) => namesNoCandidate((plan.question && option) || heading, isForm));
  return 2 * odd.length > columns.length ? [] : odd;
};

const BEYOND = "unlike the other columns, so it seems to be a count or a code (stating the --shape keeps it)";

export const COLUMN_SIGNS: Sign<Planned>[] = [
  longForm,
  sizesAbove,
  rowOfHeadings,
  oddColumns(text, "which is not a mark like those of the other columns", asQuestion),
  oddColumns(rowNumbers, "and seems to number the rows"),
  oddColumns(sums, "and is the sum of the other columns"),
  oddColumns(codes, BEYOND, asIdsOrWeights),
  oddColumns(otherScale, BEYOND, asIdsOrWeights),
  doubtfulColumns(otherStyle, "but the other columns spell their marks another way"),
  doubtfulColumns(blank, "though the other columns say yes or no"),
  doubtfulColumns(otherHeading, "under a heading that does not sound like a candidate"),
];
