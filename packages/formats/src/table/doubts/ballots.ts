/** Signs that the ballots have lost what the table said, or that its numbers were no voters' scores. */
import { count, type Election, quote } from "@ballotline/election";
import { Doubt } from "../../common/doubt.js";
import { flagName } from "../../common/flags.js";
import { roughValue } from "../cells/numbers.js";
import { isMark, markOf } from "../cells/words.js";
import { isFilled, isNumeric } from "../plan/columns.js";
import { countDistinctRows, having, headsChoices } from "../plan/plan.js";
import { previewBallots } from "../plan/rows.js";
import type { TableRow } from "../source/table.js";
import { LEAST_SUSPECT_VOTERS, LEAST_VOTERS, type Sign } from "./sign.js";

/** With fewer cells beside the first column, one row is too often the sum of the others by chance. */
const LEAST_CELLS_FOR_SUM = 8;
/** A sum of several rows is nearly always this many times as large as the largest of them. */
const STANDING_OUT = 1.25;

/** A row of totals under a label that no word list has. It is the largest of the sample's rows and the table's last. */
const rowOfSums: Sign = ({ election: { voterCount, candidateCount }, plan, context }) => {
  const isTooSmall = voterCount < 3 || voterCount * (candidateCount - 1) < LEAST_CELLS_FOR_SUM;
  if (plan.shape !== "matrix" || context.facts.approvalMeans === undefined || isTooSmall) return undefined;
  const columns = having(plan, "candidate");
  const valuesOf = (cells: string[]): number[] => columns.map(({ index }) => roughValue(cells[index] ?? ""));
  const rows = new Map(
    [...plan.sample, plan.lastBallot ?? plan.sample[0]].map(({ cells, line }) => [line, valuesOf(cells)]),
  );
  const sizeOf = (values: number[]): number => values.reduce((sum, value) => sum + Math.abs(value), 0);
  const sized = Array.from(rows, ([line, totals]) => ({ line, totals, size: sizeOf(totals) }));
  const [{ line, totals, size }, next] = sized.sort((a, b) => b.size - a.size);
  // Only a row that stands out is worth a pass through the table.
  if (size < STANDING_OUT * (next?.size ?? 0) || totals.every((value) => Math.abs(value) <= 1)) return undefined;
  const sums = columns.map(() => 0);
  const isHalf = (value: number, c: number): boolean => Math.abs(2 * value - sums[c]) <= 1e-9 * Math.abs(value);
  let summed = 0;
  // Further figures, such as means, may follow the sums.
  previewBallots(plan, context, (cells) => {
    for (const [c, value] of valuesOf(cells).entries()) sums[c] += value;
    return ++summed > 3 && context.line === line && totals.some((total) => total > 2) && totals.every(isHalf);
  });
  if (!totals.every(isHalf)) return undefined;
  const ignoreLines = summed < voterCount ? `${line}-` : `${line}`;
  return new Doubt(`the row on line ${line} is the sum of the others`, [{ ignoreLines }], { line });
};

/** A first line of two or three integers, of which one counts the lines below, is the size of a matrix or a graph. */
const lineOfSizes: Sign = ({ plan: { header, sample, lastBallot } }) => {
  const numbersIn = ({ cells }: TableRow): number[] => cells.slice(0, 4).join(" ").split(" ", 4).map(Number);
  const [top, ...below] = [...header, ...sample];
  const first = numbersIn(top);
  const { line } = top;
  const height = (lastBallot?.line ?? line) - line;
  const countsLines =
    height >= LEAST_VOTERS && first.length < 4 && first.every(Number.isInteger) && first.includes(height);
  if (!countsLines || !below.flatMap(numbersIn).every((value) => value < height)) return undefined;
  return new Doubt(`the first line counts the ${height} lines below it`, [{ skipLines: line }], { line });
};

