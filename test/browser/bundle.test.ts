/** A user's plain browser bundle of the installed package. */
import { cpSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { ROOT, workspace } from "../support/cli.js";
import { useBrowser } from "./browser.js";

const PROGRAM = `
import { analyze, InputError, readElection, solve } from "ballotline";
import { verify } from "ballotline/certificates";
import { renderReport } from "ballotline/report";

globalThis.run = async () => {
  const { election } = await readElection({ name: "poll.csv", data: "Ann,Bob,Cy\\n1,1,0\\n0,1,1\\n0,0,1\\n" });
  const result = await analyze(election, { k: 2, compare: true });
  const refusal = await solve(election, { k: 2, method: "paper" }).catch((error) => error);
  return {
    score: result.solution.score,
    ci: result.domains.ci.member,
    verified: verify(election, result).ok,
    report: renderReport(election, result).includes("Bob"),
    paper: refusal instanceof InputError && refusal.message,
  };
};
`;

/** Copies the built package to where npm would put it, beside its dependencies. */
async function bundle(format) {
  const { folder, path } = workspace({ "main.js": PROGRAM });
  for (const name of ["package.json", "dist"]) {
    cpSync(join(ROOT, name), path(`node_modules/ballotline/${name}`), { recursive: true });
  }
  for (const name of readdirSync(join(ROOT, "node_modules")).filter((name) => !name.startsWith("."))) {
    symlinkSync(join(ROOT, "node_modules", name), path(`node_modules/${name}`));
  }
  const options = { entryPoints: ["main.js"], bundle: true, platform: "browser", format, write: false };
  const { outputFiles, warnings } = await build({ absWorkingDir: folder, ...options });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

let script = "";
const open = useBrowser((request, response) => {
  const isScript = request.url === "/main.js";
  response.setHeader("content-type", `text/${isScript ? "javascript" : "html"}; charset=utf-8`);
  response.end(isScript ? script : '<link rel="icon" href="data:,"><script type="module" src="main.js"></script>');
});

test.each(["iife", "esm"])(
  "a bundle in the format %s analyses an election, and refuses the paper's method",
  async (format) => {
    script = await bundle(format);
    const { page } = await open("/");
    expect(await page.evaluate("run()")).toEqual({
      score: "7/2",
      ci: true,
      verified: true,
      report: true,
      paper: expect.stringMatching(/needs Node\.js/),
    });
  },
);
