/** `ballotline/thiele`: optimal committees, the steps of the paper's algorithm, and its ILP as a file. */
export {
  type BudgetOptions,
  type Explanation,
  type ModelFormat,
  type ModelOptions,
  roundAlongOrder,
  type Shift,
  type Shifted,
  type SolveOptions,
  shiftToDominators,
  solve,
  writeModel,
} from "@ballotline/thiele";
