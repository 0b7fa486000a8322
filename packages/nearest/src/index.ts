export { type AxisOptions, axis, checkAxisOptions, DEFAULT_AXIS_SECONDS } from "./axis/axis.js";
export * from "./deletion/index.js";
