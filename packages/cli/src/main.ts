import { existsSync } from "node:fs";
import { InputError, printable } from "@ballotline/election";
import { CommanderError } from "commander";
import { EXIT } from "./exit.js";
import { createProgram } from "./program.js";

/** In `solve --budget town.pb`, the path is the election and no amount. */
function keepFileFromBudget(args: string[]): string[] {
  const at = args.indexOf("--budget");
  const next = args[at + 1] ?? "";
  const isPath = at >= 0 && (next === "-" || (Number.isNaN(Number(next)) && existsSync(next)));
  return isPath && !args.includes("--") ? [...args.toSpliced(at, 1), "--budget"] : args;
}

/** Runs the command that the process's arguments name, and sets its exit status. */
export async function main(): Promise<void> {
  // A reader that has seen enough, such as `head`, is no fault.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit();
    process.stderr.write(`ballotline: cannot write to standard output: ${error.message}\n`);
    process.exit(EXIT.badInput);
  });
  try {
    await createProgram().parseAsync(keepFileFromBudget(process.argv));
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.answered : EXIT.badInput;
    } else if (error instanceof InputError) {
      process.stderr.write(`ballotline: ${printable(error.message)}\n`);
      process.exitCode = EXIT.badInput;
    } else {
      console.error("ballotline: this is a fault in Ballotline, not in your input:", error);
      process.exitCode = EXIT.fault;
    }
  }
}
