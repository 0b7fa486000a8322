/** Voters and candidates as callers name them. */
import { InputError } from "./errors.js";
import type { Candidate } from "./parts.js";
import { quote } from "./text.js";

/** A candidate's index, id or name. */
export type CandidateRef = number | string;

export function checkIndex(kind: string, index: number, size: number): number {
  if (Number.isInteger(index) && index >= 0 && index < size) return index;
  throw new InputError(`unknown ${kind} ${quote(index)}: indices run from 0 to ${size - 1}`);
}

export type CandidateFinder = (candidate: CandidateRef) => number;

const AMBIGUOUS = -1;

export function candidateFinder(candidates: readonly Candidate[]): CandidateFinder {
  const fold = (text: string): string => text.trim().normalize().toLowerCase();
  const table = (keys: (candidate: Candidate) => string[]): Map<string, number> => {
    const indices = new Map<string, number>();
    candidates.forEach((candidate, c) => {
      for (const key of keys(candidate)) indices.set(key, (indices.get(key) ?? c) === c ? c : AMBIGUOUS);
    });
    return indices;
  };
  const byId = table(({ id }) => [id]);
  const byName = table(({ name }) => [name]);
  const byFolded = table(({ id, name }) => [fold(id), fold(name)]);
  return (candidate) => {
    if (typeof candidate !== "string") return checkIndex("candidate", candidate, candidates.length);
    const index = byId.get(candidate) ?? byName.get(candidate) ?? byFolded.get(fold(candidate));
    if (index === undefined) throw new InputError(`unknown candidate ${quote(candidate)}`);
    if (index === AMBIGUOUS) throw new InputError(`several candidates are named ${quote(candidate)}: give an id`);
    return index;
  };
}
