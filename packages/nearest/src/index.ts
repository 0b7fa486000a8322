export { axis } from "./axis/axis.js";
export { type AxisOptions, checkAxisOptions, DEFAULT_AXIS_SECONDS } from "./axis/options.js";
export * from "./deletion/index.js";
