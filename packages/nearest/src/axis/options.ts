/** What a caller may ask of `axis`. */
import { MEASURES, type Measure } from "@ballotline/certificates";
import {
  type CandidateRef,
  checkOptionNames,
  type Election,
  InputError,
  quote,
  RUN_OPTION_NAMES,
  type RunOptions,
} from "@ballotline/election";

export interface AxisOptions extends RunOptions {
  /** Defaults to "triples". */
  measure?: Measure;
  /** An axis of one's own, to score beside the best: every candidate once, by index, id or name. */
  order?: readonly CandidateRef[];
  /** In seconds. Defaults to 10. */
  timeLimit?: number;
}

export const DEFAULT_AXIS_SECONDS = 10;

/** Refuses bad options before any work is done. Returns the measure, and the given order as indices. */
export function checkAxisOptions(election: Election, options: AxisOptions): { measure: Measure; order?: number[] } {
  if (typeof options !== "object" || options === null || Array.isArray(options))
    throw new InputError(`axis: expected an object of options, not ${quote(options)}`);
  checkOptionNames("axis", options, ["measure", "order", ...RUN_OPTION_NAMES]);
  const { measure = "triples", order } = options;
  if (!MEASURES.includes(measure))
    throw new InputError(`axis: the measure must be one of ${MEASURES.join(", ")}, not ${quote(measure)}`);
  if (order === undefined) return { measure };
  if (!Array.isArray(order)) throw new InputError(`axis: the order must be a list of candidates, not ${quote(order)}`);
  const listed = new Set<number>();
  for (const candidate of order) {
    const c = election.candidateIndex(candidate);
    if (listed.has(c)) throw new InputError(`axis: the order lists ${quote(election.candidates[c].name)} twice`);
    listed.add(c);
  }
  const missing = election.candidates.find((_, c) => !listed.has(c));
  if (missing) throw new InputError(`axis: the order must list every candidate, but lacks ${quote(missing.name)}`);
  return { measure, order: [...listed] };
}
