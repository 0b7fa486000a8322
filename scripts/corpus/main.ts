/** `npm run corpus` runs every check in this folder on the real data, as many at once as there are cores. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { DATA } from "../shared-data.js";

if (!existsSync(DATA)) throw new Error(`there is no folder ${DATA}: set BALLOTLINE_DATA, as docs/architecture.md says`);
const waiting = readdirSync(import.meta.dirname).filter((name) => name !== "main.ts");

async function work(): Promise<void> {
  for (let name = waiting.shift(); name; name = waiting.shift()) {
    const check = spawn(process.execPath, [...process.execArgv, join(import.meta.dirname, name)], { stdio: "inherit" });
    const [status] = await once(check, "exit");
    if (status !== 0) process.exitCode = 1;
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, work));
