export { type Generated, type GenerateOptions, generate, MODELS, type Model, plantedDomain } from "./generate.js";
export type { PlantedWitness } from "./planted.js";
export { REDUCTIONS, type ReducedSetCover, type Reduction, reduceSetCover, type SetCover } from "./set-cover.js";
