/** Guesses a file's format. Content that only one format has outweighs the name. */

import type { InputFormat, ReadingOptions } from "./common/reading.js";
import { takesScores } from "./common/values.js";

/** The characters at the start of a file that are looked at. */
const HEAD_CHARS = 1 << 16;

/** The extensions that are not a format's own name. */
const ALIASES: Record<string, InputFormat> = { yaml: "abc", yml: "abc", xlsm: "xlsx", edgelist: "edges" };
const EXTENSION = /\.(json|pb|cat|[st]o[ci]|ya?ml|csv|tsv|xls[xm]|mtx|edges|edgelist)(?:\.gz)?$/i;

/** Whoever gives one of these for a matrix or an edge list wants it read as a table. */
// biome-ignore format: a list
const TABLE_OPTIONS: readonly (keyof ReadingOptions)[] = [
  "skipLines", "ignoreLines", "separator", "listSeparator", "header", "headerRows", "idColumn", "weightColumn",
  "choicesColumn", "answerColumn", "candidateColumns", "ignoreColumns", "candidates", "revotes",
];

function formatOfName(name: string): InputFormat | undefined {
  const extension = EXTENSION.exec(name)?.[1].toLowerCase();
  return extension === undefined ? undefined : (ALIASES[extension] ?? (extension as InputFormat));
}

/** Whether a survey of a folder should try the file. Hidden files, lock files and other YAML are passed over. */
export function isElectionFileName(name: string): boolean {
  const format = formatOfName(name);
  if (format === undefined || /(?:^|[\\/])(?:\.|~\$)[^\\/]*$/.test(name)) return false;
  return format !== "abc" || /\.abc\.ya?ml(?:\.gz)?$/i.test(name);
}

/** The format of a text. */
export function detectFormat(name: string | undefined, text: string, options: ReadingOptions): InputFormat {
  const named = formatOfName(name ?? "");
  const head = text.slice(0, HEAD_CHARS).trimStart();
  const mustBeTable = TABLE_OPTIONS.some((key) => options[key] !== undefined) || (options.shape ?? "pairs") !== "pairs";
  if (!mustBeTable && /^%%? ?MatrixMarket\b/i.test(head)) return "mtx";
  // A table's quoted cell may span lines, and those are not the file's own.
  const lines = head.replace(/(?<=^|[,;\t])(?:"[^"]*")+/gm, (cell) => cell.replaceAll("\n", " "));
  const isPreflibName = named !== undefined && /^(?:cat|[st]o[ci])$/.test(named);
  if (/^[ "]*(?:META|PROJECTS)[ \t";,]*\n[ \t";,\n]{0,99}(?:key|project_id)\b/im.test(lines)) return "pb";
  if (/^# *(?:NUMBER ALTERNATIVES|ALTERNATIVE NAME \d+|DATA TYPE: *(?:cat|[st]o[ci]|dat|wmd)\b)/im.test(lines)) {
    return isPreflibName ? named : "toi";
  }
  if (/^\{\s*(?:"|\}|$)/.test(head)) return /"profile"\s*:/.test(head) && !/"voters"\s*:/.test(head) ? "abc" : "json";
  if (/^(?:profile|num_cand|committeesize|voter_weights) *:(?: |$)/m.test(lines)) return "abc";
  if (isPreflibName) return named;
  if (!mustBeTable && (named === "edges" || isEdgeList(head, options))) return "edges";
  if (!mustBeTable && named === "mtx") return named;
  if (named === "pb" || named === "json" || named === "abc") return startsAsTable(head) ? "csv" : named;
  if (!named && isOldPreflib(head)) return "toi";
  if (!named && /^(?:\[\s*[[{]|\{)/.test(head)) return "json";
  return named === "tsv" ? "tsv" : "csv";
}

/** A table under another format's name starts with a row of several cells, without those formats' punctuation. */
function startsAsTable(head: string): boolean {
  return /^[^\n:{[#/]*[,;\t][^\n:{[]*\n/.test(head) && !/^[ "]*(?:META|VOTES)\b/m.test(head);
}

/** PrefLib before 2022: the number of alternatives, their names from "1,Name" on, and a line of three counts. */
function isOldPreflib(head: string): boolean {
  return /^\d+ *\n1 *,.*\n(?:2 *,|\d+,\d+,\d+ *\n)/.test(head) && /^\d+,\d+,\d+ *$/m.test(head);
}

/** An edge list shows by KONECT's first line, by NetworkX's attributes, or by comments above pairs of numbers. */
function isEdgeList(head: string, options: ReadingOptions): boolean {
  if (/^% *(?:bip|a?sym)\b/.test(head)) return true;
  const lines = head.split("\n", 200).map((line) => line.trim());
  // The last line may be cut short.
  const edges = (lines.length > 2 ? lines.slice(0, -1) : lines).filter((line) => /^[^#%]/.test(line));
  if (edges.length === 0) return false;
  if (edges.every((line) => /^[^{"]+[ \t,;]\{(?:'\w+': .*)?\}$/.test(line))) return true;
  const areNumberPairs = edges.every((line) => /^\d+[ \t]+\d+$/.test(line));
  const areMarks = edges.every((line) => /^[01]\s+[01]$/.test(line));
  return /^[#%]/.test(head) && areNumberPairs && !areMarks && !takesScores(options);
}
