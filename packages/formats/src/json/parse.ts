/** JSON text to values. `JSON.parse` does the work; jsonc-parser, which is far slower, only locates faults. */

import { grouped, InputError, LIMITS, quote } from "@ballotline/election";
import type { JSONPath, JSONVisitor } from "jsonc-parser";
import { lineAt } from "../common/context.js";
import { UNKNOWN_KIND } from "../common/doubt.js";
import type { Source } from "../common/reading.js";
import { decodeText, withFileName } from "../text/decode.js";

export type { JSONPath };

/** Limits on one file: room for the largest election or result, yet less than would exhaust the engine. */
const MOST_VALUES = 125_000_000;
const MOST_CONTAINERS = 25_000_000;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
/** A double holds any decimal of this many digits. */
const SAFE_DIGITS = 15;

/** Any JSON file, within the limits on bytes and nesting. A key given twice is refused. */
export function readJson(source: Source): Promise<unknown> {
  return withFileName(source, async () => parseJson(await decodeText(source), false));
}

/** With `exact`, a number that a double might round comes back as the string of its digits. */
export async function parseJson(text: string, exact: boolean): Promise<unknown> {
  const { keys, longNumbers } = scanText(text);
  let value: unknown;
  try {
    value = JSON.parse(exact ? quoteNumbers(text, longNumbers) : text);
  } catch {
    throw await findFault(text);
  }
  if (countKeys(value) !== keys) throw await findFault(text);
  return value;
}

/** One pass that enforces the limits, counts the keys, and finds where long numbers start and end. */
function scanText(text: string): { keys: number; longNumbers: number[] } {
  const longNumbers: number[] = [];
  const refuse = (reason: string, at: number): InputError => new InputError(reason, { line: lineAt(text, at) });
  let keys = 0;
  let depth = 0;
  let commas = 0;
  let containers = 0;
  for (let i = 0; i < text.length; i++) {
    let code = text.charCodeAt(i);
    if (code >= 45 && code <= 57) {
      const start = i;
      let exponent = 0;
      for (code = text.charCodeAt(++i); (code >= 45 && code <= 57) || code === 43 || (code | 32) === 101; ) {
        if (code > 57) exponent = i;
        code = text.charCodeAt(++i);
      }
      if (i - start > SAFE_DIGITS || (exponent > 0 && i - exponent > 3)) longNumbers.push(start, i);
    }
    if (code === 44) commas++;
    else if (code === 34) i = stringEnd(text, i);
    else if (code === 58) keys++;
    else if (code === 93 || code === 125) depth--;
    else if (code === 91 || code === 123) {
      containers++;
      if (++depth > LIMITS.nesting) throw refuse(`the nesting is too deep: the limit is ${LIMITS.nesting}`, i);
    }
  }
  if (commas > MOST_VALUES) throw new InputError(`too many values: the limit is ${grouped(MOST_VALUES)}`);
  if (containers > MOST_CONTAINERS) {
    throw new InputError(`too many lists and objects: the limit is ${grouped(MOST_CONTAINERS)}`);
  }
  return { keys, longNumbers };
}

function stringEnd(text: string, start: number): number {
  let i = start + 1;
  for (; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 34) break;
    if (code === 92) i++;
  }
  return i;
}

function quoteNumbers(text: string, bounds: number[]): string {
  if (bounds.length === 0) return text;
  const parts: string[] = [];
  let copied = 0;
  for (let i = 0; i < bounds.length; i += 2) {
    const number = text.slice(bounds[i], bounds[i + 1]);
    if (!NUMBER.test(number)) continue;
    parts.push(text.slice(copied, bounds[i]), number);
    copied = bounds[i + 1];
  }
  parts.push(text.slice(copied));
  return parts.join('"');
}

function countKeys(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  let keys = 0;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) if (typeof value[i] === "object") keys += countKeys(value[i]);
  } else {
    for (const key of Object.keys(value)) keys += 1 + countKeys((value as Record<string, unknown>)[key]);
  }
  return keys;
}

/** Walks the text until the visitor calls `stop`, and returns what it stopped with. */
async function walkUntil<T>(text: string, visitor: (stop: (found: T) => never) => JSONVisitor): Promise<T | undefined> {
  const { visit } = await import("jsonc-parser");
  const stopped: { found?: T } = {};
  const stop = (found: T): never => {
    stopped.found = found;
    throw stopped;
  };
  try {
    visit(text, visitor(stop), { disallowComments: true });
  } catch (error) {
    if (error !== stopped) throw error;
  }
  return stopped.found;
}

/** The first syntax error or repeated key. */
async function findFault(text: string): Promise<InputError> {
  const { printParseErrorCode } = await import("jsonc-parser");
  const end = text.trimEnd().length;
  if (end === 0) return new InputError("the file is empty", { line: 1 });
  const open: Set<string>[] = [];
  const fault = await walkUntil<[string, number]>(text, (stop) => ({
    onObjectBegin: () => void open.push(new Set()),
    onObjectEnd: () => void open.pop(),
    onObjectProperty(key, offset): void {
      if (open.at(-1)?.has(key)) stop([`the key ${quote(key)} is given twice`, offset]);
      open.at(-1)?.add(key);
    },
    onError(code, offset, length): void {
      const hasEnded = printParseErrorCode(code) === "EndOfFileExpected" && text.startsWith("\n{", offset - 1);
      if (hasEnded || /^\{[^\n[]*\} *\n[{#=]/.test(text)) {
        stop([`each line is an object of its own, as in JSON Lines or ABIF: ${UNKNOWN_KIND}`, offset]);
      }
      if (offset >= end || (offset + length >= end && !/[\]}]/.test(text[end - 1]) && open.length > 0)) {
        stop(["the file is cut off: the JSON ends before it is complete", end]);
      }
      const cause = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&");
      stop([`invalid JSON at ${quote(text.slice(offset, offset + length))}: ${cause.toLowerCase()}`, offset]);
    },
  }));
  const [reason, offset] = fault ?? ["invalid JSON", 0];
  return new InputError(reason, { line: lineAt(text, offset) });
}

/** The line of the value at a path in valid JSON. */
export function lineOfPath(text: string, path: JSONPath): Promise<number | undefined> {
  return walkUntil<number>(text, (stop) => {
    const check = (_offset: number, _length: number, line: number, _column: number, at: () => JSONPath): boolean => {
      const here = at();
      const onTheWay = here.every((step, i) => step === path[i]);
      return onTheWay && here.length === path.length ? stop(line + 1) : onTheWay;
    };
    // A value that is off the way is skipped, which works only if its end has a visitor too.
    const end = (): void => {};
    return {
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectBegin: check,
      onArrayBegin: check,
      onLiteralValue: (_value, ...place) => void check(...place),
    };
  });
}

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
