import type { ApprovalMatrix } from "@ballotline/election";
import { checkOrder, reject } from "../rejection.js";
import { brokenConsistency, brokenIntervals } from "./intervals.js";
import { brokenBallot, brokenCrossing, brokenSupport } from "./orders.js";
import { brokenCandidateTree, brokenRepresentation } from "./trees.js";
import type { ProposedWitness, Violation } from "./types.js";

/** Where a witness fails, or `undefined` if it holds. A malformed witness is rejected. */
export function findViolation(
  where: string,
  matrix: ApprovalMatrix,
  { domain, witness }: ProposedWitness,
): Violation | undefined {
  const voters = (order: number[]): Int32Array => checkOrder(`${where}.voterOrder`, order, matrix.rowCount);
  const candidates = (order: number[]): Int32Array => checkOrder(`${where}.candidateOrder`, order, matrix.columnCount);
  switch (domain) {
    case "ci":
    case "cei":
      return brokenBallot(matrix, witness.candidateOrder, candidates(witness.candidateOrder), domain === "cei");
    case "vi":
    case "vei":
      return brokenSupport(matrix, witness.voterOrder, voters(witness.voterOrder), domain === "vei");
    case "wsc":
      voters(witness.voterOrder);
      return brokenCrossing(matrix, witness.voterOrder);
    case "vci":
    case "vcci":
      return brokenIntervals(where, matrix, witness, domain === "vci" ? "meet" : "contain");
    case "lc":
      return brokenConsistency(matrix, voters(witness.voterOrder), candidates(witness.candidateOrder));
    case "bp": {
      // A strong ordering is LC read forwards and LC read backwards.
      const rows = voters(witness.voterOrder);
      const columns = candidates(witness.candidateOrder);
      const reversed = (position: Int32Array): Int32Array => position.map((p) => position.length - 1 - p);
      const forwards = brokenConsistency(matrix, rows, columns);
      const backwards = brokenConsistency(matrix, reversed(rows), reversed(columns));
      if (!forwards || !backwards) return forwards ?? backwards;
      return backwards.voter < forwards.voter ? backwards : forwards;
    }
    case "tree":
      return brokenCandidateTree(`${where}.edges`, matrix, witness.edges);
    case "tr":
      return brokenRepresentation(where, matrix, witness);
    case "part":
    case "2part":
      if (domain === "2part" && witness.parts.length !== 2) reject(`${where}.parts`, "there must be two parts");
      return brokenPartition(`${where}.parts`, matrix, witness.parts, domain === "part");
  }
}

/** The first ballot that is not a part, with a candidate that it has too many or too few. */
function brokenPartition(
  where: string,
  matrix: ApprovalMatrix,
  parts: number[][],
  emptyAllowed: boolean,
): Violation | undefined {
  checkOrder(where, parts.flat(), matrix.columnCount);
  const partOf = new Int32Array(matrix.columnCount);
  for (const [p, part] of parts.entries()) {
    for (const c of part) partOf[c] = p;
  }
  const emptyIsPart = emptyAllowed || parts.some((part) => part.length === 0);
  for (let voter = 0; voter < matrix.rowCount; voter++) {
    const ballot = matrix.row(voter);
    if (ballot.length === 0 && emptyIsPart) continue;
    const p = ballot.length > 0 ? partOf[ballot[0]] : 0;
    const extra = ballot.find((c) => partOf[c] !== p);
    const candidate = extra ?? parts[p].find((c) => !matrix.has(voter, c));
    if (candidate !== undefined) return { voter, candidate };
  }
  return undefined;
}

/** Requires a witness to hold. */
export function checkWitness(where: string, matrix: ApprovalMatrix, proposed: ProposedWitness): void {
  const violation = findViolation(where, matrix, proposed);
  if (violation) reject(where, `it does not hold for voter ${violation.voter} and candidate ${violation.candidate}`);
}
