import { type ApprovalMatrix, range } from "@ballotline/election";
import type { WorkMeter } from "../limits.js";
import { checkLemmas } from "./lemmas.js";
import { Submatrix } from "./submatrix.js";
import { DOMAIN_TABLE, type Domain } from "./table.js";
import { checkAsteroidalTriple, checkFamily } from "./tucker.js";
import type { Obstruction } from "./types.js";
import { checkLabelling, checkOddCycle } from "./zeros.js";

/** The side that an asteroidal triple must lie on. For BP either will do. */
const TRIPLE_SIDE: Partial<Record<Domain, "voters" | "candidates">> = { ci: "candidates", vi: "voters" };

/**
 * Requires an obstruction to prove that the election is outside the domain. The work is linear in the obstruction and
 * its voters' ballots, but for the use of lemmas, which the meter counts.
 */
export function checkObstruction(
  where: string,
  matrix: ApprovalMatrix,
  domain: Domain,
  obstruction: Obstruction,
  meter: WorkMeter,
): void {
  const cells = new Submatrix(where, matrix, obstruction);
  const { proof } = obstruction;
  const { refutedBy } = DOMAIN_TABLE[domain];
  cells.require(refutedBy.includes(proof.kind), `a proof of kind "${proof.kind}" does not refute ${domain}`);
  // A row for each set that the domain lines up, and a column for each of their members.
  const ordersVoters = domain === "vi" || domain === "vei";
  const sets = ordersVoters ? cells.ballots.transpose() : cells.ballots;
  const requireShape = (setCount: number, memberCount: number): void =>
    cells.require(sets.rowCount === setCount && sets.columnCount === memberCount, "the submatrix has the wrong size");

  switch (proof.kind) {
    case "ring":
      checkFamily(cells, cells.ballots, "M_I");
      if (domain === "tree") checkBallotsMeetOnlyInRing(cells, matrix, obstruction.voters);
      return;
    case "asteroidal-triple":
      checkAsteroidalTriple(cells, proof.paths, TRIPLE_SIDE[domain]);
      if (proof.family) checkFamily(cells, sets, proof.family);
      return;
    case "odd-cycle":
      checkOddCycle(cells, proof.zeros);
      return;
    case "labelling":
      checkLabelling(cells, proof.steps);
      return;
    case "lemmas":
      checkLemmas(cells, proof, meter);
      return;
    case "no-common-candidate": {
      const p = sets.rowCount;
      requireShape(p, p);
      cells.require(
        p >= 3 && range(p).every((i) => sets.rowSize(i) === p - 1 && !sets.has(i, i)),
        "voter i must miss candidate i alone",
      );
      for (const [candidate, voters] of supportersAmong(matrix, obstruction.voters)) {
        cells.require(voters.length < p, `all of the voters approve candidate ${candidate}`);
      }
      return;
    }
    case "crossing": {
      requireShape(2, 4);
      const patterns = new Set([0, 1, 2, 3].map((member) => sets.transpose().row(member).join()));
      cells.require(patterns.size === 4, "the two sets do not cross");
      return;
    }
    case "three-ends": {
      requireShape(3, 3);
      const singlesOut = (i: number): boolean => sets.rowSize(i) === (sets.has(i, i) ? 1 : 2);
      cells.require([0, 1, 2].every(singlesOut), "set i must separate member i from the other two");
      return;
    }
    case "no-middle":
      requireShape(3, sets.columnCount);
      for (const [v, [a, b]] of proof.pairs.entries()) {
        const lead = (w: number): number => Number(cells.has(w, a)) - Number(cells.has(w, b));
        const othersLead = Math.max(lead((v + 1) % 3), lead((v + 2) % 3));
        cells.require(lead(v) > othersLead, `pair ${v} does not keep voter ${v} from the middle`);
      }
      return;
    case "partial-agreement": {
      requireShape(2, 2);
      const support = sets.columnSizes();
      const agree = support[0] === 2 || (domain === "2part" && support[0] === 0);
      cells.require(agree && support[1] === 1, "the voters must share candidate 0 and differ on candidate 1");
      return;
    }
  }
}

/** A candidate outside the obstruction could join a tree's ballots, so the tree proofs read whole ballots. */
function supportersAmong(matrix: ApprovalMatrix, voters: number[]): Map<number, number[]> {
  const supporters = new Map<number, number[]>();
  voters.forEach((voter, v) => {
    for (const c of matrix.row(voter)) {
      const list = supporters.get(c) ?? [];
      list.push(v);
      supporters.set(c, list);
    }
  });
  return supporters;
}

function checkBallotsMeetOnlyInRing(cells: Submatrix, matrix: ApprovalMatrix, voters: number[]): void {
  for (const [candidate, supporters] of supportersAmong(matrix, voters)) {
    if (supporters.length === 1) continue;
    const distance = supporters[1] - supporters[0];
    const neighbours = supporters.length === 2 && (distance === 1 || distance === voters.length - 1);
    cells.require(neighbours, `candidate ${candidate} is a shortcut across the ring`);
  }
}
