/** The commands and their flags. Each command's code loads only when it runs. */
import { CORE_DOMAINS, DOMAINS, MEASURES } from "@ballotline/certificates";
import { printable } from "@ballotline/election";
import { OUTPUT_FORMATS } from "@ballotline/formats";
import { MODELS, REDUCTIONS } from "@ballotline/generators";
import { Command, Option } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { EXIT_HELP, examplesOf, withChoices } from "./help.js";
import { writeOut } from "./io/standard-output.js";
import {
  addConstraintFlags,
  addOutputFlags,
  addReadingFlags,
  addRuleFlags,
  addSolveFlags,
  commaSeparated,
  nonNegativeNumber,
  positiveInteger,
  repeated,
  wholeNumber,
} from "./options.js";

const FILE = "the election, or - for standard input";
const DOMAIN_HELP = `${DOMAINS.join(", ")}, de, due or all, with commas between (default: ${CORE_DOMAINS.join(",")})`;

/** Runs a command's `run` with its arguments and flags, and takes its exit status. */
function action(
  load: () => Promise<{ run(...args: never[]): Promise<number> }>,
): (...args: unknown[]) => Promise<void> {
  return async (...args) => {
    process.exitCode = await (await load()).run(...(args.slice(0, -1) as never[]));
  };
}

export function createProgram(): Command {
  const program = new Command("ballotline")
    .description(
      "Elect committees and spend budgets from approval ballots, find their structure, and prove every answer.",
    )
    .version(manifest.version)
    .exitOverride();
  for (const define of [
    inspect,
    analyze,
    solve,
    verify,
    recognize,
    nearest,
    axis,
    survey,
    convert,
    generate,
    explore,
    serve,
  ]) {
    define((name) => program.command(name));
  }
  for (const command of [program, ...program.commands]) {
    command.addHelpText("after", `${EXIT_HELP}\n${examplesOf(command)}`).configureOutput({
      writeOut: (text) => void writeOut(text),
      outputError(text, write) {
        const complaint = printable(text.replace(/^error: /, "").trim());
        write(`ballotline: ${withChoices(command, complaint)}\n`);
      },
    });
  }
  return program;
}

type NewCommand = (name: string) => Command;

function inspect(create: NewCommand): void {
  const command = create("inspect")
    .description("show how the file is read, and compute nothing")
    .argument("<FILE>", FILE)
    .option("--json", "print it as JSON")
    .action(action(() => import("./commands/inspect.js")));
  addReadingFlags(command);
}

function analyze(create: NewCommand): void {
  const command = create("analyze")
    .description("recognise the core domains and, given a size or a budget, elect a committee")
    .argument("<FILE>", FILE)
    .option("--domain <DOMAINS>", DOMAIN_HELP, commaSeparated)
    .action(action(() => import("./commands/analyze.js")));
  addReadingFlags(addOutputFlags(addSolveFlags(command)));
}

function recognize(create: NewCommand): void {
  const command = create("recognize")
    .description("tell which domains the election is in")
    .argument("<FILE>", FILE)
    .option("--domain <DOMAINS>", DOMAIN_HELP, commaSeparated)
    .option(
      "--order <NAMES>",
      "check your own order for one domain: of voters for vi, vei and wsc, else of candidates",
      repeated,
    )
    .option("--voter-order <VOTERS>", "with --order, the voters' order for lc and bp", repeated)
    .option(
      "--witness <PATH>",
      "check your own orders, intervals, tree or (--domain tr) tree representation, from JSON",
    )
    .option("--axes", "print the PQ-tree of all CI or VI orders, and their number")
    .option("--list-axes <N>", "and list the first N of them", positiveInteger)
    .option("--domination", "print who dominates whom, and the CI order of the undominated candidates")
    .action(action(() => import("./commands/recognize.js")));
  addReadingFlags(addOutputFlags(command));
}

function solve(create: NewCommand): void {
  const command = create("solve")
    .description("elect the best committee, or the best set within a budget, with its proof")
    .argument("<FILE>", FILE)
    .action(action(() => import("./commands/solve.js")));
  addReadingFlags(addOutputFlags(addSolveFlags(command)));
}

function verify(create: NewCommand): void {
  const command = create("verify")
    .description("check a saved result against its election")
    .argument("<FILE>", FILE)
    .argument("<RESULT>", "the result document; it records how to read FILE")
    .option("--json", "print what was proved, or where the result fails, as JSON")
    .option("--strict", "reject a result that leaves anything unproved or assumed")
    .action(action(() => import("./commands/verify.js")));
  command
    .optionsGroup("Reject a result that answers another question than this:")
    .option("-k <K>", "the number of winners", wholeNumber)
    .addOption(new Option("--budget [AMOUNT]", "the budget; by default the file's").conflicts("k"))
    .option("--rule <R>", "the rule, such as pav, cc or seqpav");
  addReadingFlags(addConstraintFlags(command));
}

