/** Bundles the explorer into three static files, which work from any host and any path. */
import { copyFile, mkdir, readFile, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { STYLE } from "../packages/report/src/page/style.js";

const ROOT = resolve(import.meta.dirname, "..");
const WEB = join(ROOT, "packages/web");

async function bundle(entry: string, define: Record<string, string> = {}): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: [join(WEB, "src", entry)],
    tsconfig: join(ROOT, "tsconfig.json"),
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2023",
    // Only the paper's method loads HiGHS, and the explorer does not offer it.
    external: ["highs", "*/highs-thread.js"],
    define,
    write: false,
  });
  return outputFiles[0].text;
}

export async function buildWeb(outDir: string): Promise<void> {
  const worker = await bundle("worker/main.ts");
  const page = await bundle("main.tsx", { WORKER_SOURCE: JSON.stringify(worker) });
  await mkdir(outDir, { recursive: true });
  await writeFile(join(outDir, "explorer.js"), page);
  await writeFile(join(outDir, "explorer.css"), `${STYLE}\n${await readFile(join(WEB, "explorer.css"), "utf8")}`);
  await copyFile(join(WEB, "index.html"), join(outDir, "index.html"));
}
