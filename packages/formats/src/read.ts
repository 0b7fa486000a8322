import { InputError } from "@ballotline/election";
import { readAbc } from "./abc/read.js";
import { type Content, Context } from "./context.js";
import { decode, startsWith, unpackSource, withFileName } from "./decode.js";
import { detectFormat } from "./detect.js";
import { checkOptions, flagName } from "./flags.js";
import { readJsonElection } from "./json.js";
import { readPabulib } from "./pabulib/read.js";
import { readPreflib } from "./preflib/read.js";
import type { ReadingOptions, ReadOptions, ReadResult, Source } from "./reading.js";
import { applyWeights } from "./side-weights.js";
import { csvTable } from "./table/csv.js";
import { readTable, readWorkbook } from "./table/read.js";

/** Reads an election in any format. Every fault of the file or the options is an `InputError`. */
export async function readElection(source: Source, options: ReadOptions = {}): Promise<ReadResult> {
  if (typeof options !== "object" || options === null) throw new InputError("the reading options must be an object");
  const { weightsData, ...given } = options;
  const context = new Context(checkOptions(given));
  const { election, k } = await within(source, context, async () => {
    const content = await readContent(source, context);
    if (content.election.candidateCount === 0) throw new InputError("the election has no candidates");
    return content;
  });
  const result: ReadResult = { election, reading: {}, notes: context.notes, warnings: context.warnings };
  if (k !== undefined) result.k = k;
  if (election.voterCount === 0) context.warnings.push("the election has no voters");

  const name = context.option("weights");
  if (weightsData !== undefined) {
    const side = { name: name ?? "weights", data: weightsData };
    const read = async (): Promise<string> => decode(await unpackSource(side), undefined, []);
    result.election = await within(side, context, async () => applyWeights(election, await read(), context));
  } else if (name !== undefined) {
    throw new InputError("the voters' weights are in a side file, whose content was not given", { file: name });
  }

  for (const [key, value] of Object.entries(context.options)) {
    if (context.used.has(key as keyof ReadingOptions)) Object.assign(result.reading, { [key]: value });
    else context.warnings.push(`${flagName(key)} has no effect on this file`);
  }
  return result;
}

/** Runs a reader, and gives its errors the file and the line being read. */
function within<T>(source: Source, context: Context, read: () => Promise<T>): Promise<T> {
  context.line = undefined;
  return withFileName(source, () =>
    read().catch((error) => Promise.reject(error instanceof InputError ? error.at({ line: context.line }) : error)),
  );
}

async function readContent(source: Source, context: Context): Promise<Content> {
  const { format: given, encoding } = context.options;
  const data = await unpackSource(source);
  if (typeof data !== "string" && startsWith(data, "PK\x03\x04") && (given ?? "xlsx") === "xlsx") {
    return readWorkbook(data, context);
  }
  const text = await decode(data, encoding, context.warnings);
  if (!/\S/.test(text)) throw new InputError("the file is empty", { line: 1 });
  if (/^\s*<(?:!doctype|html|\?xml)/i.test(text.slice(0, 256))) {
    throw new InputError("this is a web page or XML, not a file of ballots", { line: 1 });
  }
  if (text.startsWith("version https://git-lfs")) {
    throw new InputError("this is a Git LFS pointer: fetch the file with git lfs pull", { line: 1 });
  }
  const format = given ?? detectFormat(source.name, text);
  switch (format) {
    case "json":
      return readJsonElection(text, context);
    case "pb":
      return readPabulib(text, context);
    case "abc":
      return readAbc(text, context);
    case "csv":
    case "tsv":
      return readTable(await csvTable(text, context), context);
    case "xlsx":
      throw new InputError("this is text, not an .xlsx workbook: leave out --format");
    default:
      return readPreflib(text, format, context);
  }
}
