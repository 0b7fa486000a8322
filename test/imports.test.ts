import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path/posix";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";

/** Every import in the code that a package's index reaches. */
async function importsOf(name) {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [join("packages", name, "src/index.ts")],
    bundle: true,
    write: false,
    metafile: true,
    format: "esm",
    plugins: [
      {
        name: "libraries",
        setup: (bundler) =>
          bundler.onResolve({ filter: /^[^.]/ }, ({ path, importer }) =>
            importer && !path.startsWith("@ballotline/") ? { external: true } : undefined,
          ),
      },
    ],
  });
  return Object.entries(metafile.inputs).flatMap(([file, { imports }]) => imports.map((one) => ({ ...one, file })));
}

test.each([
  ["election", []],
  ["certificates", ["election"]],
  ["formats", ["election"]],
  ["generators", ["election"]],
  ["report", ["certificates", "election"]],
  ["recognition", ["certificates", "election"]],
  ["thiele", ["certificates", "election", "recognition"]],
  ["nearest", ["certificates", "election", "recognition"]],
])("%s imports only %j", async (name, allowed) => {
  const packages = (await importsOf(name)).flatMap(({ path }) => /^packages\/(\w+)/.exec(path)?.[1] ?? []);
  expect([...new Set(packages)].filter((other) => other !== name).sort()).toEqual(allowed);
});

test("the library needs Node's APIs only for HiGHS's thread, and loads heavy dependencies only when they are used", async () => {
  const external = (await importsOf("library")).filter(({ external }) => external);
  const nodeOnly = external.filter(({ path }) => path.startsWith("node:")).map(({ file }) => file);
  expect(nodeOnly).toEqual(["packages/thiele/src/paper/highs-thread.ts"]);
  const heavy = external.filter(({ path }) => /^(?:highs|js-yaml|read-excel-file|papaparse|chardet)/.test(path));
  expect(new Set(heavy.map(({ kind }) => kind))).toEqual(new Set(["dynamic-import"]));
});

/** Each source file, with what it imports: types and dynamic imports too. */
const SOURCES = new Map(
  readdirSync(join(ROOT, "packages")).flatMap((name) =>
    readdirSync(join(ROOT, "packages", name, "src"), { recursive: true })
      .filter((file) => /\.tsx?$/.test(file))
      .map((file) => {
        const path = join("packages", name, "src", file);
        const imports = readFileSync(join(ROOT, path), "utf8").matchAll(/(?:\bfrom |\bimport\(?\s?)"([@.\w][^" ]*)"/g);
        return [path, Array.from(imports, ([, target]) => target)];
      }),
  ),
);
const packageOf = (path) => /^packages\/(\w+)\//.exec(path)?.[1];
const relativeImports = (path) =>
  SOURCES.get(path)
    .filter((target) => target.startsWith("."))
    .map((target) => join(dirname(path), target));

test("the checker takes nothing but the election from the other packages, not even a type", () => {
  const targets = [...SOURCES].flatMap(([path, imports]) => (packageOf(path) === "certificates" ? imports : []));
  expect(new Set(targets.filter((target) => target.startsWith("@ballotline/")))).toEqual(
    new Set(["@ballotline/election"]),
  );
});

test("no relative import leads into another package", () => {
  const strays = [...SOURCES.keys()].flatMap((path) =>
    relativeImports(path)
      .filter((target) => packageOf(target) && packageOf(target) !== packageOf(path))
      .map((target) => `${path} → ${target}`),
  );
  expect(strays).toEqual([]);
});

test("no imports form a circle", () => {
  const sourceOf = (target) =>
    ["ts", "tsx"].map((end) => target.replace(/js$/, end)).filter((path) => SOURCES.has(path));
  const circles = [];
  const done = new Set();
  const visit = (path, trail) => {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(" → "));
    if (trail.includes(path) || done.has(path)) return;
    for (const target of relativeImports(path).flatMap(sourceOf)) visit(target, [...trail, path]);
    done.add(path);
  };
  for (const path of SOURCES.keys()) visit(path, []);
  expect(circles).toEqual([]);
});
