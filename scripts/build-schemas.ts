/** Compiles the JSON Schemas into plain functions, so that checking a result neither loads ajv nor evaluates code. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import standalone from "ajv/dist/standalone/index.js";
import { build } from "esbuild";

const CERTIFICATES = join(import.meta.dirname, "../packages/certificates");

export default async function buildSchemas(): Promise<void> {
  const folder = join(CERTIFICATES, "schemas");
  const schemas = readdirSync(folder).map((name) => JSON.parse(readFileSync(join(folder, name), "utf8")));
  const ajv = new Ajv({
    schemas,
    discriminator: true,
    strict: false,
    strictNumbers: true,
    inlineRefs: false,
    code: { source: true },
  });
  const witnesses = schemas.find(({ $id }) => $id === "witness.schema.json");
  const names = Object.keys(witnesses.definitions).map((name) => [name, `${witnesses.$id}#/definitions/${name}`]);
  const code = standalone.default(ajv, Object.fromEntries([["result", "result.schema.json"], ...names]));
  // Bundling takes in the few helpers of ajv's that the code requires.
  const { outputFiles } = await build({
    stdin: {
      contents: `export const validators = {};\n${code.replace(/\bexports(?=[.[])/g, "validators")}`,
      resolveDir: CERTIFICATES,
    },
    bundle: true,
    format: "esm",
    minify: true,
    write: false,
  });
  writeFileSync(join(CERTIFICATES, "generated/validators.js"), outputFiles[0].text);
}
