/** What the page and its worker say to each other. The page never holds a large election. */
import type { CoreDomain, Domain, Verification } from "@ballotline/certificates";
import type { Progress } from "@ballotline/election";
import type { ReadingOptions } from "@ballotline/formats";
import type { Standing } from "@ballotline/report";
import type { Draft } from "./draft.js";

/** `id` differs between any two, so that the worker knows what it has read already. */
export interface Upload {
  id: number;
  name: string;
  data: Uint8Array | string;
}

export interface Input {
  file: Upload;
  /** A side file with the voters' weights. */
  weights?: Upload;
  reading: ReadingOptions;
}

/** The form's fields as they were typed. An empty one asks for the default. */
export interface Question {
  k: string;
  rule: string;
  ties: boolean;
  allDomains: boolean;
  nearest: CoreDomain | "";
  delete: "voters" | "candidates";
  timeLimit: string;
}

export interface Requests {
  analyze: { input: Input; question: Question };
  report: { input: Input; result: string };
  verify: { file: Upload; weights?: Upload; result: Upload };
}

export interface Answers {
  analyze: {
    /** The result document as JSON, and its findings as HTML. */
    result: string;
    html: string;
    standings: [Domain, Standing][];
    /** The obstruction for the editor to outline. */
    culprit?: { domain: Domain; voters: number[]; candidates: number[] };
  };
  report: string;
  verify: { verification: Verification; reading: ReadingOptions };
}

export type Kind = keyof Requests;

/** What is known of an election once it is read. */
export interface Summary {
  size: string;
  notes: string[];
  warnings: string[];
  k?: number;
  /** Where the election is small enough to edit, and to put in a link. */
  draft?: Draft;
  packed?: string;
}

export type ToWorker = { [K in Kind]: { kind: K; request: Requests[K] } }[Kind] | { kind: "stop" };

/** News of a job that is still running. "stopping" tells that the worker heard "stop". */
export type Update =
  { kind: "read"; summary: Summary } | { kind: "progress"; progress: Progress } | { kind: "stopping" };

export type Outcome<K extends Kind = Kind> = { kind: "done"; answer: Answers[K] } | { kind: "failed"; message: string };
