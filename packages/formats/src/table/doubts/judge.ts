/**
 * Almost any text can be read as some table, so a reading is tested by its outcome. Where the shape was guessed, a sign
 * of nonsense refuses the file. Where flags stated it, the sign is a warning. A remedy must show no sign at all.
 */
import { Doubt } from "../../common/doubt.js";
import { otherReadings } from "../guess/readings.js";
import { BALLOT_SIGNS } from "./ballots.js";
import { COLUMN_SIGNS } from "./columns.js";
import { NAME_SIGNS } from "./names.js";
import { RESULT_SIGNS } from "./results.js";
import type { Outcome, Planned, Sign } from "./sign.js";

/** The flags by which the user states a table's shape, outright or through its columns. */
const SHAPE_OPTIONS = ["shape", "candidateColumns", "choicesColumn", "answerColumn", "question", "candidates"] as const;

/** An odd column would stop the reading at its first cell, so it is looked for beforehand. */
export function judgeColumns(planned: Planned): void {
  const { shape, layout } = planned.plan;
  if (shape === "matrix" && !layout?.shape && layout?.asks !== "contests") judge(COLUMN_SIGNS, planned);
}

/** Names that the user or the file has listed are not in doubt, and no known layout is a table of results. */
export function judgeElection(outcome: Outcome): void {
  const { plan, context, names } = outcome;
  const areListed = (context.options.candidates ?? plan.layout?.candidates) !== undefined;
  const ofResults = areListed || plan.layout ? [] : RESULT_SIGNS;
  const ofNames = areListed || plan.shape === "matrix" || names.length === 0 ? [] : NAME_SIGNS;
  judge([...ofResults, ...ofNames, ...BALLOT_SIGNS], outcome);
}

function judge<Evidence extends Planned>(signs: Sign<Evidence>[], evidence: Evidence): void {
  const { plan, context } = evidence;
  const doubt = signs.reduce<Doubt | undefined>((found, sign) => found ?? sign(evidence), undefined);
  if (!doubt) return;
  const { reason, proposals, line } = doubt;
  const isStated = plan.layout?.isCertain || SHAPE_OPTIONS.some((key) => context.options[key] !== undefined);
  if (isStated && !context.isTrial) {
    context.warnings.push(`${reason}: check that the table is read as meant`);
    return;
  }
  // A sign can be wrong, and then the user needs to know how to overrule it.
  const otherwise = `${doubt.otherwise}. With a stated --shape, this is only a warning`;
  const others = isStated || plan.shape === "pairs" ? [] : otherReadings(plan);
  throw new Doubt(reason, [...proposals, ...others], { line, otherwise });
}
