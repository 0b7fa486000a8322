export { splitRule } from "./aliases.js";
export { compare } from "./compare.js";
export type { Question } from "./question.js";
export { type SequentialMethod, sequentialOutcome } from "./sequential.js";
