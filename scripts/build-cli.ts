/** Bundles the command line with its dependencies, so that it starts at once and runs without `node_modules`. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { type BuildOptions, build, type Metafile } from "esbuild";

const ROOT = join(import.meta.dirname, "..");

/** Between them, these use the code whose compiling a user would wait for. */
const TYPICAL = [
  "analyze examples/riverside.csv -k 3",
  "analyze examples/example-1.json -k 2",
  "analyze examples/lindenford.pb -k 5",
];

export async function buildCli(outDir: string): Promise<Metafile> {
  const shared = {
    absWorkingDir: ROOT,
    bundle: true,
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    logLevel: "warning",
  } satisfies BuildOptions;
  await build({ ...shared, entryPoints: { cli: "packages/cli/src/launch.ts" }, outdir: outDir, format: "esm" });
  const { metafile } = await build({
    ...shared,
    entryPoints: { command: "packages/cli/src/main.ts" },
    outdir: outDir,
    // The script's value is a function, which `launch.ts` calls.
    format: "cjs",
    banner: { js: `(function (require, moduleUrl) { "use strict"; const module = {};` },
    footer: { js: "return module.exports; })" },
    define: { "import.meta.url": "moduleUrl" },
    supported: { "dynamic-import": false },
    // Its threads load a file of its own. Only `survey` needs it.
    external: ["piscina"],
    minifyWhitespace: true,
    metafile: true,
  });
  for (const command of TYPICAL) {
    execFileSync(process.execPath, [join(outDir, "cli.js"), ...command.split(" ")], {
      cwd: ROOT,
      env: { ...process.env, BALLOTLINE_SAVE_BYTECODE: "1" },
      stdio: "pipe",
    });
  }
  return metafile;
}
