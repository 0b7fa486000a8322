/** What the page and its worker say to each other. The page never holds a large election. */
import type { Domain, Verification } from "@ballotline/certificates";
import type { Progress, SIDE_FILES } from "@ballotline/election";
import type { Inspection, ReadingOptions } from "@ballotline/formats";
import type { Standing } from "@ballotline/report";
import type { Draft } from "./draft.js";
import type { Question, Stated } from "./question.js";

/** `id` differs between any two, so that the worker knows what it has read already. */
export interface Upload {
  id: number;
  name: string;
  data: Uint8Array | string;
}

export type SideFile = (typeof SIDE_FILES)[number];

export interface Input extends Partial<Record<SideFile, Upload>> {
  file: Upload;
  /** Names no side file. */
  reading: ReadingOptions;
}

export interface Requests {
  /** `isToy` marks an election that is there to be edited, whose pictures come first. */
  analyze: { input: Input; question: Question; isToy: boolean };
  inspect: Input;
  report: { input: Input; result: string };
  verify: { input: Input; result: Upload };
}

export interface Answers {
  analyze: {
    /** The result document as JSON, and its findings as HTML. */
    result: string;
    html: string;
    /** The question in a few words, such as "5 seats under PAV". */
    asked: string;
    /** Whether a limit left a question open. */
    isOpen: boolean;
    standings: [Domain, Standing][];
    /** The obstruction for the editor to outline. */
    culprit?: { domain: Domain; voters: number[]; candidates: number[] };
  };
  inspect: Inspection;
  report: string;
  verify: {
    verification: Verification;
    /** The side files that the result names and the page lacks. */
    missing: [SideFile, string][];
    /** The findings of a result that passed. */
    html?: string;
  };
}

export type Kind = keyof Requests;

/** What is known of an election once it is read. */
export interface Summary extends Stated {
  title?: string;
  size: string;
  /** The candidates' names, made to differ. */
  names: string[];
  warnings: string[];
  /** Where the election is small enough to edit, and to put in a link. */
  draft?: Draft;
  packed?: string;
}

export type ToWorker = { [K in Kind]: { kind: K; request: Requests[K] } }[Kind] | { kind: "stop" };

/** News of a job that is still running. */
export type Update = { kind: "read"; summary: Summary } | { kind: "progress"; progress: Progress };

export type Outcome<K extends Kind = Kind> = { kind: "done"; answer: Answers[K] } | { kind: "failed"; message: string };
