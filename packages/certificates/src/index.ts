export { AXIS_LIMITS, axisSteps, flipsAverageIsExact, type TableLayout, tableLayout } from "./axis/limits.js";
export * from "./axis/types.js";
export * from "./domains/types.js";
export type * from "./nearest/types.js";
export type * from "./outcomes/types.js";
export { checkProposedWitness } from "./proposal.js";
export { type AnyResult, type ElectionSummary, type ResultDocument, resultDocument, type Sections } from "./result.js";
export type * from "./solution/types.js";
export { type Verification, verify } from "./verify.js";
