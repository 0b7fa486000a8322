/** The pipeline that the command line, the explorer and library users share. */
import {
  checkProposedWitness,
  type Domain,
  type ProposedWitness,
  type ResultDocument,
  resultDocument,
  type Sections,
  type Verdict,
  type Verdicts,
  verify,
} from "@ballotline/certificates";
import { Clock, type Election, InputError, type RunOptions, requireElection } from "@ballotline/election";
import type { ReadingOptions } from "@ballotline/formats";
import { checkNearestOptions, type NearestOptions, nearest } from "@ballotline/nearest";
import { inDocumentOrder, parseDomains, type RecognizeOptions, Recognizer, workOrder } from "@ballotline/recognition";
import { checkSolveOptions, type SolveOptions, solve } from "@ballotline/thiele";

/** With `k`, a committee is elected too. The time limit covers all the questions together. */
export interface AnalyzeOptions extends RecognizeOptions, Partial<SolveOptions> {
  /** An order, intervals or a tree of one's own, to check. */
  proposal?: ProposedWitness;
  /** Also find the least to delete to enter a domain. */
  nearest?: Pick<NearestOptions, "domain" | "delete">;
  /** How the election's file was read, as `readElection` reports it. */
  reading?: ReadingOptions;
}

const NEED_K = ["all", "tieBreak", "include", "exclude", "committee"] as const;

/** Answers the questions asked, and returns the document only once the checker has accepted it. */
export async function analyze(election: Election, options: AnalyzeOptions = {}): Promise<ResultDocument> {
  requireElection("analyze", election);
  const { k, proposal, nearest: target, reading, timeLimit } = options;
  const domains = parseDomains(options.domains);
  const stray = NEED_K.find((key) => options[key]);
  if (k !== undefined) checkSolveOptions(election, { ...options, k });
  else if (stray) throw new InputError(`analyze: the option ${stray} needs a committee size k`);
  if (target) checkNearestOptions(target);
  let stagesLeft = [domains.length > 0, k !== undefined, target].filter(Boolean).length;
  if (stagesLeft === 0 && !proposal) throw new InputError("analyze: there is no question to answer");

  const clock = new Clock(options);
  const nextShare = (): RunOptions => clock.share(1 / stagesLeft--);
  const sections: Sections = {};
  if (proposal) sections.proposal = checkProposedWitness(election, proposal);
  if (domains.length > 0) sections.domains = await recognizeInTurns(election, domains, new Clock(nextShare()));
  if (k !== undefined) sections.solution = await solve(election, { ...options, k, ...nextShare() });
  if (target)
    sections.nearest = await nearest(election, {
      ...target,
      ...nextShare(),
      ...(timeLimit === undefined && { timeLimit }),
    });

  clock.report({ stage: "checking the certificates" });
  const document = resultDocument(election, sections, reading);
  const verification = verify(election, document);
  if (!verification.ok) {
    throw new Error(`Ballotline's checker rejected its own answer, at ${verification.where}: ${verification.reason}`);
  }
  return document;
}

/** Lets the event loop turn between domains, so that an abort is noticed. */
async function recognizeInTurns(election: Election, domains: Domain[], clock: Clock): Promise<Verdicts> {
  const recognizer = new Recognizer(election.matrix, clock);
  const verdicts = new Map<Domain, Verdict>();
  for (const domain of workOrder(domains)) {
    if (clock.pauseDue) await clock.pause();
    verdicts.set(domain, recognizer.verdict(domain));
  }
  return inDocumentOrder(verdicts);
}
