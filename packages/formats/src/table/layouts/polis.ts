/** Polis: a matrix of participants and statements, and a log of single votes. 1 agrees, −1 disagrees and 0 passes. */
import type { Field, Recogniser } from "../plan.js";
import type { Mark } from "../words.js";
import { bookkeeping, candidate, id, startsWith } from "./fields.js";

function marks(cell: string): Mark | undefined {
  if (/^(?:|NA|NaN|nan)$/.test(cell)) return "blank";
  return /^1(?:\.0)?$/.test(cell) ? "yes" : /^(?:-1|0)(?:\.0)?$/.test(cell) ? "no" : undefined;
}

export const polisMatrix: Recogniser = ([header]) => {
  const headings = header.cells;
  const isCount = (heading: string): boolean => /^(?:group.id|n.(?:comments|votes|agree|disagree))$/.test(heading);
  const voters = startsWith(header, "", "participant") ? 1 : 0;
  if (headings[voters] !== "participant" || !headings.some(isCount)) return undefined;
  const start = headings.findLastIndex((heading) => isCount(heading) || heading === "xid") + 1;
  const fields = headings.map((heading, c) => (c === voters ? id : c < start ? bookkeeping : candidate)(heading));
  return { name: "Polis", height: 1, fields, shape: "matrix", marks };
};

export const polisLog: Recogniser = ([{ cells: headings }]) => {
  const roles: Record<string, Field["role"]> = { "voter-id": "id", "comment-id": "choices", vote: "answer" };
  if (!Object.keys(roles).every((heading) => headings.includes(heading))) return undefined;
  const fields = headings.map((heading) =>
    Object.hasOwn(roles, heading) ? { heading, role: roles[heading] } : bookkeeping(heading),
  );
  return { name: "Polis", height: 1, fields, shape: "pairs", marks, revotes: "last" };
};
