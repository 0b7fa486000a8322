/** What a user waits for: whole processes of the built command, from start to exit. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { DATA } from "../shared-data.js";
import { atMost, formatRatio, formatTime, type Row, type Suite } from "./harness.js";

const ROOT = join(import.meta.dirname, "../..");
const ballotline = (file: string, command: string): string[] => [
  join(ROOT, "dist/cli.js"),
  ...command.split(" "),
  file,
];

/** A process that only reads a Pabulib file and splits its lines into fields. */
const SPLIT = `require("fs").readFileSync(process.argv[1], "utf8").split("\\n").map((line) => line.split(";"))`;

// Extra certificates slow the start of every process, which would flatter the ratios.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

/** The median times of two commands, which take turns so that both meet the same noise. */
function race(args: string[], baseline: string[], runs: number): [ms: number, baselineMs: number] {
  const times: number[][] = [[], []];
  for (let run = 0; run < runs; run++) {
    for (const [i, command] of [args, baseline].entries()) {
      const start = performance.now();
      execFileSync(process.execPath, command, { env, stdio: "pipe", maxBuffer: Infinity });
      times[i].push(performance.now() - start);
    }
  }
  const [ms, baselineMs] = times.map((list) => list.sort((a, b) => a - b)[runs >> 1]);
  return [ms, baselineMs];
}

const commands: Suite = {
  name: "command",
  run(report: (row: Row) => void): void {
    const tiny = ballotline(join(ROOT, "examples/example-1.json"), "analyze");
    report(atMost("`analyze` on three voters, against `node -e 0`", ...race(tiny, ["-e", "0"], 21), 2.5));
    for (const [name, command, limit] of [
      ["Poland_Lodz_2022", "analyze -k 10", 2],
      ["Poland_Lodz_2022", "solve --compare --budget"],
      ["Poland_Warszawa_2026", "analyze -k 10"],
      ["Poland_Warszawa_2026", "solve --budget"],
      ["Poland_Warszawa_2026", "solve -k 10 --rule cc"],
    ] as const) {
      const file = join(DATA, `pabulib/${name}.pb`);
      const [ms, baselineMs] = race(ballotline(file, command), ["-e", SPLIT, file], limit ? 21 : 5);
      const work = `\`${command}\` on ${name}, against splitting the file into fields`;
      const measured = `${formatTime(ms)} against ${formatTime(baselineMs)}`;
      report(limit ? atMost(work, ms, baselineMs, limit) : { work, measured, figure: formatRatio(ms / baselineMs) });
    }
  },
};

export const suites: Suite[] = [commands];
