/** The survey's work on one file, in a worker thread. */
import { type Election, InputError, requireBudget, requireCosts } from "@ballotline/election";
import { readElection } from "@ballotline/formats";
import { analyze } from "@ballotline/library";
import { isOpen } from "@ballotline/report/words";
import { readSource, withSideFiles } from "../io/input.js";
import { type Outcome, outcomeOf, type Questions } from "./record.js";

export default async function surveyFile({ file, ...questions }: Questions & { file: string }): Promise<Outcome> {
  try {
    const read = await readElection(await readSource(file), await withSideFiles(questions.reading));
    const { election, reading, notes } = read;
    const {
      domains,
      rule,
      nearest,
      axis,
      timeLimit,
      budget,
      k = budget === undefined ? read.k : undefined,
    } = questions;
    const obstacle = obstacleTo(election, k, budget);
    const size = obstacle ? { budget: undefined } : { k, budget };
    const warnings = [...read.warnings, ...(obstacle ? [`no committee: ${obstacle}`] : [])];
    const document = await analyze(election, { domains, ...size, rule, nearest, axis, timeLimit, reading });
    const remarks = { ...(warnings.length > 0 && { warnings }), ...(notes.length > 0 && { notes }) };
    return outcomeOf({ file, ...document, ...remarks }, questions, isOpen(document));
  } catch (error) {
    if (error instanceof InputError) return outcomeOf({ file, error: error.at({ file }).message }, questions, false);
    throw error;
  }
}

/** Why this file can have no such committee. Its other answers are still worth having. */
function obstacleTo(election: Election, k: number | undefined, budget: Questions["budget"]): string | undefined {
  if (k !== undefined && k > election.candidateCount) return `k = ${k} exceeds the number of candidates`;
  if (budget === undefined) return undefined;
  try {
    requireCosts(election);
    requireBudget(election, budget);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.reason;
    throw error;
  }
}
