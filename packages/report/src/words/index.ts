/**
 * `@ballotline/report/words`: the one source of wording for the terminal, the report and the explorer.
 * It loads none of the drawing libraries.
 */
export { AXIOMS_EXPLAINED } from "./axioms.js";
export { axisWords, MEASURE_MEANINGS } from "./axis.js";
export { type CommitteeWords, committeeWords, uncertified } from "./committee.js";
export { GLOSSARY, standingOf } from "./domains.js";
export { explainObstruction } from "./explain.js";
export { clean, isolate, type Naming, naming, voterLabel } from "./names.js";
export { nearestWords } from "./nearest.js";
export { amount, between, exactAndDecimal, gap, money, percent, ratioOf } from "./numbers.js";
export { isOpen } from "./open.js";
export { outcomesTable } from "./outcomes.js";
export { describeElection, figure, weightedVoter } from "./people.js";
export { progressDetails } from "./progress.js";
export { ruleName } from "./rules.js";
export { baseName, isStream, shellPath, shellWord, spelled, withSideFilesAs } from "./shell.js";
export { nextSteps, type Step } from "./steps.js";
export {
  culpritsOf,
  culpritWords,
  proposalSentence,
  STRUCTURE_EXPLAINED,
  STRUCTURE_HEADING,
  structureWords,
} from "./structure.js";
export { present, type Table, tableOf } from "./text.js";
export { removalLabel, tiesOf } from "./verdict.js";
