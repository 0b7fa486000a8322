/** Which numbers approve, where a table's cells or a matrix's entries are scores or ranks. */
import { type Fraction, InputError, parseExact } from "@ballotline/election";
import { type Context, firstRanks } from "./context.js";
import type { ReadingOptions } from "./reading.js";

export type Scale = "scores" | "ranks";

export interface ValueRule {
  accepts(value: Fraction): boolean;
  /** The rule as a clause for a note. */
  remark: string;
}

/** The rule that `--threshold` or `--top` states. Without `takesTop`, that flag has another meaning for the caller. */
export function statedValueRule(context: Context, takesTop: boolean = true): ValueRule | undefined {
  const threshold = context.option("threshold")?.trim();
  const top = takesTop ? context.option("top") : undefined;
  if ([threshold, top, context.options.approve].filter((option) => option !== undefined).length > 1) {
    throw new InputError("give one of --threshold, if the cells are scores, --top, if they are ranks, and --approve");
  }
  if (threshold !== undefined) {
    const least = parseExact(threshold);
    context.facts.approvalMeans = `a value of at least ${threshold}`;
    return { accepts: (value) => value.gte(least), remark: `a value of at least ${threshold} approves` };
  }
  if (top === undefined) return undefined;
  context.facts.approvalMeans = `${firstRanks(top)} of each ballot`;
  return {
    accepts: (value) => value.gte(1) && value.lte(top),
    remark: `cells are ranks, and those from 1 to ${top} approve`,
  };
}

/** Whether a flag says that the cells are scores or ranks. */
export function takesScores({ threshold, top }: ReadingOptions): boolean {
  return (threshold ?? top) !== undefined;
}

/** The flags that decide among numbers, as a phrase. */
export function valueFlags(scale: Scale | undefined): string {
  if (scale === "scores") return "--threshold X";
  return scale === "ranks" ? "--top N" : "--threshold X, for scores, or --top N, for ranks,";
}

/** Likely ways to read some numbers: the first ranks; or anything positive, and the upper half of the scale. */
export function valueProposals(numbers: Iterable<number>, scale: Scale | undefined): ReadingOptions[] {
  const values = [...new Set(numbers)].filter(Number.isFinite).sort((a, b) => a - b);
  if (scale === "ranks") return values.length > 2 ? [{ top: 1 }, { top: 2 }] : [{ top: 1 }];
  const middle = (values[0] + values[values.length - 1]) / 2;
  const positive = values[0] <= 0 || values.length === 1 ? values.find((value) => value > 0) : undefined;
  const thresholds = new Set([positive, values.find((value) => value > middle)]);
  const asScores = [...thresholds].flatMap((value) => (value === undefined ? [] : { threshold: `${value}` }));
  // A roll call or a questionnaire writes 1 for yes, and a higher code for no.
  const areCodes = values[0] === 1 && (values.length === 2 || (values.length <= 4 && values[1] > 3));
  if (areCodes) return [{ approve: "1" }, ...(values.length > 2 && values[1] > 5 ? [] : asScores)];
  return scale === undefined && values.includes(1) ? [...asScores, { top: 1 }] : asScores;
}
