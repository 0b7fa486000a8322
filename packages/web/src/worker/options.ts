/** From the form's fields to the options of `analyze`. */
import { type Election, InputError, quote } from "@ballotline/election";
import type { Questions } from "@ballotline/library";
import type { Summary } from "../protocol.js";
import { DEFAULT_SECONDS, isOwnReady, lacking, type Question, sizeOf } from "../question.js";

function numberIn(field: string, what: string): number | undefined {
  if (field.trim() === "") return undefined;
  if (!/^\s*\d*\.?\d+\s*$/.test(field)) throw new InputError(`${what} must be a positive number, not ${quote(field)}`);
  return Number(field);
}

/** An amount may group its thousands as the page does, or with spaces. */
function amountIn(field: string): string | true {
  const text = field.trim();
  return /^[1-9]\d{0,2}(?:[,\s]\d{3})+(?:\.\d+)?$/.test(text) ? text.replace(/[,\s]/g, "") : text || true;
}

/** A line is a name as the page shows it, or else an id or a name as the file has it. */
function orderIn(field: string, election: Election, names: string[]): number[] | undefined {
  const byName = new Map(names.map((name, c) => [name.trim(), c]));
  const lines = field.split("\n").flatMap((line) => line.trim() || []);
  return lines.length > 0 ? lines.map((line) => byName.get(line) ?? election.candidateIndex(line)) : undefined;
}

function winners(question: Question, summary: Summary): Questions {
  const { rule, method, compare, include, exclude } = question;
  const committee = isOwnReady(question, summary) ? question.committee : undefined;
  const size =
    sizeOf(question, summary) === "seats"
      ? { k: numberIn(question.k, "the number of seats") ?? summary.k }
      : { budget: amountIn(question.budget) };
  return { ...size, rule, method, compare, include, exclude, committee, all: question.ties && method === "auto" };
}

export function optionsOf(question: Question, election: Election, summary: Summary): Questions {
  const { axis, nearest } = question;
  return {
    timeLimit: numberIn(question.timeLimit, "the time limit") ?? DEFAULT_SECONDS,
    ...(question.allDomains && { domains: "all" }),
    ...(!lacking(question, summary) && winners(question, summary)),
    ...(nearest && { nearest: { domain: nearest, delete: question.delete } }),
    ...(axis && { axis: { measure: axis, order: orderIn(question.order, election, summary.names) } }),
  };
}
