/** Follows the flags that refusals suggest, as a user would who tries each in turn. */
import { InputError } from "@ballotline/election";
import {
  flagName,
  READING_FLAGS,
  type ReadOptions,
  type ReadResult,
  readElection,
  type Source,
} from "@ballotline/formats";

const PLACEHOLDERS: Record<string, string> = { X: "1", N: "1" };
const WORDS = /^(?:if|or|with|for|to|and|that|does|reads)$/;

/** The options in a message. A flag without a value is tried with every column, if it takes one. */
export function suggestions(message: string, columns: number): ReadOptions[] {
  return [...message.matchAll(/(--[a-z-]+)(?: ("[^"]*"|[^\s()]*[^\s,:()]))?/g)].flatMap(([, name, given]) => {
    const flag = READING_FLAGS.find(({ key }) => flagName(key) === name);
    if (!flag) throw new Error(`there is no flag ${name}`);
    if (flag.type === "boolean") return [{ [flag.key]: true }];
    const everyColumn = flag.key === "choicesColumn" ? Array.from({ length: columns }, (_, c) => `${c + 1}`) : [];
    const values =
      given === undefined || WORDS.test(given) ? everyColumn : [PLACEHOLDERS[given] ?? given.replace(/^"|"$/g, "")];
    return values.map((value) => ({ [flag.key]: flag.type === "number" ? Number(value) : value }));
  });
}

/** Every reading that some chain of suggestions leads to. */
export async function readingsByHints(source: Source, columns = 0, options: ReadOptions = {}): Promise<ReadResult[]> {
  try {
    return [await readElection(source, options)];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const fresh = suggestions(error.reason, columns).filter((hint) => !(Object.keys(hint)[0] in options));
    const readings: ReadResult[] = [];
    for (const hint of fresh) readings.push(...(await readingsByHints(source, columns, { ...options, ...hint })));
    return readings;
  }
}