/** A count that is joined to a ballot, as in "7x5 0 3", leaves a first column that passes for ids. */
const countsAsVoters: Sign = ({ plan }) => {
  const [{ role, cells, label }] = plan.columns;
  const counted =
    role !== "choices" && !plan.layout?.shape && cells.find((cell) => /^\d+ ?[*x×] ?\d+$|^\d+: ?\d?$/i.test(cell));
  if (!counted) return undefined;
  return new Doubt(`${label} holds ${quote(counted)}, which seems to count voters as only a column of weights may`);
};

/** A few plain zeros are an election all the same. */
const nobodyApproves: Sign = ({ election, plan, context: { facts } }) => {
  const arePlain = (): boolean => [...plan.marks.keys()].every((cell) => markOf(cell) !== "yes" && isMark(cell));
  if (election.approvalCount > 0 || (election.voterCount < LEAST_VOTERS && (!facts.approvalMeans || arePlain())))
    return undefined;
  return new Doubt(
    `nobody approves anything${facts.approvalMeans ? `, where an approval is ${facts.approvalMeans}` : ""}`,
  );
};

/** Plain marks mean what they say. Scores, ranks and lists that differ but give one ballot have lost what was said. */
const allApproveAlike: Sign = ({ election, plan, context: { isTrial, facts } }) => {
  const isInterpreted = isTrial || facts.approvalMeans !== undefined || plan.shape === "list";
  const areMany = election.voterCount >= (isTrial ? LEAST_SUSPECT_VOTERS : LEAST_VOTERS) && election.candidateCount > 1;
  if (!isInterpreted || !areMany || !isUnanimous(election)) return undefined;
  const ballot = having(plan, plan.shape === "matrix" ? "candidate" : "choices");
  if (countDistinctRows(plan, ballot) === 1) return undefined;
  const cause = `all ${count(election.voterCount, "voter")} approve the same candidates, although their rows differ`;
  return new Doubt(cause, plan.shape === "list" ? [{ top: 1 }, { top: 2 }] : []);
};

/** A remedy that leaves a matrix one candidate has put the ballots aside. */
const oneCandidateLeft: Sign = ({ names, plan, context: { isTrial, options } }) => {
  const isReduced = isTrial && plan.shape === "matrix" && (options.ignoreColumns ?? options.weightColumn);
  return isReduced && names.length === 1 ? new Doubt("only one candidate is left") : undefined;
};

function isUnanimous({ matrix }: Election): boolean {
  const first = matrix.row(0);
  for (let v = 1; v < matrix.rowCount; v++) {
    if (matrix.rowSize(v) !== first.length || matrix.row(v).some((c, i) => c !== first[i])) return false;
  }
  return true;
}

/** Whoever says which values approve expects a table of values. Plain names only mean that the flag is for other files. */
const idleFlag: Sign = ({ plan, context: { options, used }, names, rows }) => {
  const idle = (["threshold", "top", "approve"] as const).find((key) => options[key] !== undefined && !used.has(key));
  if (!idle) return undefined;
  const steps = rows.flatMap(({ parts }) => parts.slice(1).map((name, i) => [parts[i], name]));
  const seen = new Set(steps.map(String));
  const areRankings = idle === "top" && steps.some(([a, b]) => seen.has(`${b},${a}`));
  const arePlain = headsChoices(plan) || (!areRankings && names.every((name) => /^\p{L}[^>=:]*$/u.test(name)));
  // Numbers that were passed over may be the answers of pairs.
  const skipsNumbers = having(plan, "ignored").some((column) => isFilled(column) && isNumeric(column));
  if (arePlain && !skipsNumbers) return undefined;
  const cause = `${flagName(idle)} has no effect, since the table was read as names (leave it out if that is right)`;
  return new Doubt(cause, skipsNumbers ? [{ shape: "pairs" }] : []);
};

// biome-ignore format: a list
export const BALLOT_SIGNS: Sign[] = [
  lineOfSizes, rowOfSums, countsAsVoters, nobodyApproves, allApproveAlike,
  oneCandidateLeft, idleFlag,
];
