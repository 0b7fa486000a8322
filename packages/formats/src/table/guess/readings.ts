/**
 * The shapes that a table's cells allow, as the flags that state them. They are proposed wherever the guessed shape is
 * in doubt. A proposal may be wrong: `remedies.ts` offers only those that lead to an election that makes sense.
 */
import type { ReadingOptions } from "../../common/reading.js";
import { rises } from "../cells/numbers.js";
import { gradeOf, namesVoter } from "../cells/words.js";
import {
  handleOf,
  holdsMostlyMarks,
  isFilled,
  isGrouped,
  isKey,
  isWorded,
  listsChoices,
  overlapping,
  repeatingShare,
  varies,
} from "../plan/columns.js";
import { type Column, countDistinctRows, filledCells, hasHeader, type Plan } from "../plan/plan.js";

/** Pairs and lists have few columns. Every one of them, or every two, may be tried. */
export const MOST_COLUMNS = 12;
/** In fewer rows, two sorted columns are too often a key by chance. */
const LEAST_ROWS = 8;
/** Independent columns that are expected to repeat this many pairs repeat none in one table of a thousand. */
const EXPECTED_REPEATS = 7;

export function otherReadings(plan: Plan): ReadingOptions[] {
  const key = findKey(plan);
  if (key) return longForms(key, plan);
  const columns = openColumns(plan);
  const [first, ...others] = columns;
  if (others.length === 0) return [];
  const isBare = !hasHeader(plan);
  const names = columnsOfNames(plan);
  const isNarrow = others.length === 1 || (isBare && others.length === 2 && !others[0].isMarks);
  const mayBePairs = isNarrow && first.index === 0 && (isBare || columns.every(holdsLabels));
  const areAllNames = isBare && names.length === columns.length;
  const readings: [isPossible: boolean, ReadingOptions][] = [
    // The edges of a graph may name either side first.
    [mayBePairs && isWorded(first) && names.includes(first), { format: "edges" }],
    [mayBePairs, { shape: "pairs" }],
    [isBare && names.length > 1 && isKey(first, plan.sample), { shape: "list", idColumn: first.handle }],
    [names.length > 1, areAllNames ? { shape: "list", idColumn: "none" } : { choicesColumn: handleOf(names) }],
  ];
  const lists = columns
    .filter((column) => listsChoices(column) && !holdsDecimals(column))
    .map(({ handle }) => ({ choicesColumn: handle }));
  return [...readings.flatMap(([isPossible, reading]) => (isPossible ? reading : [])), ...lists];
}

const holdsDecimals = ({ cells }: Column): boolean => cells.every((cell) => /^-?\d+(?:,\d+)?$/.test(cell));
const holdsIntegers = ({ cells }: Column): boolean => cells.every((cell) => /^\d+$/.test(cell));
const holdsLabels = (column: Column): boolean => !column.isMarks && holdsIntegers(column);

/** The filled columns that neither a flag nor a heading has put aside. */
function openColumns({ columns }: Plan): Column[] {
  const isAside = ({ role, stated, keyword }: Column): boolean =>
    role === "weight" || role === "rule" || (role === "ignored" && (stated || keyword !== undefined));
  return columns.filter((column) => isFilled(column) && !isAside(column));
}

/** The columns that draw on one stock of names. Unlike grades, names are many and seldom come twice in a row. */
export function columnsOfNames(plan: Plan): Column[] {
  const open = openColumns(plan).filter(({ keyword, role }) => !keyword && role !== "id");
  // Without a header, whole numbers may be names too.
  if (!hasHeader(plan) && open.every(holdsIntegers)) {
    return repeatingShare(filledCells(plan, open)) === 0 ? open : [];
  }
  const worded = open.filter((column) => isWorded(column) && !holdsMostlyMarks(column) && !column.cells.every(gradeOf));
  const shared = new Set(overlapping(worded));
  const [first] = shared;
  // A late rank has few cells, and may share none of them.
  const isLateRank = ({ index, cells }: Column): boolean => index > first?.index && cells.length < plan.sample.length;
  const names = worded.filter((column) => shared.has(column) || isLateRank(column));
  const rows = filledCells(plan, names);
  return repeatingShare(rows) <= (new Set(rows.flat()).size > names.length ? 1 / 2 : 0) ? names : [];
}

/** Two columns that repeat but together tell the rows apart, as the voter and the candidate of a long form do. */
export function findKey(plan: Plan): Column[] | undefined {
  const columns = openColumns(plan);
  const height = plan.sample.length;
  if (columns.length > MOST_COLUMNS || height < LEAST_ROWS) return undefined;
  const sizeOf = ({ cells }: Column): number => new Set(cells).size;
  // A few numbers stand together by chance, so they must also rise.
  const isSorted = (column: Column): boolean => isGrouped(column) && (height >= 2 * LEAST_ROWS || rises(column.cells));
  const parts = columns.filter(
    (part) => !part.isMarks && part.cells.length === height && 1.25 * sizeOf(part) <= height,
  );
  return parts
    .flatMap((a, k) => parts.slice(k + 1).map((b) => [a, b]))
    .filter(
      ([a, b]) => isSorted(a) || isSorted(b) || height * (height - 1) >= 2 * EXPECTED_REPEATS * sizeOf(a) * sizeOf(b),
    )
    .find((key) => countDistinctRows(plan, key) === height);
}

/** The voters are in the column whose heading says so, or else in the first. Under other headings both ways are tried. */
function longForms(key: Column[], plan: Plan): ReadingOptions[] {
  const others = openColumns(plan).filter((column) => !key.includes(column) && varies(column));
  const later = others.filter(({ index }) => index > key[1].index);
  const answer =
    others.find(({ keyword }) => keyword === "value") ?? later.find((column) => !isWorded(column)) ?? later[0];
  const orders = hasHeader(plan) && answer ? [key, key.toReversed()] : [key];
  const told = orders.filter(([voters]) => voters.keyword === "id" || namesVoter(voters.heading));
  const readings = (told.length === 1 ? told : orders).map(([voters, candidates]): ReadingOptions => {
    const named = { idColumn: voters.handle, choicesColumn: candidates.handle };
    return answer ? { ...named, answerColumn: answer.handle } : { shape: "pairs", ...named };
  });
  const isPlain = readings[0].idColumn === plan.columns[0].handle && key[1].index === 1 && plan.columns.length <= 3;
  return isPlain ? [{ shape: "pairs" }, ...readings] : readings;
}
