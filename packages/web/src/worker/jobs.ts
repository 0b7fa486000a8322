/** The work that the page hands over. */
import { DOMAINS, type ResultDocument, verify } from "@ballotline/certificates";
import { type Election, InputError, quote } from "@ballotline/election";
import { type ReadingOptions, readJson } from "@ballotline/formats";
import { type AnalyzeOptions, allAxes, analyze } from "@ballotline/library";
import {
  pqTreesOf,
  type ReportOptions,
  renderFindings,
  renderReport,
  standingOf,
  widestRefuted,
} from "@ballotline/report";
import type { Answers, Question, Requests, Update } from "../protocol.js";
import { read, summarise } from "./reading.js";

function figureOptions(election: Election, document: ResultDocument): ReportOptions {
  return { pqTrees: pqTreesOf(document, (domain) => allAxes(election, domain)?.root) };
}

function numberIn(field: string, what: string): number | undefined {
  if (field.trim() === "") return undefined;
  if (!/^\s*\d*\.?\d+\s*$/.test(field)) throw new InputError(`${what} must be a positive number, not ${quote(field)}`);
  return Number(field);
}

function optionsOf(question: Question, statedK: number | undefined): AnalyzeOptions {
  const k = numberIn(question.k, "k") ?? statedK;
  return {
    timeLimit: numberIn(question.timeLimit, "the time limit"),
    ...(question.allDomains && { domains: "all" }),
    ...(k !== undefined && { k, rule: question.rule, all: question.ties }),
    ...(question.nearest && { nearest: { domain: question.nearest, delete: question.delete } }),
  };
}

export async function analyzeJob(
  { input, question }: Requests["analyze"],
  tell: (update: Update) => void,
  signal: AbortSignal,
): Promise<Answers["analyze"]> {
  tell({ kind: "progress", progress: { stage: "reading the election" } });
  const content = await read(input);
  const { election, k, reading } = content;
  const summary = await summarise(content);
  tell({ kind: "read", summary });
  const document = await analyze(election, {
    ...optionsOf(question, k),
    reading,
    signal,
    onProgress: (progress) => tell({ kind: "progress", progress }),
  });
  tell({ kind: "progress", progress: { stage: "drawing" } });
  const { domains = {} } = document;
  const domain = widestRefuted(domains);
  const verdict = domain && domains[domain];
  return {
    result: `${JSON.stringify(document)}\n`,
    html: renderFindings(election, document, {
      ...figureOptions(election, document),
      spotlight: summary.draft !== undefined,
    }),
    standings: DOMAINS.filter((name) => domains[name]).map((name) => [name, standingOf(domains[name])]),
    culprit:
      domain && verdict?.member === false
        ? { domain, voters: verdict.obstruction.voters, candidates: verdict.obstruction.candidates }
        : undefined,
  };
}

export async function reportJob({ input, result }: Requests["report"]): Promise<Answers["report"]> {
  const { election, notes, warnings } = await read(input);
  const document: ResultDocument = JSON.parse(result);
  const options = { electionPath: input.file.name, notes: [...notes, ...warnings] };
  return renderReport(election, document, { ...options, ...figureOptions(election, document) });
}

/** Reads the election as the result says it was read, whatever the page's own settings are. */
export async function verifyJob({ file, weights, result }: Requests["verify"]): Promise<Answers["verify"]> {
  const document = await readJson(result);
  const reading: ReadingOptions = { ...Object(Object(Object(document).election).reading) };
  const { election } = await read({ file, reading, weights: reading.weights === undefined ? undefined : weights });
  return { verification: verify(election, document), reading };
}
