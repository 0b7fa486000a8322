/** Answering a question, and drawing the answer. */
import { type AnyResult, DOMAINS } from "@ballotline/certificates";
import { count, type Election } from "@ballotline/election";
import { allAxes, analyze } from "@ballotline/library";
import {
  pqTreesOf,
  type ReportOptions,
  renderFindings,
  renderReport,
  standingOf,
  widestRefuted,
} from "@ballotline/report";
import { isOpen, money, ratioOf, ruleName } from "@ballotline/report/words";
import { DEFAULT_MAX_COMMITTEES } from "@ballotline/thiele";
import type { Answers, Requests, Update } from "../protocol.js";
import { optionsOf } from "./options.js";
import { read, summarise } from "./reading.js";

export function figureOptions(election: Election, document: AnyResult): ReportOptions {
  return { pqTrees: pqTreesOf(document, (domain) => allAxes(election, domain)?.root) };
}

function inFewWords(election: Election, { solution }: AnyResult): string {
  if (!solution) return "the ballots' structure";
  const { k = 0, budget } = solution;
  const size = budget === undefined ? count(k, "seat") : `a budget of ${money(ratioOf(budget))}`;
  return `${size} under ${ruleName(election, solution, "short")}`;
}

export async function analyzeJob(
  { input, question, isToy }: Requests["analyze"],
  tell: (update: Update) => void,
  signal: AbortSignal,
): Promise<Answers["analyze"]> {
  const content = await read(input);
  const { election, reading } = content;
  const summary = await summarise(content);
  tell({ kind: "read", summary });
  const options = optionsOf(question, election, summary);
  const document = await analyze(election, {
    ...options,
    budget: options.budget,
    reading,
    signal,
    onProgress: (progress) => tell({ kind: "progress", progress }),
  });
  tell({ kind: "progress", progress: { stage: "drawing" } });
  const { domains = {}, solution } = document;
  const domain = widestRefuted(domains);
  const verdict = domain && domains[domain];
  return {
    result: `${JSON.stringify(document)}\n`,
    html: renderFindings(election, document, {
      ...figureOptions(election, document),
      spotlight: isToy && summary.draft !== undefined && !solution,
      buttons: true,
    }),
    asked: inFewWords(election, document),
    isOpen: isOpen(document, { maxCommittees: DEFAULT_MAX_COMMITTEES }),
    standings: DOMAINS.filter((name) => domains[name]).map((name) => [name, standingOf(domains[name])]),
    culprit:
      domain && verdict?.member === false
        ? { domain, voters: verdict.obstruction.voters, candidates: verdict.obstruction.candidates }
        : undefined,
  };
}

export async function reportJob({ input, result }: Requests["report"]): Promise<Answers["report"]> {
  const { election, notes, warnings } = await read(input);
  const document: AnyResult = JSON.parse(result);
  const options = { electionPath: input.file.name, notes: [...notes, ...warnings] };
  return renderReport(election, document, { ...options, ...figureOptions(election, document) });
}
