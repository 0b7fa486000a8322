/** Bundles the command line with its dependencies, so that it starts at once and runs without `node_modules`. */
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";

const ROOT = join(import.meta.dirname, "..");

/** Between them, these use the code whose compiling a user would wait for. */
const TYPICAL = [
  "analyze examples/riverside.csv -k 3",
  "analyze examples/example-1.json -k 2",
  "analyze examples/lindenford.pb -k 5",
];

/** These serve one command each. So do the libraries that the code imports dynamically. */
const SELDOM_USED = /^(?:cli-progress|papaparse)$/;

/** Leaves such libraries out of the script, and collects them by the names of files of their own. */
function setAside(files: Record<string, string>): Plugin {
  return {
    name: "set aside",
    setup(bundler): void {
      bundler.onResolve({ filter: /^[a-z][^:]*$/ }, ({ path, kind }) => {
        if (kind === "entry-point" || (kind !== "dynamic-import" && !SELDOM_USED.test(path))) return undefined;
        const file = `command-${path.split("/")[0]}`;
        files[file] = path;
        return { path: `./${file}.cjs`, external: true };
      });
      // Commander loads this for commands that are programs of their own, of which there are none.
      bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
        importer.includes("commander") ? { path: "unused", namespace: "empty" } : undefined,
      );
      bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "module.exports = {};" }));
    },
  };
}

export async function buildCli(outDir: string): Promise<Metafile[]> {
  const shared = {
    absWorkingDir: ROOT,
    outdir: outDir,
    bundle: true,
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    metafile: true,
    logLevel: "warning",
  } satisfies BuildOptions;
  await build({ ...shared, entryPoints: { cli: "packages/cli/src/launch.ts" }, format: "esm" });
  const libraries: Record<string, string> = {};
  const script = await build({
    ...shared,
    entryPoints: { command: "packages/cli/src/main.ts" },
    // The script's value is a function, which `launch.ts` calls.
    format: "cjs",
    banner: { js: `(function (require, moduleUrl) { "use strict"; const module = {};` },
    footer: { js: "return module.exports; })" },
    define: { "import.meta.url": "moduleUrl" },
    supported: { "dynamic-import": false },
    // Its threads load a file of its own. Only `survey` needs it.
    external: ["piscina"],
    plugins: [setAside(libraries)],
    // Names stay, for the stack of a fault.
    minifyWhitespace: true,
    minifySyntax: true,
    write: false,
  });
  // Regular expressions keep their accents, and one would double the size of the script in memory.
  const [{ path, text }] = script.outputFiles;
  writeFileSync(
    path,
    text.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
  );
  const aside = await build({
    ...shared,
    entryPoints: libraries,
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    // The script takes such a file's whole value for its default export.
    footer: { js: 'if (typeof module.exports.default === "function") module.exports = module.exports.default;' },
    minify: true,
  });
  for (const command of TYPICAL) {
    execFileSync(process.execPath, [join(outDir, "cli.js"), ...command.split(" ")], {
      cwd: ROOT,
      env: { ...process.env, BALLOTLINE_SAVE_BYTECODE: "1" },
      stdio: "pipe",
    });
  }
  return [script.metafile, aside.metafile];
}
