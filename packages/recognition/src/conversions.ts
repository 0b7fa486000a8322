/** The paper's conversions between witnesses: CI or VI → VCI → LC ↔ VCCI. Each checks the witness that it is given. */
import {
  type CandidateOrder,
  checkProposedWitness,
  domainName,
  type Intervals,
  type Orders,
  type ProposedWitness,
  type VoterOrder,
} from "@ballotline/certificates";
import { type Election, InputError } from "@ballotline/election";
import { spansOfOrder } from "./consecutive.js";
import { containmentOf, intervalsOf, orderByEnd } from "./witnesses.js";

export function requireWitness(caller: string, election: Election, proposed: ProposedWitness): void {
  const { violation } = checkProposedWitness(election, proposed);
  if (violation)
    throw new InputError(`${caller}: the ${domainName(proposed.domain)} witness fails at voter ${violation.voter}`);
}

/** Each candidate becomes a point, and each voter the interval over its ballot. */
export function ciToVci(election: Election, witness: CandidateOrder): Intervals {
  requireWitness("ciToVci", election, { domain: "ci", witness });
  return intervalsOf(spansOfOrder(election.matrix, witness.candidateOrder));
}

/** Each voter becomes a point, and each candidate the interval over its supporters. */
export function viToVci(election: Election, witness: VoterOrder): Intervals {
  requireWitness("viToVci", election, { domain: "vi", witness });
  const { rows, columns } = spansOfOrder(election.matrix.transpose(), witness.voterOrder);
  return intervalsOf({ rows: columns, columns: rows });
}

/** Theorem 5: voters and candidates by their left ends. */
export function vciToLc(election: Election, witness: Intervals): Orders {
  requireWitness("vciToLc", election, { domain: "vci", witness });
  return {
    voterOrder: orderByEnd(witness.voterIntervals, 0),
    candidateOrder: orderByEnd(witness.candidateIntervals, 0),
  };
}

/** Theorem 7, from LC to VCCI. */
export function lcToVcci(election: Election, witness: Orders): Intervals {
  requireWitness("lcToVcci", election, { domain: "lc", witness });
  return containmentOf(election.matrix, witness);
}

/** Theorem 7, from VCCI to LC: voters by their left ends, candidates by their right ends. */
export function vcciToLc(election: Election, witness: Intervals): Orders {
  requireWitness("vcciToLc", election, { domain: "vcci", witness });
  return {
    voterOrder: orderByEnd(witness.voterIntervals, 0),
    candidateOrder: orderByEnd(witness.candidateIntervals, 1),
  };
}
