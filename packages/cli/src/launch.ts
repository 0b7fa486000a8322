#!/usr/bin/env node
/**
 * Starts the command line. Loading and compiling its code would take longer than most answers, so the build bundles
 * it into one script and saves V8's bytecode for it. Another version of Node ignores the bytecode, and compiles.
 */
import type * as Main from "./main.js";

// Importing a built-in module would load all that it offers.
const { existsSync, readFileSync, writeFileSync } = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { Script } = process.getBuiltinModule("node:vm");

const source = new URL("command.js", import.meta.url);
const bytecode = new URL("command.bytecode", import.meta.url);
const script = new Script(readFileSync(source, "latin1"), {
  filename: source.href,
  cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
});
const { main }: typeof Main = script.runInThisContext()(createRequire(source), source.href);
main().then(() => {
  // The build runs typical commands with this set, and each adds the functions that it used.
  if (process.env.BALLOTLINE_SAVE_BYTECODE) writeFileSync(bytecode, script.createCachedData());
});
