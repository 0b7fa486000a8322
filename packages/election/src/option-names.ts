/** A misspelt option would silently change the question, so it is refused. Unrelated keys are the caller's business. */
import { InputError } from "./errors.js";
import { quote } from "./text.js";

/** What every function that takes a `Clock`'s options knows. */
export const RUN_OPTION_NAMES: readonly string[] = ["timeLimit", "signal", "onProgress"];

/** Refuses a key that is nearly one of `names`, unless that one is given too. */
export function checkOptionNames(caller: string, options: unknown, names: readonly string[]): void {
  const misspelt = misspeltOption(options, names);
  if (misspelt) throw new InputError(`${caller}: ${misspelt}`);
}

/** Describes the first such key, if there is one. */
export function misspeltOption(options: unknown, names: readonly string[]): string | undefined {
  if (typeof options !== "object" || options === null) return undefined;
  const values = options as Record<string, unknown>;
  for (const key in values) {
    if (names.includes(key) || values[key] === undefined) continue;
    const meant = names.find((name) => values[name] === undefined && isNearMiss(fold(key), fold(name)));
    if (meant) return `unknown option ${quote(key)}: did you mean ${quote(meant)}?`;
  }
  return undefined;
}

function fold(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, "");
}

/** One slip of the hand apart. Another first letter ("height") or one other letter in a short word ("role") is another word. */
function isNearMiss(key: string, name: string): boolean {
  if (key === name) return true;
  if (name.length < 4) return false;
  let at = 0;
  while (key[at] === name[at]) at++;
  const restAgrees = (inKey: number, inName: number): boolean => key.slice(at + inKey) === name.slice(at + inName);
  const swapped = key[at] === name[at + 1] && key[at + 1] === name[at] && restAgrees(2, 2);
  const replaced = name.length > 5 && restAgrees(1, 1);
  return swapped || (at > 0 && (replaced || restAgrees(1, 0) || restAgrees(0, 1)));
}
