/** Signs that a table holds results, or other figures about the candidates, and no ballots. */
import { quote } from "@ballotline/election";
import { Doubt } from "../../common/doubt.js";
import { LONG_SCALE, roughValue, SHORT_SCALE } from "../cells/numbers.js";
import { mayCount, namesFigure } from "../cells/words.js";
import { holdsNumbers, isWorded, repeats } from "../plan/columns.js";
import { type Column, columnFor, hasHeader, having, headsChoices, headsVoters } from "../plan/plan.js";
import { LEAST_SUSPECT_VOTERS, LEAST_VOTERS, type Sign } from "./sign.js";

/** A table of results has fewer columns than this, and every two of them are compared. */
const MOST_FIGURES = 100;

function resultsDoubt(figures: Column | undefined): Doubt | undefined {
  return (
    figures &&
    new Doubt(`${figures.label} holds figures such as ${quote(figures.cells[0])}, as a table of results does`)
  );
}

/** Whether a column holds prices or shares, or numbers that are too large to be answers or to number the rows. */
function holdsFigures(column: Column): boolean {
  const { cells } = column;
  const areAmounts = cells.length > 0 && cells.every((cell) => /^\p{Sc} ?[\d.,]+$|^[\d.,]+ ?[%\p{Sc}]$/u.test(cell));
  return areAmounts || (holdsNumbers(column) && cells.some((cell) => roughValue(cell) > 2 * cells.length));
}

/** A table of results has one row for each candidate, with figures such as its votes or its cost. */
const figuresBesideNames: Sign = ({ election, plan, context }) => {
  const [column, second] = having(plan, "choices");
  const hasLists = plan.shape === "list" && election.approvalCount > election.voterCount;
  if (!column || second || column.keyword === "choices" || hasLists) return undefined;
  // It may have such a row for each district too. Those could be read as voters, but no remedy should suggest it.
  const isByPlace = context.isTrial && column.keyword === "candidate" && !headsVoters(plan);
  const hasVoters = headsVoters(plan) && columnFor(plan, "id")?.keyword === "id";
  if (hasVoters || column.cells.length < 2 || (repeats(column) && !isByPlace)) return undefined;
  const others = plan.columns.filter(
    (other) => other !== column && other.keyword !== "id" && other.keyword !== "weight",
  );
  const headed = others.filter(({ heading, role }) =>
    role === "weight" ? column.keyword : namesFigure(heading) || mayCount(heading),
  );
  if (repeats(column)) return resultsDoubt(headed.find(holdsFigures));
  const isLong = column.cells.length >= LEAST_SUSPECT_VOTERS && !headsVoters(plan);
  const later = isLong ? others.filter(({ index, role }) => index > column.index && role !== "weight") : [];
  return resultsDoubt(headed.find(holdsNumbers) ?? [...headed, ...later].find(holdsFigures));
};

/** In "Park,120" the candidate may have been taken for a voter, and the figure for a candidate. */
const figuresAsNames: Sign = ({ election, plan, names }) => {
  const [column, second] = having(plan, "choices");
  const id = columnFor(plan, "id");
  if (!id || !column || second || id.keyword === "id" || !isWorded(id) || repeats(id) || id.cells[0].includes(">"))
    return undefined;
  const areSpread = 5 * names.length >= 4 * plan.sample.length && election.approvalCount <= election.voterCount;
  // One number under "Approvals" counts them, but one under "Vote" is the choice.
  const mayBeFigures = !headsChoices(plan) || /s$/i.test(column.heading);
  const isEnough = plan.sample.length >= LEAST_SUSPECT_VOTERS || mayCount(column.heading) || !holdsNumbers(column);
  return areSpread && holdsFigures(column) && mayBeFigures && isEnough ? resultsDoubt(column) : undefined;
};

/** Headings such as "Votes" and "Cost" name figures. "Bike share" is a candidate, unless it has more than any score. */
const figuresAsCandidates: Sign = ({ plan, names }) => {
  const scored = having(plan, "candidate").filter(holdsNumbers);
  const isFigure = ({ name = "", cells }: Column): boolean =>
    namesFigure(name) && (!name.includes(" ") || cells.some((cell) => roughValue(cell) > LONG_SCALE));
  const isLone = names.length === 1 && !hasHeader(plan) && plan.columns.length > 1;
  const figures = isLone ? scored : scored.filter(isFigure);
  return 2 * figures.length < names.length ? undefined : resultsDoubt(figures[0]);
};

/** Scores for different candidates share a scale. Figures of different kinds, such as years and ids, do not. */
const unlikeScales: Sign = ({ plan, names }) => {
  const columns = having(plan, "candidate").filter(
    (column) => column.cells.length >= LEAST_VOTERS && holdsNumbers(column),
  );
  const values = columns.map(({ cells }) => cells.map(roughValue));
  const ranges = values.map((some) => [Math.min(...some), Math.max(...some)]);
  // On a short scale, candidates that all like or all dislike may well share no value.
  if (columns.length < 2 || columns.length > MOST_FIGURES || ranges.every(([, high]) => high <= SHORT_SCALE))
    return undefined;
  const isApart = (c: number): boolean =>
    ranges.every(([low, high], d) => c === d || high < ranges[c][0] || low > ranges[c][1]);
  const apart = columns.filter((_, c) => isApart(c));
  return 2 * apart.length < names.length ? undefined : resultsDoubt(apart[0]);
};

export const RESULT_SIGNS: Sign[] = [figuresBesideNames, figuresAsNames, figuresAsCandidates, unlikeScales];
