/** What the user asks, and what it means for the election at hand. */
import type { CoreDomain, Measure } from "@ballotline/certificates";

/** The form's fields as they were typed. An empty one asks for the default. A link holds them under these names. */
export interface Question {
  size: "seats" | "budget" | "";
  k: string;
  budget: string;
  rule: string;
  method: "auto" | "sequential" | "reverse";
  ties: boolean;
  compare: boolean;
  /** Candidates by index: those forced in, those forced out, and one's own outcome. */
  include: number[];
  exclude: number[];
  committee: number[];
  axis: Measure | "";
  /** One's own axis, a name on each line. */
  order: string;
  nearest: CoreDomain | "";
  delete: "voters" | "candidates";
  allDomains: boolean;
  timeLimit: string;
}

export const PLAIN_QUESTION: Question = {
  size: "",
  k: "",
  budget: "",
  rule: "pav",
  method: "auto",
  ties: false,
  compare: false,
  include: [],
  exclude: [],
  committee: [],
  axis: "",
  order: "",
  nearest: "",
  delete: "voters",
  allDomains: false,
  timeLimit: "",
};

/** The fields that name candidates, as they are for another list of candidates. */
export const NO_NAMES: Partial<Question> = { include: [], exclude: [], committee: [], order: "" };

export const DEFAULT_SECONDS = 10;

/** What an election itself says about the size of its outcome. */
export interface Stated {
  k?: number;
  /** An exact amount. */
  budget?: string;
  hasCosts: boolean;
}

/** Until the user chooses, an election that has a budget and no number of seats is answered under its budget. */
export function sizeOf({ size, k }: Question, stated: Stated): "seats" | "budget" {
  if (size) return size;
  return k === "" && stated.k === undefined && stated.budget !== undefined && stated.hasCosts ? "budget" : "seats";
}

/** The first thing that the user must give before winners can be elected. */
export function lacking(question: Question, stated: Stated): "seats" | "costs" | "budget" | undefined {
  if (sizeOf(question, stated) === "seats") return question.k.trim() || stated.k !== undefined ? undefined : "seats";
  if (!stated.hasCosts) return "costs";
  return question.budget.trim() || stated.budget !== undefined ? undefined : "budget";
}

/** Whether one's own outcome is ready to be compared: under k seats, it is still being chosen until it has k members. */
export function isOwnReady(question: Question, stated: Stated): boolean {
  const least = sizeOf(question, stated) === "seats" ? Number(question.k.trim() || stated.k) : 1;
  return question.committee.length >= least;
}
