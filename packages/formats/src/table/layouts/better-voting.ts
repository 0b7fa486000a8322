/** BetterVoting: marks, scores or ranks under each candidate, who is headed "race!!name" if there are several races. */

import { isValue, keywordOf } from "../cells/words.js";
import type { Field, Recogniser } from "../plan/plan.js";
import { bookkeeping, id, startsWith } from "./fields.js";

const isAboutRanks = (heading: string): boolean => heading === "overvote_rank" || heading === "has_duplicate_rank";

export const betterVoting: Recogniser = ([header, ...body]) => {
  const headings = header.cells;
  if (!startsWith(header, "ballot_id", "precinct") || headings.length < 4) return undefined;
  if (!body.every(({ cells }) => cells.slice(2).every(isValue))) return undefined;
  if (
    headings
      .slice(2)
      .some((heading) => /weight|count|aside/.test(keywordOf(heading) ?? "") || /^(?:rank|choice)/i.test(heading))
  )
    return undefined;
  if (new Set(body.map(({ cells }) => cells[0])).size < body.length) return undefined;
  const fields = headings.map((heading, c): Field => {
    if (c < 2 || isAboutRanks(heading)) return c === 0 ? id(heading) : bookkeeping(heading);
    const [, question = "", option = heading] = /^(.*?)!!(.*)$/s.exec(heading) ?? [];
    return heading === "" ? { heading } : { heading, question, option, holds: "candidate" };
  });
  const isRanked = headings.some(isAboutRanks) && !headings.some((heading) => heading.includes("!!"));
  return { name: "BetterVoting", height: 1, fields, asks: "contests", scale: isRanked ? "ranks" : undefined };
};
