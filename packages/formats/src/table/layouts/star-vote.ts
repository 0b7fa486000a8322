/** star.vote: three columns about the ballot, then a score from 0 to 5 for each candidate. */
import type { Recogniser } from "../plan.js";
import { keywordOf } from "../words.js";
import { bookkeeping, candidate, id, startsWith } from "./fields.js";

export const starVote: Recogniser = ([header]) => {
  if (!startsWith(header, "voterID", "voteTime", "pollID")) return undefined;
  const isAdded = (heading: string): boolean => keywordOf(heading) === "aside" || keywordOf(heading) === "weight";
  const fields = header.cells.map((heading, c) =>
    isAdded(heading) ? { heading } : (c === 0 ? id : c < 3 ? bookkeeping : candidate)(heading),
  );
  return { name: "star.vote", height: 1, fields, shape: "matrix", scale: "scores" };
};
