import { type Election, InputError, quote, requireElection } from "@ballotline/election";
import { DOMAINS, type Proposal, type ProposedWitness } from "./domains/types.js";
import { findViolation } from "./domains/witness.js";
import { Rejection } from "./rejection.js";
import { checkShape } from "./schema.js";

/** Tells whether an order, intervals or a tree of one's own is a witness, and if not, the first ballot that breaks it. */
export function checkProposedWitness(election: Election, proposed: ProposedWitness): Proposal {
  requireElection("checkWitness", election);
  if (![...DOMAINS, "tr"].includes(proposed?.domain))
    throw new InputError(`checkWitness: unknown domain ${quote(proposed?.domain)}`);
  try {
    checkShape("witness", proposed.domain, proposed.witness);
    const violation = findViolation("witness", election.matrix, proposed);
    return {
      domain: proposed.domain,
      witness: proposed.witness,
      valid: !violation,
      ...(violation && { violation }),
    } as Proposal;
  } catch (error) {
    throw error instanceof Rejection ? new InputError(error.message) : error;
  }
}
