export { checkNearestOptions, DEFAULT_NEAREST_SECONDS, type NearestOptions, nearest } from "./nearest.js";
