/** Lines for people. Whatever comes from a file or a flag goes through `printable` before it gets here. */
import { printable } from "@ballotline/election";
import picocolors from "picocolors";
import { writeOut } from "../io/standard-output.js";

export const colours: ReturnType<typeof picocolors.createColors> = picocolors.createColors(
  process.stdout.isTTY === true && picocolors.isColorSupported,
);

/** Prints paragraphs with an empty line between them. */
export function print(paragraphs: string[][], stream: NodeJS.WriteStream = process.stdout): void {
  const text = paragraphs.filter(({ length }) => length > 0).map((lines) => `${lines.join("\n")}\n`);
  if (text.length === 0) return;
  if (stream === process.stdout) writeOut(text.join("\n"));
  else stream.write(text.join("\n"));
}

export function note(text: string): void {
  process.stderr.write(`note: ${printable(text)}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`warning: ${printable(text)}\n`);
}
