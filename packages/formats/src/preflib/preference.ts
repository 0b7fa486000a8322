import { InputError, quote } from "@ballotline/election";

/**
 * Reads a preference such as "3,{1,4},{}" from `start` to the end of the text. Each alternative is visited with the
 * index of its rank or category. Returns the number of those.
 */
export function readPreference(
  text: string,
  start: number,
  visit: (alternative: number, group: number) => void,
): number {
  let groups = 0;
  let inBraces = false;
  /** Whether a number or a group has just ended, so that no other may start. */
  let complete = false;
  let afterComma = false;
  for (let i = start; i < text.length; i++) {
    const char = text[i];
    if (char >= "0" && char <= "9" && !complete) {
      let number = 0;
      for (let code = text.charCodeAt(i); code >= 48 && code <= 57; code = text.charCodeAt(++i)) {
        number = 10 * number + code - 48;
      }
      i--;
      visit(number, inBraces ? groups : groups++);
      complete = true;
    } else if (char === "," && complete) complete = false;
    else if (char === "{" && !inBraces && !complete) inBraces = true;
    else if (char === "}" && inBraces && !afterComma) {
      inBraces = false;
      complete = true;
      groups++;
    } else if (char.trim() === "") continue;
    else throw new InputError(`unexpected ${quote(text.slice(i, i + 12))} in the ballot`);
    afterComma = char === ",";
  }
  if (inBraces || afterComma) throw new InputError("the ballot stops short: the line is cut off");
  return groups;
}
