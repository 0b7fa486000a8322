import { fstatSync } from "node:fs";
import { asInputError } from "./system-error.js";
import { appendWhole, type Data } from "./write.js";

/** Writes to standard output. Node's own stream would ignore a short write to a redirected file. */
export function writeOut(data: Data): Promise<void> {
  if (!fstatSync(1).isFile()) return new Promise((done) => process.stdout.write(data, () => done()));
  try {
    appendWhole(1, data);
  } catch (error) {
    throw asInputError(error, "standard output", "write");
  }
  return Promise.resolve();
}
