import { grouped, type Progress } from "@ballotline/election";
import { gap, ratioOf, rounded } from "./numbers.js";
import { present } from "./text.js";

/** What a search has so far. Its gap is the figure that the answer will give. */
export function progressDetails({ done, best, bound }: Progress): string[] {
  const percentage = best && bound && gap(ratioOf(best), ratioOf(bound));
  return present([
    done !== undefined && done > 0 && `${grouped(done)} so far`,
    best && `best ${rounded(ratioOf(best))}`,
    bound && `bound ${rounded(ratioOf(bound))}`,
    percentage && `gap ${percentage}`,
  ]);
}
