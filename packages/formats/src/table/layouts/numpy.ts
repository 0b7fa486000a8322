/** NumPy's `savetxt` writes its header as a comment. */
import { isValue } from "../cells/words.js";
import type { Recogniser } from "../plan/plan.js";

export const numpy: Recogniser = ([{ cells }, next], { separator }) => {
  if (!cells[0].startsWith("# ") || !next?.cells.every(isValue)) return undefined;
  // Spaces do not split a comment.
  const headings = separator === " " ? cells[0].slice(2).split(" ") : cells.with(0, cells[0].slice(2));
  if (headings.length < 2 || headings.length !== next.cells.length) return undefined;
  return { name: "NumPy", height: 1, fields: headings.map((heading) => ({ heading })) };
};
