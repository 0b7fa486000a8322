export { ElectionBuilder, type VoterOptions } from "./builder.js";
export { Clock, type Progress, type RunOptions } from "./clock.js";
export { knownBudget, knownCosts, requireBudget, requireCosts } from "./costs.js";
export { DictionaryEncoder, type DictionaryEncoding } from "./dictionary.js";
export {
  Election,
  type ElectionOptions,
  requireElection,
  type VoterInput,
} from "./election.js";
export { InputError, LimitReached, type Place, type Remedy } from "./errors.js";
export { type ExactInput, Fraction, formatDecimal, formatExact, gcd, lcm, parseAmount, parseExact } from "./exact.js";
export type { CandidateRef } from "./finder.js";
export { checkLimit, LIMITS } from "./limits.js";
export { ApprovalMatrix, positionsIn, range, sortRange } from "./matrix.js";
export { checkOptionNames, RUN_OPTION_NAMES } from "./option-names.js";
export type { Candidate, CandidateInput, Details, ElectionParts } from "./parts.js";
export { Random } from "./random.js";
export { type InputFormat, type ProcessFacts, type ReadingOptions, SIDE_FILES } from "./reading.js";
export { checkCommitteeSize, ruleWeights } from "./rule-weights.js";
export { parseRule, type Rule, type RuleInput } from "./rules.js";
export {
  finish,
  interleave,
  type RecursiveTask,
  runForWork,
  runTask,
  type SharedTask,
  type Task,
  trampoline,
  type WorkCounter,
} from "./scheduler.js";
export { ineligibleCandidates, requireMinSupport, supportOf } from "./support.js";
export { count, grouped, printable, quote } from "./text.js";
export { type Twins, twinRows } from "./twins.js";
