import { getSystemErrorMap } from "node:util";
import { InputError } from "@ballotline/election";

/** The system's refusal as bad input that names the file. Any other error stays as it is. */
export function asInputError(error: unknown, file: string, verb: string): unknown {
  if (error instanceof InputError) return error.at({ file });
  const { errno, code, syscall } = error as NodeJS.ErrnoException;
  const cause =
    code === "EISDIR" ? "it is a folder" : (getSystemErrorMap().get(errno as number)?.[1] ?? (syscall && code));
  return cause ? new InputError(`cannot ${verb} it: ${cause}`, { file }) : error;
}

/** Runs work on a file, and turns the system's refusal into bad input. */
export async function onFile<T>(file: string, verb: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw asInputError(error, file, verb);
  }
}