function nearest(create: NewCommand): void {
  const command = create("nearest")
    .description("find the least to delete to enter a domain")
    .argument("<FILE>", FILE)
    .requiredOption("--domain <DOMAIN>", CORE_DOMAINS.join(", "))
    .addOption(
      new Option("--delete <SIDE>", "the least voter weight, or the fewest candidates")
        .choices(["voters", "candidates"])
        .makeOptionMandatory(),
    )
    .option("--keep <PATH>", "save the remaining election, in the format that the name suggests")
    .action(action(() => import("./commands/nearest.js")));
  addReadingFlags(addOutputFlags(command, "10"));
}

function measureOption(): Option {
  return new Option("--measure <MEASURE>", "what a gap in a ballot costs (default: triples)").choices(MEASURES);
}

function axis(create: NewCommand): void {
  const command = create("axis")
    .description("find the order of the candidates that fits the ballots best")
    .argument("<FILE>", FILE)
    .addOption(measureOption())
    .option("--order <NAMES>", "score your own order against the best", repeated)
    .action(action(() => import("./commands/axis.js")));
  addReadingFlags(addOutputFlags(command, "10"));
}

function survey(create: NewCommand): void {
  const command = create("survey")
    .description("analyze many files or folders, one record each")
    .argument("<PATH...>", "files, and folders to search")
    .option("--domain <DOMAINS>", DOMAIN_HELP, commaSeparated)
    .action(action(() => import("./commands/survey.js")));
  addRuleFlags(command)
    .option("--nearest <DOMAIN>", `add the share that fits one of ${CORE_DOMAINS.join(", ")}, with its bound`)
    .addOption(new Option("--delete <SIDE>", "with --nearest (default: voters)").choices(["voters", "candidates"]))
    .option("--axis", "add how well the best axis fits")
    .addOption(measureOption())
    .option("--json", "print JSON Lines")
    .addOption(new Option("--csv", "print CSV").conflicts("json"))
    .option("--out <PATH>", "save the records, as CSV if the name ends in .csv; an unfinished file is resumed")
    .option("--resume", "keep the records that --out already holds (the default)")
    .addOption(new Option("--fresh", "replace them").conflicts("resume"))
    .option("--shard <I/N>", "take the I-th of N shares of the files")
    .option("--jobs <N>", "files to work on at once (default: the number of cores)", positiveInteger)
    .option("--time-limit <SECONDS>", "for each file", nonNegativeNumber, 60);
  addReadingFlags(command);
}

function convert(create: NewCommand): void {
  const command = create("convert")
    .description("write the election in another format, or as the paper's ILP")
    .argument("<FILE>", FILE)
    .option("--to <FORMAT>", `${OUTPUT_FORMATS.join(", ")}, lp or mps (default: what the name of --out suggests)`)
    .option("--out <PATH>", "save it, instead of printing it")
    .option("--minimize", "negate the objective of lp or mps, for solvers that take MPS to minimise")
    .option("--reorder <DOMAIN>", "put voters and candidates in the order of this domain's witness")
    .option("--time-limit <SECONDS>", "bound the work of --reorder", nonNegativeNumber)
    .action(action(() => import("./commands/convert.js")));
  addReadingFlags(addRuleFlags(command));
}

function generate(create: NewCommand): void {
  create("generate")
    .description("make a random election")
    .argument("<MODEL>", `${MODELS.join(", ")}, or a reduction from set cover: ${REDUCTIONS.join(", ")}`)
    .option("--voters <N>", "the number of voters, or of a set cover's elements", wholeNumber)
    .option("--candidates <M>", "the number of candidates, or of sets", wholeNumber)
    .option("--seed <S>", "the same seed gives the same election", wholeNumber, 0)
    .option("--density <P[,Q]>", "the share of the candidates on a ballot, or a range of shares")
    .option("--phi <P>", "for resampling, the chance that a cell is drawn again (default: 0.5)", nonNegativeNumber)
    .option("--noise <P>", "the share of the ballots to replace by random ones", nonNegativeNumber)
    .option("--sets <PATH>", "a set cover of your own, as JSON: a list of lists of elements from 0")
    .option("-k <K>", "the committee size to state, or the size of the cover", wholeNumber)
    .option("--to <FORMAT>", `${OUTPUT_FORMATS.join(", ")} (default: what the name of --out suggests, or json)`)
    .option("--out <PATH>", "save it, instead of printing it")
    .option("--json", "the same as --to json")
    .option("--witness <PATH>", "save the planted witness, or the tree representation and the target score")
    .action(action(() => import("./commands/generate.js")));
}

function explore(create: NewCommand): void {
  create("explore")
    .description("serve the browser page on the loopback address")
    .option("--port <N>", "0 takes any free port (default: 1895, or any if that is taken)", wholeNumber)
    .action(action(() => import("./commands/explore.js")));
}

function serve(create: NewCommand): void {
  create("serve")
    .description("answer requests, one JSON object a line, on standard input and output")
    .action(action(() => import("./commands/serve.js")));
}
