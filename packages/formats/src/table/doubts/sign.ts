import type { Election } from "@ballotline/election";
import type { Context } from "../../common/context.js";
import type { Doubt } from "../../common/doubt.js";
import type { ChoiceRow, Plan } from "../plan/plan.js";

export interface Planned {
  plan: Plan;
  context: Context;
}

/** A table that has been read to its end. */
export interface Outcome extends Planned {
  election: Election;
  names: string[];
  /** The sample's rows that name a choice. */
  rows: ChoiceRow[];
}

/** Looks for one sign that an election is not what its table meant. It may propose flags that mend just that. */
export type Sign<Evidence = Outcome> = (evidence: Evidence) => Doubt | undefined;

/** Among fewer voters than this, a pattern in the ballots is as likely to be chance. */
export const LEAST_VOTERS = 6;
/** The same number where there is a further reason for doubt: figures beside the names, or an earlier refusal. */
export const LEAST_SUSPECT_VOTERS = 4;
