/** What the command line says about itself: each command's examples, and what a missing value could be. */
import type { Command } from "commander";

export const EXIT_HELP =
  "\nExit status: 0 answered, 1 verify rejects, 2 bad usage or input, 3 a limit left a question open.";

/** By command. `town.pb` stands for a participatory budget, and `votes.csv` for a table. */
export const EXAMPLES: Record<string, string[]> = {
  ballotline: [
    "inspect votes.csv",
    "solve town.pb --budget --compare --out result.json --html report.html",
    "verify town.pb result.json",
  ],
  inspect: ["inspect votes.csv", "inspect votes.csv --ignore-columns 3-4"],
  analyze: ["analyze votes.csv", "analyze votes.csv -k 3 --out result.json --html report.html"],
  recognize: ["recognize votes.csv --domain all", "recognize votes.csv --domain lc --json"],
  solve: [
    "solve votes.csv -k 3 --rule cc --all",
    "solve votes.csv -k 3 --rule seqpav",
    "solve town.pb --budget --compare --out result.json",
  ],
  verify: ["verify town.pb result.json", "verify town.pb result.json --strict --budget --rule pav"],
  nearest: [
    "nearest votes.csv --domain ci --delete voters",
    "nearest votes.csv --domain lc --delete candidates --keep kept.json",
  ],
  axis: ["axis votes.csv", "axis votes.csv --measure holes --html report.html"],
  survey: ["survey elections -k 3 --out survey.csv", "survey elections --nearest ci --axis --time-limit 1 --csv"],
  convert: ["convert votes.csv --out votes.cat", "convert town.pb --budget --to mps --minimize --out model.mps"],
  generate: ["generate ci --voters 100 --candidates 10 --seed 1 --out random.json"],
  explore: ["explore --port 8080"],
  serve: ["serve"],
};

export function examplesOf(command: Command): string {
  return ["", "Examples:", ...EXAMPLES[command.name()].map((example) => `  ballotline ${example}`)].join("\n");
}

/** Adds to a complaint about a missing flag, value or argument what it could be. */
export function withChoices(command: Command, complaint: string): string {
  const missing = /option '(.*)' (?:not specified|argument missing)|missing required argument '(.*)'/.exec(complaint);
  if (!missing) return complaint;
  const option = command.options.find(({ flags }) => flags === missing[1]);
  const wanted = option ?? command.registeredArguments.find((argument) => argument.name() === missing[2]);
  return `${complaint}: ${wanted?.argChoices ? `choose from ${wanted.argChoices.join(", ")}` : wanted?.description}`;
}
