/** `ballotline`: elections, files and `analyze`, with all of `recognition`, `thiele` and `certificates`. */
export {
  type Candidate,
  type CandidateRef,
  Election,
  type ElectionOptions,
  type ExactInput,
  InputError,
  LIMITS,
  type Progress,
  type RuleInput,
  type RunOptions,
  type VoterInput,
} from "@ballotline/election";
export {
  fromGraph,
  type GraphOptions,
  type Inspection,
  inspectElection,
  type OutputFormat,
  type ReadingOptions,
  type ReadOptions,
  type ReadResult,
  readElection,
  type Source,
  toGraph,
  type WriteOptions,
  type WriteResult,
  writeElection,
} from "@ballotline/formats";
export {
  type Generated,
  type GenerateOptions,
  generate,
  type Model,
  type ReducedSetCover,
  type Reduction,
  reduceSetCover,
  type SetCover,
} from "@ballotline/generators";
export { type AnalyzeOptions, analyze, type Questions } from "./analyze.js";
export * from "./certificates.js";
export * from "./recognition.js";
export * from "./thiele.js";
