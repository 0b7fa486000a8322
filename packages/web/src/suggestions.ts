/** A reader's message spells out the flags that would settle it. On the page, each such spelling is one click. */
import { flagName, READING_FLAGS, type ReadingOptions } from "@ballotline/formats";

/** A flag with a value, and the run of those that belong together, such as `--shape pairs --id-column 1`. */
const FLAG = /(--[a-z-]+) ("[^"…]+"(?![\w"])|\d+(?:[.,-]\d+)*\b|[a-z]+\b)/g;
const RUN = new RegExp(`${FLAG.source}(?: ${FLAG.source})*`, "g");

export interface Suggestion {
  flags: string;
  reading: ReadingOptions;
}

/** The option that a flag sets, unless the word after it is only the sentence going on. */
function optionOf(name: string, word: string, reading: ReadingOptions): [string, string | number] | undefined {
  const flag = READING_FLAGS.find(({ key }) => flagName(key) === name);
  if (!flag || flag.type === "boolean") return undefined;
  const { key, type, choices = ["none", "space", "tab"] } = flag;
  if (/^[a-z]/.test(word) && !choices.includes(word)) return undefined;
  const value = word.replace(/^"|"$/g, "");
  if (value === String(reading[key])) return undefined;
  if ((key === "ignoreColumns" || key === "ignoreLines") && reading[key]) return [key, `${reading[key]},${value}`];
  return [key, type === "number" ? Number(value) : value];
}

/** The readings that a message suggests, each as the present one with the flags added. */
export function suggestionsIn(message: string, reading: ReadingOptions): Suggestion[] {
  return [...new Set(message.match(RUN))].flatMap((flags) => {
    const options = Array.from(flags.matchAll(FLAG), ([, name, word]) => optionOf(name, word, reading));
    if (!options.every((option) => option !== undefined)) return [];
    return { flags, reading: { ...reading, ...Object.fromEntries(options) } };
  });
}
