export {
  type AnySolveOptions,
  type BudgetOptions,
  checkSolveOptions,
  DEFAULT_MAX_COMMITTEES,
  METHODS,
  SOLVE_OPTION_NAMES,
  type SolveOptions,
} from "./options.js";
export { splitRule } from "./outcomes/index.js";
export type { Explanation } from "./paper/algorithm1.js";
export { MODEL_FORMATS, type ModelFormat, type ModelOptions, writeModel } from "./paper/export.js";
export { roundAlongOrder, type Shift, type Shifted, shiftToDominators } from "./rounding.js";
export { solve } from "./solve.js";
