export * from "./deletion/index.js";
