/** Writes Pabulib's format, with approval votes. If the election was read from it, its other keys and columns stay. */
import {
  count,
  type Election,
  formatExact,
  InputError,
  LIMITS,
  printable,
  quote,
  supportOf,
} from "@ballotline/election";
import { moneyOf, type Output } from "../common/output.js";
import { fieldOf, parseSource, type Section } from "./source.js";
import { metaOf } from "./write-meta.js";

/** The format has no weights, so a voter of weight w becomes w voters. */
export function writePabulib(election: Election, out: Output): void {
  const { weights, totalWeight, details } = election;
  if (weights.values.some(({ d }) => d !== 1n) || totalWeight.gt(LIMITS.voters)) {
    throw new InputError(`.pb holds only whole weights, of at most ${count(LIMITS.voters, "voter")} in all: use JSON`);
  }
  if (election.isWeighted) {
    out.warnings.push(".pb has no weights: ballots are repeated, with the same scores but another hash");
  }
  const source = parseSource(details.pabulibText);
  if (source.isScored) out.warnings.push("the ranks or points are left out: the votes are written as approvals");
  const { costs, budget } = moneyOf(election, out);
  const fraction = [budget, ...costs].find((amount) => amount?.includes("/"));
  if (fraction)
    out.warnings.push(`Pabulib's amounts are decimals: other tools will refuse one such as ${quote(fraction)}`);
  if (costs.includes(undefined))
    out.warnings.push("Pabulib requires every project's cost: other tools may refuse the file");

  writeRow(out, ["META"]);
  writeRow(out, ["key", "value"]);
  for (const entry of metaOf(election, budget, source, out)) writeRow(out, entry);
  const ids = projectIds(election, out);
  writeProjects(election, ids, costs, source.projects, out);
  writeVotes(election, ids, source.votes, out);
}

function writeRow(out: Output, fields: readonly string[]): void {
  const quoted = (text: string): string => (/[;"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  out.line(fields.map((text) => quoted(printable(text))).join(";"));
}

/** Whether ids are distinct, and can stand in a vote or at the start of a line. */
function arePlain(ids: readonly (string | undefined)[], size: number): boolean {
  const isPlain = (id: string = ""): boolean =>
    /^[^\s,;"]+$/.test(id) && id === printable(id).normalize() && !/^(?:meta|projects|votes)$/i.test(id);
  return new Set(ids).size === size && Array.from(ids).every((id) => isPlain(id));
}

function projectIds({ candidates }: Election, out: Output): string[] {
  const ids = candidates.map(({ id }) => id);
  if (arePlain(ids, ids.length)) return ids;
  if (candidates.some(({ id, name }) => id !== name))
    out.warnings.push(".pb needs plain ids: the projects are numbered");
  return ids.map((_, c) => `${c + 1}`);
}

function writeProjects(
  election: Election,
  ids: readonly string[],
  costs: readonly (string | undefined)[],
  source: Section,
  out: Output,
): void {
  const { candidates, selected } = election;
  if (candidates.some(({ name }) => name !== printable(name) || name === "")) {
    out.warnings.push(".pb needs a name on one line: control codes are spelt out, and a blank name becomes its id");
  }
  const winners = new Set(selected);
  const own: Record<string, (c: number) => string> = {
    project_id: (c) => ids[c],
    cost: (c) => costs[c] ?? "",
    votes: (c) => formatExact(supportOf(election, c)),
    name: (c) => candidates[c].name,
    selected: (c) => {
      // A higher number marks a project that won in another way, which the file's comment explains.
      const stated = fieldOf(source, candidates[c].id, "selected");
      return winners.has(c) ? (/^[1-9]$/.test(stated) ? stated : "1") : "0";
    },
  };
  const kept = source.columns.filter((column) => column !== "score");
  const columns = [...new Set(["project_id", "cost", "votes", "name", ...kept, ...(selected ? ["selected"] : [])])];
  writeRow(out, ["PROJECTS"]);
  writeRow(out, columns);
  for (const [c, { id }] of candidates.entries()) {
    const field = (column: string): string =>
      Object.hasOwn(own, column) ? own[column](c) : fieldOf(source, id, column);
    writeRow(out, columns.map(field));
  }
}

function writeVotes(election: Election, ids: readonly string[], source: Section, out: Output): void {
  const { matrix, voterIds, voterCount } = election;
  const areDistinct = new Set(voterIds).size === voterCount && voterIds.every((id) => source.rows.has(id ?? ""));
  const keepsIds = !election.isWeighted && (areDistinct || arePlain(voterIds, voterCount));
  if (!keepsIds && voterIds.length > 0) out.warnings.push(".pb needs a plain id for each voter: they are numbered");
  // Weights have become copies of a vote, so a column of them would count twice.
  const isRenewed = (column: string): boolean =>
    ["voter_id", "vote", "points"].includes(column) || (election.isWeighted && column === "weight");
  const others = source.columns.filter((column) => !isRenewed(column));
  const kept = areDistinct ? others : [];
  if (kept.length < others.length) {
    out.warnings.push(
      `the voters' ids do not tell them apart, so these columns are left out: ${printable(others.join(", "))}`,
    );
  }
  writeRow(out, ["VOTES"]);
  writeRow(out, ["voter_id", "vote", ...kept]);
  let written = 0;
  for (let v = 0; v < voterCount; v++) {
    const vote = Array.from(matrix.row(v), (c) => ids[c]).join();
    const fields = kept.map((column) => fieldOf(source, voterIds[v], column));
    for (let copy = 0n; copy < election.weight(v).n; copy++) {
      written++;
      writeRow(out, [(keepsIds && voterIds[v]) || `${written}`, vote, ...fields]);
    }
  }
}
