/** The pipeline that the command line, the explorer and library users share. */
import {
  type AnyResult,
  type AnySolution,
  type BudgetSolution,
  type CoreDomain,
  checkProposedWitness,
  type Domain,
  type ProposedWitness,
  type ResultDocument,
  resultDocument,
  type Sections,
  type Solution,
  type Verdict,
  type Verdicts,
  verify,
} from "@ballotline/certificates";
import {
  Clock,
  checkOptionNames,
  type Election,
  InputError,
  type RunOptions,
  requireElection,
} from "@ballotline/election";
import type { ReadingOptions } from "@ballotline/formats";
import {
  type AxisOptions,
  axis,
  checkAxisOptions,
  checkNearestOptions,
  type NearestOptions,
  nearest,
} from "@ballotline/nearest";
import { inDocumentOrder, parseDomains, type RecognizeOptions, Recognizer, workOrder } from "@ballotline/recognition";
import {
  type AnySolveOptions,
  type BudgetOptions,
  checkSolveOptions,
  SOLVE_OPTION_NAMES,
  solve,
} from "@ballotline/thiele";

/** With `k` or `budget`, a committee is elected too. The time limit covers all the questions together. */
export interface Questions extends RecognizeOptions, AnySolveOptions {
  /** An order, intervals or a tree of one's own, to check. */
  proposal?: ProposedWitness;
  /** Also find the least to delete to enter a domain. */
  nearest?: Pick<NearestOptions, "domain" | "delete">;
  /** Also find the order of the candidates that fits the ballots best. */
  axis?: Pick<AxisOptions, "measure" | "order">;
  /** How the election's file was read, as `readElection` reports it. */
  reading?: ReadingOptions;
}

/** The questions without a budget, whose solution has a `k`. */
export interface AnalyzeOptions extends Omit<Questions, "budget"> {}

/** Without the option `domains`, the core ones are there. */
type Core = { domains: { [D in CoreDomain]: Verdict<D> } };
type Solved<S extends AnySolution> = ResultDocument<S> & { solution: S };

const NEED_SIZE = ["all", "tieBreak", "include", "exclude", "committee", "compare"] as const;
const OPTION_NAMES = [...SOLVE_OPTION_NAMES, "domains", "proposal", "nearest", "axis", "reading"];

/** Answers the questions asked, and returns the document only once the checker has accepted it. */
export function analyze(
  election: Election,
  options: AnalyzeOptions & { k: number; domains?: undefined },
): Promise<Solved<Solution> & Core>;
export function analyze(election: Election, options: AnalyzeOptions & { k: number }): Promise<Solved<Solution>>;
export function analyze(election: Election, options: Questions & BudgetOptions): Promise<Solved<BudgetSolution>>;
export function analyze(election: Election, options: Questions & { budget: Questions["budget"] }): Promise<AnyResult>;
export function analyze(election: Election, options?: AnalyzeOptions): Promise<ResultDocument>;
export async function analyze(election: Election, options: Questions = {}): Promise<AnyResult> {
  requireElection("analyze", election);
  checkOptionNames("analyze", options, OPTION_NAMES);
  const { proposal, reading } = options;
  const domains = parseDomains(options.domains);
  const elects = options.k !== undefined || options.budget !== undefined;
  const stray = NEED_SIZE.find((key) => options[key]);
  if (elects) checkSolveOptions(election, options);
  else if (stray) throw new InputError(`analyze: the option ${stray} needs a committee size k, or a budget`);
  if (options.nearest) checkNearestOptions(options.nearest);
  if (options.axis) checkAxisOptions(election, options.axis);
  let stagesLeft = [domains.length > 0, elects, options.nearest, options.axis].filter(Boolean).length;
  if (stagesLeft === 0 && !proposal) throw new InputError("analyze: there is no question to answer");

  const clock = new Clock(options);
  // Without a time limit, a search that has a default one keeps it.
  const nextShare = (): RunOptions => {
    const { timeLimit, signal, onProgress } = clock.share(1 / stagesLeft--);
    return { timeLimit: options.timeLimit === undefined ? undefined : timeLimit, signal, onProgress };
  };
  const sections: Sections<AnySolution> = {};
  if (proposal) sections.proposal = checkProposedWitness(election, proposal);
  if (domains.length > 0) sections.domains = await recognizeInTurns(election, domains, new Clock(nextShare()));
  if (elects) sections.solution = await solve(election, { ...options, ...nextShare() });
  if (options.nearest) sections.nearest = await nearest(election, { ...options.nearest, ...nextShare() });
  if (options.axis) sections.axis = await axis(election, { ...options.axis, ...nextShare() });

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
